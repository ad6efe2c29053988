from playwright.sync_api import expect

TABLES = "[...document.querySelectorAll('.steps')].map((table) => table.innerHTML.replace(/ tabindex=\"0\"/g, ''))"


def test_a_sheet_typed_into_equals_one_opened_afresh(open_page):
    page, fresh = open_page("/calc/gear-stage"), open_page("/healthz")
    # Numbers alone, a failing check, bad input, and another branch of the formulas.
    for name, text in [("power", "27"), ("power", "26"), ("power", "90"), ("power", "x"), ("power", "91"), ("n1", "9")]:
        page.fill(f"[name={name}]", text)
        if text == "x":
            expect(page.locator(".problems")).to_be_visible()
            continue
        page.wait_for_url(f"**{name}={text}**")
        if text == "26":
            assert page.locator(".steps[hx-morph-skip-children]").count()
        fresh.goto(page.url)
        page.wait_for_function(f"(fresh) => String({TABLES}) === String(fresh)", arg=fresh.evaluate(TABLES))
