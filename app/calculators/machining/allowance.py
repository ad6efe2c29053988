"""Allowances and sizes between operations, by Kovan's analytical method."""

from collections.abc import Mapping
from itertools import pairwise

from app.calculators.joints.toleranced import (
    DESIGNATION,
    names_a_hole,
    read_class,
    refuse_undefined,
    relocated,
    split_designation,
    write_limits,
)
from app.catalog import TYPICAL
from app.catalog.tolerances import LARGEST_SIZE
from app.engine import (
    MAIN,
    Auto,
    Calculator,
    Choice,
    Expr,
    Inputs,
    Message,
    Number,
    OptionalNumber,
    Physics,
    Quantity,
    Refusal,
    Rows,
    Sheet,
    Text,
    Trend,
    _,
    in_row,
    verbatim,
)
from app.engine.functions import sqrt, total
from app.engine.inputs import Plain, is_blank
from app.engine.tables import tabulated
from app.engine.units import MM, UM, Unit

SIZE_MM = Unit(MM.label, MM.dimension, MM.factor, digits=6, precise=True)
_MOST = 1e5  # µm
_THINNEST_CUT = 5  # µm on the diameter; a smaller number was most likely meant in mm.
BLANK = _("Nominal size of the blank")
NO_HOLE = _("The allowances leave no hole here. Start the route from drilling.")


class Operation(Inputs):
    name = Text(_("Blank or operation"))
    Rz = OptionalNumber(_("Roughness left"), UM, min=0, max=_MOST)
    h = OptionalNumber(_("Defect layer left"), UM, min=0, max=_MOST)
    rho = Number(_("Form error left"), UM, default=0, min=0, max=_MOST)
    epsilon = Number(_("Set-up error"), UM, default=0, min=0, max=_MOST)
    tolerance = OptionalNumber(_("Size tolerance"), UM, above=0, max=_MOST, symbol="T")
    allowance = Auto(_("Least allowance on the diameter"), UM, min=0.01, max=_MOST, group=MAIN, symbol="2Z_min")

    @property
    def title(self) -> Message:
        if self.name:
            return verbatim(self.name)
        return _("operation {number}", number=self.row_number) if self.row_number > 1 else _("the blank")


class AllowanceInputs(Inputs):
    surface = Choice(_("Machined surface"), {"outer": _("outer (a shaft)"), "inner": _("inner (a hole)")})
    size = Text(_("Finished size as on the drawing"), help=_("Such as 54K7 or 272h14. Or enter the limit size below."))
    size_limit = Auto(
        _("Finished size with least material"),
        MM,
        above=0,
        max=10000,
        group=MAIN,
        symbol=_("d_limit"),
        help=_("The least size of a shaft, or the greatest of a hole."),
    )
    steps = Rows(
        _("Route of machining"),
        Operation,
        count=(2, 12),
        help=_(
            "From the blank to the last operation. The last tolerance may be left to the finished size's class. "
            "With every allowance given from a handbook, the other columns may stay empty."
        ),
    )
    blank_deviation = Auto(
        _("Deviation of the blank towards less material"),
        UM,
        min=0,
        max=_MOST,
        symbol=_("Delta_blank"),
        help=_("The lower deviation of a shaft or the upper one of a hole, without its sign."),
    )

    @classmethod
    def parse(cls, raw: Mapping[str, object], lang: str = "en") -> Plain:
        raw = relocated(raw, "size_limit", "size", classes=1)
        size = raw.get("size")
        if is_blank(raw.get("surface")) and isinstance(size, str) and (whole := split_designation(size)):
            raw = {**raw, "surface": "inner" if names_a_hole(whole.classes[0]) else "outer"}
        return super().parse(raw, lang)


def calculate(sheet: Sheet, part: AllowanceInputs) -> None:
    steps, outer = part.steps, part.surface == "outer"
    sheet.table(_("Allowances and sizes between operations"))
    unused = _("The blank's allowance is not used: each belongs to the operation that removes it.")
    sheet.warn(steps[0].allowance.given is not None, unused, field=steps[0].path("allowance"))
    finished, last = _finished_size(sheet, part)
    if all(before.tolerance is None and step.allowance.given is not None for before, step in pairwise(steps)):
        _nominal_route(sheet, steps, sheet.quantities.get("size_nominal", finished), outer)
    else:
        _toleranced_route(sheet, part, finished, last)


