"""The circuit, and where its pressure is lost."""

from app.drawings.canvas import (
    ACCENT,
    BLUE,
    GREY,
    INK,
    METAL,
    NO_LINE,
    PALE_BLUE,
    THIN,
    WHITE,
    Canvas,
    Figure,
    Pen,
    Point,
    shortened,
)
from app.drawings.hydraulics.labels import label
from app.engine import Sheet, _
from app.locale import format_number, localize

_SUPPLY_Y, _RETURN_Y = 70.0, 170.0
_RETURN_PEN = Pen(GREY, 1.6)
_MOST_BARS = 12
_LONGEST_NAME = 34


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    return [_circuit(sheet, lang), *([_losses(sheet, lang)] if sheet["dp_total"] > 0 else [])]


def _label(canvas: Canvas, sheet: Sheet, at: Point, *names: str) -> None:
    for line, name in enumerate(names):
        label(canvas, (at[0], at[1] + 19 * line), sheet.quantities[name])


def _circuit(sheet: Sheet, lang: str) -> Figure:
    canvas = Canvas(lang, 640, 280)
    canvas.rect((130, 222), (250, 246), NO_LINE, PALE_BLUE)
    canvas.polyline([(130, 208), (130, 246), (250, 246), (250, 208)])
    canvas.polyline([(160, 236), (160, _SUPPLY_Y), (450, _SUPPLY_Y), (450, 92), (500, 92)], ACCENT)
    canvas.polyline([(500, 148), (450, 148), (450, _RETURN_Y), (220, _RETURN_Y), (220, 236)], _RETURN_PEN)
    canvas.arrowhead((160, _SUPPLY_Y), (275, _SUPPLY_Y), ACCENT)
    canvas.arrowhead((450, _RETURN_Y), (265, _RETURN_Y), _RETURN_PEN)

    canvas.circle((160, 130), 22, fill=WHITE)
    canvas.polygon([(160, 108), (152, 122), (168, 122)], NO_LINE, INK)
    canvas.text((68, 98), sheet.data.get("pump", ""))
    _label(canvas, sheet, (68, 118), "Q_rated", "p_pump", "power")
    _label(canvas, sheet, (190, 266), "V_tank")

    canvas.rect((335, 52), (425, 188), fill=METAL)
    canvas.arrow((347, _SUPPLY_Y), (413, _SUPPLY_Y), THIN)
    canvas.arrow((413, _RETURN_Y), (347, _RETURN_Y), THIN)
    canvas.text((380, 125), _("Valves"), size=13)
    _label(canvas, sheet, (380, 210), "dp_valves")
    _label(canvas, sheet, (248, _SUPPLY_Y - 13), "dp_pressure_line")
    _label(canvas, sheet, (264, _RETURN_Y - 13), "dp_return_line")

    canvas.rect((500, 82), (548, 158), fill=WHITE)
    canvas.rect((500, 82), (548, 112), THIN, PALE_BLUE)
    canvas.rect((500, 112), (548, 121), fill=METAL)
    canvas.rect((519, 121), (529, 200), fill=METAL)
    _label(canvas, sheet, (540, 48), "p", "Q")
    return canvas.figure(_("Hydraulic circuit"))


def _losses(sheet: Sheet, lang: str) -> Figure:
    valves = [
        (row.name or _("Valve or filter {number}", number=row.row_number), float(row.dp * row.count))
        for row in sheet.inputs.read("components")
    ]
    valves.sort(key=lambda bar: -bar[1])
    if len(valves) > _MOST_BARS:
        rest = sum(loss for _name, loss in valves[_MOST_BARS - 1 :])
        valves = [*valves[: _MOST_BARS - 1], (_("Other valves and filters"), rest)]
    bars = [(_("Pressure line"), sheet["dp_pressure_line"]), (_("Return line"), sheet["dp_return_line"]), *valves]
    canvas = Canvas(lang, 640, 22 * len(bars) + 16)
    scale = 270 / max(loss for _name, loss in bars)
    for index, (name, loss) in enumerate(bars):
        y, words = 10 + 22 * index, shortened(localize(name, lang), _LONGEST_NAME)
        canvas.text((242, y + 12), words, anchor="end", size=13)
        canvas.rect((250, y), (250 + loss * scale, y + 15), Pen(BLUE, 0.8), PALE_BLUE)
        share = f"{format_number(loss, lang)} ({100 * loss / sheet['dp_total']:.0f}\u00a0%)"
        canvas.text((256 + loss * scale, y + 12), share, anchor="start", size=13)
    return canvas.figure(_("Pressure losses, MPa"))
