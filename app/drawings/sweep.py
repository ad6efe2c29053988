"""A sweep's plots. However many variants there are, no more is drawn than the pixels can show."""

from collections.abc import Mapping

import numpy as np

from app.drawings.canvas import AMBER, BLUE, GREEN, INK, NO_LINE, PALE_RED, RED, Canvas, Figure, Pen, trace
from app.drawings.sweep_map import draw_map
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
from app.engine import _
from app.engine.units import Unit
from app.studies.sweeping import Limit, Outcome, Series

MOST_CURVES = 6
_COLOURS = (BLUE, GREEN, AMBER, "#7b3fa0", "#0b7f86", INK)
_LIMIT_DASHES = ("7 4", "2 3", "10 3 2 3")
_PRESENT = Pen(INK, 0.9, "3 3")
_BUCKETS = 270
_MARKED_UP_TO = 30


def sweep_figures(outcome: Outcome, lang: str, present: Mapping[str, float | None]) -> list[Figure]:
    """For one input, a plot for each unit; for two, a family of curves or a map for each value.

    `present` holds the design's own inputs, which are marked where they lie in the range.
    """
    drawn = [series for series in outcome.series.values() if np.isfinite(series.values).any()]
    if len(outcome.inputs) == 2:
        draw = _family if outcome.sweep.shape[1] <= MOST_CURVES else draw_map
        return [draw(outcome, series, lang, present) for series in drawn]
    by_unit: dict[tuple[Unit, bool], list[Series]] = {}
    for series in drawn:
        by_unit.setdefault((series.variable.unit, bool(series.variable.symbol)), []).append(series)
    return [_curves(outcome, group[:MOST_CURVES], lang, present) for group in by_unit.values()]


def _curves(outcome: Outcome, group: list[Series], lang: str, present: Mapping[str, float | None]) -> Figure:
    names = {series.variable.name for series in group}
    limits = [limit for series in group for limit in _limits(series) if limit.name not in names][:MOST_CURVES]
    plot, legend = _frame(outcome, lang, [*(series.values for series in group), *(limit.values for limit in limits)])
    shaded = _shade(plot, outcome, outcome.failed, ~outcome.valid, outcome.utilisation)
    _axes(plot, outcome, group)
    xs = outcome.points[0]
    for series, colour in zip(group, _COLOURS, strict=False):
        _curve(plot, xs, series.values, Pen(colour, 1.8), marked=True)
        legend.line(Pen(colour, 1.8), series.variable.label, series.variable.symbol)
    for number, limit in enumerate(limits):
        pen = Pen(RED, 1.3, _LIMIT_DASHES[number % len(_LIMIT_DASHES)])
        _curve(plot, xs, limit.values, pen)
        legend.line(pen, _("limit: {check}", check=limit.label), limit.symbol)
    _close(plot, legend, outcome, shaded, present)
    return plot.canvas.figure(against([series.variable for series in group], outcome.inputs))


def _family(outcome: Outcome, series: Series, lang: str, present: Mapping[str, float | None]) -> Figure:
    """A curve for each value of the second input, with a red band along it wherever that variant fails."""
    shape, xs, second = outcome.sweep.shape, outcome.points[0], outcome.inputs[1]
    limits = _limits(series)[:2]
    plot, legend = _frame(outcome, lang, [series.values, *(limit.values for limit in limits)])
    failed, worst = outcome.failed.reshape(shape).T, outcome.utilisation.reshape(shape).T
    curves = series.values.reshape(shape).T
    gaps = np.all(~outcome.valid.reshape(shape), axis=1)
    shaded = _shade(plot, outcome, np.zeros(len(xs), dtype=bool), np.asarray(gaps), worst[0])
    for ys, fails, utilisation in zip(curves, failed, worst, strict=True):
        _band(plot, outcome, ys, fails, utilisation)
    _axes(plot, outcome, [series])
    for ys, value, colour in zip(curves, outcome.points[1], _COLOURS, strict=False):
        _curve(plot, xs, ys, Pen(colour, 1.7))
        legend.value(Pen(colour, 1.7), second, float(value))
    for limit, dash in zip(limits, _LIMIT_DASHES, strict=False):
        lines = limit.values.reshape(shape).T
        shared = np.fmax.reduce(lines)
        if np.allclose(shared, np.fmin.reduce(lines), equal_nan=True):
            _curve(plot, xs, shared, Pen(RED, 1.3, dash))
            legend.line(Pen(RED, 1.3, dash), _("limit: {check}", check=limit.label), limit.symbol)
        else:
            for line, colour in zip(lines, _COLOURS, strict=False):
                _curve(plot, xs, line, Pen(colour, 1, dash))
            legend.line(Pen(INK, 1, dash), _("limit: {check}", check=limit.label), limit.symbol)
    _close(plot, legend, outcome, (bool(failed.any()), shaded[1]), present)
    return plot.canvas.figure(against([series.variable], outcome.inputs))


def _limits(series: Series) -> list[Limit]:
    return [limit for limit in series.limits.values() if np.isfinite(limit.values).any()]


def _frame(outcome: Outcome, lang: str, values: list[np.ndarray]) -> tuple[SweepPlot, Legend]:
    canvas = Canvas(lang, WIDTH)
    return SweepPlot(canvas, Scale(outcome.points[:1]), Scale(values, may_be_log=True)), Legend(canvas)


