import json
import random

from playwright.sync_api import expect

from app.web.projects.packing import unpacked

MOST_CLICKS = 35


class Counting:
    """A user with a mouse: one click for a button or a field, and two for a list."""

    def __init__(self, page):
        self.page, self.clicks = page, 0

    def click(self, target):
        self.clicks += 1
        (self.page.locator(target) if isinstance(target, str) else target).click()

    def press(self, name):
        self.click(self.page.get_by_role("button", name=name))

    def fill(self, **fields):
        for name, text in fields.items():
            self.clicks += 1
            self.page.fill(f"[name='{name}']", text)

    def add(self, calculator):
        if not self.page.is_visible("#new"):
            self.click("#add-part summary")
        self.clicks += 2
        self.page.select_option("#new", calculator)
        self.click("#append")
        expect(self.page.locator(f".current[data-part='{calculator}']")).to_be_visible()


def exported(page):
    with page.expect_download() as download:
        page.get_by_role("button", name="JSON").click()
    return json.loads(download.value.path().read_text())


def saved_project(page, parts):
    return page.request.post("/api/v1/projects", data={"title": "T", "parts": parts}).json()["url"]


def test_a_shaft_with_a_gear_a_pulley_bearings_keys_and_a_section_from_nothing(open_page):
    page = open_page("/")
    user, summary = Counting(page), page.locator("#summary")
    user.click("a[href='/project']")
    user.add("gear-stage")
    expect(summary).to_contain_text("Example numbers")
    user.fill(power="4", n1="570")
    user.press("Keep them as mine")
    expect(summary).to_contain_text("All checks pass")
    user.press("Put the forces on the pinion’s shaft")
    expect(page.locator(".current")).to_contain_text("Shaft on its supports")
    user.fill(**{"supports": "80; 220", "loads.1.x": "150"})
    user.add("v-belt")
    user.press("Keep them as mine")
    expect(page.locator("#examples")).to_have_count(0)
    user.click(page.locator(".offer").last.get_by_role("button", name="Shaft on its supports"))
    user.fill(**{"loads.2.x": "20"})
    expect(page.locator("#examples")).to_have_count(0)
    user.press("Add at once")
    expect(page.locator("[data-part]")).to_have_count(8)
    expect(summary).not_to_contain_text("need their input")
    expect(summary).not_to_contain_text("Example numbers")
    assert user.clicks <= MOST_CLICKS

    parts = {part["name"]: part["inputs"] for part in exported(page)["parts"]}
    gear, pulley = parts["shaft"]["loads"]
    assert (gear["F_t"], pulley["kind"]) == ({"from": "gear-stage.F_t", "factor": -1}, "pulley")
    assert pulley["F"]["from"].startswith("v-belt.")
    assert [parts[name]["F_r"]["from"] for name in ("bearing", "bearing-2")] == ["shaft.R_1", "shaft.R_2"]
    assert (parts["key"]["T"], parts["shaft-section"]["M"]) == ({"from": "shaft.T_hub1"}, {"from": "shaft.M_d"})
    page.go_back()
    expect(page.locator("[data-part]")).to_have_count(3)


def test_a_fix_is_one_click_and_back_undoes_it(open_page):
    page = open_page("/calc/key/to/project")
    page.fill("#f-T", "500")
    page.locator("#found-fixes button").first.click()
    expect(page.locator("#summary")).to_contain_text("All checks pass")
    expect(page.locator("#f-T")).to_have_value("500")
    page.go_back()
    expect(page.locator("#summary")).to_contain_text("A check fails")


def test_a_new_part_of_text_shows_its_paragraph(open_page):
    page = open_page("/project")
    Counting(page).add("key")
    page.select_option("#new", "_prose")
    page.click("#append")
    expect(page.locator("#part-text")).to_be_visible()


def test_what_is_typed_just_before_another_part_opens_stays_in_its_own_part(open_page):
    page = open_page("/")
    keys = [{"name": name, "calculator": "key", "inputs": {"T": 100, "d": 42}} for name in ("first", "second")]
    page.goto(saved_project(page, keys) + "/edit")
    page.evaluate("""() => {
      for (const [id, text] of [["f-T", "200"], ["part-text", "Mine"], ["open", "1"]]) {
        document.getElementById(id).value = text;
      }
      document.getElementById("open").dispatchEvent(new Event("input", { bubbles: true }));
    }""")
    expect(page.locator(".current[data-part='second']")).to_be_visible()
    parts = exported(page)["parts"]
    assert [(part["inputs"]["T"], part.get("text", "")) for part in parts] == [(200, "Mine"), (100, "")]


def test_a_live_value_goes_in_at_the_caret(open_page):
    page = open_page("/calc/key/to/project")
    page.click("#about-part summary")
    page.fill("#part-text", "𝜎 of  is {{key.TT}}.")
    expect(page.locator("#n-part-text")).to_contain_text("Did you mean {{key.T}}?")
    page.evaluate("document.getElementById('part-text').setSelectionRange(6, 6)")
    page.click("#quote-part-text")
    page.select_option("#quoted", "{{key.d}}")
    page.click("#insert")
    expect(page.locator("#part-text")).to_be_focused()
    page.keyboard.type("!")
    expect(page.locator(".own-words")).to_have_text("𝜎 of 42 mm! is {{key.TT}}.")


def test_a_project_too_large_for_an_address_outlives_a_fix_back_reload_and_the_other_language(open_page):
    letters = random.Random(1)
    key = {"name": "key", "calculator": "key", "inputs": {"T": 100, "d": 42, "l": 50}}
    prose = [{"name": f"p{number}", "text": "".join(letters.choices("абвгдежзик ", k=9000))} for number in range(12)]
    page = open_page("/")
    page.goto(saved_project(page, [key, *prose]) + "/copy")
    page.fill("#f-T", "500.5")
    page.locator("#found-fixes button").first.click()
    expect(page.locator("#summary")).to_contain_text("All checks pass")
    page.reload()
    expect(page.locator("#summary")).to_contain_text("All checks pass")
    page.go_back()
    expect(page.locator("#summary")).to_contain_text("A check fails")
    page.click("#language")
    expect(page.locator("#f-T")).to_have_value("500,5")
    expect(page.locator("[data-part]")).to_have_count(13)


def test_the_values_to_confirm_follow_the_typing(open_page):
    page = open_page("/calc/gear-stage/to/project")
    page.click("#to-confirm summary")
    before = page.inner_text("#to-confirm")
    page.fill("#f-n1", "300")
    expect(page.locator("#to-confirm")).not_to_have_text(before, use_inner_text=True)
    expect(page.locator("#to-confirm li").first).to_be_visible()


def test_a_keystroke_uploads_the_project_compressed_and_whole(open_page):
    page = open_page("/examples/shaper")
    plain = page.input_value("[name=_project]")
    page.wait_for_function("() => ready.text")
    with page.expect_request("**/project?*") as request:
        page.fill("#f-title", "Shaper")
    sent = request.value.post_data_json["_project"]
    assert len(sent) < len(plain) / 2
    assert unpacked(sent) == json.loads(plain)
    expect(page.locator("h1")).to_have_text("Shaper")
