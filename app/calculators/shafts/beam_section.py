"""A beam's cross-section: from the catalogue, or known only by what the user gives."""

from typing import NamedTuple

from app.calculators.shafts.beam_inputs import BeamInputs
from app.calculators.shafts.beam_sizing import Sizing
from app.catalog.rolled_sections import SHAPES, VERIFIED_UP_TO, Mark, Shape
from app.engine import Condition, Expr, Offer, Override, Quantity, Remedy, Sheet, _
from app.engine.expression import Value
from app.engine.remedies import Change
from app.engine.tables import one_of, tabulated
from app.engine.units import KG, KG_PER_M

# What describes a section of the user's own, and cannot stay beside another one from the catalogue.
OWN_DATA = ("W_x", "I_x", "S_x", "t_w")
# Editions of the standards differ by less than this share.
_SAME_SECTION = 0.02


class Section(NamedTuple):
    """`web` holds S_x and the web's thickness, and `mass` is per length."""

    W_x: Quantity
    I_x: Quantity | None = None
    web: tuple[Quantity, Quantity] | None = None
    mass: Quantity | None = None


def section(sheet: Sheet, inputs: BeamInputs, sizing: Sizing) -> Section:
    if inputs.W_x.given is not None and inputs.size.given is None:
        return _own(sheet, inputs)
    shape = SHAPES[inputs.shape]
    size = sheet.auto(inputs.size, lambda: tabulated(shape.numbers[sizing.lightest(shape)[0]], shape.source))
    _mind_the_number(sheet, inputs, shape, size)
    designation = _("{shape} {size} {standard}", shape=shape.name, size=size, standard=shape.standard)
    sheet.state(_("Designation"), designation, outcome=True)

    def listed(override: Override, found: Expr) -> Quantity:
        value = sheet.auto(override, found)
        other = _(
            "“{label}” is given as {given}, but {name} has {listed}. The given value is used, so the results are not "
            "those of that section.",
            label=override.field.label,
            given=value,
            name=designation,
            listed=found,
        )
        sheet.warn(abs(value / found - 1) > _SAME_SECTION, other, field=override.path)
        return value

    W_x, I_x = listed(inputs.W_x, shape.of(size, "wx_cm3")), listed(inputs.I_x, shape.of(size, "ix_cm4"))
    S_x = shape.of(size, "sx_cm3")
    if I_x.given:
        # The web carries the same share of the shear whatever I is typed.
        S_x = tabulated(S_x.value * I_x.value / shape.of(size, "ix_cm4").value, shape.source, size, I_x)
    web = listed(inputs.S_x, S_x), listed(inputs.t_w, shape.of(size, "web_mm"))
    per_metre = shape.of(size, "mass_kg_per_m")
    mass = sheet.step("mass_per_m", _("Mass per length of one section"), KG_PER_M, per_metre, symbol="m_1")
    sheet.step("mass", _("Mass of the beam"), KG, inputs.count * mass * inputs.length / 1000, symbol="m")
    if inputs.shape == "channel":
        sheet.leave_unchecked(_("twist of a channel that is not tied to another"))
    return Section(W_x, I_x, web, mass)


def _own(sheet: Sheet, inputs: BeamInputs) -> Section:
    """It borrows nothing from the catalogue."""

    def given(name: str) -> Quantity:
        return sheet.auto(inputs.read(name), inputs.need(name))

    unknown_mass = _("The weight of a section outside the catalogue is unknown. Enter it as a distributed load.")
    sheet.refuse("own_weight", inputs.own_weight, unknown_mass)
    W_x, has_web = given("W_x"), "S_x" in inputs.plain or "t_w" in inputs.plain
    I_x = given("I_x") if has_web or "I_x" in inputs.plain or inputs.w_allow is not None else None
    if has_web:
        return Section(W_x, I_x, (given("S_x"), given("t_w")))
    sheet.leave_unchecked(_("shear of the web"))
    sheet.warn(
        True, _("The web is not checked for shear. To check it, give I, S and the web's thickness."), field="t_w"
    )
    return Section(W_x, I_x)


def _mind_the_number(sheet: Sheet, inputs: BeamInputs, shape: Shape, size: Quantity) -> None:
    mark = inputs.plain.get("size")
    if isinstance(mark, Mark):
        if mark.shape not in ("", inputs.shape):
            other = _("This mark names another rolled section: choose “{shape}”.", shape=SHAPES[mark.shape].name)
            sheet.refuse("shape", True, other)
        variant = _("The figures are those of the plain No. {size}. The series that you named is no weaker.", size=size)
        sheet.warn(mark.variant, variant, field="size")
    absent = _("The catalogue has no such number. It has: {numbers}.", numbers=tuple(shape.numbers.tolist()))
    sheet.refuse("size", Condition(~one_of(size, shape.numbers)), absent)
    unconfirmed = _("The figures of sections above No. {number} are unconfirmed: check them.", number=VERIFIED_UP_TO)
    sheet.warn(size > VERIFIED_UP_TO, unconfirmed, field="size")


def offer_lightest(sheet: Sheet, inputs: BeamInputs, sizing: Sizing) -> None:
    typed = {name: value for name, value in inputs.plain.items() if name not in OWN_DATA}
    rows, offers = [], []
    for key, shape in SHAPES.items():
        row, passes = sizing.lightest(shape)
        if passes:
            rows.append(_catalogue_row(shape, row))
            offers.append(Offer(_("Take this section"), "beam", typed | {"shape": key, "size": rows[-1][1]}))
    sheet.warn(not rows, _("No section in the catalogue passes. Set more of them side by side, or add a support."))
    if rows:
        columns = [
            _("Rolled section"),
            _("Number of the rolled section"),
            _("Mass per length, kg/m"),
            _("Section modulus, mm³"),
            _("Second moment of area, mm⁴"),
        ]
        sheet.listing(_("The lightest sections that pass"), columns, rows, offers, detail=True)


def _catalogue_row(shape: Shape, row: Value) -> list[object]:
    return [shape.name, *(float(shape.column(name)[row]) for name in ("number", "mass_kg_per_m", "wx_cm3", "ix_cm4"))]


def _stronger(sheet: Sheet, key: str) -> list[float]:
    shape = SHAPES[key]
    return [float(number) for number in shape.numbers[shape.column("wx_cm3") > sheet["W_x"]]]


def _next_numbers(sheet: Sheet) -> list[Change]:
    return [{"size": size} for size in _stronger(sheet, sheet.inputs.read("shape"))]


def _other_shape(sheet: Sheet) -> list[Change]:
    others = [key for key in SHAPES if key != sheet.inputs.read("shape")]
    return [{"shape": key, "size": size} for key in others for size in _stronger(sheet, key)]


LARGER_SECTIONS = Remedy("size", _next_numbers, OWN_DATA), Remedy("shape", _other_shape, OWN_DATA)
