"""A whole shaft: reactions, moments, torque and deflection in two planes."""

from string import ascii_uppercase

from app.calculators.estimates import ROUGH_MM
from app.calculators.shafts import shaft_offers
from app.calculators.shafts.arrays import Found
from app.calculators.shafts.shaft_analysis import Shaft, analyse
from app.calculators.shafts.shaft_inputs import ShaftInputs
from app.calculators.shafts.shaft_loads import Spread, resolve
from app.calculators.shafts.shaft_planes import AXES, Planes, roman, section_name
from app.calculators.shafts.statics import (
    EQUILIBRIUM,
    FURTHER_DEFLECTION,
    MOST_WRITTEN_LOADS,
    SOLVER,
    Distributed,
    built_in,
    clamps_of,
    lettered_supports,
    refuse_backwards,
    refuse_outside,
    renamed,
    signed_sum,
    support_name,
)
from app.catalog import TYPICAL
from app.engine import Calculator, Expr, Message, Physics, Quantity, Remedy, Sheet, Source, Trend, _, in_row
from app.engine.expression import Bare
from app.engine.functions import PI, cbrt, ceil, choose, maximum, sqrt, total
from app.engine.remedies import Change
from app.engine.tables import tabulated
from app.engine.units import MM, MPA, NM, RAD, N, Unit

TORQUE = _("Twisting moment")
# Far below the steel's limits, since they stand for the notches and the fatigue that a first diameter ignores; MPa.
FIRST_TORSION_STRESS, FIRST_BENDING_STRESS = 20, 50
# A shaft with more hubs than this gets no row and no offer for each.
_MOST_HUBS = 12
# The smallest bore in the catalogue of bearings, mm.
_LEAST_SEAT = 10

WORSE_SIDE = Source(_("method of sections, on the worse side of a jump"), citable=False)
FLOATING = Source(_("a floating support"), citable=False)
SEGMENTS = Source(_("segments of the shaft, the thinner one at a step"), citable=False)
DANGEROUS = Source(_("largest equivalent stress at the supports, loads and steps"), citable=False)


def calculate(sheet: Sheet, inputs: ShaftInputs) -> None:
    shaft = sheet.data["shaft"] = _describe(sheet, inputs)
    found = analyse(shaft)
    planes = Planes(sheet, shaft, found)
    _reactions(sheet, shaft, planes, found)
    _internal_forces(sheet, shaft, planes, found)
    _least_diameters(sheet, inputs, shaft, found)
    _seats(sheet, shaft, found)
    if shaft.lengths:
        _stiffness(sheet, inputs, shaft, found)
    if not shaft.lengths or inputs.w_allow is None:
        sheet.leave_unchecked(_("deflection against a limit"))
    if not shaft.lengths or inputs.theta_allow is None:
        sheet.leave_unchecked(_("slope at the supports against a limit"))
    if sheet.single:
        shaft_offers.offer(sheet, inputs, shaft)


def _describe(sheet: Sheet, inputs: ShaftInputs) -> Shaft:
    supports, segments = lettered_supports(sheet, inputs.supports), inputs.segments
    places, lengths = [row.x for row in inputs.loads], [segment.length for segment in segments]
    _guard_layout(sheet, inputs)
    length = Bare((total(lengths) if segments else maximum(*supports, *places)).value)
    if segments:
        _refuse_off_the_shaft(sheet, inputs, length)
    loads = resolve(sheet, inputs.loads, _distributed(sheet, inputs, length))
    return Shaft(
        supports=supports,
        clamps=clamps_of(sheet, inputs.clamped, supports),
        axial_support=min(int(float(inputs.axial_support)), len(supports)) - 1,
        places=places,
        loads=loads,
        hubs=sorted(loads.torque_rows)[:_MOST_HUBS],
        sections=[renamed(x, f"x_{roman(number)}") for number, x in enumerate(inputs.sections, 1)],
        lengths=lengths,
        diameters=[segment.d for segment in segments],
        E=inputs.E if segments else None,
    )


def _guard_layout(sheet: Sheet, inputs: ShaftInputs) -> None:
    count = len(inputs.supports)
    sheet.refuse("axial_support", inputs.axial_support > count, _("The shaft has only {count} supports.", count=count))
    sheet.refuse("loads", not (inputs.loads or inputs.distributed), _("The shaft carries no load. Add a row to begin."))
    for name in () if inputs.segments else ("w_allow", "theta_allow"):
        sheet.warn(name in inputs.plain, _("To check the stiffness, give the segments of the shaft."), field=name)


