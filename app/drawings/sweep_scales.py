"""What a sweep's curves and its maps share: scales that stay legible for any numbers, and the legend."""

import math
from collections.abc import Iterable

import numpy as np

from app.drawings.canvas import NO_LINE, Canvas, Pen, text_width
from app.drawings.plot import Plot
from app.engine import Message, _
from app.engine.expression import Value
from app.engine.symbols import symbol_parts
from app.locale import format_number, localize
from app.studies.variables import Variable

WIDTH, LEFT, TOP, RIGHT, BOTTOM = 640, 72.0, 12.0, 616.0, 272.0
GAP_FILL = "#e4e7eb"
FAILS, IMPOSSIBLE = _("a check fails"), _("impossible design")
THIS_DESIGN = _("this design")

_LOG_FROM = 1000  # The ratio of the largest value to the least.
_LEGEND_TOP, _LEGEND_LINE, _LEGEND_SIZE = BOTTOM + 60, 19, 13


class Scale:
    """Brings values to numbers that fit beside an axis: by a power of ten, or by a logarithm if that is allowed."""

    def __init__(self, arrays: Iterable[np.ndarray], *, may_be_log: bool = False) -> None:
        known = [values[np.isfinite(values)] for values in arrays]
        ends = [float(end) for values in known if len(values) for end in (values.min(), values.max())] or [0.0]
        low, high = min(ends), max(ends)
        size = max(abs(low), abs(high))
        self.log = may_be_log and low > 0 and high / low > _LOG_FROM
        plain = self.log or size < 1e-100 or 1e-2 <= size < 1e6
        self.power = 0 if plain else 3 * math.floor(math.log10(size) / 3)
        self.ends = [float(end) for end in self(np.array([low, high]))]

    def __call__(self, values: np.ndarray) -> np.ndarray:
        scaled: np.ndarray = np.log10(values) if self.log else values / 10.0**self.power
        return scaled

    def label(self, heading: object) -> object:
        return _("{label} (×{factor})", label=heading, factor=power_of_ten(self.power)) if self.power else heading


def power_of_ten(power: int) -> str:
    return "10" + str(power).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))


class SweepPlot(Plot):
    def __init__(self, canvas: Canvas, x: Scale, y: Scale, right: float = RIGHT) -> None:
        super().__init__(canvas, (LEFT, TOP), (right, BOTTOM), x.ends, y.ends)
        self.x_scale, self.y_scale = x, y
        if y.log:
            low, high = math.floor(y.ends[0]), math.ceil(y.ends[1])
            step = math.ceil((high - low) / 7)
            self.y_ticks = [float(power) for power in range(low, high + step, step)]

    def y_text(self, tick: float) -> str:
        if not self.y_scale.log:
            return super().y_text(tick)
        return format_number(10**tick, self.canvas.lang) if -3 < tick < 5 else power_of_ten(round(tick))

    def across(self, values: np.ndarray) -> Value:
        """Pixels for values of the first input."""
        return np.interp(self.x_scale(values), [self.x_ticks[0], self.x_ticks[-1]], [self.left, self.right])

    def up(self, values: np.ndarray) -> Value:
        return np.interp(self.y_scale(values), [self.y_ticks[0], self.y_ticks[-1]], [self.bottom, self.top])


class Legend:
    """Entries flow in lines under the plot, and the canvas grows to hold them."""

    def __init__(self, canvas: Canvas) -> None:
        self.canvas = canvas
        self._x, self._y = LEFT, _LEGEND_TOP

    def line(self, pen: Pen, words: object, symbol: str | Message = "") -> None:
        x, y = self._place(words, symbol)
        self.canvas.line((x, y - 4), (x + 22, y - 4), pen)

    def value(self, pen: Pen, variable: Variable, value: float) -> None:
        """A curve that stands for one value of an input."""
        words = _("{value} {unit}", value=value, unit=variable.unit)
        x, y = self._reserve(28 + self._symbol_width(variable.symbol) + 16 + text_width(words.render(self.canvas.lang)))
        self.canvas.line((x, y - 4), (x + 22, y - 4), pen)
        self.canvas.text((x + 28, y), words, symbol=variable.symbol, anchor="start", size=_LEGEND_SIZE)

    def patch(self, fill: str, words: object, pen: Pen = NO_LINE) -> tuple[float, float]:
        x, y = self._place(words, "")
        self.canvas.rect((x, y - 10), (x + 22, y + 2), pen, fill)
        return x, y

    def _place(self, words: object, symbol: str | Message) -> tuple[float, float]:
        lead = self._symbol_width(symbol) + 7 if symbol else 0
        text = fitted(words, self.canvas.lang, WIDTH - LEFT - 34 - lead)
        x, y = self._reserve(28 + lead + 1.06 * text_width(text, _LEGEND_SIZE))
        if symbol:
            self.canvas.text((x + 28, y), symbol=symbol, anchor="start", size=_LEGEND_SIZE)
        self.canvas.text((x + 28 + lead, y), text, anchor="start", size=_LEGEND_SIZE)
        return x, y

    def _symbol_width(self, symbol: str | Message) -> float:
        base, subscript, allowed = symbol_parts(localize(symbol, self.canvas.lang))
        return text_width(base + "[]" * allowed, _LEGEND_SIZE) + text_width(subscript, 10)

    def _reserve(self, width: float) -> tuple[float, float]:
        if self._x > LEFT and self._x + width > WIDTH:
            self._x, self._y = LEFT, self._y + _LEGEND_LINE
        x = self._x
        self._x += width + 16
        self.canvas.height = self._y + 10
        return x, self._y


def fitted(words: object, lang: str, room: float) -> str:
    """The words, cut in the middle if they are too wide, since the unit stands at their end."""
    text = localize(words, lang)
    keep = int(len(text) * room / max(1.06 * text_width(text, _LEGEND_SIZE), 1))
    return text if keep >= len(text) else text[: keep - 13] + "…" + text[-12:]


def against(results: Iterable[Variable], inputs: Iterable[Variable]) -> Message:
    """A plot's caption."""
    names = [each.label for each in inputs]
    labels = [each.label for each in results]
    if len(names) == 1:
        return _("{results} against “{first}”", results=tuple(labels), first=names[0])
    return _("{results} against “{first}” and “{second}”", results=tuple(labels), first=names[0], second=names[1])


def runs(mask: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Where each run of true values starts, and the place after its end."""
    changes = np.flatnonzero(np.diff(mask, prepend=False, append=False))
    return changes[::2], changes[1::2]


def borders(centres: np.ndarray) -> np.ndarray:
    """The edges of the cells around points: halfway between them, and at the first and the last."""
    return np.concatenate([centres[:1], (centres[1:] + centres[:-1]) / 2, centres[-1:]])
