"""Laws of the time to failure, and the Anderson–Darling test of their fit.

A sample is sorted along its first axis; further axes hold variants.
"""

import math

import numpy as np

from app.engine import Source, _
from app.engine.expression import Value

CRITICAL_VALUES = Source(_("table of the Anderson–Darling test"), verified=False)
# For parameters estimated from the sample itself, by the level of significance.
CRITICAL = {
    "normal": {"0.1": 0.631, "0.05": 0.752, "0.01": 1.035},
    "exponential": {"0.1": 1.062, "0.05": 1.321, "0.01": 1.959},
    "weibull": {"0.1": 0.637, "0.05": 0.757, "0.01": 1.038},
}
_LEAST_CHANCE = 1e-300


def gamma(x: Value) -> Value:
    """Γ(x) where it is finite and x is positive; NaN elsewhere."""
    return np.vectorize(lambda each: math.gamma(each) if 0 < each < 171 else math.nan, otypes=[float])(x)[()]


def weibull_fit(times: Value) -> tuple[Value, Value]:
    """The shape and the scale of the greatest likelihood."""
    logs = np.log(times / times[-1])
    # The likelihood equation rises with the shape, and its root lies above 1/|mean|, where Newton's method starts.
    mean = logs.mean(axis=0)
    shape = -1 / mean
    for _turn in range(100):
        weights = np.exp(shape * logs)
        weights /= weights.sum(axis=0)
        centre = (weights * logs).sum(axis=0)
        slope = (weights * (logs - centre) ** 2).sum(axis=0) + 1 / shape**2
        step = (centre - mean - 1 / shape) / slope
        shape = np.maximum(shape - step, shape / 2)
        if not np.any(np.abs(step) > 1e-12 * shape):
            break
    return shape, times[-1] * np.exp(shape * logs).mean(axis=0) ** (1 / shape)


def anderson_darling(survival: Value) -> Value:
    """A², from the law's chance of surviving each time of the sample."""
    count = len(survival)
    weights = np.arange(1, 2 * count, 2) / count
    logs = np.log(np.maximum(1 - survival, _LEAST_CHANCE)) + np.log(np.maximum(survival[::-1], _LEAST_CHANCE))
    return -count - np.tensordot(weights, logs, axes=1)[()]
