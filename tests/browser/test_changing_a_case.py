"""Fixing, saving and recovering a case, also while the server does not answer."""

import json

import pytest
from playwright.sync_api import expect

SHORT_KEY = "/calc/key?T=400&d=42&l=50"


def test_a_fix_is_one_click_and_back_undoes_it(open_page):
    page = open_page("/calc/key")
    page.fill("#f-title", "Wheel key")
    page.fill("#f-T", "0.4 kN*m")
    page.locator("#found-fixes:not([inert]) a").first.press("Enter")
    expect(page.locator("#summary")).to_contain_text("All checks pass")
    expect(page.locator("#f-title")).to_have_value("Wheel key")
    page.go_back()
    expect(page.locator("#summary")).to_contain_text("A check fails")
    expect(page.locator("#f-T")).to_have_value("0.4 kN*m")
    expect(page.locator("#found-fixes:not([inert]) a").first).to_be_visible()


def test_fixes_wait_for_a_pause_and_never_outlive_their_input(open_page):
    page = open_page(SHORT_KEY)
    expect(page.locator("#found-fixes a").first).to_be_visible()
    asked = []
    page.on("request", lambda request: "/fixes" in request.url and asked.append(request.post_data))
    page.clock.install()
    page.clock.pause_at(page.evaluate("Date.now()") / 1000 + 60)
    for torque in ("410", "420", "430"):
        page.fill("#f-T", torque)
        while f"T={torque}" not in page.evaluate("location.search"):
            page.clock.run_for(1)
        expect(page.locator("#found-fixes[inert]")).to_have_count(1)
    page.clock.resume()
    assert "T=430" in page.locator("#found-fixes:not([inert]) a").first.get_attribute("href")
    assert ["T=430" in body for body in asked] == [True]


def test_fixes_without_javascript(open_page):
    page = open_page(SHORT_KEY, java_script_enabled=False)
    page.click("#fixes button")
    page.locator("#found-fixes a").first.click()
    expect(page.locator("#summary")).to_contain_text("All checks pass")


def test_the_fixes_page_works_with_javascript_too(open_page):
    page = open_page(SHORT_KEY.replace("?", "/fixes?"))
    page.locator("#found-fixes a").first.click()
    expect(page.locator("#summary")).to_contain_text("All checks pass")


@pytest.mark.parametrize("path", ["/calc/key", "/calc/key/to/project"])
def test_save_back_save_makes_one_case(open_page, path):
    page = open_page(path)
    page.fill("#f-title", "Once")
    page.click("#save")
    expect(page.locator("#read-link")).to_be_visible()
    page.go_back()
    expect(page.locator("#save")).to_have_text("Save revision 2")
    page.fill("#f-T", "100")
    page.click("#save")
    expect(page.locator(".revisions li")).to_have_count(2)
    page.goto("/cases")
    expect(page.locator(".library li")).to_have_count(1)


@pytest.mark.parametrize(("path", "field"), [("/calc/key", "#f-T"), ("/examples/pump", "#f-power")])
@pytest.mark.parametrize("proxied", [False, True])
def test_saving_while_the_server_is_down_loses_nothing(open_page, path, field, proxied):
    page = open_page(path)
    page.route("**/*", lambda route: route.fulfill(status=502, body="Bad Gateway") if proxied else route.abort())
    before = page.url
    page.fill(field, "21")
    page.fill("#f-title", "Kept")
    page.click("#save")
    expect(page.locator("#toast")).to_contain_text("does not answer")
    page.wait_for_url(lambda url: url != before)
    page.wait_for_timeout(200)
    page.unroute("**/*")
    page.reload()
    expect(page.locator(field)).to_have_value("21")
    page.click("#save")
    expect(page.locator("h1")).to_have_text("Kept")


def test_a_refused_save_says_why(open_page):
    page = open_page("/calc/key?T=abc&d=42")
    page.click("#save")
    expect(page.get_by_text("Nothing was saved")).to_be_visible()


def test_the_recovery_link_brings_my_cases_to_another_browser(open_page):
    page = open_page(SHORT_KEY + "&_title=Mine")
    page.click("#save")
    page.wait_for_url("**/c/**")  # The form shows fixes too, perhaps before the save is through.
    expect(page.locator("#found-fixes a").first).to_be_visible()
    page.goto("/cases")
    other = open_page(page.input_value("#recovery-link"))
    assert "#" not in other.url
    other.keyboard.press("Enter")
    expect(other.locator(".library li")).to_contain_text("Mine")


@pytest.mark.parametrize(("path", "listed"), [("/", "#calculators"), ("/cases", "#listed")])
def test_a_bad_gateway_while_searching_leaves_the_page(open_page, path, listed):
    page = open_page(path)
    page.route("**/*q=*", lambda route: route.fulfill(status=502, body="<h1>Bad Gateway</h1>"), times=1)
    page.fill("[type=search]", "ke")
    expect(page.locator("#toast")).to_contain_text("does not answer")
    expect(page.locator(listed)).to_be_visible()
    page.fill("[type=search]", "key")
    expect(page.locator("#toast")).to_be_hidden()


def test_a_value_to_confirm_leads_to_its_input(open_page):
    page = open_page("/calc/gear-stage")
    page.click("#to-confirm summary")
    link = page.locator("#to-confirm a").first
    link.click()
    expect(page.locator(link.get_attribute("href"))).to_be_focused()


def test_a_phone_shows_the_cylinders_bore_and_rod(open_page):
    page = open_page("/calc/cylinder", viewport={"width": 375, "height": 740})
    values = page.evaluate("['D', 'd'].map((name) => document.querySelector(`#step-${name} .value b`).textContent)")
    for chip, value in zip(page.locator(".headline .figure-chip b").all(), values, strict=False):
        expect(chip).to_be_in_viewport()
        assert value.startswith(chip.inner_text())


def test_the_place_in_the_queue_is_shown(open_page):
    page = open_page("/calc/key")
    held = []
    page.route("**/report.pdf*", lambda route: held.append(route))
    page.route("**/report.pdf*", lambda route: route.fulfill(body=json.dumps({"progress": 0, "waiting": 7})), times=1)
    page.get_by_role("button", name="PDF").click()
    expect(page.locator("#toast")).to_contain_text("number 7 in the queue")
