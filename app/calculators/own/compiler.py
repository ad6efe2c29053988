"""From a text to an ordinary calculator."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any, ClassVar

from app.calculators.own.program import MOST_ITEMS, Entry, Program, read_program, tidy_text
from app.calculators.own.stated_units import stated_unit
from app.calculators.own.writing import label_of, write
from app.engine import MAIN, Calculator, Group, Inputs, Number, Numbers, Problem, Refusal, Sheet, _, verbatim
from app.engine.errors import Unreadable
from app.engine.fields import Field, NumberOptions
from app.engine.inputs import Plain, printable

SLUG = "own"
TITLE = _("Your own formulas")

_WIDEST = 1e15
_HEADLINE = 3
_MOST_STAND_INS = 500


class OwnInputs(Inputs):
    """Its fields are not attributes, so a user's `path` or `parse` hides nothing."""

    faults: ClassVar[tuple[Problem, ...]] = ()

    def __init__(self, plain: Plain) -> None:
        """A number in the text is the user's own, and no report should call it a default."""
        super().__init__({name: field.default for name, field in self.fields.items()} | plain)

    @classmethod
    def parse(cls, raw: Mapping[str, object], lang: str = "en") -> Plain:
        """Lists that are left out come as their defaults, so that a sweep can reach their items."""
        if cls.faults:
            raise Refusal(*cls.faults)
        lists = {name: field.default for name, field in cls.fields.items() if isinstance(field, Numbers)}
        return lists | super().parse(raw, lang)


class _List(Numbers):
    def parse(self, raw: object, lang: str) -> list[object]:
        try:
            return super().parse(raw, lang)
        except Unreadable as error:
            if "least" in dict(error.message.params) and self.count[0] == self.count[1]:
                raise Unreadable(_("Give one number for each of the {count} rows.", count=self.count[0])) from None
            raise


def compiled(text: object) -> Calculator:
    """Raises Refusal, by the field `method`."""
    calculator = _compiled(tidy_text(text))
    if faults := faults_of(calculator):
        raise Refusal(*faults)
    return calculator


def drafted(text: object, given: Mapping[str, object]) -> Calculator:
    """For work in progress. With bad lines it refuses to run, but keeps the text and has a field for all `given`."""
    calculator = _compiled(tidy_text(text))
    if not (faults := faults_of(calculator)):
        return calculator
    fields = dict(calculator.inputs.fields)
    for name, value in list(given.items())[:_MOST_STAND_INS]:
        listed = isinstance(value, list) or (isinstance(value, str) and (";" in value or value.startswith("=")))
        if name not in fields or not (isinstance(value, str) or listed == isinstance(fields[name], Numbers)):
            options: NumberOptions = {"min": -_WIDEST, "max": _WIDEST}
            label = verbatim(printable(name))
            fields[name] = Numbers(label, count=(0, MOST_ITEMS), **options) if listed else Number(label, **options)
    return replace(calculator, inputs=_inputs(fields, faults))


def faults_of(calculator: Calculator) -> tuple[Problem, ...]:
    """What is wrong with the text of a draft."""
    return calculator.inputs.faults if issubclass(calculator.inputs, OwnInputs) else ()


@lru_cache(maxsize=512)
def _compiled(text: str) -> Calculator:
    program = read_program(text)
    fields = _fields(program)
    first = program.entries[0] if program.entries else None
    return Calculator(
        slug=SLUG,
        title=verbatim(first.label) if first and first.line.kind == "title" and first.label else TITLE,
        summary=_("Write formulas as text, and get the same sheet, checks, sweeps and reports."),
        keywords=_("custom user formula editor free calculation Mathcad SMath"),
        inputs=_inputs(fields, tuple(program.problems)),
        method=partial(_run, program),
        example={name: field.default for name, field in fields.items()},
        headline=_headline(program),
        source=text or "\n",
    )


def _run(program: Program, sheet: Sheet, inputs: Inputs) -> None:
    if program.problems:
        raise Refusal(*program.problems)
    write(program, sheet, inputs)


def _inputs(fields: dict[str, Field[Any]], faults: tuple[Problem, ...]) -> type[Inputs]:
    class Written(OwnInputs):
        pass

    for name, field in fields.items():
        field.__set_name__(Written, name)
    Written.fields, Written.faults = fields, faults
    return Written


def _fields(program: Program) -> dict[str, Field[Any]]:
    fields, group = {}, MAIN
    for entry in program.entries:
        if entry.line.kind == "title" and entry.label:
            group = Group(verbatim(entry.label))
        elif entry.defaults:
            length, named = program.shape.line_lengths[entry.number], bool(program.shape.items[entry.number])
            fields[entry.line.name] = _field(entry, group, length, named)
    return fields


def _field(entry: Entry, group: Group, length: int, named: bool) -> Field[Any]:
    label, unit = label_of(entry), stated_unit(entry.line.unit)
    widest = max(_WIDEST, 1000 * max(map(abs, entry.defaults)))
    options: NumberOptions = {"min": -widest, "max": widest, "group": group}
    if not length:
        return Number(label, unit, default=entry.defaults[0], **options)
    field: Field[Any] = _List(label, unit, count=(length, length) if named else (1, MOST_ITEMS), **options)
    field.default, field.required = list(entry.defaults), False
    return field


def _headline(program: Program) -> tuple[str, ...]:
    """A calculation ends with what it was written for."""
    steps = [each.line.name for each in program.entries if each.line.kind == "definition" and not each.defaults]
    lengths = program.shape.lengths
    values = [[f"{name}.{index + 1}" for index in range(lengths[name])] or [name] for name in steps]
    last: list[str] = []
    for names in reversed([each for each in values if len(each) < _HEADLINE]):
        if len(last) + len(names) > _HEADLINE:
            break
        last = names + last
    return tuple(last or (values[-1][:_HEADLINE] if values else ()))
