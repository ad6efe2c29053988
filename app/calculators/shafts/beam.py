"""A continuous beam of rolled sections: reactions, strength and deflection."""

from string import ascii_uppercase

import numpy as np

from app.calculators.shafts.arrays import Found
from app.calculators.shafts.beam_analysis import Beam
from app.calculators.shafts.beam_inputs import BeamInputs
from app.calculators.shafts.beam_section import LARGER_SECTIONS, offer_lightest, section
from app.calculators.shafts.beam_sizing import Sizing, deflection, stress, web_stress, weight_per_length, with_weight
from app.calculators.shafts.statics import (
    EQUILIBRIUM,
    FURTHER_DEFLECTION,
    MOST_WRITTEN_LOADS,
    SOLVER,
    THREE_MOMENTS,
    Action,
    Distributed,
    acting,
    bending_moment,
    built_in,
    check_balance,
    clamps_of,
    lettered_supports,
    lone_couple,
    lone_reaction,
    reaction,
    refuse_backwards,
    refuse_outside,
    resultants,
    signed_sum,
    support_name,
)
from app.engine import Calculator, Condition, Expr, Physics, Quantity, Sheet, Source, Trend, _, in_row
from app.engine.functions import const, sqrt, total
from app.engine.remedies import larger
from app.engine.tables import tabulated
from app.engine.units import MM, MM3, MPA, N_PER_MM, NM, N, Unit

ENVELOPE = Source(_("the worst of all positions of the loads"), citable=False)
N_MM3 = Unit(_("N·mm³"), "stiffness times deflection", 1e-9)
STIFFER = _("Take a larger section, set more of them side by side, or add a support.")
# A smaller pull on a support is round-off, N.
_NO_FORCE = 1e-3


def calculate(sheet: Sheet, inputs: BeamInputs) -> None:
    beam = _describe(sheet, inputs)
    sheet.table(_("Cross-section of the beam"))
    sigma_allow = sheet.auto(inputs.sigma_allow, lambda: inputs.sigma_y / inputs.gamma_m)
    tau_allow = sheet.auto(inputs.tau_allow, sigma_allow / sqrt(3))
    _mind_allowed_stresses(sheet, inputs, sigma_allow, tau_allow)
    sizing = Sizing(beam, inputs, sigma_allow, tau_allow, sheet.valid)
    W_x, I_x, web, mass = section(sheet, inputs, sizing)
    if inputs.own_weight and mass is not None:
        weight = weight_per_length(inputs.count, mass)
        weight = sheet.step("q_own", _("Own weight per length"), N_PER_MM, weight, symbol="q_0")
        beam, found = with_weight(beam, weight), sizing.weighing(weight)
    else:
        found = sizing.weightless
        sheet.leave_unchecked(_("the beam's own weight, unless it is among the loads"))
    sheet.data |= {"beam": beam, "found": found}
    M_max = _envelope(sheet, beam, found) if beam.travelling else _statics(sheet, beam, found)

    sheet.table(_("Strength and stiffness of the beam"))
    required = 1000 * M_max / (inputs.count * sigma_allow)
    sheet.step("W_min", _("Least section modulus that holds"), MM3, required)
    sigma = sheet.step("sigma", _("Largest normal stress in bending"), MPA, stress(M_max, inputs.count, W_x))
    sheet.check("strength", _("Strength of the beam in bending"), sigma <= sigma_allow, STIFFER)
    if web is not None and I_x is not None:
        shear = web_stress(sheet.quantities["Q_max"], web[0], inputs.count, I_x, web[1])
        tau = sheet.step("tau", _("Largest shear stress in the web"), MPA, shear)
        thicker = _("Take a larger section, or set more of them side by side.")
        sheet.check("shear", _("Strength of the web in shear"), tau <= tau_allow, thicker)
    sheet.leave_unchecked(_("deflection against a limit") if inputs.w_allow is None else FURTHER_DEFLECTION)
    if I_x is not None:
        _stiffness(sheet, inputs, beam, found, I_x)
    if sheet.single:
        offer_lightest(sheet, inputs, sizing)


