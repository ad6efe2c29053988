"""Numbers as their author wrote them, such as `12 tf` or `2*35`, kept beside the inputs that they came to.

The inputs alone decide the calculation. A text is used only while it still reads as its input's value.
"""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from app.engine import Inputs, Numbers, Refusal
from app.engine.errors import Unreadable
from app.engine.fields import Numeric
from app.engine.inputs import value_at

AS_TYPED = "as_typed"

_BARE = re.compile(r"[+-]?[\d\s.,]*")


def is_bare(text: str) -> bool:
    """Whether it is a number, or a list of them, with no unit and no arithmetic."""
    return all(_BARE.fullmatch(item.strip()) for item in text.split(";"))


def texts_among(raw: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    """The path and text of every unparsed input that is more than a bare number."""
    for name, value in raw.items():
        if isinstance(value, str):
            if not is_bare(value):
                yield f"{prefix}{name}", value
        elif isinstance(value, list):
            for number, row in enumerate(value, 1):
                if isinstance(row, Mapping) and not prefix:
                    yield from texts_among(row, f"{name}.{number}.")


def still_true(declared: type[Inputs], inputs: Mapping[str, Any], texts: object, lang: str) -> dict[str, str]:
    """Those of `texts`, by path, that read in `lang` as the parsed `inputs`. Anything else is passed over."""
    if not isinstance(texts, Mapping):
        return {}
    kept = {}
    for path, text in texts.items():
        field = declared.field_at(path) if isinstance(path, str) and isinstance(text, str) else None
        if isinstance(field, Numeric | Numbers) and (spelt := spelling(field, text, value_at(inputs, path), lang)):
            kept[path] = spelt
    return kept


def spelling(field: Numeric[Any] | Numbers, text: str, value: object, lang: str) -> str:
    """The text, or the same with decimal points, if that reads in `lang` as the value; otherwise nothing."""
    for candidate in dict.fromkeys((text, text.replace(",", "."))):
        with suppress(Unreadable, Refusal):
            if field.parse(candidate, lang) == value:
                return candidate
    return ""
