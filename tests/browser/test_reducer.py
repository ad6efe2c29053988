"""From an assignment to its note, and again when the assignment changes."""

import pypdf
from playwright.sync_api import expect

from tests.needs import need_pango


def note_behind(page, button):
    with page.expect_download(timeout=240_000) as download:
        button.click()
    pages = pypdf.PdfReader(download.value.path()).pages
    return len(pages), " ".join(" ".join(each.extract_text().split()) for each in pages)


def test_a_conveyors_drive_is_designed_printed_and_designed_again(open_page):
    need_pango()
    page = open_page("/reducer?T_out=850&n_out=72&life=20000")
    page.evaluate("localStorage.setItem('title_block.developed_by', 'Kovalenko')")
    page.reload()
    for name, text in {"F": "4.5 kN", "v": "1.2", "D": "400", "years": "5", "shifts": "2"}.items():
        page.fill(f"#f-{name}", text)
    page.select_option("#f-before", "v-belt")
    expect(page.locator("#f-T_out")).to_have_value("")
    page.get_by_role("button", name="Design the drive").first.click()
    expect(page.locator("#sheet h2")).to_have_text("Conveyor drive: single-stage cylindrical reducer")
    count, text = note_behind(page, page.get_by_role("link", name="Explanatory note, PDF"))
    assert count <= 50
    for words in ("Kovalenko", "4A132M6", "29200", "V-belt drive"):
        assert words in text

    page.click("#open")
    page.fill("#f-F", "7 kN")
    expect(page.locator("#summary .badge.bad").first).to_be_visible()
    page.click("#again")
    expect(page.locator("#what-changes")).to_contain_text("4A160S6")
    page.click("#take")
    expect(page.locator("#summary")).to_contain_text("All checks pass")
    _count, text = note_behind(page, page.get_by_role("button", name="PDF", exact=True))
    assert "Kovalenko" in text
    assert "4A160S6" in text
    assert "4A132M6" not in text
    assert "not met" not in text


def test_a_failing_part_of_a_drive_leads_to_designing_again(open_page):
    page = open_page("/reducer/project?T_out=60&n_out=700")
    page.fill("#f-T_out", "200")
    expect(page.locator("#summary .badge.bad").first).to_be_visible()
    page.click("#summary .headline button")
    page.locator("#fixes").get_by_role("button", name="Design again").click()
    expect(page.locator("#take")).to_be_visible()


def test_a_phone_shows_every_measure_of_a_scheme(open_page):
    page = open_page("/reducer/schemes?T_out=60&n_out=700", viewport={"width": 375, "height": 740})
    assert (
        page.locator("#schemes tbody tr:first-child > *").evaluate_all(
            "cells => cells.map((cell) => cell.getBoundingClientRect().right <= innerWidth)"
        )
        == [True] * 8
    )


def test_schemes_sort_by_a_column(open_page):
    page = open_page("/reducer?T_out=60&n_out=700")
    page.get_by_role("button", name="Compare schemes").click()
    page.wait_for_load_state()
    page.get_by_role("button", name="Total efficiency").click()
    shown = [float(text) for text in page.locator("#schemes tbody td:nth-of-type(3)").all_inner_texts()]
    assert shown == sorted(shown, reverse=True)
    assert shown[0] > shown[-1]
    expect(page.locator(".under-way")).to_be_hidden()