def _toleranced_route(sheet: Sheet, part: AllowanceInputs, finished: Quantity, last: Quantity | None) -> None:
    """`last` is the tolerance of the last operation, if it is known."""
    steps = part.steps
    tolerances = [
        *(step.need("tolerance") for step in steps[:-1]),
        steps[-1].need("tolerance") if last is None else last,
    ]
    least = [_least_allowance(sheet, before, step) for before, step in pairwise(steps)]
    most = []
    for step, allowance, (wider, own) in zip(steps[1:], least, pairwise(tolerances), strict=True):
        label = _("Greatest allowance on the diameter")
        most.append(_write(sheet, step, "allowance_max", label, "2Z_max", allowance + wider - own))
        _guard_tolerance(sheet, step, own, wider, most[-1])
    lean_blank = _limit_sizes(sheet, steps, finished, least, tolerances, outer=part.surface == "outer")
    sheet.step("allowance_total_min", _("Least total allowance"), UM, total(least), symbol="2Z_Σmin")
    sheet.step("allowance_total_max", _("Greatest total allowance"), UM, total(most), symbol="2Z_Σmax")
    _blank(sheet, part, lean_blank, tolerances[0])
    if sheet.single:
        _summarise(sheet, steps, tolerances)


def _limit_sizes(
    sheet: Sheet,
    steps: list[Operation],
    finished: Quantity,
    allowances: list[Quantity],
    tolerances: list[Quantity],
    *,
    outer: bool,
) -> Quantity:
    """From the finished size back: the limits with least material, then those with most. Gives the blank's first."""
    smallest, largest = ("d_min", _("Least size"), "d_min"), ("d_max", _("Greatest size"), "d_max")
    lean, full = (smallest, largest) if outer else (largest, smallest)
    sizes = [_write(sheet, steps[-1], *lean, finished, SIZE_MM)]
    for step, allowance in zip(reversed(steps[:-1]), reversed(allowances), strict=True):
        sizes.append(_write(sheet, step, *lean, _with_material(sizes[-1], allowance, outer), SIZE_MM))
    for step, size, tolerance in zip(reversed(steps), sizes, reversed(tolerances), strict=True):
        limit = _write(sheet, step, *full, _with_material(size, tolerance, outer), SIZE_MM)
        sheet.refuse(step.path("tolerance"), limit <= 0, in_row(step.row_number, NO_HOLE))
    return sizes[-1]


def _least_allowance(sheet: Sheet, before: Operation, step: Operation) -> Quantity:
    def by_kovan() -> Expr:
        return 2 * (before.need("Rz") + before.need("h") + sqrt(before.rho**2 + step.epsilon**2))

    k, field = step.row_number, step.path("allowance")
    allowance = sheet.auto(step.allowance, by_kovan, name=f"allowance_min_{k}", symbol=f"2Z_min#{k}", of=step.title)
    if step.allowance.given is None:
        message = _("No blank is free of form error, so without it the first allowance is too small.")
        sheet.warn((before.rho == 0) if k == 2 else False, message, field=before.path("rho"))
    elif before.Rz is None or before.h is None:
        message = _("The allowance is only {given} µm. Was it meant in mm?", given=allowance)
        sheet.warn(allowance < _THINNEST_CUT, in_row(k, message), field=field)
    else:
        message = _("The allowance is below the {least} µm that clean up the surface.", least=by_kovan())
        sheet.warn(allowance < 0.99 * by_kovan(), in_row(k, message), field=field)
    return allowance


def _guard_tolerance(sheet: Sheet, step: Operation, own: Quantity, before: Quantity, most: Quantity) -> None:
    message = in_row(step.row_number, _("The tolerance is wider than that of the step before. Check the order."))
    sheet.warn(own > before, message, field=step.path("tolerance"))
    message = in_row(step.row_number, _("The tolerance is so wide that the operation might cut nothing."))
    sheet.refuse(step.path("tolerance"), most < 0, message)


def _blank(sheet: Sheet, part: AllowanceInputs, lean: Quantity, tolerance: Quantity) -> None:
    """Its nominal size lies one deviation away from its limit with least material."""
    outer = part.surface == "outer"
    deviation = sheet.auto(part.blank_deviation, tabulated(0.5, TYPICAL) * tolerance)
    message = _("The deviation cannot exceed the blank's tolerance of {width} µm.", width=tolerance)
    sheet.refuse("blank_deviation", deviation > tolerance, message)
    blank = sheet.step("d_blank", BLANK, SIZE_MM, _with_material(lean, deviation, outer), symbol=_("d_blank"))
    if (nominal := sheet.quantities.get("size_nominal")) is not None:
        layer = 1000 * (blank - nominal if outer else nominal - blank)
        sheet.step("allowance_nominal", _("Nominal total allowance"), UM, layer, symbol="2Z_Σ")


