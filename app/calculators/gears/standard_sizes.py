"""Stepping through the standard centre distances and modules to the first pair that passes."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from app.calculators.gears.sizing_inputs import SizingInputs
from app.catalog.gears import CENTRE_DISTANCES, MODULES, PREFERRED_MODULES
from app.engine import Condition, Expr, Sheet, _
from app.engine.expression import Bare, Value

# The usual modules, as shares of the centre distance; at most seven standard ones lie between.
_FINEST, _USUAL, _COARSEST = 0.01, 0.015, 0.02
_MODULES_TRIED = 7
# Four times the first size. What fails even there fails for its speed or its given values, not for its size.
_MOST_STEPS = 12
# One design tries this many centre distances in one pass, which costs hardly more than trying one.
_STEPS_AT_ONCE = 6
# The flaws of a size. Each outweighs all the lesser ones together.
_UNSOUND, _FAILS_IN_FULL, _FAILS, _REFUSED = 1, 2, 4, 8


class Outcome(NamedTuple):
    """For each size tried. It is `sound` with the wanted ratio and helix and no undercut, and `plain` with no shift."""

    valid: Value
    passed: Value
    passed_in_full: Value
    sound: Value
    plain: Value


def first_that_passes(
    sheet: Sheet, inputs: SizingInputs, a_w_min: Expr, attempt: Callable[[Expr, Expr], Outcome]
) -> tuple[Value, Value]:
    """The centre distance and the module for each variant. Where no size passes, the first that comes nearest."""
    shape = np.broadcast_shapes(*(np.shape(value) for value in sheet.values.values()))
    given = inputs.a_w.given
    first = np.searchsorted(CENTRE_DISTANCES, _least_distance(inputs, a_w_min) * (1 - 1e-9))
    at_once = 1 if shape or given is not None else _STEPS_AT_ONCE
    best = np.full((3, *(shape or (1,))), np.inf)  # The flaw, the centre distance and the module.
    for start in range(0, _MOST_STEPS if given is None else 1, at_once):
        # The axes are: centre distances, modules, variants.
        steps = np.arange(start, start + at_once)[:, None, None]
        a_w = CENTRE_DISTANCES.take(first + steps, mode="clip") if given is None else given.value + 0 * steps
        m_n, dislike = _modules(inputs, a_w)
        valid, passed, passed_in_full, sound, plain = attempt(Bare(a_w), Bare(m_n))
        flaw = _REFUSED * ~valid + _FAILS * ~passed + _FAILS_IN_FULL * ~passed_in_full + _UNSOUND * ~sound
        # A lesser flaw comes first, then a smaller size, then the more usual module.
        rank = 1e4 * flaw + 100 * steps + dislike + 4 * ~plain
        tried = np.stack(np.broadcast_arrays(rank, flaw, a_w, m_n, best[0])[:4]).reshape(4, -1, best.shape[1])
        chosen = np.take_along_axis(tried[1:], tried[:1].argmin(axis=1, keepdims=True), axis=1)[:, 0]
        best = np.where(chosen[0] < best[0], chosen, best)
        if not (sheet.valid & (best[0] > 0)).any():
            break
    if given is None:
        none = _("None of the standard sizes tried passes both the short check and the full one; the nearest is shown.")
        sheet.warn(Condition(best[0].reshape(shape)[()] >= _FAILS_IN_FULL), none, field="a_w")
    return best[1].reshape(shape), best[2].reshape(shape)


def _teeth_given(inputs: SizingInputs) -> Value | None:
    """The sum of the teeth, if given numbers of teeth settle it."""
    z1, z2, u = inputs.z1.given, inputs.z2.given, inputs.u.value
    if z1 is not None:
        return z1.value * (u + 1) if z2 is None else z1.value + z2.value
    return None if z2 is None else z2.value * (u + 1) / u


def _distance_per_module(inputs: SizingInputs) -> Value:
    """The least that leaves room for the given teeth, or for a pinion free of undercut."""
    slant, teeth = np.cos(np.radians(inputs.beta0.value)), _teeth_given(inputs)
    if teeth is None:
        return (np.ceil(17 * slant**3) - 0.5) * (inputs.u.value + 1) / (2 * slant)
    return 0.96 * teeth / (2 * slant)


def _least_distance(inputs: SizingInputs, a_w_min: Expr) -> Value:
    m_n, per_module = inputs.m_n.given, _distance_per_module(inputs)
    if m_n is None:
        return np.maximum(a_w_min.value, MODULES[0] * np.maximum(per_module, 1 / _COARSEST))
    fitting = m_n.value * per_module
    return np.maximum(a_w_min.value, fitting) if _teeth_given(inputs) is None else fitting


def _modules(inputs: SizingInputs, a_w: np.ndarray) -> tuple[np.ndarray, Value]:
    """The modules to try at each centre distance, and how far each is from the usual choice."""
    if inputs.m_n.given is not None:
        return inputs.m_n.given.value + 0 * a_w, 0
    free = _teeth_given(inputs) is None
    largest = a_w * np.minimum(_COARSEST if free else np.inf, 1 / _distance_per_module(inputs))
    top = np.maximum(np.searchsorted(MODULES, largest * (1 + 1e-9)) - 1, 0)
    index = np.maximum(top - np.arange(_MODULES_TRIED)[:, None], 0)
    if free:
        # A high ratio may leave no usual module free of undercut; then the largest that is free stands in for all.
        index = np.where(MODULES[index] >= _FINEST * a_w * (1 - 1e-9), index, top)
    m_n = MODULES[index]
    return m_n, 2 * ~PREFERRED_MODULES[index] + np.fmin(np.abs(np.log(m_n / (_USUAL * a_w))), 1)
