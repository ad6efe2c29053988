"""The worst place along a beam, and the worst directions of reversing loads."""

from collections.abc import Callable

import numpy as np

from app.calculators.shafts.arrays import join, pick

Curve = Callable[[np.ndarray], np.ndarray]

# Equal peaks, as on a symmetric beam, go to the first and not to the luck of round-off.
_TIE = 1e-10
_POINTS_IN_SPAN = np.linspace(0, 1, 25)
_ZOOM = np.linspace(-1, 1, 13)
_ZOOM_GAIN = len(_ZOOM) // 2


def first_peak(values: np.ndarray) -> np.ndarray:
    """The index of the largest value along the last axis, which is kept."""
    top = values.max(axis=-1, keepdims=True)
    return np.asarray(np.argmax(values >= top - _TIE * np.abs(top), axis=-1, keepdims=True))


def peak(x: np.ndarray, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The place and the size of the largest value along the last axis."""
    index = first_peak(values)
    place = np.take_along_axis(np.broadcast_to(x, values.shape), index, -1)
    return place[..., 0], np.take_along_axis(values, index, -1)[..., 0]


def closer(curve: Curve, x: np.ndarray, step: np.ndarray, low: np.ndarray, high: np.ndarray) -> tuple[np.ndarray, ...]:
    """Close in on peaks that lie within a `step` of each x. `curve` takes and gives (variants, peaks, points)."""
    for _turn in range(3):
        trials = np.clip(x[..., None] + step[..., None] * _ZOOM, low[..., None], high[..., None])
        x, size = peak(trials, curve(trials))
        step = step / _ZOOM_GAIN
    return x, size


def smooth_peak(curve: Curve, borders: np.ndarray, *, rough: bool = False) -> tuple[np.ndarray, np.ndarray]:
    """The peak of a deflection line, sought in each span and overhang between the ascending `borders`."""
    return peak(*span_peaks(curve, borders, rough=rough))


def span_grid(borders: np.ndarray) -> np.ndarray:
    """Points over each span that has a length, as (variants, spans, points)."""
    low, high = borders[:, :-1], borders[:, 1:]
    real = np.asarray((high > low).any(axis=0))
    real[0] |= not real.any()
    return np.asarray(low[:, real, None] + (high - low)[:, real, None] * _POINTS_IN_SPAN)


def span_peaks(curve: Curve, borders: np.ndarray, *, rough: bool = False) -> tuple[np.ndarray, ...]:
    """The place and the size of each span's peak. A `rough` one is the best point of the grid."""

    def by_span(x: np.ndarray) -> np.ndarray:
        return curve(x.reshape(len(x), -1)).reshape(-1, *x.shape[1:])

    grid = span_grid(borders)
    low, high = grid[..., 0], grid[..., -1]
    x, size = peak(grid, by_span(grid))
    return (x, size) if rough else closer(by_span, x, (high - low) * _POINTS_IN_SPAN[1], low, high)


def crest(curve: Curve, x: np.ndarray, low: np.ndarray, high: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Peaks near each x, of a curve that is smooth from there to `low` and to `high`: by a parabola on either side."""
    trials = np.stack([x, (x + low) / 2, (x + high) / 2, low, high], axis=-1)
    sizes = curve(trials)
    here, halfway, far = sizes[..., :1], sizes[..., 1:3], sizes[..., 3:]
    bend = 2 * halfway - here - far
    share = np.where(bend > _TIE * np.abs(here), 0.5 + (far - here) / (4 * bend), 0)
    tops = x[..., None] + np.clip(share, 0, 1) * (trials[..., 3:] - x[..., None])
    return peak(join(trials, tops), join(sizes, curve(tops)))


def worst_signs(effects: np.ndarray) -> np.ndarray:
    """The directions, ±1 as (variants, cases, places), in which load cases give the largest resultant.

    `effects` is (variants, cases, 2 planes, places); the first case is steady and keeps its sign. The sums of ±vectors
    fill a convex polygon, whose corners come from flipping the vectors in the order of their angles. So 2n corners are
    tried, not 2ⁿ sums.
    """
    variants, cases, _planes, places = effects.shape
    signs = np.ones((variants, cases, places))
    if cases == 2:
        steady, reversing = effects[:, 0], effects[:, 1]
        against = (steady * reversing).sum(axis=1) < -_TIE * np.abs(steady * reversing).sum(axis=1)
        signs[:, 1][against] = -1
    elif cases > 2:
        y, z = (np.moveaxis(effects[:, :, plane], 1, 2).reshape(-1, cases) for plane in (0, 1))
        upward = np.where((z[:, 1:] > 0) | ((z[:, 1:] == 0) & (y[:, 1:] >= 0)), 1.0, -1.0)
        up_y, up_z = y[:, 1:] * upward, np.abs(z[:, 1:])
        order = np.argsort(np.arctan2(up_z, up_y), axis=1, kind="stable")
        run_y, run_z = np.cumsum(pick(up_y, order), axis=1), np.cumsum(pick(up_z, order), axis=1)
        corner_y, corner_z = 2 * run_y - run_y[:, -1:], 2 * run_z - run_z[:, -1:]
        along = y[:, :1] * corner_y + z[:, :1] * corner_z
        best = first_peak(corner_y**2 + corner_z**2 + 2 * np.abs(along))
        flipped = np.where(np.argsort(order, axis=1) <= best, upward, -upward)
        flipped *= np.where(pick(along, best) < 0, -1, 1)
        signs[:, 1:] = np.moveaxis(flipped.reshape(variants, places, -1), 1, 2)
    return signs


def combined(effects: np.ndarray, signs: np.ndarray) -> np.ndarray:
    """Both planes' components, (variants, 2, places), with each case in its direction."""
    return effects[:, 0] if effects.shape[1] == 1 else np.asarray((effects * signs[:, :, None]).sum(axis=1))


def worst_resultant(effects: np.ndarray) -> np.ndarray:
    planes = combined(effects, worst_signs(effects))
    return np.asarray(np.sqrt(planes[:, 0] ** 2 + planes[:, 1] ** 2))