def _nominal_route(sheet: Sheet, steps: list[Operation], finished: Quantity, outer: bool) -> None:
    """A handbook's allowances already hold the tolerances, so each step has one size."""
    label, allowances = _("Size after the step"), []
    size = _write(sheet, steps[-1], "d", label, "d", finished, SIZE_MM)
    for before, step in reversed(list(pairwise(steps))):
        allowances.append(_least_allowance(sheet, before, step))
        earlier = _with_material(size, allowances[-1], outer)
        if before is steps[0]:
            size = sheet.step("d_blank", BLANK, SIZE_MM, earlier, symbol=_("d_blank"))
        else:
            size = _write(sheet, before, "d", label, "d", earlier, SIZE_MM)
        sheet.refuse(step.path("allowance"), size <= 0, in_row(step.row_number, NO_HOLE))
    sheet.step("allowance_total", _("Nominal total allowance"), UM, total(allowances), symbol="2Z_Σ")
    sheet.leave_unchecked(_("limit sizes, since no tolerances are given"))


def _write(
    sheet: Sheet, step: Operation, name: str, label: Message, symbol: str, value: Expr, unit: Unit = UM
) -> Quantity:
    number = step.row_number
    return sheet.step(f"{name}_{number}", label, unit, value, symbol=f"{symbol}#{number}", of=step.title)


def _with_material(size: Quantity, layer: Quantity, outer: bool) -> Expr:
    return size + layer / 1000 if outer else size - layer / 1000


def _finished_size(sheet: Sheet, part: AllowanceInputs) -> tuple[Quantity, Quantity | None]:
    """The limit with least material, and the last operation's tolerance."""
    last = part.steps[-1]
    if not part.size:
        return part.need("size_limit"), last.tolerance
    whole = split_designation(part.size)
    if whole is None or whole.size is None or len(whole.classes) != 1:
        raise Refusal.of("size", _("Write the size and its tolerance class, such as 54K7."))
    if not 0 < whole.size <= LARGEST_SIZE:
        raise Refusal.of("size", _("The size must be above 0 and at most {limit} mm.", limit=LARGEST_SIZE))
    zone = read_class("size", whole.classes[0], hole=names_a_hole(whole.classes[0]))
    if zone.hole != (part.surface == "inner"):
        raise Refusal.of("size", _("The class does not suit the surface: capitals are for holes only."))
    nominal = sheet.step("size_nominal", _("Nominal size"), SIZE_MM, whole.size, symbol="D", source=DESIGNATION)
    refuse_undefined(sheet, "size", nominal, zone)
    limits = write_limits(sheet, nominal, zone)
    drawn = nominal + (limits.upper if zone.hole else limits.lower) / 1000
    finished = sheet.auto(part.size_limit, drawn)
    message = _("{given} is taken in place of the designation's {other}.", given=finished, other=part.size)
    sheet.warn(abs(finished - drawn) > 1e-9, message, field="size_limit")
    if last.tolerance is None:
        return finished, limits.tolerance
    message = _("The last tolerance is wider than the {width} µm of {name}.", width=limits.tolerance, name=str(zone))
    sheet.warn(last.tolerance > limits.tolerance, message, field=last.path("tolerance"))
    return finished, last.tolerance


def _summarise(sheet: Sheet, steps: list[Operation], tolerances: list[Quantity]) -> None:
    columns = {
        "d_min": _("Least size, mm"),
        "d_max": _("Greatest size, mm"),
        "allowance_min": _("Least allowance, µm"),
        "allowance_max": _("Greatest allowance, µm"),
    }
    rows = [
        [step.title, tolerance, *(sheet.quantities.get(f"{name}_{step.row_number}", "–") for name in columns)]
        for step, tolerance in zip(steps, tolerances, strict=True)
    ]
    headings = [_("Blank or operation"), _("Tolerance, µm"), *columns.values()]
    sheet.listing(_("Limit sizes and allowances along the route"), headings, rows)


CALCULATOR = Calculator(
    slug="allowance",
    title=_("Machining allowances"),
    summary=_("Allowances and limit sizes of every operation, from the finished diameter back to the blank."),
    keywords=_("stock blank route operation sizes Kovan process planning"),
    inputs=AllowanceInputs,
    method=calculate,
    example={
        "surface": "outer",
        "size": "50k6",
        "steps": [
            {"Rz": 160, "h": 200, "rho": 700, "tolerance": 1600},
            {"Rz": 50, "h": 50, "rho": 42, "epsilon": 200, "tolerance": 390},
            {"Rz": 25, "h": 25, "rho": 28, "epsilon": 30, "tolerance": 100},
            {"Rz": 5, "h": 15},
        ],
    },
    headline=("d_min_1", "d_max_1", "d_blank", "allowance_total_min", "allowance_total_max"),
    unchecked=(_("whether each operation can hold its tolerance"), _("distortion in heat treatment")),
    detail=("tolerance_hole", "tolerance_shaft"),
    physics=Physics(
        worsen=tuple(
            Trend(f"steps.*.{name}", values=("allowance_total_min",)) for name in ("Rz", "h", "rho", "epsilon")
        )
    ),
)
