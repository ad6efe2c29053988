"""The bar chart of each `chart` line."""

from dataclasses import replace

from app.calculators.own.writing import Column
from app.drawings.canvas import BLUE, PALE_BLUE, THIN, Canvas, Figure, Pen, text_width
from app.engine import Sheet

_WIDTH, _TALLEST, _ROW, _SIZE = 640, 780, 26, 13
_WIDEST_NAME, _VALUE = 250, 76


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    return [_bars(column, lang) for column in sheet.data.get("charts", ())]


def _bars(column: Column, lang: str) -> Figure:
    largest = max(abs(float(value)) for value in column.values) or 1
    shares = [float(value) / largest for value in column.values]
    names = [_shortened(name) for name in column.item_names]
    row = min(_ROW, _TALLEST / len(shares))
    captioned = -int(-_SIZE // row)  # A long list has room for the words of every few bars only.
    low, high = min(0, *shares), max(0, *shares)
    left = max(text_width(name, _SIZE) for name in names) + 24
    scale = (_WIDTH - left - _VALUE) / ((high - low) or 1)
    zero = left - low * scale
    canvas = Canvas(lang, _WIDTH, row * len(shares) + 20)
    for index, (name, share, value) in enumerate(zip(names, shares, column.values, strict=True)):
        middle, end = 10 + row * (index + 0.5), zero + share * scale
        canvas.rect((zero, middle - 0.38 * row), (end, middle + 0.38 * row), Pen(BLUE, 0.8), PALE_BLUE)
        if index % captioned == 0:
            canvas.text((left - 8, middle + 4), name, anchor="end", size=_SIZE)
            canvas.text((max(end, zero) + 6, middle + 4), value, anchor="start", size=_SIZE)
    canvas.line((zero, 6), (zero, canvas.height - 6), THIN)
    return replace(canvas.figure(column.heading), of_results=True)


def _shortened(name: str) -> str:
    kept = name[:60]
    while text_width(kept, _SIZE) > _WIDEST_NAME:
        kept = kept[:-1]
    return name if kept == name else kept[:-1] + "…"
