"""Reports from a page's buttons, and the page itself on paper."""

import zipfile

import pytest
from playwright.sync_api import expect

from app.calculators import calculators
from tests.server import running_server

A4_BETWEEN_MARGINS = {"width": 703, "height": 1000}
CROPPED = """[...document.querySelectorAll(".sheet :is(math, td, svg)")].filter((each) => {
    const limit = (each.closest(".working") ?? document.body).getBoundingClientRect().right;
    return each.getBoundingClientRect().right > Math.min(limit, innerWidth) + 1;
}).map((each) => each.closest("[id]").id + ": " + each.textContent.slice(0, 40))"""


def words_in(download):
    with zipfile.ZipFile(download.value.path()) as word:
        return "".join(word.read(name).decode() for name in word.namelist() if name.endswith(".xml"))


def test_printing_crops_no_formula_or_table_of_any_example(open_page):
    page, cropped = open_page("/", viewport=A4_BETWEEN_MARGINS), {}
    note = page.request.get("/examples/shaper?lang=uk").url.replace("/project?", "/project/report.html?")
    for path in (*(f"/calc/{slug}?lang=uk" for slug in calculators()), note):
        page.emulate_media(media="screen")
        page.goto(path)
        page.emulate_media(media="print")
        page.evaluate("document.fonts.ready.then(() => dispatchEvent(new Event('beforeprint')))")
        cropped[path[:60]] = page.evaluate(CROPPED)
    assert {path: found for path, found in cropped.items() if found} == {}


def test_a_saved_pages_report_takes_the_remembered_block_and_the_chosen_detail(open_page):
    page = open_page("/calc/bearing")
    page.click("#title-block summary")
    page.fill("[name='title_block.developed_by']", "Коваль")
    page.keyboard.press("Tab")
    page.goto(
        page.request.post("/api/v1/cases", data={"calculator": "key", "inputs": {"T": 99, "d": 42}}).json()["url"]
    )
    reports = {}
    for detail in ("brief", "full"):
        page.select_option("#f-detail", detail)
        with page.expect_download(timeout=120_000) as download:
            page.get_by_role("link", name="Word").click()
        reports[detail] = words_in(download)
    assert "Коваль" in reports["brief"]
    assert "Revision 1, saved on" in reports["brief"]
    assert len(reports["brief"]) < len(reports["full"])


@pytest.fixture(scope="module")
def without_pango(tmp_path_factory):
    """A server on which WeasyPrint fails to load, as it does there."""
    folder = tmp_path_factory.mktemp("without-pango")
    (folder / "weasyprint.py").write_text("raise OSError('cannot load library pango-1.0-0')")
    with running_server(f"sqlite:///{folder}/test.db", PYTHONPATH=str(folder)) as server:
        yield server


def test_without_pango_the_pdf_button_offers_word_and_a_print_view(open_page, without_pango):
    page = open_page("/calc/key/to/project", base_url=without_pango.url)
    page.fill("#f-title", "Wheel key")
    page.get_by_role("button", name="PDF").click()
    with page.expect_popup() as popup:
        page.get_by_role("button", name="Print view").click()
    expect(popup.value.locator("h1")).to_have_text("Wheel key")
    expect(popup.value.locator("#step-sigma")).to_contain_text("111.7")
    page.get_by_role("button", name="PDF").click()
    with page.expect_download(timeout=120_000) as download:
        page.get_by_role("button", name="Download for Word").click()
    assert "Wheel key" in words_in(download)


def test_without_pango_and_javascript_too(open_page, without_pango):
    page = open_page("/calc/key?T=534.8&d=42&l=50", base_url=without_pango.url, java_script_enabled=False)
    page.get_by_role("button", name="PDF").click()
    page.get_by_role("button", name="Print view").click()
    expect(page.locator("#step-sigma")).to_contain_text("223.4")
