"""The live form keeps the user's place: the focus, the layout and the address."""

from playwright.sync_api import expect


def test_a_half_typed_number_draws_no_complaint(open_page):
    page = open_page("/calc/key")
    page.clock.install()
    page.clock.pause_at(page.evaluate("Date.now()") / 1000 + 60)
    page.locator("#f-T").select_text()
    with page.expect_response("**/calc/key?*") as refusal:
        page.keyboard.type("0")
        page.clock.run_for(100)
    assert "aria-invalid" in refusal.value.text()
    page.wait_for_timeout(300)
    expect(page.locator("[aria-invalid]")).to_have_count(0)
    page.clock.resume()
    expect(page.locator("#n-T")).to_contain_text("above 0")


def test_a_complaint_leaves_the_sheet_where_it_was(open_page):
    page = open_page("/calc/gear-stage")
    top = page.locator("#sheet").bounding_box()["y"]
    page.fill("#f-z1", "")
    expect(page.locator(".if-stale")).to_be_visible()
    assert abs(page.locator("#sheet").bounding_box()["y"] - top) < 3


def test_the_focus_follows_a_row_that_is_added_and_removed(open_page):
    page = open_page("/calc/shaft")
    page.press("#add-loads", "Enter")
    expect(page.locator("[name='loads.3.kind']")).to_be_focused()
    page.press("[value='remove:loads.3']", "Enter")
    expect(page.locator("#add-loads")).to_be_focused()


def test_enter_in_the_title_saves(open_page):
    page = open_page("/calc/key")
    page.fill("#f-title", "Wheel key")
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text("Wheel key")


def test_back_from_a_jump_within_the_page_keeps_the_address(open_page):
    page = open_page("/calc/key")
    page.locator(".checks a").first.click()
    page.fill("#f-T", "100")
    page.wait_for_url("**T=100*")
    page.go_back()
    page.wait_for_url("**T=100*")
    page.reload()
    expect(page.locator("#f-T")).to_have_value("100")


def test_arrow_keys_go_through_the_values_to_link_and_removing_a_part_asks_first(open_page):
    page = open_page("/calc/drive/to/project")
    page.select_option("#new", "key")
    page.click("#append")
    page.press("#link-T", "Enter")
    expect(page.locator("#pick")).to_be_focused()
    for source in page.eval_on_selector_all("#pick optgroup option", "all => all.map((each) => each.value)")[:3]:
        page.keyboard.press("ArrowDown")
        expect(page.locator(".linked code")).to_contain_text(source)
    page.press("[value=done]", "Enter")
    expect(page.locator("#link-T")).to_be_focused()

    page.click("#about-part summary")
    page.once("dialog", lambda question: question.dismiss())
    page.click("[value=drop]")
    page.wait_for_timeout(500)
    expect(page.locator("[data-part]")).to_have_count(2)
    page.once("dialog", lambda question: question.accept())
    page.click("[value=drop]")
    expect(page.locator("[data-part]")).to_have_count(1)