def _axes(plot: SweepPlot, outcome: Outcome, group: list[Series]) -> None:
    lang, first = plot.canvas.lang, group[0].variable
    upright = plot.y_scale.label(first.heading)
    if len(group) > 1 or "…" in fitted(upright, lang, plot.bottom - plot.top):
        upright = plot.y_scale.label(first.unit)
    plot.axes(fitted(plot.x_scale.label(outcome.inputs[0].heading), lang, plot.right - plot.left), upright)


def _close(
    plot: SweepPlot, legend: Legend, outcome: Outcome, shaded: tuple[bool, bool], present: Mapping[str, float | None]
) -> None:
    xs, value = outcome.points[0], present.get(outcome.inputs[0].name)
    if value is not None and xs.min() <= value <= xs.max():
        x = float(plot.across(np.array(value)))
        plot.canvas.line((x, plot.top), (x, plot.bottom), _PRESENT)
        legend.line(_PRESENT, THIS_DESIGN)
    for shown, fill, words in zip(shaded, (PALE_RED, GAP_FILL), (FAILS, IMPOSSIBLE), strict=True):
        if shown:
            legend.patch(fill, words)


def _spans(plot: SweepPlot, outcome: Outcome, mask: np.ndarray, utilisation: np.ndarray | None = None) -> np.ndarray:
    """From and to which pixel the mask holds. A failing span ends where the utilisation crosses 1."""
    centres = plot.across(outcome.points[0])
    edges = borders(centres)
    if utilisation is not None and not outcome.sweep.axes[0].field.whole:
        with np.errstate(all="ignore"):
            share = (1 - utilisation[:-1]) / np.diff(utilisation)
        crossing = (share >= 0) & (share <= 1)
        edges[1:-1][crossing] = (centres[:-1] + np.where(crossing, share, 0) * np.diff(centres))[crossing]
    starts, stops = runs(mask)
    pixels = np.sort(np.column_stack([edges[starts], edges[stops]]), axis=1).round().astype(int)
    # Spans narrower than a pixel still show, and neighbours merge.
    cover = np.bincount(pixels[:, 0], minlength=WIDTH) - np.bincount(
        pixels.max(axis=1).clip(pixels[:, 0] + 1), None, WIDTH
    )
    return np.column_stack(runs(np.cumsum(cover) > 0))


def _shade(
    plot: SweepPlot, outcome: Outcome, failed: np.ndarray, gaps: np.ndarray, utilisation: np.ndarray
) -> tuple[bool, bool]:
    for spans, fill in (
        (_spans(plot, outcome, gaps), GAP_FILL),
        (_spans(plot, outcome, failed, utilisation), PALE_RED),
    ):
        if len(spans):
            boxes = "".join(f"M{start} {plot.top:g}H{stop}V{plot.bottom:g}H{start}Z" for start, stop in spans)
            plot.canvas.path(boxes, NO_LINE, fill)
    return bool(failed.any()), bool(gaps.any())


def _band(plot: SweepPlot, outcome: Outcome, ys: np.ndarray, failed: np.ndarray, utilisation: np.ndarray) -> None:
    centres = plot.across(outcome.points[0])
    order = np.argsort(centres)
    pixels = np.arange(plot.left, plot.right + 1, 2)
    points = np.column_stack([pixels, np.interp(pixels, centres[order], plot.up(ys)[order])])
    inside = np.zeros(len(pixels), dtype=bool)
    for start, stop in _spans(plot, outcome, failed, utilisation):
        inside |= (pixels >= start - 1) & (pixels <= stop + 1)
    bands = zip(*runs(inside & np.isfinite(points[:, 1])), strict=True)
    plot.canvas.path("".join(trace(points[start:stop]) for start, stop in bands), Pen(PALE_RED, 13))


def _curve(plot: SweepPlot, xs: np.ndarray, ys: np.ndarray, pen: Pen, *, marked: bool = False) -> None:
    kept = _thinned(ys)
    xs, ys = plot.x_scale(xs[kept]), plot.y_scale(ys[kept])
    plot.curve(xs, ys, pen)
    for x, y in zip(xs, ys, strict=True) if marked and len(xs) <= _MARKED_UP_TO else ():
        if np.isfinite(y):
            plot.canvas.circle(plot.at(x, y), 2.3, NO_LINE, pen.colour)


def _thinned(ys: np.ndarray) -> np.ndarray:
    """The places of the ends, and of the least and the largest value in each bucket, so that no peak is lost."""
    if len(ys) <= 2 * _BUCKETS:
        return np.arange(len(ys))
    width = -(-len(ys) // _BUCKETS)
    buckets = np.pad(ys, (0, -len(ys) % width), mode="edge").reshape(-1, width)
    unknown, starts = np.isnan(buckets), np.arange(len(buckets)) * width
    lows, highs = np.where(unknown, np.inf, buckets).argmin(axis=1), np.where(unknown, -np.inf, buckets).argmax(axis=1)
    return np.unique(np.concatenate([[0, len(ys) - 1], starts + lows, starts + highs]).clip(max=len(ys) - 1))
