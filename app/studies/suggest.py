"""A sweep worth looking at, for whatever the user has not yet chosen."""

import math
from typing import Any

from app.engine import MAIN, Calculator, Quantity, Sheet
from app.engine.fields import Numeric
from app.engine.variants import numeric_field
from app.studies.solve import Edge, Solution
from app.studies.variables import UTILISATION, current_inputs

_LOADS = ("power", "torque", "force")
_REACH = 8  # An edge of passing within this many times the present value is worth showing.


def suggest_input(calculator: Calculator, sheet: Sheet) -> str:
    """A load if the design has one, else the first of the main numbers that were given."""
    values = current_inputs(sheet)

    def rank(path: str) -> tuple[bool, ...]:
        field = numeric_field(calculator, path)
        given = path in sheet.quantities and sheet.quantities[path].given
        load = field.unit.dimension in _LOADS
        return not (values[path] and given), field.structural, field.whole, not load, field.group != MAIN

    return min(values, key=rank, default="")


def suggest_range(field: Numeric[Any], present: float | None, solution: Solution | None = None) -> tuple[float, float]:
    """Round ends on both sides of the present value, stretched to take in where the verdict changes."""
    if present:
        ends = [0.5 * present, 1.5 * present]
        for edge in _limiting_edges(solution):
            if 1 / _REACH < edge.value / present < _REACH:
                ends += [0.8 * edge.value, 1.2 * edge.value]
        low, high = min(ends), max(ends)
    else:
        low = max(field.low, 0) if field.high > 0 else field.low
        high = min(field.high, low + max(100, 10 * low))
    step = 10.0 ** math.floor(math.log10((high - low) / 4))
    step = max(step, 1) if field.whole else step
    low = max(math.floor(low / step) * step, field.low + step * field.low_open)
    high = min(math.ceil(high / step) * step, field.high - step * field.high_open)
    return float(f"{low:.10g}"), float(f"{high:.10g}")


def suggest_values(calculator: Calculator, sheet: Sheet, path: str, solution: Solution | None) -> list[str]:
    """What the limiting check is about, and the worst utilisation; without checks, the first headline value."""
    limiting = [edge.reason for edge in _limiting_edges(solution)]
    checks = sorted(sheet.checks, key=lambda check: (check.label not in limiting, -float(check.utilisation)))
    sides = [check.comparison.left for check in checks]
    checked = [side.name for side in sides if isinstance(side, Quantity) and side.name in sheet.steps]
    names = [name for name in (*checked, *calculator.headline) if name in sheet.values and name != path]
    return names[:1] + [UTILISATION.name] * (len(checks) > 1)


def _limiting_edges(solution: Solution | None) -> list[Edge]:
    return [edge for edge in (solution.least, solution.most) if edge and edge.beyond == "check"] if solution else []