def _stiffness(sheet: Sheet, inputs: BeamInputs, beam: Beam, found: Found, I_x: Expr) -> None:
    source = ENVELOPE if beam.travelling else SOLVER
    label = _("Largest deflection times the stiffness")
    EIw = sheet.step("EIw", label, N_MM3, tabulated(found["EIw"], source), symbol="(EIw)_max")
    w_max = sheet.step("w_max", _("Largest deflection"), MM, deflection(EIw, inputs.E, inputs.count, I_x))
    place = tabulated(found["x_w_max"], source)
    sheet.step("x_w_max", _("Place of the largest deflection"), MM, place, symbol="x_w")
    sagging = _("The deflection is over a twentieth of the length, past what the linear theory of beams describes.")
    sheet.warn(w_max > inputs.length / 20, sagging, field="w_allow")
    if inputs.w_allow is not None:
        sheet.check("deflection", _("Stiffness by deflection"), w_max <= inputs.w_allow, STIFFER, strength=False)


def _mind_allowed_stresses(sheet: Sheet, inputs: BeamInputs, sigma_allow: Quantity, tau_allow: Quantity) -> None:
    yields = _("The allowed stress is above the yield strength of {sigma_y} MPa.", sigma_y=inputs.sigma_y)
    sheet.warn(sigma_allow > inputs.sigma_y, yields, field="sigma_allow")
    high = _("The allowed shear stress is above 0.6 of the allowed normal one, which no steel justifies.")
    sheet.warn(tau_allow > 0.605 * sigma_allow, high, field="tau_allow")


def _describe(sheet: Sheet, inputs: BeamInputs) -> Beam:
    length, supports = inputs.length, lettered_supports(sheet, inputs.supports)
    travelling = inputs.travelling and bool(inputs.loads)
    starts = [row.start for row in inputs.distributed]
    ends = [length if row.end is None else row.end for row in inputs.distributed]
    _guard_loads(sheet, inputs, starts, ends, rolling_through=travelling and not inputs.stays_on)
    if travelling:
        sheet.leave_unchecked(_("impact of the travelling loads"))
    zero = const(0)
    couples = [Action(row.x, zero if row.M is None else row.M) for row in inputs.loads]
    return Beam(
        length=length,
        supports=supports,
        clamps=clamps_of(sheet, inputs.clamped, supports),
        forces=[Action(row.x, zero if row.F is None else row.F, -1) for row in inputs.loads],
        couples=couples if acting(couples) else [],
        distributed=[
            Distributed(row.q, start, end, row.q_end)
            for row, start, end in zip(inputs.distributed, starts, ends, strict=True)
        ],
        travelling=travelling,
        stays_on=travelling and inputs.stays_on,
    )


def _guard_loads(
    sheet: Sheet, inputs: BeamInputs, starts: list[Quantity], ends: list[Quantity], *, rolling_through: bool
) -> None:
    """A train that is `rolling_through` may be longer than the beam."""
    length = inputs.length
    off = _("This lies off the beam, which runs from 0 to {length} mm.", length=length)
    refuse_outside(sheet, inputs.supports, length, off)
    unloaded = not (inputs.loads or inputs.distributed or inputs.own_weight)
    sheet.refuse("loads", unloaded, _("The beam carries no load. Add a point load or a distributed one."))
    sheet.warn(inputs.travelling and not inputs.loads, _("There are no point loads to travel."), field="travelling")
    for positions in ([] if rolling_through else [row.x for row in inputs.loads], starts, ends):
        refuse_outside(sheet, positions, length, off)
    for row, start, end in zip(inputs.distributed, starts, ends, strict=True):
        refuse_backwards(sheet, row.row_number, start, end, row.path("start" if row.end is None else "end"))
    for load in inputs.loads:
        empty = in_row(load.row_number, _("Give a force, a couple or both."))
        sheet.refuse(load.path("F"), load.F is None and load.M is None, empty)