def _refuse_off_the_shaft(sheet: Sheet, inputs: ShaftInputs, length: Expr) -> None:
    off = _("This lies off the shaft, whose segments run from 0 to {length} mm.", length=length)
    starts, ends = [row.start for row in inputs.distributed], [row.end for row in inputs.distributed]
    for positions in (inputs.supports, [row.x for row in inputs.loads], inputs.sections, starts, ends):
        refuse_outside(sheet, positions, length, off)


def _distributed(sheet: Sheet, inputs: ShaftInputs, right_end: Expr) -> Spread:
    planes: Spread = {axis: {} for axis in AXES}
    for row in inputs.distributed:
        number = row.row_number
        end = Quantity(row.path("end"), f"b#{number}", MM, right_end.value) if row.end is None else row.end
        refuse_backwards(sheet, number, row.start, end, row.path("end"))
        empty = in_row(number, _("Give the load along y, along z or both."))
        sheet.refuse(row.path("q_y"), row.q_y is None and row.q_z is None, empty)
        for axis, q in zip(AXES, (row.q_y, row.q_z), strict=True):
            if q is not None:
                planes[axis][number] = Distributed(q, row.start, end, sign=1)
    return planes


def _reactions(sheet: Sheet, shaft: Shaft, planes: Planes, found: Found) -> None:
    reversing = len(shaft.loads.every_case) > 1
    sheet.table(_("Loads on the supports, each at its worst") if reversing else _("Loads on the supports"))
    if len(shaft.supports) + sum(shaft.clamps) > 2 and not shaft.lengths:
        sheet.state(_("Stiffness of the shaft"), _("Taken as uniform, since no segments are given"))
    free = tabulated(0, FLOATING)
    for index, letter in enumerate(ascii_uppercase[: len(shaft.supports)]):
        name, of = f"R_{index + 1}", support_name(index)
        sheet.step(
            name, _("Resultant radial reaction"), N, planes.resultant_reaction(index), symbol=f"R_{letter}", of=of
        )
        axial = _axial_reaction(shaft, found) if index == shaft.axial_support else free
        R_x = sheet.step(f"{name}x", _("Reaction along {axis}", axis="x"), N, axial, symbol=f"R_{letter}x", of=of)
        thrust = abs(R_x) if index == shaft.axial_support else free
        sheet.step(f"{name}a", _("Axial load on the support"), N, thrust, symbol=f"F_a{letter}", of=of)
    for clamp in built_in(shaft.supports, shaft.clamps):
        couple, of = tabulated(found["M_clamp"][clamp.side], SOLVER), support_name(clamp.index)
        label = _("Resultant couple at the built-in support")
        sheet.step(f"M_{clamp.name}", label, NM, couple, symbol=f"M_{clamp.letter}", of=of)


def _axial_reaction(shaft: Shaft, found: Found) -> Expr:
    steady, *reversing = (case.actions["F_x"] for case in shaft.loads.cases)
    if any(reversing) or len(steady) > MOST_WRITTEN_LOADS:
        return tabulated(found["R_x"], EQUILIBRIUM)
    return signed_sum((-1, force.size) for force in steady)


def _internal_forces(sheet: Sheet, shaft: Shaft, planes: Planes, found: Found) -> None:
    reversing = len(shaft.loads.every_case) > 1
    sheet.table(
        _("Moments and forces in the sections, each at its worst")
        if reversing
        else _("Moments and forces in the sections")
    )
    for index in range(len(shaft.sections)):
        rows = [
            ("M", _("Resultant bending moment"), NM, planes.resultant_moment(index)),
            ("T", TORQUE, NM, tabulated(found["T"][index], WORSE_SIDE)),
            ("N", _("Axial force, tension positive"), N, tabulated(found["N"][index], WORSE_SIDE)),
        ]
        if shaft.lengths:
            rows.append(("d", _("Section diameter"), MM, tabulated(found["d"][index], SEGMENTS)))
        for letter, label, unit, formula in rows:
            symbol = f"{letter}_{roman(index + 1)}"
            sheet.step(f"{letter}_{index + 1}", label, unit, formula, symbol=symbol, of=section_name(index))
    sheet.step("M_max", _("Largest bending moment"), NM, tabulated(found["M_max"], WORSE_SIDE))
    sheet.step("x_M_max", _("Place of the largest moment"), MM, tabulated(found["x_M_max"], WORSE_SIDE), symbol="x_M")


