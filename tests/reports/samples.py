"""Documents to print."""

from app.calculators import calculators
from app.documents.title_block import TitleBlock
from app.reports.document import Chapter, Citation, Document
from app.reports.printed import PrintedListing
from tests.worked import DESIGNS, run

PEOPLE = ("developed_by", "checked_by", "standards_by", "approved_by")
MARKUP = '<img src="picture.png"> & </td> {{ 7 * 7 }} {name}'


def document(*chapters, lang="en", title="Pump gearbox", note=False, introduction="", overview=(), **block):
    return Document(title, lang, TitleBlock(TitleBlock.parse(block)), chapters, note, introduction, overview)


def chapter(design, title="Part", inputs=None, **options):
    return Chapter(title, run(*DESIGNS[design], **(inputs or {})), **options)


def example(slug, lang):
    return document(chapter(f"{slug}-example", calculators()[slug].title.render(lang)), lang=lang)


def linked_note(lang="en", detail="full", **block):
    """The key's torque and its allowed stress come from the gear stage that follows it."""
    links = {"T": Citation(1, "T2"), "sigma_allow": Citation(1, "z2", 0.5), "d": Citation(1, "b1", -1)}
    key = chapter("pump-key-wheel", "Wheel key", paragraph="My own words.\nAnd more of them.", citations=links)
    return document(
        key, chapter("pump-gear", "Gear pair"), lang=lang, note=True, introduction="Why.", detail=detail, **block
    )


def wordy_note(text):
    """The same text of the user's in every place that takes one."""
    wide = PrintedListing(text, [f"Temperature {n}" for n in range(18)], [[text, *["−1234567,8"] * 17]] * 2)
    part = chapter("pump-key-wheel", text, paragraph=text, extras=[wide])
    block = dict.fromkeys((*PEOPLE, "code", "organisation", "letter", "date"), text)
    return document(part, lang="uk", title=text, note=True, introduction=text, **block)
