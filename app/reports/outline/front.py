"""A note's title page."""

from datetime import date

from app.locale import _
from app.reports.document import Document
from app.reports.outline.blocks import FrontMatter

_ROLES = ("developed_by", "checked_by", "standards_by", "approved_by")


def front_matter(document: Document) -> FrontMatter:
    block, lang = document.title_block, document.lang
    # The author's and the checker's lines stand even without names, to be filled in by hand.
    signatures = [
        (block.fields[role].title.render(lang), block.read(role))
        for role in _ROLES
        if block.read(role) or role in _ROLES[:2]
    ]
    if block.group:
        role, name = signatures[0]
        signatures[0] = _("{role}, group\u00a0{group}", role=role, group=block.group).render(lang), name
    subject = [
        block.discipline and _("in the discipline “{name}”", name=block.discipline.strip('«»“”"')).render(lang),
        block.variant and _("Variant {number}", number=block.variant).render(lang),
    ]
    imprint = [revision_line(document), " – ".join(filter(None, (block.city, block.year)))]
    return FrontMatter(
        block.organisation,
        _("Explanatory note").render(lang),
        block.code,
        signatures,
        block.date,
        "" if document.level == "brief" else _("Contents").render(lang),
        block.department,
        list(filter(None, subject)),
        list(filter(None, imprint)),
    )


def revision_line(document: Document) -> str:
    if document.revision is None:
        return ""
    number, day = document.revision
    written = f"{date.fromisoformat(day):%d.%m.%Y}" if document.lang == "uk" else day
    return _("Revision {number}, saved on {day}", number=number, day=written).render(document.lang)
