"""A continuous beam of rolled sections: reactions, strength and deflection."""

from string import ascii_uppercase

from app.calculators.shafts.arrays import Found
from app.calculators.shafts.beam_analysis import Beam, Distributed
from app.calculators.shafts.beam_inputs import BeamInputs
from app.calculators.shafts.beam_sizing import Sizing, deflection, stress, weight_per_length, with_weight
from app.calculators.shafts.statics import (
    EQUILIBRIUM,
    MOST_WRITTEN_LOADS,
    SOLVER,
    THREE_MOMENTS,
    Action,
    check_balance,
    lettered_supports,
    only,
    reaction,
    refuse_outside,
    signed_sum,
    support_name,
)
from app.catalog.rolled_sections import SHAPES, VERIFIED_UP_TO, Shape
from app.engine import Calculator, Condition, Expr, Offer, Quantity, Sheet, Source, _, in_row
from app.engine.expression import Value
from app.engine.functions import total
from app.engine.tables import one_of, tabulated
from app.engine.units import KG, KG_PER_M, MM, MM3, MPA, N_PER_MM, NM, N, Unit

ENVELOPE = Source(_("the worst of all positions of the loads"), citable=False)
N_MM3 = Unit(_("N·mm³"), "stiffness times deflection", 1e-9)
# A smaller pull on a support is round-off, N.
_NO_FORCE = 1e-3


def calculate(sheet: Sheet, inputs: BeamInputs) -> None:
    beam = _describe(sheet, inputs)
    sheet.table(_("Cross-section of the beam"))
    sigma_allow = sheet.auto(inputs.sigma_allow, lambda: inputs.sigma_y / inputs.gamma_m)
    sizing = Sizing(beam, inputs, sigma_allow)
    W_x, I_x, mass = _section(sheet, inputs, sizing)
    if inputs.own_weight and mass is not None:
        weight = weight_per_length(inputs.count, mass)
        weight = sheet.step("q_own", _("Own weight per length"), N_PER_MM, weight, symbol="q_0")
        beam, found = with_weight(beam, weight), sizing.weighing(weight)
    else:
        found = sizing.weightless
    sheet.data |= {"beam": beam, "found": found}
    M_max = _envelope(sheet, beam, found) if beam.travelling else _statics(sheet, beam, found)

    sheet.table(_("Strength and stiffness of the beam"))
    required = 1000 * M_max / (inputs.count * sigma_allow)
    sheet.step("W_min", _("Least section modulus that holds"), MM3, required)
    sigma = sheet.step("sigma", _("Largest normal stress in bending"), MPA, stress(M_max, inputs.count, W_x))
    advice = _("Take a larger section, set more of them side by side, or add a support.")
    sheet.check("strength", _("Strength of the beam in bending"), sigma <= sigma_allow, advice)
    if I_x is not None:
        source = ENVELOPE if beam.travelling else SOLVER
        label = _("Largest deflection times the stiffness")
        EIw = sheet.step("EIw", label, N_MM3, tabulated(found["EIw"], source), symbol="(EIw)_max")
        w_max = sheet.step("w_max", _("Largest deflection"), MM, deflection(EIw, inputs.E, inputs.count, I_x))
        place = tabulated(found["x_w_max"], source)
        sheet.step("x_w_max", _("Place of the largest deflection"), MM, place, symbol="x_w")
        if inputs.w_allow is not None:
            sheet.check("deflection", _("Stiffness by deflection"), w_max <= inputs.w_allow, advice, strength=False)
    if sheet.single:
        _offer_lightest(sheet, inputs, sizing)


