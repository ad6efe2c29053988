"""The stepped gearbox of a machine tool: tooth numbers, and real speeds against the standard series."""

import itertools
import math

import numpy as np

from app.calculators.drives import structures
from app.calculators.drives.deviation import deviation
from app.calculators.drives.speed_box_choices import REMEDIES, offer_structures
from app.calculators.drives.structures import Exponents
from app.engine import (
    MAIN,
    Auto,
    Calculator,
    Choice,
    Condition,
    Expr,
    Inputs,
    Number,
    Numbers,
    OptionalNumber,
    Physics,
    Quantity,
    Refusal,
    Rows,
    Sheet,
    Source,
    Trend,
    _,
    in_row,
    verbatim,
)
from app.engine.expression import Bare
from app.engine.functions import ceil, choose, const, lg, maximum, minimum, product
from app.engine.tables import tabulated
from app.engine.units import ONE, PERCENT, RPM

SERIES = Source(_("preferred numbers, series R40"), citable=False)


class GearGroup(Inputs):
    exponents = Numbers(
        _("Exponents of the pairs"),
        count=(1, 6),
        min=-30,
        max=30,
        whole=True,
        structural=True,
        symbol="e",
    )
    tooth_sum = Auto(
        _("Sum of teeth in the group"),
        min=10,
        max=400,
        whole=True,
        group=MAIN,
        symbol="S_z",
    )


class SpeedBoxInputs(Inputs):
    n_in = Number(_("Speed at the box's input"), RPM, min=0.01, max=1e6, symbol="n_0", former=_("Motor speed"))
    fixed_ratio = Number(
        _("Ratio of the constant pairs"),
        default=1,
        min=1e-6,
        max=1e6,
        symbol="i_0",
        help=_("Driven speed over driving speed, for all belts and constant pairs together."),
    )
    phi = Choice(
        _("Common ratio of the series, φ"),
        {f"{phi:g}": verbatim(phi) for phi in structures.STRIDES},
        default="1.26",
        numeric=True,
    )
    n_min = Number(_("Lowest speed"), RPM, min=0.01, max=1e6)
    n_max = OptionalNumber(
        _("Highest speed"),
        RPM,
        min=0.01,
        max=1e6,
        help=_("Give it to be offered structure formulas with their exponents."),
    )
    groups = Rows(
        _("Groups of gears, from the motor to the spindle"),
        GearGroup,
        count=(0, structures.MOST_GROUPS),
        help=_("A pair's ratio is φ to the power of its exponent. An empty sum of teeth is found for you."),
    )


def calculate(sheet: Sheet, box: SpeedBoxInputs) -> None:
    phi = Quantity("phi", "phi", ONE, np.float64(box.phi), given=True)
    if box.n_max is None and not box.groups:
        raise Refusal.of("groups", _("Add a group of gears, or give the highest speed to be offered some."))
    steps = None if box.n_max is None else _range(sheet, box, box.n_max, phi)
    if box.groups:
        exponents = [tuple(int(float(e)) for e in group.exponents) for group in box.groups]
        too_many = _("These groups give more than {most} speeds.", most=structures.MOST_SPEEDS)
        if math.prod(map(len, exponents)) > structures.MOST_SPEEDS:
            raise Refusal.of("groups", too_many)
        sheet.data["exponents"] = exponents
        ratios = _teeth(sheet, box, phi, exponents)
        places = structures.places(exponents)
        _speeds(sheet, box, phi, ratios, places)
        _warn_of_structure(sheet, places, steps)


def _range(sheet: Sheet, box: SpeedBoxInputs, n_max: Quantity, phi: Quantity) -> Quantity:
    sheet.table(_("Range of speeds"))
    sheet.refuse("n_max", n_max <= box.n_min, _("The highest speed must be above the lowest."))
    R_n = sheet.step("R_n", _("Range of regulation"), ONE, n_max / box.n_min)
    computed = ceil(1 + lg(R_n) / lg(phi))
    # The standard speeds are rounded: 25 to 1120 is twelve speeds of the series 1.41, though the formula gives 12.07.
    span = np.rint(lg(R_n).value * 40 / structures.STRIDES[float(phi)])
    top = structures.standard_speed(box.n_min.value, float(phi), span)
    standard = _is_standard(box.n_min, phi) & Condition(np.isclose(top, n_max.value) & (span + 1 != computed.value))
    counted = choose((standard, tabulated(span + 1, SERIES, box.n_min, n_max)), otherwise=computed, explain=False)
    steps = sheet.step("steps", _("Number of speeds needed"), ONE, counted, symbol="z")
    if sheet.single:
        offer_structures(sheet, float(phi), int(float(steps)))
    return steps


