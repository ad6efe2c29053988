"""A section through the housing's wall, flanges and foot, and the wheel in its bath."""

from app.catalog import housings
from app.drawings.canvas import ACCENT, AMBER, AXIS, METAL, NO_LINE, PALE_BLUE, THIN, WHITE, Canvas, Figure, Pen, Point
from app.engine import Sheet, _

_OIL = "#f7e7bf"


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    canvas = Canvas(lang, 640, 380)
    bath = "level_min" in sheet.values
    _wall(canvas, sheet, 70 if bath else 250)
    if bath:
        _bath(canvas, sheet)
    return [canvas.figure(_("Reducer housing and oil"))]


def _wall(canvas: Canvas, sheet: Sheet, left: float) -> None:
    """x runs outwards from the inner face, and y up from the joint. The wall's height is shortened."""
    wall, cover, upper, lower, foot = (sheet[name] for name in ("wall", "wall_cover", "flange_cover", "flange", "foot"))
    flange, sole = sheet["width_flange"], sheet["width_foot"]
    top, bottom = upper + 2 * sheet["d_flange"], -(lower + foot + 3 * max(sheet["d_foot"], sheet["d_flange"]))
    scale = min(270 / (top - bottom), 150 / max(flange, sole, cover))

    def at(x: float, y: float) -> Point:
        return left + scale * x, 45 + scale * (top - y)

    lid = [at(0, top), at(0, 0), at(flange, 0), at(flange, upper), at(cover, upper), at(cover, top)]
    floor = [at(0, bottom + wall), at(-30 / scale, bottom + wall), at(-30 / scale, bottom)]
    base = [at(0, 0), *floor, at(sole, bottom), at(sole, bottom + foot), at(wall, bottom + foot), at(wall, -lower)]
    for outline, angle in ((lid, 45), ([*base, at(flange, -lower), at(flange, 0)], 135)):
        canvas.polygon(outline, fill=METAL)
        canvas.hatch(outline, angle=angle)
    for name, low, high in (("flange", -lower, upper), ("foot", bottom, bottom + foot)):
        x, d = sheet[f"axis_{name}"], sheet[f"d_{name}"]
        hole = float(housings.seat(sheet.quantities[f"d_{name}"], "hole")) / 2
        canvas.rect(at(x - hole, low), at(x + hole, high), THIN, WHITE)
        canvas.rect(at(x - d / 2, low - (d if name == "flange" else 0)), at(x + d / 2, high), ACCENT, PALE_BLUE)
        canvas.rect(at(x - 0.85 * d, high), at(x + 0.85 * d, high + 0.65 * d), ACCENT, PALE_BLUE)
        if name == "flange":
            canvas.rect(at(x - 0.85 * d, low), at(x + 0.85 * d, low - 0.8 * d), ACCENT, PALE_BLUE)
        canvas.text(at(x, high + 0.65 * d + 6 / scale), _("M{d}", d=sheet.quantities[f"d_{name}"]))

    waist = (bottom + foot - lower) / 2
    for name, start, end, offset in (
        ("wall_cover", at(0, top), at(cover, top), 14),
        ("foot", at(sole, bottom), at(sole, bottom + foot), -26),
        ("width_foot", at(0, bottom), at(sole, bottom), -30),
    ):
        canvas.dimension(start, end, offset, sheet.quantities[name], symbol=sheet.quantities[name].symbol)
    for name, low, high, offset in (("flange_cover", 0, upper, 14), ("flange", -lower, 0, 26)):
        canvas.dimension(at(flange, low), at(flange, high), -offset, "")
        (x, y), size = at(flange, (low + high) / 2), sheet.quantities[name]
        canvas.text((x + offset + 8, y + 4), size, symbol=size.symbol, anchor="start")
    canvas.dimension(at(0, waist), at(wall, waist), 0, "")
    canvas.text((left - 18, at(0, waist)[1] + 4), sheet.quantities["wall"], symbol="delta", anchor="end")


def _bath(canvas: Canvas, sheet: Sheet) -> None:
    """A worm under its wheel is the part that dips, and is seen from its end."""
    worm = sheet["d1"] if "d1" in sheet.values else 0
    wheel, gap, level = sheet.values.get("d2", 0), sheet["gap_floor"], sheet["level"]
    length = max(sheet.values.get("length", 0), max(wheel, worm) + 2 * sheet["gap_side"])
    height = max(gap + worm + wheel + sheet["gap_side"], level)
    scale = min(210 / length, 270 / height)
    half = length / 2

    def at(x: float, y: float) -> Point:
        return 465 + scale * x, 180 + scale * (height / 2 - y)

    canvas.rect(at(-half, 0), at(half, level), NO_LINE, _OIL)
    for low, d in ((gap, worm), (gap + worm, wheel)):
        if d:
            canvas.circle(at(0, low + d / 2), scale * d / 2, ACCENT)
            canvas.line(at(-0.55 * d, low + d / 2), at(0.55 * d, low + d / 2), AXIS)
    canvas.line(at(0, gap / 2), at(0, height), AXIS)
    canvas.line(at(-half, level), at(half, level), Pen(AMBER, 1.2))
    canvas.rect(at(-half, 0), at(half, height), Pen(width=max(1.4, round(min(scale * sheet["wall"], 4), 1))))
    canvas.dimension(at(half, 0), at(half, level), -26, sheet.quantities["level"], symbol="h")
    canvas.dimension(at(-half, 0), at(-half, gap), 18, sheet.quantities["gap_floor"], symbol="b_0")
    if "length" in sheet.values:
        canvas.dimension(
            at(-sheet["length"] / 2, 0), at(sheet["length"] / 2, 0), -30, sheet.quantities["length"], symbol="L"
        )
