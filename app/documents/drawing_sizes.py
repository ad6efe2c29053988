"""What the user typed for the working drawings, by sheet and field: `wheel.d_bore`, or `gears-1.wheel.d_hub`."""

import math

from app.documents.parsing import mapping_at, text_at
from app.engine import Refusal, _
from app.engine.inputs import Plain, is_blank

_MOST_TYPED = 2000


def parse_drawings(raw: object) -> Plain:
    """Only the shape is judged here. A bad value refuses its own sheet, and nothing else."""
    given = mapping_at("drawings", raw)
    if len(given) > _MOST_TYPED:
        raise Refusal.of("drawings", _("The list needs from {least} to {most} entries.", least=0, most=_MOST_TYPED))
    return {text_at("drawings", name): _kept(value) for name, value in given.items() if not is_blank(value)}


def _kept(value: object) -> object:
    is_number = type(value) in (int, float) and isinstance(value, int | float) and abs(value) < math.inf
    return value if is_number else text_at("drawings", value)


def of_renamed(drawings: Plain, old: str, new: str | None) -> Plain:
    """After a part has got a new name, or with None, after it has gone."""
    others = {name: value for name, value in drawings.items() if name.count(".") < 2 or not name.startswith(f"{old}.")}
    own = {f"{new}{name.removeprefix(old)}": value for name, value in drawings.items() if new and name not in others}
    return others | own