def _describe(sheet: Sheet, inputs: BeamInputs) -> Beam:
    length, supports = inputs.length, lettered_supports(sheet, inputs.supports)
    off = _("This lies off the beam, which runs from 0 to {length} mm.", length=length)
    refuse_outside(sheet, supports, length, off)
    unloaded = not (inputs.loads or inputs.distributed or inputs.own_weight)
    sheet.refuse("loads", unloaded, _("The beam carries no load. Add a point load or a distributed one."))
    sheet.warn(inputs.travelling and not inputs.loads, _("There are no point loads to travel."), field="travelling")
    travelling = inputs.travelling and bool(inputs.loads)
    # A train that rolls through may be longer than the beam.
    if not travelling or inputs.stays_on:
        refuse_outside(sheet, [row.x for row in inputs.loads], length, off)
    starts = [row.start for row in inputs.distributed]
    ends = [length if row.end is None else row.end for row in inputs.distributed]
    refuse_outside(sheet, starts, length, off)
    refuse_outside(sheet, ends, length, off)
    for row, start, end in zip(inputs.distributed, starts, ends, strict=True):
        backwards = in_row(row.row_number, _("The load must end to the right of where it starts."))
        sheet.refuse(row.path("start" if row.end is None else "end"), end <= start, backwards)
    forces = [Action(row.x, row.F, -1) for row in inputs.loads]
    distributed = list(map(Distributed, [row.q for row in inputs.distributed], starts, ends))
    return Beam(length, supports, forces, distributed, travelling, travelling and inputs.stays_on)


def _section(sheet: Sheet, inputs: BeamInputs, sizing: Sizing) -> tuple[Quantity, Quantity | None, Quantity | None]:
    """W_x, I_x and the mass per length. A section given by W_x alone borrows nothing from the catalogue."""
    if inputs.W_x.given is not None and inputs.size.given is None:
        unknown_mass = _("The weight of a section outside the catalogue is unknown. Enter it as a distributed load.")
        sheet.refuse("own_weight", inputs.own_weight, unknown_mass)
        W_x = sheet.auto(inputs.W_x, inputs.need("W_x"))
        if inputs.I_x.given is None and inputs.w_allow is None:
            return W_x, None, None
        return W_x, sheet.auto(inputs.I_x, inputs.need("I_x")), None
    shape = SHAPES[inputs.shape]
    size = sheet.auto(inputs.size, lambda: tabulated(shape.numbers[sizing.lightest(shape)[0]], shape.source))
    absent = _("The catalogue has no such number. It has: {numbers}.", numbers=tuple(shape.numbers.tolist()))
    sheet.refuse("size", Condition(~one_of(size, shape.numbers)), absent)
    unconfirmed = _("The figures of sections above No. {number} are unconfirmed: check them.", number=VERIFIED_UP_TO)
    sheet.warn(size > VERIFIED_UP_TO, unconfirmed, field="size")
    sheet.state(
        _("Designation"),
        _("{shape} {size} {standard}", shape=shape.name, size=size, standard=shape.standard),
        outcome=True,
    )
    W_x, I_x = sheet.auto(inputs.W_x, shape.of(size, "wx_cm3")), sheet.auto(inputs.I_x, shape.of(size, "ix_cm4"))
    per_metre = shape.of(size, "mass_kg_per_m")
    mass = sheet.step("mass_per_m", _("Mass per length of one section"), KG_PER_M, per_metre, symbol="m_1")
    sheet.step("mass", _("Mass of the beam"), KG, inputs.count * mass * inputs.length / 1000, symbol="m")
    return W_x, I_x, mass


def _statics(sheet: Sheet, beam: Beam, found: Found) -> Quantity:
    sheet.table(_("Reactions and internal forces"))
    supports = beam.supports
    written = len(beam.forces) + len(beam.distributed) <= MOST_WRITTEN_LOADS
    resultants = [_resultant(sheet, number, load, written) for number, load in enumerate(beam.distributed, 1)]
    forces, reactions = [*beam.forces, *resultants], []
    for index, x in enumerate(supports):
        if len(supports) == 2 and written:
            formula = reaction(x, supports[1 - index], forces)
        else:
            formula = tabulated(found["R"][index], EQUILIBRIUM if len(supports) == 2 else THREE_MOMENTS)
        name, symbol, of = f"R_{index + 1}", f"R_{ascii_uppercase[index]}", support_name(index)
        reactions.append(sheet.step(name, _("Reaction, positive upwards"), N, formula, symbol=symbol, of=of))
        _mind_lift_off(sheet, index, reactions[-1])
    applied = signed_sum((1, force.size) for force in forces) if written else total(force.size for force in forces)
    check_balance(sheet, "", "y", reactions, applied if written else tabulated(applied.value, EQUILIBRIUM), -1)
    sheet.step("Q_max", _("Largest shear force"), N, tabulated(found["Q_max"], EQUILIBRIUM))
    x = sheet.step(
        "x_M_max", _("Place of the largest moment"), MM, tabulated(found["x_M_max"], EQUILIBRIUM), symbol="x_M"
    )
    moment = _moment_at(x, beam, reactions) if written else tabulated(found["M_max"] / 1000, EQUILIBRIUM)
    return sheet.step("M_max", _("Largest bending moment"), NM, moment)


