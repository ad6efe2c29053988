"""Drivesheet from Python: `drivesheet.run("key", T=267.4, d=42).passed`.

The wheel installs this package at the top level, beside `app`, which does the work.
"""

from drivesheet._hidden import require_our_app

require_our_app()

from app import __version__  # noqa: E402
from app.engine import Refusal  # noqa: E402
from app.python.calls import calculators, design, example, load, run  # noqa: E402
from app.python.result import Check, ProjectResult, Result  # noqa: E402
from app.reports.errors import ReportError  # noqa: E402

__all__ = [
    "Check",
    "ProjectResult",
    "Refusal",
    "ReportError",
    "Result",
    "__version__",
    "calculators",
    "design",
    "example",
    "load",
    "run",
]
