import pytest
from playwright.sync_api import expect

from app.web.address import address


@pytest.mark.parametrize("script", [True, False])
def test_a_bad_line_is_marked_and_then_mended(open_page, script):
    page = open_page(address("/calc/own", {"method": "length = 2\ny = 3*length"}, "en"), java_script_enabled=script)

    def write(text):
        page.locator("#f-method").fill(text)
        if not script:
            page.get_by_role("button", name="Recalculate").click()

    write("length = 2\naction = 5\ny = (length*action")
    expect(page.locator(".code li.bad")).to_have_text("y = (length*action")
    expect(page.locator("#f-method")).to_have_value("length = 2\naction = 5\ny = (length*action")
    write("length = 2\naction = 5\ny = 111*length*action")
    expect(page.locator("#step-y")).to_contain_text("1110")
    page.reload()
    expect(page.locator("#step-y")).to_contain_text("1110")
