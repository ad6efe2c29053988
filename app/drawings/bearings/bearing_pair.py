"""The shaft between its two bearings, with the forces on each."""

from app.drawings.bearings.section import Section
from app.drawings.canvas import ACCENT, AXIS, BLUE, INK, METAL, OUTLINE, RED, Canvas, Figure
from app.engine import Message, Sheet, _

_AXIS_Y = 155.0
_BORE, _OUTSIDE, _WIDTH = 76.0, 170.0, 46.0


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    canvas = Canvas(lang, 640, 330)

    def force(name: str) -> Message:
        return _("{force} N", force=sheet.quantities[name])

    shoulder = _BORE / 2 + 11
    canvas.rect((150 + _WIDTH / 2, _AXIS_Y - shoulder), (490 - _WIDTH / 2, _AXIS_Y + shoulder), OUTLINE, METAL)
    for number, x, facing in ((1, 150, -1), (2, 490, 1)):
        Section(sheet.data["type"], (x, _AXIS_Y), _BORE, _OUTSIDE, _WIDTH, facing).draw(canvas)
        top, bottom = _AXIS_Y - _OUTSIDE / 2, _AXIS_Y + _OUTSIDE / 2
        canvas.arrow((x, top - 42), (x, top))
        canvas.text((x, top - 50), force(f"F_r{number}"), symbol=f"F_r{number}", colour=RED)
        # A bearing's own thrust pushes the shaft towards the other one.
        start, y = x - facing * (_WIDTH / 2 + 6), top + 22
        canvas.arrow((start, y), (start - facing * 56, y), ACCENT)
        canvas.text((start - facing * 50, y - 10), force(f"S{number}"), symbol=f"S{number}", colour=BLUE)
        name = sheet.data["names"][number - 1]
        title = _("Bearing {number}", number=number)
        canvas.text((x, bottom + 24), _("{name} ({kind})", name=title, kind=name) if name else title)
        canvas.text((x, bottom + 46), force(f"F_a{number}"), symbol=f"F_a{number}", colour=INK)
        canvas.text((x, bottom + 68), force(f"P{number}"), symbol=f"P{number}", colour=INK)
    canvas.line((110, _AXIS_Y), (530, _AXIS_Y), AXIS)
    if sheet["F_a"]:
        reach = 45 if sheet["F_a"] > 0 else -45
        canvas.arrow((320 - reach, _AXIS_Y), (320 + reach, _AXIS_Y))
        canvas.text((320, _AXIS_Y - 12), force("F_a"), symbol="F_a", colour=RED)
    return [canvas.figure(_("Pair of bearings"))]
