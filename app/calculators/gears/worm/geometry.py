"""Geometry of a cylindrical worm and its wheel."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from app.calculators.gears.geometry import mass_of_discs
from app.calculators.gears.inputs import WHEEL
from app.calculators.gears.kinds.duty import actual_ratio, derived, wanted_ratio
from app.calculators.gears.practice import warn_of_unlisted_distance, warn_of_unlisted_module
from app.calculators.gears.worm.inputs import FEWEST_TEETH, MOST_STARTS, MOST_TEETH, WORM, WormInputs
from app.catalog import TYPICAL, worms
from app.engine import Condition, Expr, Quantity, Sheet, _
from app.engine.functions import PI, asin, atan, ceil, choose, clamp, const, cos, floor, rounded
from app.engine.tables import band, one_of, tabulated
from app.engine.units import DEG, MM

LARGEST_RATIO_ERROR = 4
LARGEST_SHIFT = 1 + 1e-9
_USUAL_TEETH, _USUAL_RATIOS = (28, 80), (8, 80)


@dataclass(frozen=True, slots=True, eq=False)
class WormPair:
    """`usual_wrap` is the wrap angle at the usual width, if the width is typed."""

    z1: Quantity
    z2: Quantity
    u: Quantity
    m: Quantity
    q: Quantity
    a_w: Quantity
    d_w1: Quantity
    d_a1: Quantity
    d_f1: Quantity
    d2: Quantity
    gamma_w: Quantity
    b2: Quantity
    wrap: Quantity
    usual_wrap: Expr | None


def starts(inputs: WormInputs) -> Expr:
    """The number of starts, given or usual."""
    if inputs.z1.given is not None:
        return inputs.z1.given
    u = wanted_ratio(inputs)
    if inputs.z2.given is not None:
        return clamp(rounded(inputs.z2.given / u), 1, MOST_STARTS)
    return const(1) if inputs.self_locking else choose((u <= 14, 4), (u <= 30, 2), otherwise=1)


def geometry(sheet: Sheet, inputs: WormInputs, sized: Mapping[str, Expr]) -> WormPair:
    """`sized` holds z2, m, q and a_w, as far as they were searched for."""
    z1 = sheet.auto(inputs.z1, lambda: starts(inputs))
    z2 = sheet.auto(inputs.z2, lambda: sized["z2"] if "z2" in sized else rounded(z1 * wanted_ratio(inputs)))
    count = _("At this ratio the wheel would have {z} teeth.", z=z2)
    sheet.refuse("u", (z2 < FEWEST_TEETH) | (z2 > MOST_TEETH), count)
    u = actual_ratio(sheet, inputs, z2 / z1, LARGEST_RATIO_ERROR)
    m, q = sheet.auto(inputs.m, lambda: sized["m"]), sheet.auto(inputs.q, lambda: sized["q"])
    a_w, x = _centre_distance_and_shift(sheet, inputs, sized, m, q, z2)

    reference, tip, root = _("Reference diameter"), _("Tip diameter"), _("Root diameter")
    d1, d2 = sheet.step("d1", reference, MM, q * m, of=WORM), sheet.step("d2", reference, MM, z2 * m, of=WHEEL)
    d_w1 = sheet.step("d_w1", _("Working pitch diameter"), MM, (q + 2 * x) * m, of=WORM)
    gamma = sheet.step("gamma", _("Reference lead angle"), DEG, atan(z1 / q))
    gamma_w = sheet.step("gamma_w", _("Working lead angle"), DEG, atan(z1 / (q + 2 * x)))
    p = sheet.step("p", _("Axial pitch"), MM, PI * m)
    sheet.step("p_z", _("Lead of the thread"), MM, z1 * p)
    involute = inputs.worm_type == "ZI"
    d_a1 = sheet.step("d_a1", tip, MM, d1 + 2 * m, of=WORM)
    d_a2 = sheet.step("d_a2", tip, MM, d2 + 2 * (1 + x) * m, of=WHEEL)
    d_f1 = sheet.step("d_f1", root, MM, d1 - (2 * (2.2 * cos(gamma) - 1) if involute else 2.4) * m, of=WORM)
    sheet.step("d_f2", root, MM, d2 - 2 * ((1 + 0.2 * cos(gamma) if involute else 1.2) - x) * m, of=WHEEL)
    sheet.step("d_aM2", _("Largest diameter of the wheel"), MM, d_a2 + 6 * m / (z1 + 2))

    b1 = _thread_length(sheet, inputs, m, x, z1, z2)

    usual_width = floor(choose((z1 >= 4, 0.67 * d_a1), otherwise=0.75 * d_a1))
    b2, chord = sheet.auto(inputs.b2, usual_width), d_a1 - m / 2
    _guard_rim(sheet, b2, chord, usual_width)
    wrap = sheet.step("wrap", _("Wrap angle of the worm"), DEG, _wrap(b2, chord), symbol="2δ")
    mass_of_discs(sheet, d_w1**2 * b1 + d2**2 * b2)

    usual_wrap = None if inputs.b2.given is None else _wrap(usual_width, chord)
    pair = WormPair(z1, z2, u, m, q, a_w, d_w1, d_a1, d_f1, d2, gamma_w, b2, wrap, usual_wrap)
    _warn_of_practice(sheet, pair)
    return pair


def _centre_distance_and_shift(
    sheet: Sheet, inputs: WormInputs, sized: Mapping[str, Expr], m: Quantity, q: Quantity, z2: Quantity
) -> tuple[Quantity, Quantity]:
    if inputs.a_w.given is None and "a_w" not in sized:
        x = sheet.auto(inputs.x, 0)
        a_w = sheet.auto(inputs.a_w, m * (q + z2 + 2 * x) / 2)
    else:
        a_w = sheet.auto(inputs.a_w, lambda: sized["a_w"])
        shift = a_w / m - (q + z2) / 2
        x = derived(sheet, inputs.x, choose((abs(shift) < 1e-9, 0), otherwise=shift, explain=False))
        reach = _(
            "The shift would be {x}. Within ±1 the centre distance is {low} to {high} mm.",
            x=x,
            low=a_w - (x + 1) * m,
            high=a_w - (x - 1) * m,
        )
        sheet.refuse("a_w", abs(x) > LARGEST_SHIFT, reach)
    return a_w, x


def _thread_length(sheet: Sheet, inputs: WormInputs, m: Quantity, x: Quantity, z1: Quantity, z2: Quantity) -> Quantity:
    c1, c2 = worms.thread_length_terms(x, z1, z2)
    b1_min = sheet.step("b1_min", _("Least length of the thread"), MM, (c1 + c2 * z2) * m)
    # A grinding wheel distorts both ends of the thread as it runs in and out.
    run_out = choose(
        (m < 10, tabulated(25, TYPICAL)), otherwise=band(m, (16, np.inf), (35, 50), TYPICAL), explain=False
    )
    b1 = sheet.auto(inputs.b1, ceil(b1_min + run_out if inputs.hard_worm else b1_min))
    sheet.warn(
        b1 < b1_min * (1 - 1e-9), _("The thread is shorter than the {b} mm that the mesh uses.", b=b1_min), field="b1"
    )
    return b1


def _guard_rim(sheet: Sheet, b2: Quantity, chord: Expr, usual_width: Expr) -> None:
    sheet.refuse("b2", b2 <= 0, _("The gears are too small for a face of whole millimetres. Give its width."))
    sheet.refuse("b2", b2 >= chord, _("The rim cannot wrap the worm so far: keep it under {b} mm.", b=chord))
    sheet.warn(
        b2 > usual_width,
        _("The rim is wider than the usual {b} mm, and its edges bear little.", b=usual_width),
        field="b2",
    )


def _wrap(width: Expr, chord: Expr) -> Expr:
    return 2 * asin(width / chord)


def _warn_of_practice(sheet: Sheet, pair: WormPair) -> None:
    low, high = _USUAL_TEETH
    teeth = _(
        "A worm wheel usually has {low} to {high} teeth: fewer are undercut, more bend the worm.", low=low, high=high
    )
    sheet.warn((pair.z2 < low) | (pair.z2 > high), teeth, field="z2")
    low, high = _USUAL_RATIOS
    ratios = _("A worm stage usually has a ratio of {low} to {high}.", low=low, high=high)
    sheet.warn((pair.u < low) | (pair.u > high), ratios, field="u")
    warn_of_unlisted_distance(sheet, pair.a_w, worms.CENTRE_DISTANCES)
    warn_of_unlisted_module(sheet, pair.m, worms.MODULES)
    unlisted = Condition(~one_of(pair.q, worms.DIAMETER_FACTORS))
    sheet.warn(unlisted, _("{q} is not a standard diameter factor.", q=pair.q), field="q")
