from playwright.sync_api import expect


def test_sweep_follows_typing_and_goes_into_the_saved_case(open_page):
    page = open_page("/calc/key?T=200&d=42&l=50")
    page.get_by_role("link", name="Sweep or solve for an input").click()
    expect(page.locator("#answer")).to_contain_text("335.1")
    page.locator("#s-x_to").fill("900")
    expect(page.locator("caption")).to_contain_text("to 900 N·m")

    page.locator("#s-x").focus()
    page.locator("#s-x").select_option("l")
    expect(page.locator("#answer")).to_contain_text("34.6758")
    expect(page.locator("#s-x_to")).to_have_value("")

    page.locator("#case-inputs > summary").click()
    page.locator("#f-T").fill("")
    expect(page.locator("#sheet")).to_contain_class("stale")
    page.locator("#f-T").fill("400")
    expect(page.locator("#answer")).to_contain_text("57.3515")

    page.get_by_role("button", name="Add to the report").click()
    expect(page.locator("#saved-sweeps")).to_contain_text("Key length")
    page.locator("#save").click()
    expect(page.get_by_role("img", name="Crushing stress against “Key length”")).to_be_visible()
