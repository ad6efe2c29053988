from urllib.parse import urlencode

from playwright.sync_api import expect

from tests.worked import CASES

ADDRESS = "/calc/bearing?" + urlencode({"lang": "en", **CASES["conveyor-bearing-flat"]["inputs"]})


def test_own_values_are_marked_survive_bad_input_and_are_saved(open_page):
    page = open_page(ADDRESS)
    page.get_by_label("Check my numbers").check()
    for name, text in {"P": "3,36 кН", "L10": "8.4", "L_h": "19400"}.items():
        page.locator(f'[name="own.{name}"]').fill(text)
    expect(page.locator("#step-L_h")).to_contain_text("carried on")
    expect(page.locator("#step-P")).to_contain_text("agrees")
    expect(page.locator("#step-L10")).to_contain_text("power was forgotten")
    expect(page.locator('[name="own.L_h"]')).to_be_focused()

    page.locator("[name=F_r]").fill("much")
    expect(page.locator("#sheet.stale")).to_be_visible()
    page.reload()
    page.locator("[name=F_r]").fill("2801")
    expect(page.locator("#summary")).to_contain_text("(Basic rating life): yours is 8.4")

    page.get_by_role("button", name="Save", exact=True).click()
    page.wait_for_url("**/c/*")
    expect(page.locator("#step-L10")).to_contain_text("Own value: 8.4")
