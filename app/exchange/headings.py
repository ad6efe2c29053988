"""Which input a column's heading means, and in which unit."""

import difflib
import re
from collections.abc import Callable, Iterator
from functools import cache
from itertools import product
from typing import Any, NamedTuple

from app.engine import Inputs, Message, Rows, _
from app.engine.conversion import conversion
from app.engine.errors import Unreadable
from app.engine.fields import Field
from app.engine.inputs import printable
from app.engine.lists import numeric_of
from app.engine.owners import uninflected
from app.engine.spelling import latin, tidy
from app.engine.symbols import symbol_parts
from app.engine.units import ONE, Unit
from app.exchange.cells import Cell
from app.locale import LANGUAGES, localize

_LONGEST = 200
_BRACKETED = re.compile(r"(.+?)[ ,]*[(\[](.+)[)\]]")
_LIST_CELL = re.compile(r"(\w+)\.([1-9][0-9]{0,4})\.(.+)")
# Words of the labels, and what older spreadsheets have in their place.
_REWORDED = {
    "Цикл крутного моменту": "Цикл обертального моменту",
    "Прийнята робоча висота": "Робочу висоту прийнято як",
    "у розрахунку на контактну витривалість": "для контакту",
    "у розрахунку на згин": "для згину",
    "Знакозмінне, у найнесприятливішому напрямку": "Знакозмінне: знайти гірший напрямок",
}
_FILLER = re.compile(r"[\s_,.*:()'-]")


def _squeezed(text: str) -> str:
    return latin(_FILLER.sub("", text))


# Letter case counts first, so that `d` and `D` stay apart; it is let go only where that leaves one input.
_KEYS: tuple[Callable[[str], str], ...] = (str, _squeezed, lambda text: _squeezed(text.upper()))


class Heading(NamedTuple):
    """`names` holds every input that the heading could mean; a cell of a table goes by its path, as `loads.2.x`."""

    names: tuple[str, ...]
    unit: str = ""


def unit_of(field: Field[Any]) -> Unit:
    number = numeric_of(field)
    return number.unit if number else ONE


def field_of(inputs: type[Inputs], path: str) -> Field[Any]:
    field = inputs.field_at(path)
    assert field, path
    return field


def in_form_order(inputs: type[Inputs], path: str) -> tuple[int, ...]:
    name, _dot, rest = path.partition(".")
    number, _dot, rest = rest.partition(".")
    table, place = inputs.fields[name], list(inputs.fields).index(name)
    return (place, int(number), *in_form_order(table.row, rest)) if rest and isinstance(table, Rows) else (place,)


def read_heading(inputs: type[Inputs], cell: Cell) -> Heading | None:
    if not isinstance(cell, str) or not 0 < len(cell) <= _LONGEST:
        return None
    text = " ".join(tidy(cell).split())
    if path := _LIST_CELL.fullmatch(text):
        table = inputs.fields.get(next(iter(_named(inputs, path[1])), ""))
        if isinstance(table, Rows) and int(path[2]) <= table.count[1] and (inner := read_heading(table.row, path[3])):
            return Heading(tuple(f"{table.name}.{path[2]}.{name}" for name in inner.names), inner.unit)
    for title, unit, sure in _splits(text):
        if (names := _named(inputs, title)) and (sure or _converts(unit, inputs.fields[names[0]])):
            return Heading(names, unit)
    return None


def checked_unit(typed: str, field: Field[Any]) -> str:
    """A heading's unit as its cells should carry it; empty if it is the field's own. Raises Unreadable."""
    unit = unit_of(field)
    # A heading in capitals or in title case still means the field's own unit.
    if typed in ("", "-") or typed.casefold() in (unit.render(lang).casefold() for lang in LANGUAGES):
        return ""
    return "" if conversion(typed, unit) == (1, 0) else typed


def unit_in(cell: Cell, field: Field[Any]) -> str:
    """A unit that fits the field, after a comma or in brackets, whatever the words before it."""
    splits = _splits(tidy(cell)) if isinstance(cell, str) and len(cell) <= _LONGEST else ()
    return next((unit for _title, unit, sure in splits if unit and sure and _converts(unit, field)), "")


def closest(inputs: type[Inputs], text: str) -> str:
    """The input that a misspelt heading resembles, if any."""
    known = {key: names[0] for table in _tables(tuple(inputs.fields.values()))[-2:] for key, names in table[1].items()}
    close = difflib.get_close_matches(_KEYS[-1](text.partition(",")[0][:_LONGEST]), known, n=1, cutoff=0.7)
    return known[close[0]] if close else ""


def unit_beside(text: str, field: Field[Any]) -> str:
    """The unit of a heading whose words name no input: one that is marked off, or a last word that fits the field."""
    text = " ".join(tidy(text[:_LONGEST]).split())
    last = text.rpartition(" ")[2] if " " in text else ""
    marked = next((unit for _title, unit, sure in _splits(text) if unit and sure), "")
    return (marked or (last if _converts(last, field) else "")) if numeric_of(field) else ""


def unknown(inputs: type[Inputs], text: str) -> Message:
    if close := closest(inputs, text):
        return _("There is no input “{name}”. Did you mean “{close}”?", name=printable(text), close=close)
    return _("There is no input “{name}”.", name=printable(text))


def _splits(text: str) -> Iterator[tuple[str, str, bool]]:
    """Ways to part a title from a unit, and whether each holds even if the unit does not fit."""
    title, comma, unit = text.rpartition(",")
    bracketed = _BRACKETED.fullmatch(text)
    marked = [(title.strip(), unit.strip())] if comma else []
    marked += [(bracketed[1], bracketed[2].strip())] if bracketed else []
    # A unit that fits goes first: "d, m" is d in metres, even if there is an input d_m.
    yield from ((title, unit, False) for title, unit in marked)
    yield text, "", True
    yield from ((title, unit, True) for title, unit in marked)
    for gap in " /":
        title, found, unit = text.partition(gap)
        if found:
            yield title.strip(), unit.strip(" /"), False


def _converts(unit: str, field: Field[Any]) -> bool:
    try:
        checked_unit(unit, field)
    except Unreadable:
        return False
    return True


def _named(inputs: type[Inputs], title: str) -> tuple[str, ...]:
    tables = _tables(tuple(inputs.fields.values()))
    return next((table[key(title)] for key, table in tables if key(title) in table), ())


@cache
def _tables(fields: tuple[Field[Any], ...]) -> list[tuple[Callable[[str], str], dict[str, tuple[str, ...]]]]:
    """From the strictest match to the loosest; at each, names go before labels and symbols."""
    names = [(field.name, field.name) for field in fields]
    labels = [(text, field.name) for field in fields for text in _spellings(field)]
    tables = []
    for key in _KEYS:
        for spellings in (names, labels):
            table: dict[str, tuple[str, ...]] = {}
            for text, name in spellings:
                if name not in table.setdefault(key(text), ()):
                    table[key(text)] += (name,)
            tables.append((key, table))
    return tables


def _spellings(field: Field[Any]) -> Iterator[str]:
    number = numeric_of(field)
    for lang, spelt in product(LANGUAGES, filter(None, (field.title, uninflected(field.title), field.former))):
        title = tidy(spelt.render(lang))
        yield from (title.replace(now, once) for now, once in _REWORDED.items() if now in title)
        yield from (title, tidy(field.label.render(lang)), f"{title} {field.name}")
        if number:
            letter, subscript, allowed = symbol_parts(localize(number.symbol, lang))
            symbol = tidy(f"[{letter}{subscript}]" if allowed else letter + subscript)
            yield from (symbol, f"{title} {symbol}")