def _is_standard(n: Quantity, phi: Quantity) -> Condition:
    return Condition(np.isclose(structures.standard_speed(n.value, float(phi), 0), n.value))


def _teeth(sheet: Sheet, box: SpeedBoxInputs, phi: Quantity, exponents: list[Exponents]) -> list[list[Expr]]:
    """Records the tooth numbers and checks them; returns each group's real ratios, as fractions of teeth."""
    fractions: list[list[Expr]] = []
    teeth: list[Quantity] = []
    ratios = []
    for g, (group, powers) in enumerate(zip(box.groups, exponents, strict=True), 1):
        sheet.table(_("Tooth numbers of group {number}", number=g))
        repeated = in_row(g, _("Two pairs of the group have the same exponent."))
        sheet.refuse(group.path("exponents"), len(set(powers)) < len(powers), repeated)
        least = Bare(np.float64(structures.least_tooth_sum(powers, float(phi), len(exponents))))
        total = sheet.auto(group.tooth_sum, least, name=f"tooth_sum_{g}", symbol=f"S_z{g}")
        fractions.append([])
        for k, e in enumerate(group.exponents, 1):
            of, tag = _("pair {number}", number=k), f"{g}.{k}"
            found = structures.driver_teeth(total, phi, e)
            driver = sheet.step(f"z_driver_{g}_{k}", _("Driving teeth"), ONE, found, symbol=f"z_{tag}", of=of)
            driven = sheet.step(f"z_driven_{g}_{k}", _("Driven teeth"), ONE, total - driver, symbol=f"z′_{tag}", of=of)
            toothless = in_row(g, _("With the exponent {e} one gear of the pair has no teeth.", e=e))
            sheet.refuse(group.path("exponents"), minimum(driver, driven) < 1, toothless)
            fractions[-1].append(driver / driven)
            ratio = fractions[-1][-1]
            ratios.append(sheet.step(f"i_{g}_{k}", _("Ratio of the pair"), ONE, ratio, symbol=f"i_{tag}", of=of))
            teeth += [driver, driven]
    _check_pairs(sheet, ratios, teeth)
    return fractions


def _check_pairs(sheet: Sheet, ratios: list[Quantity], teeth: list[Quantity]) -> None:
    sheet.table(_("Limits of the gear pairs"))
    i_min = sheet.step("i_min", _("Least ratio of a pair"), ONE, minimum(*ratios))
    i_max = sheet.step("i_max", _("Largest ratio of a pair"), ONE, maximum(*ratios))
    z_min = sheet.step("z_min", _("Fewest teeth of a gear"), ONE, minimum(*teeth))
    advice = _("The lowest exponent must be higher, and the constant pairs must slow down instead.")
    sheet.check(
        "slowing", _("No pair slows down more than 4 times"), i_min >= structures.LEAST_RATIO, advice, strength=False
    )
    advice = _("The highest exponent must be lower, or the groups narrower.")
    sheet.check(
        "speeding", _("No pair speeds up more than twice"), i_max <= structures.LARGEST_RATIO, advice, strength=False
    )
    advice = _("The group with the smallest gear needs a larger sum of teeth.")
    sheet.check("teeth", _("No gear is undercut"), z_min >= structures.FEWEST_TEETH, advice, strength=False)


