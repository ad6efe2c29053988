"""Pictures of a computed sheet. The module `<subject>/<calculator>.py` draws them with `draw(sheet, lang)`."""

import importlib
import importlib.util
from collections.abc import Callable
from functools import cache

from app.calculators import subject_of
from app.drawings.canvas import Figure
from app.engine import Sheet


def figures(sheet: Sheet, lang: str) -> list[Figure]:
    draw = _drawer(sheet.calculator)
    return draw(sheet, lang) if draw else []


@cache
def _drawer(slug: str) -> Callable[[Sheet, str], list[Figure]] | None:
    name = f"{__name__}.{subject_of(slug)}.{slug.replace('-', '_')}"
    return importlib.import_module(name).draw if importlib.util.find_spec(name) else None
