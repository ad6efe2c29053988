"""The table of initial data. `cited` gives, by an input's path, the words that say where a linked value comes from."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from app.engine.lists import numeric_of
from app.engine.units import ONE
from app.locale import _
from app.reports.abridged import Abridged
from app.reports.outline.blocks import NONE, Cell, Line, Row, Table
from app.reports.outline.grid import (
    NAME,
    NUMBER,
    SHORT_SYMBOL,
    SYMBOL,
    Column,
    by_part,
    fixed_table,
)
from app.reports.outline.merged import Sharing, aligned, first_of, owners_listed
from app.reports.outline.page import TABLE_SIZE, room_in_cell
from app.reports.printed import PrintedInput, with_unit
from app.reports.typeset.boxes import text_box

_INPUT_WIDTHS = {1: 40.0, 2: 22.0, 3: 18.0, 4: 16.5}
_SHORTEST_WORDS = 9  # Characters. A shorter value is taken for a number.


class InputRow(NamedTuple):
    """For each part, the inputs that stand in the row: one, or a pinion's and a wheel's."""

    label: str
    parts: Sequence[Sequence[PrintedInput]]
    owners: str = ""

    @property
    def is_usual(self) -> bool:
        return all(each.default for part in self.parts for each in part)


def input_rows(parts: Sequence[Abridged], lang: str, *, paired: bool) -> list[InputRow]:
    """If `paired`, a pinion's and a wheel's values of one name share a row."""
    rows = []
    for alike in aligned([_named_inputs(part, lang, paired).items() for part in parts], lambda item: item[0]):
        label, inputs = first_of(alike)
        fields = parts[alike.index((label, inputs))].sheet.inputs.fields
        owners = [owner.render(lang) for each in inputs if (owner := fields[each.path].of)]
        own = [each[1] if each else [] for each in alike]
        rows.append(
            InputRow(label, own, f"({owners_listed(owners)})") if len(inputs) > 1 else InputRow(inputs[0].label, own)
        )
    return rows


def _named_inputs(part: Abridged, lang: str, paired: bool) -> Mapping[str, list[PrintedInput]]:
    named: dict[str, list[PrintedInput]] = {}
    for each in part.printed.inputs:
        field = part.sheet.inputs.fields[each.path]
        numeric = numeric_of(field)
        name = with_unit(field.label, numeric.unit if numeric else ONE, lang)
        named.setdefault(name if paired and field.of else f"{each.label} {each.path}", []).append(each)
    return named


def input_table(number: str, inputs: Sequence[PrintedInput], cited: Mapping[str, str], lang: str) -> Table:
    return shared_input_table(number, [InputRow(each.label, [[each]]) for each in inputs], [cited], lang, Sharing())


def shared_input_table(
    number: str, inputs: Sequence[InputRow], cited: Sequence[Mapping[str, str]], lang: str, sharing: Sharing
) -> Table:
    origins = [_origins(row, cited, sharing) for row in inputs]
    if any(origins) and not sharing.full:
        usual = _("usual value") if len(sharing.keys) == 1 else _("usual")
        origins = [
            own or [Line((usual if row.is_usual else _("adopted")).render(lang), style="note")]
            for row, own in zip(inputs, origins, strict=True)
        ]
    width = _INPUT_WIDTHS[len(sharing.keys)]
    values = [(key or _("Value"), width) for key in sharing.keys]
    columns: list[Column] = [NUMBER, NAME, SHORT_SYMBOL if values[1:] else SYMBOL, *values]
    columns += [(_("Taken from"), 32 if len(values) == 1 or sharing.full else 19)] * any(origins)
    rows = []
    for index, (row, origin) in enumerate(zip(inputs, origins, strict=True), 1):
        taken_from = [Cell(origin or [Line(NONE)])] * any(origins)
        rows.append(Row([Cell.of(str(index)), *value_row(row, sharing, width).cells, *taken_from]))
    return fixed_table(number, _("Initial data").render(lang), columns, rows, lang, numbered=sharing.full)


def value_row(row: InputRow, sharing: Sharing, width: float) -> Row:
    """`width` is that of a part's column."""
    name = [Line(row.label), *[Line(row.owners, style="note", joint=" ")] * bool(row.owners)]
    symbols = dict.fromkeys(each.symbol for part in row.parts for each in part if each.symbol is not None)
    symbol = [Line(formula=each, joint=";" * bool(place)) for place, each in enumerate(symbols)]
    cells = [Cell(name, "left"), Cell(symbol or [Line(NONE)])]
    texts = [input_value(part) for part in row.parts]
    if symbols and (len(set(texts)) > 1 or len(texts[0]) < _SHORTEST_WORDS):
        return Row([*cells, *map(Cell.of, texts)])
    if symbols:
        return Row([*cells, Cell.of(texts[0], span=len(texts))])
    short = all(
        len(text) < _SHORTEST_WORDS and text_box(text).width * TABLE_SIZE <= room_in_cell(width) for text in texts
    )
    if short and (len(texts) == 1 or len(set(texts)) > 1):
        return Row([*cells, *map(Cell.of, texts)])
    # Words need the room of the symbol's column too, and of all the parts' together.
    return Row(
        [cells[0], Cell(by_part([None if text == NONE else text for text in texts], sharing), span=len(texts) + 1)]
    )


def input_value(inputs: Sequence[PrintedInput]) -> str:
    values = [each.value for each in inputs]
    return "; ".join(values if all(each.symbol for each in inputs) else dict.fromkeys(values)) or NONE


def _origins(row: InputRow, cited: Sequence[Mapping[str, str]], sharing: Sharing) -> list[Line]:
    """Of a list of numbers, each linked one is named by its value. Beside a typed value, a link names its column."""
    holders: dict[str, list[int]] = {}
    typed = set()
    for column, (inputs, words) in enumerate(zip(row.parts, cited, strict=True)):
        found = []
        for each in inputs:
            items = enumerate(each.value.split("; "), 1)
            found += [words[each.path]] if each.path in words else []
            found += [f"{value} – {words[path]}" for index, value in items if (path := f"{each.path}.{index}") in words]
        for text in dict.fromkeys(found):
            holders.setdefault(text, []).append(column)
        if inputs and not found:
            typed.add(input_value(inputs))
    named = typed - {input_value(row.parts[column]) for own in holders.values() for column in own}
    return [Line(f"{sharing.named(own)} {text}" if named else text, style="note") for text, own in holders.items()]
