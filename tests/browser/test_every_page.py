"""Every kind of page, in both languages: accessible, and whole at a phone's width."""

import os
from pathlib import Path

import pytest

from app.calculators import calculators
from tests.needs import lacking
from tests.worked import CASES

PHONE = {"width": 375, "height": 740}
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
    "saved",
    *(f"/calc/{slug}" for slug in calculators()),
]


@pytest.fixture(scope="module")
def saved(server):
    with server.client() as client:
        return client.post("/api/v1/cases", json=CASES["pump-shaft-input"]).json()["url"]


@pytest.fixture(scope="module")
def axe():
    if not os.environ.get("DRIVESHEET_TEST_AXE"):
        lacking("Set DRIVESHEET_TEST_AXE to axe-core's axe.min.js")
    return Path(os.environ["DRIVESHEET_TEST_AXE"]).read_text("utf-8")


@pytest.mark.parametrize("path", PAGES)
def test_nothing_is_cut_off_on_a_phone(open_page, saved, path):
    page = open_page(saved if path == "saved" else path, viewport=PHONE, locale="uk-UA")
    page.evaluate("document.querySelectorAll('.pane details').forEach((each) => (each.open = true))")
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


# The calculators share one template; these three between them have every kind of field and table.
@pytest.mark.parametrize("path", [*PAGES[: PAGES.index("saved") + 1], "/calc/shaft", "/calc/bearing", "/calc/fit"])
@pytest.mark.parametrize(("locale", "viewport"), [("en-GB", {"width": 1366, "height": 900}), ("uk-UA", PHONE)])
def test_axe_finds_no_serious_violation(open_page, axe, saved, path, locale, viewport):
    page = open_page(saved if path == "saved" else path, locale=locale, viewport=viewport)
    page.evaluate(axe)
    found = page.evaluate("axe.run({resultTypes: ['violations']})")["violations"]
    serious = {each["id"]: each["nodes"][0]["html"] for each in found if each["impact"] in ("serious", "critical")}
    assert serious == {}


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
