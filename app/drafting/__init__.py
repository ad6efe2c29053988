"""Working drawings: which sheets a case or project has, how each is drawn, and their DXF, PDF and SVG."""

from typing import Literal, Protocol

from app.engine import Calculator
from app.projects.project import Project

# The ZIP of DXF files, the one PDF, and the sheets for the page's preview.
Kind = Literal["drawings.zip", "drawings.pdf", "drawings.json"]
DRAWN = ("gear-stage", "shaft")  # The calculators whose parts have sheets.


class _OfOneCalculator(Protocol):
    @property
    def calculator(self) -> Calculator: ...


def has_drawings(document: Project | _OfOneCalculator) -> bool:
    parts = document.parts if isinstance(document, Project) else [document]
    return any(part.calculator.slug in DRAWN for part in parts)
