"""The tolerance zones of the operations, and the allowances between them."""

from app.drawings.canvas import GREY, HIDDEN, OUTLINE, PALE_BLUE, Anchor, Canvas, Figure, box, shortened
from app.engine import Sheet, _

_LEFT, _RIGHT = 215.0, 545.0
_ROW = 78
_LONGEST_NAME = 22


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    steps, value = sheet.inputs.read("steps"), sheet.quantities
    canvas = Canvas(lang, 640, _ROW * len(steps) - 10)
    # Allowances shrink a hundredfold along a route, so the sizes are set out in their order and not to scale.
    toleranced = "d_min_1" in value

    def size(end: str, number: int) -> str:
        return f"d_{end}_{number}" if toleranced else f"d_{number}" if number > 1 else "d_blank"

    sizes = sorted({round(sheet[size(end, step.row_number)], 9) for step in steps for end in ("min", "max")})

    def x(name: str) -> float:
        return _LEFT + (_RIGHT - _LEFT) * sizes.index(round(sheet[name], 9)) / max(len(sizes) - 1, 1)

    outer = sheet.inputs.read("surface") == "outer"
    for number, step in enumerate(steps, 1):
        top, low, high = _ROW * number - 66, size("min", number), size("max", number)
        name = shortened(step.title.render(lang), _LONGEST_NAME)
        canvas.text((6, top + 14), f"{number}. {name}" if step.name else name, anchor="start", size=13)
        if toleranced:
            canvas.rect((x(low), top), (x(high), top + 18), OUTLINE, PALE_BLUE)
            canvas.hatch(box((x(low), top), (x(high), top + 18)))
            canvas.text((x(low) - 5, top + 14), value[low], anchor="end", size=12)
        else:
            canvas.line((x(low), top), (x(low), top + 18), OUTLINE)
        canvas.text((x(high) + 5, top + 14), value[high], anchor="start", size=12)
        if number == 1:
            continue
        both = (("min", 38, "min" if outer else "max"), ("max", 16, "max" if outer else "min"))
        for end, rise, allowance in both if toleranced else (("min", 27, "min"),):
            before, after = x(size(end, number - 1)), x(size(end, number))
            a, b = sorted((before, after))
            y = top - rise
            canvas.line((before, top - _ROW + 18), (before, y + 4), HIDDEN)
            canvas.line((after, y - 4), (after, top), HIDDEN)
            canvas.dimension((a, y), (b + 0.01, y), 0, "")
            step_value = value[f"allowance_{allowance}_{number}"]
            clear = 6 if b - a >= 24 else 18
            at = a - clear if end == "min" else b + clear
            anchor: Anchor = "end" if end == "min" else "start"
            canvas.text((at, y + 4), step_value, symbol=step_value.symbol, anchor=anchor, size=12)
    note = _("Sizes in mm, allowances in µm; not to scale")
    canvas.text((634, canvas.height - 8), note, anchor="end", size=12, colour=GREY)
    return [canvas.figure(_("Allowances and tolerance zones"))]