def _least_diameters(sheet: Sheet, inputs: ShaftInputs, shaft: Shaft, found: Found) -> None:
    sheet.table(_("Least diameter and the most dangerous section"))
    T_max = sheet.step("T_max", _("Largest twisting moment"), NM, tabulated(found["T_max"], WORSE_SIDE))
    with sheet.when(T_max > 0):
        tau_allow = sheet.auto(inputs.tau_allow, tabulated(FIRST_TORSION_STRESS, TYPICAL))
        d_min = sheet.step("d_min", _("Least diameter by torsion"), ROUGH_MM, cbrt(16_000 * T_max / (PI * tau_allow)))

    def at_worst(name: str, label: Message, unit: Unit) -> Quantity:
        value, symbol = tabulated(found[f"{name}_d"], DANGEROUS), _("{symbol}_dang", symbol=name)
        return sheet.step(f"{name}_d", label, unit, value, symbol=symbol, of=_("most dangerous section"))

    at_worst("x", _("Position along the axis"), MM)
    M, T = at_worst("M", _("Resultant bending moment"), NM), at_worst("T", TORQUE, NM)
    at_worst("N", _("Axial force, tension positive"), N)
    M_eq = sheet.step("M_eq", _("Equivalent moment"), NM, sqrt(M**2 + 0.75 * T**2), symbol=_("M_eq"))
    if shaft.lengths:
        _nominal_stress(sheet, M_eq, at_worst("d", _("Section diameter"), MM))
    else:
        _first_diameter(sheet, inputs, shaft, M_eq, T_max, d_min)


def _nominal_stress(sheet: Sheet, M_eq: Quantity, d: Quantity) -> None:
    stress = 32_000 * M_eq / (PI * d**3)
    sigma_eq = sheet.step("sigma_eq", _("Nominal equivalent stress"), MPA, stress, symbol=_("sigma_eq"))
    for name in ("M_eq", "sigma_eq") if sheet.single else ():
        sheet.steps[name].detail = True  # With diameters given, they only point to a section.
    high = _(
        "The nominal stress reaches {stress} MPa, and this sheet does not check strength. Check the most dangerous "
        "section.",
        stress=sigma_eq,
    )
    sheet.warn(sigma_eq > 2 * FIRST_BENDING_STRESS, high, field="segments")


def _first_diameter(
    sheet: Sheet, inputs: ShaftInputs, shaft: Shaft, M_eq: Quantity, T_max: Quantity, d_min: Quantity
) -> None:
    """For a shaft whose segments are not known yet."""
    sigma_allow = sheet.auto(inputs.sigma_allow, tabulated(FIRST_BENDING_STRESS, TYPICAL))
    label, least = _("Least diameter by bending and torsion"), cbrt(32_000 * M_eq / (PI * sigma_allow))
    d_eq = sheet.step("d_eq", label, ROUGH_MM, least, symbol=_("d_eq"))
    larger = choose((T_max > 0, maximum(d_min, d_eq, _LEAST_SEAT)), otherwise=maximum(d_eq, _LEAST_SEAT), explain=False)
    d = sheet.step("d_first", _("First diameter, rounded up to a bearing's bore"), MM, 5 * ceil(larger / 5), symbol="d")
    # Under the same names as with segments, so that a project's links outlive the typing of those.
    label = _("Shaft diameter")
    sheet.step("d_d", label, MM, d, symbol=_("{symbol}_dang", symbol="d"), of=_("most dangerous section"))
    for index in range(len(shaft.sections)):
        sheet.step(f"d_{index + 1}", label, MM, d, symbol=f"d_{roman(index + 1)}", of=section_name(index))


def _seats(sheet: Sheet, shaft: Shaft, found: Found) -> None:
    """What the bearings and the keys are chosen by."""

    def diameter(seat: str, index: int) -> Expr:
        return tabulated(found[seat][index], SEGMENTS) if shaft.lengths else sheet.quantities["d_first"]

    sheet.table(_("Seats of the bearings and hubs"))
    for index, letter in enumerate(ascii_uppercase[: len(shaft.supports)]):
        bore, of = diameter("bore", index), support_name(index)
        sheet.step(f"d_seat{index + 1}", _("Diameter under the bearing"), MM, bore, symbol=f"d_{letter}", of=of)
    for index, row in enumerate(shaft.hubs):
        of, torque = _("load {number}", number=row), abs(shaft.loads.torque_of(row))
        sheet.step(f"T_hub{row}", _("Torque through the hub"), NM, torque, symbol=_("T_hub#{row}", row=row), of=of)
        d = diameter("hub", index)
        sheet.step(f"d_hub{row}", _("Diameter under the hub"), MM, d, symbol=_("d_hub#{row}", row=row), of=of)


