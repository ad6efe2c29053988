"""Every kind of page, in both languages: accessible, and whole at a phone's width."""

import copy
import os
from pathlib import Path

import pytest

from app.calculators import calculators
from app.projects.reducer.design import design
from tests.needs import lacking
from tests.worked import CASES

PHONE = {"width": 375, "height": 740}
SCREENS = [("en-GB", {"width": 1366, "height": 900}), ("uk-UA", PHONE)]
PAGES = [
    "/",
    "/cases",
    "/cases/recover",
    "/compare",
    "/nothing",
    "/calc/key?T=abc&d=42",
    "/calc/key?T=900&d=42&l=70&own.sigma=1",
    "/calc/key/fixes?T=400&d=42&l=50",
    "/calc/key/report.html",
    "/calc/impeller/sweep",
    "/calc/key/batch",
    "/search",
    "/gost-iso",
    "/reducer",
    "/reducer/schemes?T_out=60&n_out=700",
    "/project",
    "/examples/shaper",
    "/reducer/project?T_out=60&n_out=700",
    "/calc/own?method=a+%3D+3%0Ab+%3D+a+%2B",
    "{case}",
    "{case}/drawings",
    "{drive}",
    "/compare?link={case}&link={heavier}",
]


@pytest.fixture(scope="module")
def saved(server):
    """The addresses that PAGES name in braces."""
    case = CASES["pump-shaft-input"]
    drive = design({"T_out": 60, "n_out": 700}).to_json()
    heavier = copy.deepcopy(case)
    heavier["inputs"]["loads"][0]["F_y"] = -9000
    with server.client() as client:
        return {
            "case": client.post("/api/v1/cases", json=case).json()["url"],
            "heavier": client.post("/api/v1/cases", json=heavier).json()["url"],
            "drive": client.post("/api/v1/projects", json=drive).json()["url"],
        }


@pytest.fixture(scope="module")
def axe():
    if not os.environ.get("DRIVESHEET_TEST_AXE"):
        lacking("Set DRIVESHEET_TEST_AXE to axe-core's axe.min.js")
    return Path(os.environ["DRIVESHEET_TEST_AXE"]).read_text("utf-8")


def width_unfolded(page):
    page.evaluate("document.querySelectorAll('.pane details').forEach((each) => (each.open = true))")
    return page.evaluate("document.documentElement.scrollWidth")


def serious_violations(page, axe):
    page.evaluate(axe)
    found = page.evaluate("axe.run({resultTypes: ['violations']})")["violations"]
    return {each["id"]: each["nodes"][0]["html"] for each in found if each["impact"] in ("serious", "critical")}


def test_nothing_is_cut_off_on_a_phone(open_page, saved):
    page = open_page("/", viewport=PHONE, locale="uk-UA")
    widths = {}
    for path in [*PAGES, *(f"/calc/{slug}" for slug in calculators())]:
        page.goto(path.format(**saved))
        widths[path] = width_unfolded(page)
    assert {path: width for path, width in widths.items() if width > PHONE["width"]} == {}


# The calculators share one template; these three between them have every kind of field and table.
@pytest.mark.parametrize(("locale", "viewport"), SCREENS)
def test_axe_finds_no_serious_violation(open_page, axe, saved, locale, viewport):
    page = open_page("/", locale=locale, viewport=viewport)
    found = {}
    for path in [*PAGES, "/calc/shaft", "/calc/bearing", "/calc/fit"]:
        page.goto(path.format(**saved))
        found[path] = serious_violations(page, axe)
    assert {path: violations for path, violations in found.items() if violations} == {}


@pytest.mark.parametrize(("locale", "viewport"), SCREENS)
def test_designing_again_is_accessible_and_whole(open_page, axe, locale, viewport):
    page = open_page("/reducer/project?T_out=60&n_out=700", locale=locale, viewport=viewport)
    page.fill("#f-T_out", "200")
    page.press("#again", "Enter")
    page.wait_for_selector("#what-changes")
    assert width_unfolded(page) <= viewport["width"]
    assert serious_violations(page, axe) == {}
    cells = page.locator("#what-changes tbody tr:has(td)").first.locator("td").all()
    columns = page.locator("#what-changes thead .side").all()
    assert [cell.bounding_box()["x"] for cell in cells] == [column.bounding_box()["x"] for column in columns]


def test_keyboard_alone_reaches_a_saved_case(open_page):
    page = open_page("/calc/key")

    def tab_to(element_id, key="Tab"):
        for _press in range(40):
            page.keyboard.press(key)
            if page.evaluate("document.activeElement.id") == element_id:
                return
        pytest.fail(f"{key} never reaches {element_id}")

    tab_to("f-l")
    page.keyboard.type("56")
    tab_to("save", "Shift+Tab")
    page.keyboard.press("Enter")
    page.wait_for_url("**/c/*")
    assert "44" in page.inner_text("#step-l_p .value")
