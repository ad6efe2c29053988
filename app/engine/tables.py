"""Table look-ups as expression nodes. Past its end a table holds the end value and warns."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from app.engine.expression import Bare, Caveat, Expr, Lookup, Source, Value
from app.locale import _

Numbers = Sequence[float] | np.ndarray
# Which ends of a table are open by its own wording ("100 and more"), and so need no warning.
Open = Literal["neither", "below", "above", "both"]

_SLACK = 1e-9


def tabulated(value: Value, source: Source, *keys: Expr, caveats: tuple[Caveat, ...] = ()) -> Expr:
    """A number or array found outside the formulas. The sheet prints its source and the `keys` it was found by."""
    blame = next((key.blame for key in keys if key.blame), "")
    inherited = tuple(caveat for key in keys for caveat in key.caveats)
    node = Lookup(np.asarray(value, dtype=float)[()], blame, caveats + inherited)
    node.source, node.keys = source, keys
    return node


def outside(x: Expr, low: float, high: float, source: Source, open_ends: Open = "neither") -> tuple[Caveat, ...]:
    """The warning that `x` lies past the ends of a table."""
    if open_ends == "both":
        return ()
    below = open_ends != "below" and x.value < low - _SLACK * abs(low)
    above = open_ends != "above" and x.value > high + _SLACK * abs(high)
    if not isinstance(x.value, np.ndarray) and not (below or above):
        return ()
    message = _(
        "{value} is outside the table, which runs from {low} to {high}, so its end value is used ({source}).",
        value=Bare(x.value),
        low=float(low),
        high=float(high),
        source=source.title,
    )
    return (Caveat(below | above, message),)


def interpolate(x: Expr, xs: Numbers, ys: Numbers, source: Source, *, open_ends: Open = "neither") -> Expr:
    """Linear interpolation over ascending `xs`. A shorter `ys` ends the table early."""
    xs = xs[: len(ys)]
    return tabulated(np.interp(x.value, xs, ys), source, x, caveats=outside(x, xs[0], xs[-1], source, open_ends))


def interpolate2(
    x: Expr,
    xs: Numbers,
    y: Expr,
    ys: Numbers,
    grid: Sequence[Numbers] | np.ndarray,
    source: Source,
    *,
    open_ends: tuple[Open, Open] = ("neither", "neither"),
) -> Expr:
    """Bilinear interpolation; `grid` has a row for each of `xs` and a column for each of `ys`."""
    place = np.interp(x.value, xs, np.arange(len(xs)))
    rows = range(len(xs))
    if not isinstance(place, np.ndarray) and np.isfinite(place):
        rows = rows[int(place) : int(place) + 2]  # One design lies between two rows.
    value = sum(np.maximum(1 - abs(place - row), 0) * np.interp(y.value, ys, grid[row]) for row in rows)
    caveats = outside(x, xs[0], xs[-1], source, open_ends[0]) + outside(y, ys[0], ys[-1], source, open_ends[1])
    return tabulated(value, source, x, y, caveats=caveats)


def band_index(x: Expr, upper_bounds: Numbers) -> Value:
    """The row of a table of ranges "over, up to and including"; the last row past its end."""
    return np.minimum(np.searchsorted(upper_bounds, x.value - _SLACK * np.abs(x.value)), len(upper_bounds) - 1)


def band(x: Expr, upper_bounds: Numbers, values: Numbers, source: Source, *, start: float = 0.0) -> Expr:
    """The value of the range that holds `x`. A last bound of `math.inf` leaves the table open above."""
    upper_bounds = upper_bounds[: len(values)]
    caveats = outside(x, start, upper_bounds[-1], source)
    return tabulated(np.asarray(values)[band_index(x, upper_bounds)], source, x, caveats=caveats)


def next_up(x: Expr, series: Numbers, source: Source) -> Expr:
    """The least member of an ascending series that is not below `x`."""
    return band(x, series, series, source)


def nearest(x: Expr, series: Numbers, source: Source, *, tie_down: bool = False) -> Expr:
    """The member of an ascending series nearest to `x`; on a tie the larger one, unless `tie_down`."""
    members = np.asarray(series, dtype=float)
    nudge = (-_SLACK if tie_down else _SLACK) * np.abs(x.value)
    index = np.searchsorted((members[1:] + members[:-1]) / 2, x.value + nudge)
    return tabulated(members[index], source, x, caveats=outside(x, members[0], members[-1], source))


def one_of(x: Expr, series: Numbers) -> Value:
    """Whether `x` is a member of a series, for each variant; wrap it in `Condition`."""
    return np.isclose(np.asarray(x.value)[..., None], series, rtol=1e-6, atol=0).any(axis=-1)
