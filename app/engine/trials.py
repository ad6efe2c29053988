"""Trying every standard size at once on a scratch sheet: the sizes run down a column, and the variants along a row."""

import numpy as np

from app.engine.expression import Bare, Condition, Expr, Value
from app.engine.sheet import Sheet
from app.engine.tables import Numbers
from app.locale import Message


def candidates(sizes: Numbers) -> Expr:
    return Bare(np.asarray(sizes, dtype=float)[:, None])


def best(rank: Value) -> Value:
    """For each variant, the place of the candidate with the least rank; the first on a tie."""
    return np.argmin(rank, axis=0).squeeze()[()]


def warn_if_failed(sheet: Sheet, message: Message, field: str) -> None:
    """After the checks of a design whose size was chosen: say that no size passes."""
    sheet.warn(Condition(np.logical_not(sheet.passed)), message, field=field)
