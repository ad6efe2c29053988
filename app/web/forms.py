"""Between a form's flat text fields (`loads.2.x`) and a calculator's nested inputs."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from app.documents.as_typed import is_bare, spelling
from app.engine import Choice, Flag, Inputs, Numbers, Refusal, Rows, _
from app.engine.errors import Unreadable
from app.engine.fields import Numeric
from app.exchange.paste import pasted_rows
from app.locale.numbers import editable_number
from app.web.address import Typed

# Text by input name; a list input holds such a mapping for each row.
Nested = dict[str, Any]


def to_typed(inputs: type[Inputs], values: Mapping[str, Any], lang: str, prefix: str = "") -> Typed:
    """Inputs, parsed or nested as typed, as the text of a form's fields."""
    typed: Typed = {}
    for name, value in values.items():
        field = inputs.fields.get(name)
        if isinstance(field, Rows) and isinstance(value, list | tuple):
            for number, row in enumerate(value, 1):
                # A row with nothing in it still has to be in the address.
                cells = to_typed(field.row, row, lang, f"{prefix}{name}.{number}.")
                typed |= cells if any(cells.values()) else {f"{prefix}{name}.{number}": "-"}
        elif value is not None:
            typed[prefix + name] = _text(value, "en" if isinstance(field, Choice) else lang)
    return typed


def _text(value: object, lang: str) -> str:
    if isinstance(value, bool):
        return "yes" if value else ""
    if isinstance(value, list | tuple):
        return "; ".join(_text(item, lang) for item in value)
    return editable_number(value, lang) if isinstance(value, int | float) else str(value)


def in_language(inputs: type[Inputs], typed: Typed, lang: str, wanted: str) -> Typed:
    """Each readable number written anew, since a comma reads differently in another language."""
    written = dict(typed)
    for name, text in typed.items():
        if wanted != lang and ("," in text or "." in text):
            field = inputs.field_at(name)
            if isinstance(field, Numeric | Numbers):
                with suppress(Unreadable, Refusal):
                    value = field.parse(text, lang)
                    kept = "" if is_bare(text) else spelling(field, text, value, wanted)
                    written[name] = kept or _text(value, wanted)
    return written


def section(typed: Mapping[str, str], prefix: str) -> Typed:
    """The fields whose names start with `prefix`, without it."""
    return {name.removeprefix(prefix): text for name, text in typed.items() if name.startswith(prefix)}


def nest(inputs: type[Inputs], typed: Mapping[str, str]) -> Nested:
    """Gather the cells of lists into rows. Unknown names are kept, so that parsing can name them."""
    nested: Nested = {}
    rows: dict[str, dict[int, Typed]] = {}
    for path, text in typed.items():
        name, _dot, rest = path.partition(".")
        number, _dot, cell = rest.partition(".")
        if not isinstance(inputs.fields.get(name), Rows):
            if not path.startswith("_"):
                nested[path] = text
        elif number.isdecimal() and len(number) < 7:
            rows.setdefault(name, {}).setdefault(int(number), {}).update({cell: text} if cell else {})
    for name, numbered in rows.items():
        field: Any = inputs.fields[name]
        # One more than the limit is enough to be refused, and keeps the page small.
        nested[name] = [nest(field.row, numbered[number]) for number in sorted(numbered)[: field.count[1] + 1]]
    return nested


def choices_of(inputs: type[Inputs], nested: Nested) -> dict[str, object]:
    """The choices and flags as far as they can be read; they decide which fields the form shows."""
    chosen: dict[str, object] = {}
    for name, field in inputs.fields.items():
        if isinstance(field, Choice | Flag) and nested.get(name):
            try:
                chosen[name] = field.parse(nested[name], "en")
            except Unreadable:
                continue
    return chosen


def shown_only(inputs: type[Inputs], nested: Nested) -> Nested:
    """Without the fields that the choices hide. Those keep their text in the form, but play no part."""
    chosen = choices_of(inputs, nested)
    shown: Nested = {}
    for name, value in nested.items():
        field = inputs.fields.get(name)
        if field is None or inputs.applies(name, chosen):
            shown[name] = [shown_only(field.row, row) for row in value] if isinstance(field, Rows) else value
    return shown


def edit_rows(inputs: type[Inputs], nested: Nested, typed: Mapping[str, str], lang: str) -> None:
    """Carry out the pressed button: `add:loads`, `remove:loads.2` or `paste:loads`. Raises Refusal for a bad paste."""
    action, _colon, path = typed.get("_do", "").partition(":")
    name, _dot, number = path.partition(".")
    field = inputs.fields.get(name)
    if not isinstance(field, Rows):
        return
    rows = nested.setdefault(name, [])
    if action == "add" and len(rows) < field.count[1]:
        rows.append({})
    elif action == "remove":
        rows[:] = [row for index, row in enumerate(rows, 1) if str(index) != number]
    elif action == "paste":
        rows[:] = _pasted(field, typed.get(f"_paste.{name}", ""), lang)
    if not rows:
        del nested[name]


def _pasted(field: Rows[Any], text: str, lang: str) -> list[dict[str, str]]:
    try:
        rows = pasted_rows(field, text, lang)
    except Unreadable as error:
        raise Refusal.of(field.name, error.message) from None
    if not rows:
        raise Refusal.of(field.name, _("Paste the rows into the box first."))
    return rows
