"""The files of a batch: the template to fill in, and the results."""

import codecs
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from app.engine import Calculator, Choice, Flag, Inputs, Rows, _
from app.engine.fields import Auto, Field
from app.engine.inputs import Plain
from app.engine.lists import numeric_of
from app.engine.reader import fold
from app.engine.units import Unit
from app.exchange.csv_file import write_csv
from app.exchange.headings import field_of, unit_of
from app.exchange.results import Table
from app.exchange.xlsx_writer import write_sheets, write_xlsx
from app.locale import localize
from app.locale.numbers import editable_number
from app.studies.batch import FAILED, PASSED, REFUSED, UNCHECKED, Batch

VERDICT_WORDS = {PASSED: _("Passes"), FAILED: _("Fails"), UNCHECKED: _("Calculated"), REFUSED: _("Not calculated")}
_PASSED = {PASSED: "true", FAILED: "false", UNCHECKED: "", REFUSED: ""}
_OWN_COLUMNS = ("no", "title", "error", "row")


@dataclass(frozen=True, slots=True)
class BatchColumn:
    path: str
    field: Field[Any]
    example: object


def results_for_programs(batch: Batch, lang: str) -> Table:
    """Headed by the public names, the same in every language. Only the messages are in `lang`."""
    count, designs = len(batch.verdicts), batch.designs
    texts = {"no": list(map(str, range(1, count + 1)))} | ({"title": designs.titles} if designs.titles else {})
    texts["passed"] = [_PASSED[verdict] for verdict in batch.verdicts.tolist()]
    for name, column in designs.others.items():
        words = {value: _cell_text(value) for value in set(column)}
        texts[_column(name)] = [words[value] for value in column]
    numbers = {"utilisation": batch.worst_utilisation} if batch.utilisation else {}
    # An input that the method may find itself shows the value that was used; in a refused row, the one that was read.
    for name, given in designs.numbers.items():
        numbers[_column(name)] = np.where(np.isnan(given), batch.values.get(name, given), given)
    for name in (*batch.calculator.headline, *batch.values):
        if name in batch.values:
            numbers.setdefault(_column(name), batch.values[name])
    numbers |= {f"check:{name}": column for name, column in batch.utilisation.items()}
    remarks = {
        "error": [batch.errors(index, lang) if index in batch.problems else "" for index in range(count)],
        "warnings": [batch.remarks(index, lang) if index in batch.warnings else "" for index in range(count)],
    }
    return Table(texts, numbers, remarks)


def with_origin(table: Table, batch: Batch, row: str = "") -> Table:
    """With the user's own columns at the end, and before them each design's row in the file if `row` heads it."""
    remarks = dict(table.remarks) | ({row: list(map(str, batch.designs.rows))} if row else {})
    for heading, cells in batch.designs.tags:
        while not heading or heading in table.texts or heading in table.numbers or heading in remarks:
            heading = f"#{heading}"
        remarks[heading] = cells
    return table._replace(remarks=remarks)


def results_for_people(batch: Batch, lang: str) -> Table:
    """The same table with units in its headings, and verdicts in words."""
    table, inputs = results_for_programs(batch, lang), batch.calculator.inputs
    given = [*batch.designs.numbers, *batch.designs.others]
    headings = (
        {_column(name): _heading(name, named.unit, lang) for name, named in batch.named.items()}
        | {_column(name): _heading(name, unit_of(field_of(inputs, name)), lang) for name in given}
        | {
            f"check:{name}": _("Utilisation: {check} ({name})", check=label, name=name).render(lang)
            for name, label in batch.checks.items()
        }
    )
    own = {
        "no": _("Row"),
        "title": _("Variant"),
        "passed": _("Verdict"),
        "utilisation": _("Utilisation"),
        "error": _("Errors"),
        "warnings": _("Warnings"),
    }
    headings = {name: message.render(lang) for name, message in own.items()} | headings
    words = {verdict: word.render(lang) for verdict, word in VERDICT_WORDS.items()}
    verdicts = [words[verdict] for verdict in batch.verdicts.tolist()]
    # A design goes by its row in the file, here as on the page.
    texts = {**table.texts, "no": list(map(str, batch.designs.rows)), "passed": verdicts}
    headed = Table(
        {headings[name]: column for name, column in texts.items()},
        {headings[name]: column for name, column in table.numbers.items()},
        {headings[name]: column for name, column in table.remarks.items()},
    )
    return with_origin(headed, batch)


