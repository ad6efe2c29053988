"""A whole shaft: reactions, moments, torque and deflection in two planes."""

from string import ascii_uppercase

from app.calculators.shafts.arrays import Found
from app.calculators.shafts.shaft_analysis import Shaft, analyse
from app.calculators.shafts.shaft_inputs import ShaftInputs
from app.calculators.shafts.shaft_loads import resolve
from app.calculators.shafts.shaft_planes import Planes, roman, section_name
from app.calculators.shafts.statics import (
    EQUILIBRIUM,
    MOST_WRITTEN_LOADS,
    SOLVER,
    lettered_supports,
    refuse_outside,
    renamed,
    signed_sum,
    support_name,
)
from app.engine import Calculator, Expr, Sheet, Source, _
from app.engine.expression import Bare
from app.engine.functions import maximum, sqrt, total
from app.engine.tables import tabulated
from app.engine.units import MM, NM, RAD, N

WORSE_SIDE = Source(_("method of sections, on the worse side of a jump"), citable=False)
FLOATING = Source(_("a floating support"), citable=False)
SEGMENTS = Source(_("segments of the shaft, the thinner one at a step"), citable=False)


def calculate(sheet: Sheet, inputs: ShaftInputs) -> None:
    shaft = sheet.data["shaft"] = _describe(sheet, inputs)
    found = analyse(shaft)
    planes = Planes(sheet, shaft, found)
    _reactions(sheet, shaft, planes, found)
    _internal_forces(sheet, shaft, planes, found)
    if shaft.lengths:
        _stiffness(sheet, inputs, shaft, found)
    if sheet.single:
        _offer(sheet, shaft, found)


def _describe(sheet: Sheet, inputs: ShaftInputs) -> Shaft:
    supports, segments = lettered_supports(sheet, inputs.supports), inputs.segments
    places, lengths = [row.x for row in inputs.loads], [segment.length for segment in segments]
    too_few = _("The shaft has only {count} supports.", count=len(supports))
    sheet.refuse("axial_support", inputs.axial_support > len(supports), too_few)
    if segments:
        length = Bare(total(lengths).value)
        off = _("This lies off the shaft, whose segments run from 0 to {length} mm.", length=length)
        for positions in (supports, places, inputs.sections):
            refuse_outside(sheet, positions, length, off)
    else:
        for name in ("w_allow", "theta_allow"):
            sheet.warn(name in inputs.plain, _("To check the stiffness, give the segments of the shaft."), field=name)
    return Shaft(
        supports=supports,
        axial_support=min(int(float(inputs.axial_support)), len(supports)) - 1,
        places=places,
        loads=resolve(sheet, inputs.loads),
        sections=[renamed(x, f"x_{roman(number)}") for number, x in enumerate(inputs.sections, 1)],
        lengths=lengths,
        diameters=[segment.d for segment in segments],
        E=inputs.E if segments else None,
    )


def _reactions(sheet: Sheet, shaft: Shaft, planes: Planes, found: Found) -> None:
    reversing = len(shaft.loads.cases) > 1
    sheet.table(_("Loads on the supports, each at its worst") if reversing else _("Loads on the supports"))
    if len(shaft.supports) > 2 and not shaft.lengths:
        sheet.state(_("Stiffness of the shaft"), _("Taken as uniform, since no segments are given"))
    free = tabulated(0, FLOATING)
    for index, letter in enumerate(ascii_uppercase[: len(shaft.supports)]):
        name, of = f"R_{index + 1}", support_name(index)
        R_y, R_z = planes.reaction(index, 0), planes.reaction(index, 1)
        sheet.step(name, _("Resultant radial reaction"), N, sqrt(R_y**2 + R_z**2), symbol=f"R_{letter}", of=of)
        axial = _axial_reaction(shaft, found) if index == shaft.axial_support else free
        R_x = sheet.step(f"{name}x", _("Reaction along {axis}", axis="x"), N, axial, symbol=f"R_{letter}x", of=of)
        thrust = abs(R_x) if index == shaft.axial_support else free
        sheet.step(f"{name}a", _("Axial load on the support"), N, thrust, symbol=f"F_a{letter}", of=of)


