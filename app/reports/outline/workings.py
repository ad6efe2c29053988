"""What stands in a row of a calculation table: each formula once, its numbers, and the remarks."""

import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

from app.engine.markup import Node, Token, plain_text
from app.locale import _
from app.reports.abridged import MARK
from app.reports.outline.blocks import NONE, Line, Result, Row, Working
from app.reports.outline.merged import Sharing, aligned, first_of, parts_of
from app.reports.printed import Note, PrintedRow, PrintedStep
from app.reports.typeset.breaking import widest_term

_MOST_SHARING_NOTES = 6  # Further from its value than this, a remark would be lost.
_SHORTEST_DITTO = 30  # Characters of a remark that is not repeated in the next row.
_VALUES = re.compile(r"= [^ ;]+")

# One value of a row, for each of the parts that share the table.
Alike = Sequence[PrintedStep | None]


class _Entry(NamedTuple):
    """The working of one value, for the parts that `whose` names."""

    whose: str
    formula: Line | None
    notes: list[Note]


class Worked(NamedTuple):
    """`below` are formulas too wide for their column, which get a line across the table."""

    workings: list[Working]
    below: list[list[Line]]


def values_of(row: PrintedRow) -> Sequence[Alike]:
    return aligned([part.steps if part else () for part in parts_of(row)], lambda step: step.symbol)


def shared_without_lead(rows: Iterable[PrintedRow], sharing: Sharing) -> bool:
    """Whether some columns share a working that is not the lead's, so that its numbers are another's."""
    ways = (columns for row in rows for alike in values_of(row) for columns in _ways(alike, sharing))
    return len(sharing.keys) > 2 and any(len(columns) > 1 and sharing.lead not in columns for columns in ways)


def worked(values: Sequence[Alike], sharing: Sharing, room: float, lang: str, *, owners: bool) -> Worked:
    """`room` is the widest term that the column holds, in ems. With `owners`, a symbol has whose it is under it."""
    written: list[PrintedStep] = []
    entries = [list(_entries(alike, sharing, written)) for alike in values]
    wide = [any(_too_wide(entry.formula, room) for entry in each) for each in entries]
    below = []
    for index, each in enumerate(entries):
        lines = [entry.formula for entry in each if entry.formula]
        # A pair goes together, or the second formula would be read before the first.
        if wide[index] or (lines and len(wide) == 2 and any(wide)):
            below.append(lines)
            pointer = _Entry("", None, [Note(_("by the formula below").render(lang))])
            entries[index] = [pointer, *(entry._replace(formula=None) for entry in each)]
    results = [_result(alike, owners) for alike in values]
    starts = range(0, len(values), _MOST_SHARING_NOTES)
    portions = (slice(start, start + _MOST_SHARING_NOTES) for start in starts)
    return Worked([each for part in portions for each in _workings(results[part], entries[part], lang)], below)


def owners_first(working: Working) -> list[Working]:
    """Whose each value is, said before its formula instead of under its symbol."""
    results, lines = working
    if len(results) == 1 and results[0].of and lines:
        first, *rest = lines
        named = [Line(f"{results[0].of}:", style="note"), first._replace(joint=" "), *rest]
        return [Working([results[0]._replace(of="")], named)]
    if not any(each.of for each in results):
        return [working]
    own = [Working([each._replace(of="")], [Line(each.of or NONE, style="note")]) for each in results]
    return [*own, Working([], lines)] if lines and lines[0].text != NONE else own


def with_dittos(rows: Sequence[Row], lang: str) -> list[Row]:
    """A long remark that is all of a row's working, and of the one above too, is made once."""
    found = list(rows[:1])
    for above, row in pairwise(rows):
        lines = row.workings[0].lines if len(row.workings) == 1 else ()
        said = "".join(line.text for line in lines)
        long = len(said) >= _SHORTEST_DITTO and all(line.style == "note" for line in lines)
        if long and [each.lines for each in above.workings] == [lines]:
            ditto = Line(_("the same").render(lang) + MARK * (MARK in said), style="note")
            row = row._replace(workings=[row.workings[0]._replace(lines=[ditto])])
        found.append(row)
    return found


def _result(alike: Alike, owners: bool) -> Result:
    first, (value, *others) = first_of(alike), [step.value if step else NONE for step in alike]
    return Result(first.symbol, first.of * owners, value, tuple(others))


def _ways(alike: Alike, sharing: Sharing) -> list[list[int]]:
    """The columns whose values are found in the same way."""
    ways: dict[Hashable, list[int]] = {}
    for column, step in enumerate(alike):
        if step is not None:
            ways.setdefault(_way(step, exact=sharing.full) if len(alike) > 1 else 0, []).append(column)
    return list(ways.values())