def results_file(batch: Batch, kind: str, lang: str) -> bytes:
    table = results_for_people(batch, lang)
    return write_xlsx(table, _("Results").render(lang)) if kind == "xlsx" else _for_excel(table, lang)


def template_file(calculator: Calculator, kind: str, lang: str) -> bytes:
    """A column for every input, and the calculator's example as the first row."""
    columns = batch_columns(calculator)
    header = [_("Variant").render(lang), *(_heading(each.path, unit_of(each.field), lang) for each in columns)]
    values = ["1", *(each.example for each in columns)]
    if kind != "xlsx":
        texts = {heading: [_cell_text(value, lang)] for heading, value in zip(header, values, strict=True)}
        return _for_excel(Table(texts, {}, {}), lang)
    row = [value if type(value) in (int, float) else _cell_text(value) for value in values]
    guide: list[list[object]] = [[_("Column"), _("Meaning"), _("What to enter"), _("If left empty")]]
    guide += [[each.path, each.field.title, allowed(each.field, lang), if_empty(each.field)] for each in columns]
    sheets: dict[str, Any] = {
        _("Designs").render(lang): [header, row],
        _("Columns").render(lang): [[localize(cell, lang) for cell in line] for line in guide],
    }
    menus = {index: list(each.field.choices) for index, each in enumerate(columns, 1) if isinstance(each.field, Choice)}
    return write_sheets(sheets, menus)


def batch_columns(calculator: Calculator) -> list[BatchColumn]:
    """The inputs cell by cell; those of the example and the required ones come first."""
    columns = _columns(calculator.inputs, calculator.inputs.parse(calculator.example), "")
    return sorted(columns, key=lambda each: each.example is None and not (each.field.required and "." not in each.path))


def _columns(inputs: type[Inputs], example: Plain, prefix: str) -> Iterator[BatchColumn]:
    for name, field in inputs.fields.items():
        if isinstance(field, Rows):
            rows: list[Plain] = example.get(name) or [{}]
            for number, row in enumerate(rows, 1):
                yield from _columns(field.row, row, f"{prefix}{name}.{number}.")
        else:
            yield BatchColumn(prefix + name, field, example.get(name))


def allowed(field: Field[Any], lang: str) -> str:
    if isinstance(field, Choice):
        labels = {key: label.render(lang) for key, label in field.choices.items()}
        return "; ".join(key if fold(key) == fold(label) else f"{key} ({label})" for key, label in labels.items())
    if isinstance(field, Flag):
        return localize([_("yes"), _("no")], lang)
    number = numeric_of(field)
    return number.range_text.render(lang) if number else ""


def if_empty(field: Field[Any]) -> object:
    if field.required:
        return _("must be given")
    if isinstance(field, Auto):
        return _("found automatically")
    if isinstance(field, Flag):
        return _("no")
    return float(field.default) if isinstance(field.default, int | float) else field.default or ""


def _column(name: str) -> str:
    """Formulas of the user's own may give a value the name of one of the table's own columns."""
    return f"value:{name}" if name in _OWN_COLUMNS else name


def _heading(name: str, unit: Unit, lang: str) -> str:
    return f"{name}, {unit.render(lang)}" if unit.render(lang) else name


def _cell_text(value: object, lang: str = "en") -> str:
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, list | tuple):
        return "; ".join(_cell_text(item, lang) for item in value)
    return editable_number(value, lang) if isinstance(value, int | float) else localize(value, lang)


def _for_excel(table: Table, lang: str) -> bytes:
    """Excel takes a file for UTF-8 only by its mark."""
    return b"".join([codecs.BOM_UTF8, *(line.encode() for line in write_csv(table, decimal_comma=lang == "uk"))])
