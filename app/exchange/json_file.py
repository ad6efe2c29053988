"""JSON from a file or a request, read strictly."""

import json
import math
from typing import NoReturn

from app.engine import Refusal, _
from app.engine.inputs import printable
from app.exchange.text import decode_text

MAX_DEPTH = 32
_LONGEST_INTEGER = 100


def load_json(data: bytes) -> object:
    """Raises Refusal, by the field `file`."""
    try:
        value = json.loads(
            decode_text(data),
            object_pairs_hook=_unique,
            parse_constant=_refuse_number,
            parse_float=_finite,
            parse_int=_integer,
        )
    except json.JSONDecodeError as error:
        message = _("This is not valid JSON: see line {line}, column {column}.", line=error.lineno, column=error.colno)
        raise Refusal.of("file", message) from None
    except RecursionError:
        raise _too_deep() from None
    level = [value]
    for _depth in range(MAX_DEPTH + 1):
        holders = [each for each in level if isinstance(each, dict | list)]
        if not holders:
            return value
        level = [item for each in holders for item in (each.values() if isinstance(each, dict) else each)]
    raise _too_deep()


def _too_deep() -> Refusal:
    return Refusal.of("file", _("The JSON is nested more than {limit} levels deep.", limit=MAX_DEPTH))


def _unique(pairs: list[tuple[str, object]]) -> dict[str, object]:
    found: dict[str, object] = {}
    for key, value in pairs:
        if key in found:
            raise Refusal.of("file", _("The JSON gives “{name}” twice.", name=printable(key)))
        found[key] = value
    return found


def _refuse_number(text: str) -> NoReturn:
    raise Refusal.of("file", _("The JSON holds {text}, which is not a usable number.", text=text[:20]))


def _finite(text: str) -> float:
    value = float(text)
    return value if math.isfinite(value) else _refuse_number(text)


def _integer(text: str) -> int:
    return int(text) if len(text) <= _LONGEST_INTEGER else _refuse_number(text)