def _stiffness(sheet: Sheet, inputs: ShaftInputs, shaft: Shaft, found: Found) -> None:
    sheet.table(_("Deflections and slopes"))
    for index in range(len(shaft.sections)):
        numeral, of = roman(index + 1), section_name(index)
        w, theta = (tabulated(found[name][index], SOLVER) for name in ("w", "theta_section"))
        sheet.step(f"w_{index + 1}", _("Resultant deflection"), MM, w, symbol=f"w_{numeral}", of=of)
        sheet.step(f"theta_s{index + 1}", _("Slope in the section"), RAD, theta, symbol=f"theta_{numeral}", of=of)
    slopes = [
        sheet.step(
            f"theta_{index + 1}",
            _("Slope at the support"),
            RAD,
            tabulated(slope, SOLVER),
            symbol=f"theta_{ascii_uppercase[index]}",
            of=support_name(index),
        )
        for index, slope in enumerate(found["theta"])
    ]
    theta_max = sheet.step("theta_max", _("Largest slope at a support"), RAD, maximum(*slopes))
    w_max = sheet.step("w_max", _("Largest deflection"), MM, tabulated(found["w_max"], SOLVER))
    sheet.step("x_w_max", _("Place of the largest deflection"), MM, tabulated(found["x_w_max"], SOLVER), symbol="x_w")
    steep = _("The axis turns by more than 0.1 rad, past what the linear theory of beams describes.")
    sheet.warn(theta_max > 0.1, steep, field="segments")
    sheet.leave_unchecked(FURTHER_DEFLECTION)
    advice = _("Thicken the shaft, or bring the supports closer to the loads.")
    if inputs.w_allow is not None:
        sheet.check("deflection", _("Stiffness by deflection"), w_max <= inputs.w_allow, advice, strength=False)
    if inputs.theta_allow is not None:
        sheet.check("slope", _("Stiffness by slope"), theta_max <= inputs.theta_allow, advice, strength=False)


def _thicker(sheet: Sheet) -> list[Change]:
    """All the segments by the same steps of 5 mm, which keeps the shoulders and the bearings' bores."""
    diameters = {segment.d.name: float(segment.d) for segment in sheet.inputs.read("segments")}
    return [{path: d + gain for path, d in diameters.items()} for gain in range(5, 105, 5) if diameters]


CALCULATOR = Calculator(
    slug="shaft",
    title=_("Shaft on its supports"),
    summary=_("Reactions, moment diagrams and deflection in two planes, from where the gears sit."),
    keywords=_(
        "axle reactions bending moment diagram deflection slope overhang cantilever cardan stepped pulley sprocket"
    ),
    inputs=ShaftInputs,
    method=calculate,
    example={
        "supports": [100, 255],
        "loads": [
            {"x": 25, "F_y": -800, "balances": True},
            {"kind": "gear", "x": 181, "F_t": 2120, "F_r": 828, "F_a": 451, "radius": 126},
        ],
        "sections": [181, 209],
        "segments": [
            {"length": 60, "d": 35},
            {"length": 52, "d": 40},
            {"length": 97, "d": 42},
            {"length": 34, "d": 48},
            {"length": 24, "d": 40},
        ],
        "w_allow": 0.04,
        "theta_allow": 0.005,
        "n": 1000,
        "life": 20_000,
    },
    headline=("R_1", "R_2", "M_max", "w_max"),
    unchecked=(
        _("strength of the sections, which is a calculation of its own"),
        _("angle of twist"),
        _("critical speed and vibration"),
        _("buckling under the axial force"),
    ),
    detail=(
        "clamped",
        "*_load*",
        "sum_[RF]*",
        "balance*",
        "R_*x",
        "R_*a",
        "M_*x[yzc]_case*",
        "[Nd]_[0-9]*",
        "theta_s*",
        "w_[0-9]*",
        "x_[Mw]_max",
        "x_q*",
        "[xMTNd]_d",
        "theta_[0-9]",
        "tau_allow",
        "T_max",
        "d_seat*",
        "[Td]_hub*",
    ),
    physics=Physics(
        worsen=(Trend("loads.*.F_*", values=("R_[1-5]", "M_max")),),
        improve=(Trend("segments.*.d", values=("w_max",)), Trend("E", values=("w_max",))),
        steps={
            "x_*": "The place of a peak moves at once when another peak overtakes it.",
            "d_first": "Bearings' bores go by 5 mm.",
            "[dTN]_[0-9]*": "A section passes a step of the shaft, or a load.",
            "d_[shd]*": "A seat passes a step of the shaft.",
        },
    ),
    remedies=(Remedy("segments.*.d", _thicker),),
)