def _statics(sheet: Sheet, beam: Beam, found: Found) -> Quantity:
    sheet.table(_("Reactions and internal forces"))
    supports, points, couples = beam.supports, acting(beam.forces), acting(beam.couples)
    written = len(beam.forces) + len(beam.distributed) <= MOST_WRITTEN_LOADS
    determinate = len(supports) + sum(beam.clamps) == 2
    source, clamps = EQUILIBRIUM if determinate else THREE_MOMENTS, built_in(supports, beam.clamps)
    forces, reactions = list(points), []
    for number, load in enumerate(beam.distributed, 1):
        forces += resultants(sheet if written else None, str(number), load)
    for index, x in enumerate(supports):
        if determinate and written:
            formula = lone_reaction(forces) if clamps else reaction(x, supports[1 - index], forces, couples)
        else:
            formula = tabulated(found["R"][index], source)
        name, symbol, of = f"R_{index + 1}", f"R_{ascii_uppercase[index]}", support_name(index)
        reactions.append(sheet.step(name, _("Reaction, positive upwards"), N, formula, symbol=symbol, of=of))
        _mind_lift_off(sheet, beam, index, reactions[-1])
    for clamp in clamps:
        solved = tabulated(found["couples"][clamp.side] / 1000, source)
        formula = lone_couple(clamp.x, forces, couples) if determinate and written else solved
        label, symbol, of = _("Couple at the built-in support"), f"M_{clamp.letter}", support_name(clamp.index)
        couples.append(Action(clamp.x, sheet.step(f"M_{clamp.name}", label, NM, formula, symbol=symbol, of=of)))
    applied = signed_sum((1, force.size) for force in forces) if written else total(force.size for force in forces)
    check_balance(sheet, "", "y", reactions, applied if written else tabulated(applied.value, EQUILIBRIUM), -1)
    sheet.step("Q_max", _("Largest shear force"), N, tabulated(found["Q_max"], EQUILIBRIUM))
    x = sheet.step(
        "x_M_max", _("Place of the largest moment"), MM, tabulated(found["x_M_max"], EQUILIBRIUM), symbol="x_M"
    )
    moment = tabulated(found["M_max"] / 1000, EQUILIBRIUM)
    if written:
        forces, past = [*map(Action, supports, reactions), *points], Condition(found.get("past", np.True_) > 0)
        moment = abs(bending_moment(x, forces, couples, past, from_left=True, distributed=beam.distributed))
    return sheet.step("M_max", _("Largest bending moment"), NM, moment)


def _envelope(sheet: Sheet, beam: Beam, found: Found) -> Quantity:
    sheet.table(_("Reactions and moment under the travelling loads"))
    for index, letter in enumerate(ascii_uppercase[: len(beam.supports)]):
        name, of = f"R_{index + 1}", support_name(index)
        most, least = (tabulated(found[which][index], ENVELOPE) for which in ("R", "R_min"))
        sheet.step(name, _("Largest reaction, positive upwards"), N, most, symbol=f"R_{letter}_max", of=of)
        least = sheet.step(f"{name}_min", _("Smallest reaction"), N, least, symbol=f"R_{letter}_min", of=of)
        _mind_lift_off(sheet, beam, index, least)
    sheet.step("Q_max", _("Largest shear force"), N, tabulated(found["Q_max"], ENVELOPE))
    position = tabulated(beam.forces[0].x.value + found["shift"], ENVELOPE)
    sheet.step("x_worst", _("Worst position of load 1"), MM, position, symbol="x_F")
    sheet.step("x_M_max", _("Place of the largest moment"), MM, tabulated(found["x_M_max"], ENVELOPE), symbol="x_M")
    return sheet.step("M_max", _("Largest bending moment"), NM, tabulated(found["M_max"] / 1000, ENVELOPE))


def _mind_lift_off(sheet: Sheet, beam: Beam, index: int, least: Quantity) -> None:
    lifts: Condition = least < -_NO_FORCE
    for clamp in built_in(beam.supports, beam.clamps):
        lifts &= beam.supports[index] != clamp.x
    message = _(
        "The beam lifts off support {name}, which must hold it down with {force} N. The results hold only if it "
        "is anchored there.",
        name=ascii_uppercase[index],
        force=-least,
    )
    sheet.warn(lifts, message, field=f"supports.{index + 1}")


CALCULATOR = Calculator(
    slug="beam",
    title=_("Beam of rolled sections"),
    summary=_("A continuous beam under fixed or travelling loads, and the lightest channel or I-beam that carries it."),
    keywords=_("channel I-beam girder span crane runway frame cantilever deflection GOST 8240 8239"),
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
    headline=("size", "M_max", "sigma", "w_max"),
    unchecked=(
        _("lateral buckling of the beam"),
        _("crushing and buckling of the web under point loads"),
        _("bending and shear together, where the web meets a flange"),
        _("fatigue of the beam"),
        _("welds, bolts and supports"),
    ),
    detail=("sum_[RF]", "balance", "x_q*", "x_Delta*", "x_w_max", "mass*", "W_min", "clamped"),
    physics=Physics(
        worsen=(
            Trend("loads.*.F"),
            Trend("distributed.*.q"),
            "gamma_m",
            Trend("own_weight", order=(False, True)),
        ),
        improve=("size", "count", "sigma_y", Trend("E", checks=("deflection",))),
        held=("size",),
        steps={
            "size": "The catalogue has only its own numbers.",
            "x_*": "The place of a peak moves at once when another peak overtakes it.",
        },
    ),
    remedies=(*LARGER_SECTIONS, larger("count", range(2, 5))),
)
