"""A value over two inputs as bands of colour, with the failing region hatched."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Mapping

import numpy as np

from app.drawings.canvas import INK, NO_LINE, RED, THIN, WHITE, Canvas, Figure, Pen, box
from app.drawings.plot import ticks
from app.drawings.sweep_scales import (
    FAILS,
    GAP_FILL,
    IMPOSSIBLE,
    THIS_DESIGN,
    WIDTH,
    Legend,
    Scale,
    SweepPlot,
    against,
    borders,
    fitted,
    runs,
)
from app.locale import format_number
from app.studies.sweeping import Outcome, Series

_RIGHT = 530.0
_MOST_CELLS = (120, 80)
_PALEST, _DARKEST = np.array([234, 242, 250]), np.array([84, 142, 200])
_STEPPED_FROM = 20
_EDGE = Pen(RED, 1.3)


def draw_map(outcome: Outcome, series: Series, lang: str, present: Mapping[str, float | None]) -> Figure:
    canvas = Canvas(lang, WIDTH)
    plot = SweepPlot(canvas, Scale(outcome.points[:1]), Scale(outcome.points[1:]), _RIGHT)
    first, second = outcome.inputs
    plot.axes(
        fitted(plot.x_scale.label(first.heading), lang, plot.right - plot.left),
        fitted(plot.y_scale.label(second.heading), lang, plot.bottom - plot.top),
    )
    shape = outcome.sweep.shape
    cuts = [
        np.linspace(0, count, min(count, most) + 1).astype(int) for count, most in zip(shape, _MOST_CELLS, strict=True)
    ]
    xs, ys = borders(plot.across(outcome.points[0]))[cuts[0]], borders(plot.up(outcome.points[1]))[cuts[1]]
    middles = np.ix_(*((cut[:-1] + cut[1:]) // 2 for cut in cuts))
    # A cell that stands for many variants fails if any of them does.
    failed = np.logical_or.reduceat(
        np.logical_or.reduceat(outcome.failed.reshape(shape), cuts[0][:-1]), cuts[1][:-1], 1
    )
    gaps = ~outcome.valid.reshape(shape)[middles]

    _bands(canvas, plot, series.values, series.values.reshape(shape)[middles], xs, ys)
    _fill(canvas, gaps, xs, ys, GAP_FILL)
    legend = Legend(canvas)
    legend.patch(_colour(0.6), series.variable.heading)
    if failed.any():
        canvas.hatch(*(box(corner, opposite) for corner, opposite in _boxes(failed, xs, ys)), spacing=6, colour=RED)
        _outline(canvas, failed, xs, ys)
        x, y = legend.patch(WHITE, FAILS, _EDGE)
        canvas.hatch(box((x, y - 10), (x + 22, y + 2)), spacing=6, colour=RED)
    if gaps.any():
        legend.patch(GAP_FILL, IMPOSSIBLE)
    canvas.rect((plot.left, plot.top), (plot.right, plot.bottom), THIN)
    here = np.array([present.get(each.name) for each in outcome.inputs], dtype=float)
    if all(points.min() <= value <= points.max() for points, value in zip(outcome.points, here, strict=True)):
        x, y = legend.patch("none", THIS_DESIGN)
        for centre in ((float(plot.across(here[0])), float(plot.up(here[1]))), (x + 11, y - 4)):
            canvas.circle(centre, 4, Pen(WHITE, 1), INK)
    return canvas.figure(against([series.variable], outcome.inputs))


def _bands(
    canvas: Canvas, plot: SweepPlot, values: np.ndarray, cells: np.ndarray, xs: np.ndarray, ys: np.ndarray
) -> None:
    """The coloured cells, and the key to their colours beside the plot."""
    levels = _levels(float(np.nanmin(values)), float(np.nanmax(values)))
    count = len(levels) - 1
    bands = np.where(np.isnan(cells), -1, np.clip(np.searchsorted(levels, cells) - 1, 0, count - 1))
    heights = np.linspace(plot.bottom, plot.top, count + 1)
    for band in range(count):
        colour = _colour(band / max(count - 1, 1))
        _fill(canvas, bands == band, xs, ys, colour)
        canvas.rect((_RIGHT + 20, heights[band]), (_RIGHT + 36, heights[band + 1]), THIN, colour)
    for level, height in zip(levels, heights, strict=True):
        canvas.text((_RIGHT + 41, height + 4), format_number(level, canvas.lang, 6), anchor="start", size=12)


def _levels(low: float, high: float) -> list[float]:
    """Even steps, or for a wide range of positive values steps of 1, 2, 5, 10, thinned to fit."""
    if low <= 0 or high < _STEPPED_FROM * low:
        return ticks([low, high], 7)
    first, last = math.floor(math.log10(low)), math.ceil(math.log10(high))
    if last - first > 4:
        stride = math.ceil((last - first) / 10)
        return [10.0**power for power in range(first, last + stride, stride)]
    steps = [factor * 10.0**power for power in range(first, last + 1) for factor in (1, 2, 5)]
    return steps[max(bisect_right(steps, low) - 1, 0) : bisect_left(steps, high) + 1]


def _colour(share: float) -> str:
    return "#" + "".join(f"{round(channel):02x}" for channel in _PALEST + share * (_DARKEST - _PALEST))


def _boxes(mask: np.ndarray, xs: np.ndarray, ys: np.ndarray) -> list[tuple[tuple[float, float], tuple[float, float]]]:
    """The true cells, joined along each row."""
    return [
        ((xs[start], ys[row]), (xs[stop], ys[row + 1]))
        for row, cells in enumerate(mask.T)
        for start, stop in zip(*runs(cells), strict=True)
    ]


def _fill(canvas: Canvas, mask: np.ndarray, xs: np.ndarray, ys: np.ndarray, colour: str) -> None:
    boxes = "".join(f"M{x:.0f} {y:.0f}H{to_x:.0f}V{to_y:.0f}H{x:.0f}Z" for (x, y), (to_x, to_y) in _boxes(mask, xs, ys))
    if boxes:
        canvas.path(boxes, NO_LINE, colour)


def _outline(canvas: Canvas, mask: np.ndarray, xs: np.ndarray, ys: np.ndarray) -> None:
    upright = [f"M{xs[i + 1]:.0f} {ys[j]:.0f}V{ys[j + 1]:.0f}" for i, j in np.argwhere(mask[1:] != mask[:-1])]
    level = [f"M{xs[i]:.0f} {ys[j + 1]:.0f}H{xs[i + 1]:.0f}" for i, j in np.argwhere(mask[:, 1:] != mask[:, :-1])]
    if upright or level:
        canvas.path("".join(upright + level), _EDGE)
