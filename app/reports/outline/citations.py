"""The words that say where a linked input's value is printed."""

from collections.abc import Mapping

from app.locale import _, format_number
from app.reports.document import Citation
from app.reports.outline.sections import Section

# By a chapter's place in the document: its section, and which of that section's parts it is.
Places = Mapping[int, tuple[Section, int]]


def cited_by(citations: Mapping[str, Citation], citing: Section, places: Places) -> dict[str, str]:
    """An input that is simply the same as in the next column needs no words, unless its row would say “given”."""
    overridden = {step.input_path for part in citing.parts for step in part.sheet.steps.values()}
    printed = {path: found for path, each in citations.items() if (found := _printed_at(each, places))}
    return {
        path: _origin(each, citing, *places[each.chapter], narrow=bool(citing.setting.alike) or "." in path)
        for path, each in printed.items()
        if not (places[each.chapter][0] is citing and each.factor == 1 and each.name == path) or path in overridden
    }


def _printed_at(citation: Citation, places: Places) -> Citation | None:
    """A part may hand on a value that it does not print. Then its own source is cited, or nothing if it has none."""
    section, part = places[citation.chapter]
    chapter = section.chapters[part]
    if section.row_of(citation.name, part):
        return citation
    if (earlier := chapter.citations.get(citation.name)) and earlier.chapter < citation.chapter:
        return _printed_at(Citation(earlier.chapter, earlier.name, earlier.factor * citation.factor), places)
    unread = citation.name in chapter.sheet.inputs.fields and citation.name not in chapter.sheet.inputs.used
    return None if unread and citation.factor == 1 else citation


def _origin(citation: Citation, citing: Section, source: Section, part: int, *, narrow: bool) -> str:
    """In a list's cell, or beside the values of like parts, there is room only for the table's number and a factor."""
    place, lang = source.place_of(citation.name, part), source.lang
    if source is citing and citing.setting.alike:
        place = _("from column {key}", key=citing.sharing.quoted(part))
    elif not citing.full and (found := source.row_of(citation.name, part)):
        table, row, _owner = found
        place = _("table\u00a0{number}", number=table)
        if not narrow:
            place = _("table\u00a0{number}, row\u00a0{row}", number=table, row=row)
    if narrow and not citing.full and citation.factor != 1:
        factor = format_number(citation.factor, lang, 6)
        return f"{place.render(lang)}, ×" + (f"({factor})" if citation.factor < 0 else factor)
    if citation.factor == -1:
        place = _("{place}, with the opposite sign", place=place)
    elif citation.factor != 1:
        place = _("{place}, multiplied by {factor}", place=place, factor=format_number(citation.factor, lang, 6))
    return place.render(lang)
