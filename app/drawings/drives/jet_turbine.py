"""The gas path, unrolled into a line: its diameters are to scale, its lengths are not."""

from app.drawings.canvas import ACCENT, AXIS, GREY, OUTLINE, PALE_BLUE, THIN, Canvas, Figure
from app.engine import Sheet, _

_AXIS = 105.0
_WIDEST = 110.0


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    canvas = Canvas(lang, 640, 240)
    scale = _WIDEST / max(sheet["d_duct"], sheet["d_exit"])
    feed, duct, throat, outlet = (sheet[name] * scale / 2 for name in ("d_feed", "d_duct", "d_throat", "d_exit"))
    sleeve = [(130, duct)]
    if "d_sleeve" in sheet.values:
        bore = sheet["d_sleeve"] * scale / 2
        sleeve = [(130, bore), (200, bore), (280, sheet["D_sleeve"] * scale / 2), (280, duct)]
    _channel(canvas, [(40, duct), (65, duct), (100, feed), (120, feed)])
    _channel(canvas, [*sleeve, (430, duct), (490, throat), (500, throat), (585, outlet)])
    canvas.line((20, _AXIS), (620, _AXIS), AXIS)
    canvas.arrow((4, _AXIS), (36, _AXIS), ACCENT)
    canvas.arrow((592, _AXIS), (634, _AXIS), ACCENT)
    for x, name, row in (
        (110, "d_feed", 0),
        (180, "d_sleeve", 1),
        (355, "d_duct", 0),
        (495, "d_throat", 1),
        (583, "d_exit", 0),
    ):
        if name in sheet.values:
            half, foot, quantity = sheet[name] * scale / 2, 192 + 24 * row, sheet.quantities[name]
            canvas.line((x, _AXIS - half), (x, foot - 14), THIN)
            for side in (-1, 1):
                canvas.arrowhead((x, _AXIS + side * (half + 10)), (x, _AXIS + side * half))
            canvas.text((x, foot), quantity, symbol=quantity.symbol)
    for x, part in (
        (75, _("feed nozzle")),
        (210, _("diffuser")),
        (355, _("duct of the rotor")),
        (520, _("thrust nozzle")),
    ):
        canvas.text((x, 22), part, colour=GREY, size=13)
    return [canvas.figure(_("Flow path of the turbine"))]


def _channel(canvas: Canvas, profile: list[tuple[int, float]]) -> None:
    """A channel by its radius at each station, in a hatched body."""
    walls = [[(float(x), _AXIS + side * radius) for x, radius in profile] for side in (-1, 1)]
    canvas.polygon(walls[0] + walls[1][::-1], THIN, PALE_BLUE)
    for wall, side in zip(walls, (-1, 1), strict=True):
        outside = _AXIS + side * (_WIDEST / 2 + 12)
        body = [*wall, (wall[-1][0], outside), (wall[0][0], outside)]
        canvas.hatch(body)
        canvas.polygon(body, OUTLINE)
