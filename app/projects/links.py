"""Inputs that take their value from another part: `{"from": "gear.T2", "factor": -1}`."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from app.documents.parsing import text_at, under
from app.engine import Calculator, Inputs, Numbers, Refusal, Rows, Sheet, _
from app.engine.errors import Unreadable
from app.engine.fields import Field, Numeric, as_number
from app.engine.inputs import Plain, is_blank, printable
from app.engine.units import ONE

_MOST_UNKNOWN_INPUTS = 20
_LONGEST_KEPT_LIST = 20_000


class Link(NamedTuple):
    part: str
    value: str
    factor: float = 1.0

    @classmethod
    def of(cls, kept: Mapping[str, Any]) -> "Link":
        part, _dot, value = kept["from"].partition(".")
        return cls(part, value, kept.get("factor", 1.0))

    @property
    def source(self) -> str:
        return f"{self.part}.{self.value}"


def links_in(inputs: Any, path: str = "") -> Iterator[tuple[str, Link]]:
    """Every link among a part's kept inputs, by the path of the input that it feeds."""
    if isinstance(inputs, Mapping) and path and "from" in inputs:
        yield path[:-1], Link.of(inputs)
    elif isinstance(inputs, Mapping | list):
        for key, item in inputs.items() if isinstance(inputs, Mapping) else enumerate(inputs, 1):
            yield from links_in(item, f"{path}{key}.")


def run_linked(calculator: Calculator, inputs: Mapping[str, object], computed: Sequence[str]) -> Sheet:
    """The inputs at the `computed` paths print rounded, as their sources do, and not in full as typed numbers."""
    sheet = calculator.run(inputs)
    for path in sheet.quantities.keys() & computed:
        sheet.quantities[path].given = False
    return sheet


def keep_inputs(inputs: type[Inputs], raw: Mapping[str, object], lang: str) -> Plain:
    """A part's inputs as a project keeps them. A bad value stays as typed, since it blocks only its own part.

    Raises Refusal for what no form could show: a malformed link, or a list where a number belongs.
    """
    if len(raw) > len(inputs.fields) + _MOST_UNKNOWN_INPUTS or "from" in raw:
        inputs.parse(raw, lang)
    return {
        printable(name): _keep(inputs.fields.get(name), printable(name), value, lang)
        for name, value in raw.items()
        if not is_blank(value)
    }


def _keep(field: Field[Any] | None, path: str, raw: object, lang: str) -> object:
    if isinstance(raw, Mapping):
        if not isinstance(field, Numeric):
            raise Refusal.of(path, _("Only a numeric input of this calculator can be linked."))
        return _keep_link(path, raw, lang)
    if isinstance(field, Numbers | Rows) and isinstance(raw, list | tuple):
        if len(raw) > field.count[1]:
            raise Refusal.of(
                path, _("The list needs from {least} to {most} entries.", least=field.count[0], most=field.count[1])
            )
        return [_keep_item(field, f"{path}.{number}", item, lang) for number, item in enumerate(raw, 1)]
    if isinstance(field, Rows):
        raise Refusal.of(path, _("Enter a list."))
    try:
        if field is not None:
            return field.parse(raw, lang)
    except (Unreadable, Refusal):
        pass
    return text_at(path, str(raw).lower() if isinstance(raw, bool) else raw, _LONGEST_KEPT_LIST)


def _keep_item(field: Numbers | Rows[Any], path: str, raw: object, lang: str) -> object:
    if isinstance(field, Numbers):
        return _keep(field.item, path, raw, lang)
    if not isinstance(raw, Mapping):
        raise Refusal.of(path, _("Give the values by name."))
    try:
        return keep_inputs(field.row, raw, lang)
    except Refusal as refusal:
        raise under(path, refusal) from None


def _keep_link(path: str, raw: Mapping[str, object], lang: str) -> Plain:
    source = text_at(path, raw.get("from"))
    if not all(source.partition(".")) or raw.keys() - {"from", "factor"}:
        raise Refusal.of(path, _("A link has “from”, written as part.value, and may have a “factor”."))
    try:
        factor = 1.0 if is_blank(raw.get("factor")) else as_number(raw["factor"], ONE, lang)
    except Unreadable as error:
        raise Refusal.of(path, _("The link's factor: {message}", message=error.message)) from None
    return {"from": source} if factor == 1 else {"from": source, "factor": factor}