def _speeds(sheet: Sheet, box: SpeedBoxInputs, phi: Quantity, ratios: list[list[Expr]], places: list[int]) -> None:
    sheet.table(_("Real speeds of the spindle"))
    real = _ascending([product([box.n_in, box.fixed_ratio, *chain]) for chain in itertools.product(*ratios)])
    standard = _is_standard(box.n_min, phi)
    message = _("The lowest speed is not a standard one, so the series is its multiples by the powers of φ.")
    sheet.warn(~standard, message, field="n_min")
    offsets = []
    for j, (speed, place) in enumerate(zip(real, places, strict=True), 1):
        n = sheet.step(f"n_{j}", _("Speed {number}", number=j), RPM, speed, of=_("real"))
        listed = tabulated(structures.standard_speed(box.n_min.value, float(phi), place), SERIES)
        wanted = choose((standard, listed), otherwise=box.n_min * phi ** const(place), explain=False)
        symbol = _("n_std#{number}", number=j)
        wanted = sheet.step(
            f"n_standard_{j}", _("Speed {number}", number=j), RPM, wanted, symbol=symbol, of=_("by the series")
        )
        offsets.append(
            sheet.step(f"delta_{j}", _("Deviation of speed {number}", number=j), PERCENT, deviation(n, wanted))
        )
    # One design prints only its worst speed: a list of them all would not fit a cell.
    rivals = [max(offsets, key=lambda offset: abs(float(offset)))] if sheet.single else offsets
    worst = sheet.step("delta_max", _("Largest deviation of a speed"), PERCENT, maximum(*map(abs, rivals)))
    allowed = sheet.step("delta_allow", _("Allowed deviation of a speed"), PERCENT, 10 * (phi - 1))
    advice = _("The box needs another ratio of the constant pairs, or other sums of teeth.")
    sheet.check("speeds", _("Speeds follow the series"), worst <= allowed, advice, strength=False)
    if sheet.single:
        sheet.listing(
            _("Real and standard speeds"),
            [_("No."), _("Real speed, rpm"), _("Standard speed, rpm"), _("Deviation, %")],
            [
                [j, *(sheet.quantities[f"{name}_{j}"] for name in ("n", "n_standard", "delta"))]
                for j in range(1, len(places) + 1)
            ],
        )


def _ascending(speeds: list[Expr]) -> list[Expr]:
    if not any(np.ndim(speed.value) for speed in speeds):
        return sorted(speeds, key=float)
    return [Bare(row, "n_in") for row in np.sort(np.broadcast_arrays(*(speed.value for speed in speeds)), axis=0)]


def _warn_of_structure(sheet: Sheet, places: list[int], steps: Quantity | None) -> None:
    distinct = len(set(places))
    overlap = _("Some speeds coincide: {distinct} of the {count} differ.", distinct=distinct, count=len(places))
    sheet.warn(distinct < len(places), overlap, field="groups")
    gaps = _("The exponents leave gaps in the series: {count} missing.", count=places[-1] + 1 - distinct)
    sheet.warn(distinct <= places[-1], gaps, field="groups")
    if steps is not None:
        short = _("These groups do not reach the highest speed, which takes {steps} steps.", steps=steps)
        sheet.warn(steps > places[-1] + 1, short, field="n_max")
        reached = sheet.step("steps_reached", _("Number of speeds spanned"), ONE, places[-1] + 1, symbol="z′")
        advice = _("The box needs a structure with more speeds.")
        sheet.check("range", _("The highest speed is reached"), reached >= steps, advice, strength=False)


CALCULATOR = Calculator(
    slug="speed-box",
    title=_("Speed box"),
    summary=_("Structure formulas, tooth numbers and the ray diagram of a machine tool's stepped gearbox."),
    keywords=_("machine tool spindle gearbox structure grid speed chart geometric series"),
    inputs=SpeedBoxInputs,
    method=calculate,
    example={
        "n_in": 1440,
        "fixed_ratio": 0.695,
        "phi": "1.26",
        "n_min": 200,
        "n_max": 1250,
        "groups": [{"exponents": [-2, -1, 0]}, {"exponents": [-5, -2, 1]}],
    },
    headline=("n_1", "delta_max", "z_min"),
    unchecked=(_("strength of the gears and shafts"), _("clearance of the sliding blocks")),
    detail=("n_standard_*", "delta_[0-9]*", "i_[0-9]*"),
    physics=Physics(
        worsen=(Trend("n_in", checks=(), values=("n_1",)), Trend("n_max", checks=("range",))),
        steps={"steps": "Speeds are counted whole.", "n_standard_*": "Standard speeds are rounded numbers."},
    ),
    remedies=REMEDIES,
)
