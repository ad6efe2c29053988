"""The coupling in half section, and a pin-and-bush one from its end. The hubs' and flanges' shapes are typical."""

from collections.abc import Callable

from app.drawings.canvas import ACCENT, AXIS, BLUE, METAL, PALE_BLUE, THIN, WHITE, Canvas, Figure, Point, box, polar
from app.engine import Sheet, _

_AXIS = 185.0
# From millimetres along the axis, counted from the gap, and from the axis.
Place = Callable[[float, float], Point]


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    canvas = Canvas(lang, 640, 370)
    D, L, l, size = sheet["D"], sheet["L"], sheet["l"], sheet.quantities
    pinned = "F_pin" in sheet.values
    across = max(D, sheet["d1"], sheet["d2"], sheet["D0"] + 2 * sheet["d_pin"] if pinned else 0)
    scale, middle = min(220 / across, 240 / L), 215 if pinned else 330

    def at(x: float, r: float) -> Point:
        return middle + scale * x, _AXIS - scale * r

    geared = sheet.inputs.read("type") == "gear"
    flange = min(0.7 * l, 1.25 * sheet["l_bush"] if pinned else 0.18 * D)
    for side, name in ((-1, "d1"), (1, "d2")):
        _half(canvas, sheet, at, side, min(sheet[name], 0.8 * D) / 2, flange, geared)
        end, r = side * L / 2, sheet[name] / 2
        canvas.dimension(at(end, -r), at(end, r), -side * 30, size[name], symbol=name)
    if pinned:
        _pin(canvas, sheet, at, flange)
        _end_view(canvas, sheet, scale)
    canvas.line((at(-L / 2, 0)[0] - 16, _AXIS), (at(L / 2, 0)[0] + 16, _AXIS), AXIS)
    under = scale * across / 2
    canvas.dimension(at(-L / 2, 0), at(L / 2, 0), -under - 50, size["L"], symbol="L")
    canvas.dimension(at(-L / 2, 0), at(l - L / 2, 0), -under - 24, size["l"], symbol="l")
    canvas.dimension(at(-flange, -D / 2), at(-flange, D / 2), scale * (L / 2 - flange) + 62, size["D"], symbol="D")
    return [canvas.figure(_("Shaft coupling"))]


def _half(canvas: Canvas, sheet: Sheet, at: Place, side: int, bore: float, flange: float, geared: bool) -> None:
    """In section above the axis, and from outside below it."""
    rim, end = sheet["D"] / 2, side * sheet["L"] / 2
    face = end - side * sheet["l"]
    hub = max(min(1.7 * bore, 0.56 * rim), 1.15 * bore)
    back = face + side * flange
    outside = [(face, rim), (back, rim), (back, hub), (end, hub)]
    if geared:
        sleeve, back, far = max(0.76 * rim, 1.15 * hub), side * 0.07 * rim * 2, face + side * 0.6 * sheet["l"]
        outside = [(0, rim), (back, rim), (back, sleeve), (far, sleeve), (far, hub), (end, hub)]
    start = outside[0][0]
    canvas.rect(at(face, bore), at(end + side * 0.05 * sheet["L"], -bore), THIN, WHITE)
    canvas.polygon([at(x, -r) for x, r in (*outside, (end, 0), (start, 0))], fill=METAL)
    cut = [at(x, r) for x, r in (*outside, (end, bore), (face, bore), (face, hub), (start, hub))]
    canvas.polygon(cut, fill=METAL)
    canvas.hatch(cut, angle=90 + 45 * side)
    if geared:
        canvas.rect(at(face, hub), at(far, 1.05 * hub), THIN, WHITE)
        canvas.rect(
            at(face + side * 0.25 * sheet["l"], hub),
            at(face + side * 0.45 * sheet["l"], (hub + sleeve) / 2),
            ACCENT,
            PALE_BLUE,
        )


def _pin(canvas: Canvas, sheet: Sheet, at: Place, flange: float) -> None:
    face, r, d = sheet["L"] / 2 - sheet["l"], sheet["D0"] / 2, sheet["d_pin"]
    canvas.rect(at(face, r - 0.95 * d), at(face + flange, r + 0.95 * d), THIN, WHITE)
    bush = box(at(face, r - 0.9 * d), at(face + min(sheet["l_bush"], flange), r + 0.9 * d))
    canvas.polygon(bush, ACCENT, PALE_BLUE)
    for angle in (45, 135):
        canvas.hatch(bush, angle=angle, spacing=4, colour=BLUE)
    canvas.rect(at(-face - flange, r - d / 2), at(face + 0.9 * flange, r + d / 2), fill=WHITE)
    canvas.line(at(-face - flange - d / 2, r), at(face + flange + d / 2, r), AXIS)


def _end_view(canvas: Canvas, sheet: Sheet, scale: float) -> None:
    centre, rim, circle = (510.0, _AXIS), scale * sheet["D"] / 2, scale * sheet["D0"] / 2
    canvas.circle(centre, rim, fill=METAL)
    canvas.circle(centre, scale * sheet["d2"] / 2, fill=WHITE)
    for number in range(int(sheet["z"])):
        pin = polar(centre, circle, 90 + 360 * number / sheet["z"])
        canvas.circle(pin, 0.9 * scale * sheet["d_pin"], ACCENT, PALE_BLUE)
        canvas.circle(pin, 0.5 * scale * sheet["d_pin"], THIN, WHITE)
    canvas.circle(centre, circle, AXIS)
    for angle in (0, 90):
        canvas.line(polar(centre, -rim - 8, angle), polar(centre, rim + 8, angle), AXIS)
    canvas.dimension(
        polar(centre, circle, 180), polar(centre, circle, 0), -rim - 30, sheet.quantities["D0"], symbol="D0"
    )