def _entries(alike: Alike, sharing: Sharing, written: list[PrintedStep]) -> Iterator[_Entry]:
    ways = _ways(alike, sharing)
    for columns in ways:
        step = first_of([alike[sharing.lead if sharing.lead in columns else columns[0]]])
        whose = sharing.named(columns) if len(ways) > 1 else ""
        yield _Entry(whose, _formula(step, whose, written), step.notes)


def _way(step: PrintedStep, *, exact: bool) -> Hashable:
    if exact:
        return step.formula, step.numbers, step.unbounded, tuple(step.notes)
    remarks = tuple((note.text, note.formula and _VALUES.sub("", plain_text(note.formula))) for note in step.notes)
    return step.formula, step.unbounded is None, remarks


def _formula(step: PrintedStep, whose: str, written: list[PrintedStep]) -> Line | None:
    if step.formula is None:
        return None
    numbers = step.numbers or step.unbounded
    if step.equation:
        return Line(whose, step.formula, numbers=numbers)
    if numbers is not None and any(_same_formula(step, other) for other in written[-_MOST_SHARING_NOTES:]):
        return Line(whose, numbers, symbol=step.symbol)
    written.append(step)
    return Line(whose, step.formula, symbol=step.symbol, numbers=numbers)


def _same_formula(step: PrintedStep, other: PrintedStep) -> bool:
    """Whether one becomes the other by its index, as d₂ = m·z₂ does d₁ = m·z₁."""
    own, changed = set(_differences(step.symbol, other.symbol)), set(_differences(step.formula, other.formula))
    return None not in own and changed <= own


def _differences(one: object, other: object) -> Iterator[tuple[str, str] | None]:
    """The indices that differ between two nodes; None for any other difference."""
    if one == other:
        return
    if isinstance(one, Token) and isinstance(other, Token):
        start = _common_length(one.text, other.text)
        end = _common_length(one.text[start:][::-1], other.text[start:][::-1])
        index = one.text[start : len(one.text) - end], other.text[start : len(other.text) - end]
        yield index if one.kind == other.kind == "word" else None
    elif isinstance(one, tuple) and type(one) is type(other) and isinstance(other, tuple) and len(one) == len(other):
        for pair in zip(one, other, strict=True):
            yield from _differences(*pair)
    else:
        yield None


def _common_length(one: str, other: str) -> int:
    return len(list(takewhile(lambda pair: pair[0] == pair[1], zip(one, other, strict=False))))


def _too_wide(line: Line | None, room: float) -> bool:
    sides: tuple[Node | None, ...] = (line.formula, line.numbers) if line else ()
    return any(widest_term(side) > room for side in sides if side is not None)


def _workings(results: Sequence[Result], entries: Sequence[Sequence[_Entry]], lang: str) -> list[Working]:
    """Remarks that hold for every value of a row are made once, after the last. A bound stays by its formula."""
    every = [entry for each in entries for entry in each]
    bounds = {
        _("{value} is taken", value=value).render(lang) for each in results for value in (each.value, *each.others)
    }
    notes = [[note for entry in each for note in entry.notes] for each in entries]
    groups = notes if all(len(each) == 1 or not each[-1].whose for each in entries) else [each.notes for each in every]
    common = [note for note in groups[0] if note.text not in bounds and all(note in others for others in groups)]
    common = common if len(groups) > 1 else []
    workings, previous, said = [], list[Note](), set[tuple[str, Note]]()
    for result, each in zip(results, entries, strict=True):
        lines: list[Line] = []
        for entry in each:
            own = [note for note in entry.notes if note not in common]
            if entry.whose and entry.formula:
                own = [note for note in own if note.text in bounds or (entry.whose, note) not in said]
                said.update((entry.whose, note) for note in own)
            remarks = _remarks([_shortened(note, previous, lang) for note in own], "" if entry.formula else entry.whose)
            if entry.formula and remarks and own[0].text in bounds:
                remarks[0] = remarks[0]._replace(joint=";")
            lines += [entry.formula, *remarks] if entry.formula else remarks
            previous = own
        workings.append(Working([result], lines))
    shared, plain = _remarks(common, ""), [Line(_("adopted").render(lang), style="note")]
    if not any(working.lines for working in workings):
        zero = all(result.value == "0" for result in results)
        return [Working(results, shared or ([Line(NONE)] if zero else plain))]
    if shared:
        return [*workings, Working([], shared)]
    return [working if working.lines else working._replace(lines=[Line(NONE)]) for working in workings]


def _remarks(notes: Sequence[Note], whose: str) -> list[Line]:
    return [
        Line(f"{'' if index else whose} {note.text}".strip(), note.formula, style="note", joint=";" * bool(index))
        for index, note in enumerate(notes)
    ]


def _shortened(note: Note, previous: Sequence[Note], lang: str) -> Note:
    """A table just named for the value above is not named again."""
    ditto = _("the same source, at").render(lang)
    tables = [each.text for each in previous if each.formula and len(each.text) > len(ditto)]
    return Note(ditto, note.formula) if tables == [note.text] else note
