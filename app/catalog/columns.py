"""Tables with a column for each standard size, where each variant may read another column."""

from functools import cache

import numpy as np

from app.catalog import column
from app.engine import Expr, Source, _
from app.engine.expression import Bare, Caveat, Value
from app.engine.tables import tabulated

Curves = tuple[tuple[np.ndarray, np.ndarray], ...]


@cache
def curves(table: str, key: str, names: tuple[str, ...]) -> Curves:
    """Each named column against the key's, without its blank cells."""
    filled = [(column(table, name), ~np.isnan(column(table, name))) for name in names]
    return tuple((column(table, key)[kept], ys[kept]) for ys, kept in filled)


def row_at(place: Value, count: int) -> Value:
    """The index of one of `count` rows. Variants outside the declared range are masked, but must still index one."""
    return np.fmin(np.fmax(place, 0), count - 1).astype(int)


def along(x: Expr, table: Curves, place: Value, source: Source, *, open_below: bool = False) -> Expr:
    """Linear interpolation down the column at `place`. Past its end it holds the end value and warns."""
    value: Value = np.nan
    for each in np.unique(place):
        value = np.where(place == each, np.interp(x.value, *table[each]), value)
    low, high = (np.array([xs[end] for xs, _ys in table])[place] for end in (0, -1))
    message = _(
        "{value} is outside the table, which runs from {low} to {high}, so its end value is used ({source}).",
        value=Bare(x.value),
        low=Bare(low),
        high=Bare(high),
        source=source.title,
    )
    outside = (x.value > high) | ((x.value < low) & (not open_below))
    return tabulated(value, source, x, caveats=(Caveat(outside, message),))
