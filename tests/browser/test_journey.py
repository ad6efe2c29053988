"""What a newcomer does, in a real browser."""

import json

import pypdf
from playwright.sync_api import expect

from app.projects.project import Project
from tests.needs import need_pango
from tests.worked import CASES


def unfold(page):
    page.evaluate("document.querySelectorAll('details').forEach((each) => (each.open = true))")


def test_pump_gearbox_from_the_form_to_a_shared_pdf(open_page):
    need_pango()
    page = open_page("/", locale="uk-UA")
    page.locator("a[href='/calc/gear-stage']").first.click()
    page.get_by_text("Очистити форму").click()
    unfold(page)
    for name, value in CASES["pump-gear"]["inputs"].items():
        field = page.locator(f"[name='{name}']:visible")
        field.select_option(value) if isinstance(value, str) else field.fill(str(value).replace(".", ","))
    expect(page.locator("#step-sigma_H .value")).to_contain_text("406,5")
    expect(page.locator("#step-sigma_HP .value")).to_contain_text("846,8")
    expect(page.locator("#step-sigma_F2 .value")).to_contain_text("104")
    expect(page.locator("#summary")).to_contain_text("Усі умови виконуються")

    page.fill("#f-title", "Мультиплікатор насоса")
    page.click("#save")
    reader = open_page(page.input_value("#read-link"), locale="uk-UA")
    expect(reader.locator("h1")).to_have_text("Мультиплікатор насоса")
    expect(reader.get_by_role("link", name="Редагувати", exact=True)).to_have_count(0)
    with reader.expect_download(timeout=120_000) as download:
        reader.get_by_role("link", name="PDF").click()
        expect(reader.locator("#toast progress")).to_be_visible()
    text = " ".join(" ".join(page.extract_text().split()) for page in pypdf.PdfReader(download.value.path()).pages)
    for words in ("Мультиплікатор насоса", "Продовження таблиці", "406,5", "Умова міцності виконується"):
        assert words in text

    author_elsewhere = open_page(page.input_value("#edit-link"))
    expect(author_elsewhere.get_by_role("link", name="Edit", exact=True)).to_be_visible()


def test_bad_input_keeps_focus_and_marks_the_sheet_stale(open_page):
    page = open_page("/calc/key")
    page.fill("#f-T", "abc")
    expect(page.locator("#n-T")).to_contain_text("number")
    expect(page.locator("#f-T")).to_be_focused()
    expect(page.locator("#sheet.stale #step-sigma")).to_contain_text("111.7")
    page.fill("#f-T", "534,8")
    expect(page.locator("#sheet:not(.stale) #step-sigma")).to_contain_text("223.4")
    expect(page.locator("#sheet")).to_contain_text("needs a longer key")


def test_reload_and_back_lose_nothing(open_page):
    page = open_page("/calc/key")
    page.fill("#f-T", "100")
    page.wait_for_url("**T=100*")
    page.reload()
    page.get_by_role("link", name="My cases").click()
    page.go_back()
    expect(page.locator("#f-T")).to_have_value("100")


def test_late_reply_never_overwrites_a_newer_one(open_page):
    page = open_page("/calc/key")
    held = []
    page.route(
        "**/calc/key?*", lambda route: held.append(route) if "l=56" in route.request.post_data else route.continue_()
    )
    with page.expect_request("**/calc/key?*"):
        page.fill("#f-l", "56")
    page.fill("#f-l", "63")
    page.focus("#f-d")
    expect(page.locator("#step-l_p .value")).to_contain_text("51")
    held[0].continue_()
    page.wait_for_timeout(500)
    expect(page.locator("#f-l")).to_have_value("63")
    expect(page.locator("#step-l_p .value")).to_contain_text("51")


def test_lost_connection_is_said_and_marks_the_results(open_page):
    page = open_page("/calc/key")
    page.context.set_offline(True)
    page.fill("#f-T", "1")
    expect(page.locator("#toast")).to_contain_text("does not answer")
    expect(page.locator("#live.unsent #f-T")).to_have_value("1")


def test_rows_redraw_the_shaft_and_a_support_is_carried_to_its_bearing(open_page):
    page = open_page("/calc/shaft?supports=0;+200&loads.1.x=100&loads.1.F_y=-1000")
    before = page.locator("figure").first.inner_html()
    page.click("#add-loads")
    page.fill("[name='loads.2.x']", "50")
    page.fill("[name='loads.2.F_y']", "-4000")
    expect(page.locator("#step-R_1 .value")).to_contain_text("3500")
    assert page.locator("figure").first.inner_html() != before
    page.get_by_role("button", name="Remove row 1").click()
    expect(page.locator("#step-R_1 .value")).to_contain_text("3000")
    expect(page.locator("[name='loads.1.x']")).to_have_value("50")
    page.locator(".offers a[href^='/calc/bearing']").first.click()
    expect(page.locator("#f-F_r")).to_have_value("3000")


def test_works_without_javascript(open_page):
    page = open_page("/calc/key", java_script_enabled=False)
    page.fill("#f-l", "56")
    page.press("#f-l", "Enter")
    expect(page.locator("#step-l_p .value")).to_contain_text("44")
    page.click("#save")
    expect(page.locator("#read-link")).to_be_visible()


def test_halving_the_pumps_power_changes_every_dependent_part(open_page):
    def rows():
        return {row.get_attribute("data-part"): row.inner_text() for row in page.locator("[data-part]").all()}

    def key_stress():
        return float(page.locator("[data-part='wheel-key'] .figure-chip b").last.inner_text())

    page = open_page("/")
    page.locator("a[href^='/examples/pump']").click()
    page.wait_for_selector("#overview")
    before, stress = rows(), key_stress()
    page.fill("#f-power", "14")
    expect(page.locator("[data-part='wheel-key']")).not_to_contain_text(f"{stress:g}")
    assert abs(key_stress() - stress / 2) < 0.06
    project = Project.parse(json.loads(page.input_value("[name=_project]")))
    unchanged = {name for name, text in rows().items() if text == before[name]}
    assert len(project.downstream_of("gear")) > 10
    # The impeller takes only its speed from the gears.
    assert unchanged & project.downstream_of("gear") <= {"impeller", "radial-force"}