def _resultant(sheet: Sheet, number: int, load: Distributed, written: bool) -> Action:
    size, middle = load.q * (load.end - load.start), (load.start + load.end) / 2
    if written:
        size = sheet.step(f"F_q{number}", _("Resultant of the distributed load"), N, size)
        middle = sheet.step(f"x_q{number}", _("Place of that resultant"), MM, middle)
    return Action(middle, size, -1)


def _moment_at(x: Expr, beam: Beam, reactions: list[Quantity]) -> Expr:
    terms = []
    for force in (*map(Action, beam.supports, reactions), *beam.forces):
        terms += only(force.x < x, force.sign, force.size * (x - force.x))
    for q, start, end in beam.distributed:
        terms += only(start < x, -1, q * (x - start) ** 2 / 2) + only(end < x, 1, q * (x - end) ** 2 / 2)
    return abs(signed_sum(terms)) / 1000


def _envelope(sheet: Sheet, beam: Beam, found: Found) -> Quantity:
    sheet.table(_("Reactions and moment under the travelling loads"))
    for index, letter in enumerate(ascii_uppercase[: len(beam.supports)]):
        name, of = f"R_{index + 1}", support_name(index)
        most, least = (tabulated(found[which][index], ENVELOPE) for which in ("R", "R_min"))
        sheet.step(name, _("Largest reaction, positive upwards"), N, most, symbol=f"R_{letter}_max", of=of)
        least = sheet.step(f"{name}_min", _("Smallest reaction"), N, least, symbol=f"R_{letter}_min", of=of)
        _mind_lift_off(sheet, index, least)
    position = tabulated(beam.forces[0].x.value + found["shift"], ENVELOPE)
    sheet.step("x_worst", _("Worst position of load 1"), MM, position, symbol="x_F")
    sheet.step("x_M_max", _("Place of the largest moment"), MM, tabulated(found["x_M_max"], ENVELOPE), symbol="x_M")
    return sheet.step("M_max", _("Largest bending moment"), NM, tabulated(found["M_max"] / 1000, ENVELOPE))


def _mind_lift_off(sheet: Sheet, index: int, least: Quantity) -> None:
    message = _(
        "The beam lifts off support {name}, which must hold it down with {force} N. Anchor it there, or the results "
        "do not hold.",
        name=ascii_uppercase[index],
        force=-least,
    )
    sheet.warn(least < -_NO_FORCE, message, field=f"supports.{index + 1}")


def _offer_lightest(sheet: Sheet, inputs: BeamInputs, sizing: Sizing) -> None:
    typed = {name: value for name, value in inputs.plain.items() if name not in ("W_x", "I_x")}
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
        sheet.listing(_("The lightest sections that pass"), columns, rows, offers)


def _catalogue_row(shape: Shape, row: Value) -> list[object]:
    return [shape.name, *(float(shape.column(name)[row]) for name in ("number", "mass_kg_per_m", "wx_cm3", "ix_cm4"))]


CALCULATOR = Calculator(
    slug="beam",
    title=_("Beam of rolled sections"),
    summary=_("A continuous beam under fixed or travelling loads, and the lightest channel or I-beam that carries it."),
    keywords=_("channel I-beam girder span crane runway frame deflection GOST 8240 8239"),
    inputs=BeamInputs,
    method=calculate,
    example={
        "length": 4200,
        "supports": [0, 2100, 4200],
        "loads": [{"x": 3200, "F": 16000}],
        "distributed": [{"q": 4}],
        "count": 2,
        "w_allow": 5,
    },
    headline=("M_max", "sigma", "w_max", "size"),
)
