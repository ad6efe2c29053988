"""Live values in a project's words: `{{gears.a_w}}` reads “125 mm”, or whatever it is by now."""

import re
from collections.abc import Mapping

from app.engine import Choice, Quantity, Sheet, Text, units
from app.engine.records import Statement
from app.locale import localize

_LIVE = re.compile(r"\{\{([^{}.]{1,80})\.([^{}]{1,80})\}\}")
_OUTCOME = re.compile(r"outcome(?:\.([1-9][0-9]{0,2}))?")


def live(part: str, value: str) -> str:
    """How a text names a part's value. `outcome` is the first thing that the part chose, and `outcome.2` the next."""
    return f"{{{{{part}.{value}}}}}"


def fill(text: str, sheets: Mapping[str, Sheet], lang: str) -> str:
    """The text with the values of `sheets`, which are by the part's name. An unknown name stays as typed."""

    def filled(match: re.Match[str]) -> str:
        sheet = sheets.get(match[1].strip())
        return (sheet and _value(sheet, match[2].strip(), lang)) or match[0]

    return _LIVE.sub(filled, text) if "{{" in text else text


def with_its_unit(quantity: Quantity, lang: str) -> str:
    gap = "" if quantity.unit is units.DEG else " "
    return f"{quantity.render(lang)}{gap}{quantity.unit.render(lang)}".rstrip()


def outcomes(sheet: Sheet) -> list[Statement]:
    """What the calculation chose: a motor, a bearing, a fit."""
    return [row for table in sheet.tables for row in table.rows if isinstance(row, Statement) and row.outcome]


def _value(sheet: Sheet, name: str, lang: str) -> str:
    if name in sheet.quantities:
        return with_its_unit(sheet.quantities[name], lang)
    if numbered := _OUTCOME.fullmatch(name):
        return localize([each.text for each in outcomes(sheet)[int(numbered[1] or 1) - 1 :][:1]], lang)
    field = sheet.inputs.fields.get(name)
    if isinstance(field, Choice):
        return localize(field.choices.get(sheet.inputs.bound[name]), lang)
    return str(sheet.inputs.bound[name]) if isinstance(field, Text) else ""
