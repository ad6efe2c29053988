"""A value written on a sketch."""

from app.drawings.canvas import INK, Anchor, Canvas, Point
from app.engine import Quantity, _


def label(canvas: Canvas, at: Point, quantity: Quantity, colour: str = INK, anchor: Anchor = "middle") -> None:
    """Its symbol, number and unit."""
    text = _("{value} {unit}", value=quantity, unit=quantity.unit)
    canvas.text(at, text, symbol=quantity.symbol, anchor=anchor, colour=colour, size=13)