def _axial_reaction(shaft: Shaft, found: Found) -> Expr:
    steady, *reversing = (case.actions["F_x"] for case in shaft.loads.cases)
    if any(reversing) or len(steady) > MOST_WRITTEN_LOADS:
        return tabulated(found["R_x"], EQUILIBRIUM)
    return signed_sum((-1, force.size) for force in steady)


def _internal_forces(sheet: Sheet, shaft: Shaft, planes: Planes, found: Found) -> None:
    reversing = len(shaft.loads.cases) > 1
    sheet.table(
        _("Moments and forces in the sections, each at its worst")
        if reversing
        else _("Moments and forces in the sections")
    )
    for index in range(len(shaft.sections)):
        M_xy, M_xz = planes.moment(index, 0), planes.moment(index, 1)
        rows = [
            ("M", _("Resultant bending moment"), NM, sqrt(M_xy**2 + M_xz**2)),
            ("T", _("Torque"), NM, tabulated(found["T"][index], WORSE_SIDE)),
            ("N", _("Axial force, tension positive"), N, tabulated(found["N"][index], WORSE_SIDE)),
        ]
        if shaft.lengths:
            rows.append(("d", _("Shaft diameter"), MM, tabulated(found["d"][index], SEGMENTS)))
        for letter, label, unit, formula in rows:
            symbol = f"{letter}_{roman(index + 1)}"
            sheet.step(f"{letter}_{index + 1}", label, unit, formula, symbol=symbol, of=section_name(index))
    sheet.step("M_max", _("Largest bending moment"), NM, tabulated(found["M_max"], WORSE_SIDE))
    sheet.step("x_M_max", _("Place of the largest moment"), MM, tabulated(found["x_M_max"], WORSE_SIDE), symbol="x_M")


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
    advice = _("Thicken the shaft, or bring the supports closer to the loads.")
    if inputs.w_allow is not None:
        sheet.check("deflection", _("Stiffness by deflection"), w_max <= inputs.w_allow, advice, strength=False)
    if inputs.theta_allow is not None:
        sheet.check("slope", _("Stiffness by slope"), theta_max <= inputs.theta_allow, advice, strength=False)


def _offer(sheet: Sheet, shaft: Shaft, found: Found) -> None:
    def carried(**values: float) -> dict[str, object]:
        return {name: float(f"{value:.6g}") for name, value in values.items()}

    duty = {name: sheet[name] for name in ("n", "life") if name in sheet.values}
    for index, letter in enumerate(ascii_uppercase[: len(shaft.supports)]):
        bearing = carried(F_r=sheet[f"R_{index + 1}"], F_a=sheet[f"R_{index + 1}a"], **duty)
        if shaft.lengths:
            bearing |= carried(d=found["bore"][index])
        sheet.offer(_("Choose a bearing for support {name}", name=letter), "bearing", bearing)
    for index in range(len(shaft.sections)):
        number = index + 1
        section = carried(M=sheet[f"M_{number}"], T=sheet[f"T_{number}"], F_a=sheet[f"N_{number}"])
        if shaft.lengths:
            section |= carried(d=found["d"][index])
            if found["D"][index] > found["d"][index]:
                section |= {"notch": "fillet", **carried(D=found["D"][index])}
        sheet.offer(_("Check the strength of section {name}", name=roman(number)), "shaft-section", section)


CALCULATOR = Calculator(
    slug="shaft",
    title=_("Shaft on its supports"),
    summary=_("Reactions, moment diagrams and deflection in two planes, from where the gears sit."),
    keywords=_("axle reactions bending moment diagram deflection slope overhang cardan stepped"),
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
)
