"""Split taper bush: a friction joint that repairs a worn keyed hub."""

import math
import re
from typing import Any

from app.calculators.torsion import warn_of_twist
from app.catalog.normal_sizes import RA40
from app.engine import Auto, Calculator, Expr, Group, Inputs, Number, Physics, Remedy, Sheet, Trend, _
from app.engine.fields import as_number
from app.engine.functions import PI, atan, sqrt, tan
from app.engine.remedies import Change, larger, smaller
from app.engine.units import DEG, MM, MPA, NM, ONE, UM, N

MATERIAL = Group(_("Material and friction"))
TAPERS = [1 / each for each in (50, 30, 20, 15, 12, 10, 8)]
FORCES = [size * scale for scale in (100, 100_000) for size in RA40 if 1 <= size < 1000]


class Taper(Number):
    """A number that may also be written as on a drawing, 1:8."""

    def parse(self, raw: object, lang: str) -> Any:
        if isinstance(raw, str) and (ratio := re.fullmatch(r"\s*1\s*:([^:]+)", raw)):
            length = as_number(ratio[1], ONE, lang)
            raw = 1 / length if length else 0
        return super().parse(raw, lang)


class TaperBushInputs(Inputs):
    T = Number(_("Torque"), NM, above=0, max=1e8)
    d = Number(_("Shaft diameter"), MM, min=1, max=1000)
    d_small = Number(_("Small diameter of the cone"), MM, min=1, max=2000, symbol="d_1")
    l = Number(_("Length of the bush"), MM, min=1, max=2000)
    taper = Taper(_("Taper"), above=0, max=1, symbol="K", help=_("As 1:8 or 0.125; usually from 1:50 to 1:8."))
    F = Number(_("Tightening force"), N, above=0, max=1e8)
    sigma_allow = Number(_("Allowed stress of the bush"), MPA, above=0, max=3000)

    f = Number(_("Coefficient of friction"), default=0.12, above=0, max=1, group=MATERIAL)
    E = Number(_("Modulus of elasticity"), MPA, default=210000, min=100, max=1e6, group=MATERIAL)
    nu = Number(_("Poisson's ratio"), default=0.3, min=0, max=0.5, group=MATERIAL)
    n_slip_min = Number(_("Least safety against slip"), default=1.3, min=1, max=10, group=MATERIAL, symbol="[n]")
    p_allow = Auto(
        _("Allowed pressure on the shaft"),
        MPA,
        above=0,
        max=3000,
        help=_("The bush's allowed stress, unless the shaft or the hub is softer."),
    )


def calculate(sheet: Sheet, bush: TaperBushInputs) -> None:
    d, l, K, F, f, T = bush.d, bush.l, bush.taper, bush.F, bush.f, bush.T
    sheet.refuse("d_small", bush.d_small <= d, _("The cone's small end must be thicker than the shaft."))
    sheet.warn((K < 1 / 50) | (K > 1 / 8), _("The taper is outside the usual 1:50 to 1:8."), field="taper")

    sheet.table(_("Strength of the bush"))
    gamma = sheet.step("gamma", _("Half-angle of the cone"), DEG, atan(K / 2))
    d_large = sheet.step("d_large", _("Large diameter of the cone"), MM, bush.d_small + K * l, symbol="d_2")
    r0 = sheet.step("r0", _("Radius of the bore"), MM, d / 2)
    small, large = _("at the small end"), _("at the large end")
    r1 = sheet.step("r1", _("Radius of the cone"), MM, bush.d_small / 2, of=small)
    r2 = sheet.step("r2", _("Radius of the cone"), MM, d_large / 2, of=large)
    label = _("Axial stress in the bush")
    sigma = sheet.step("sigma_small", label, MPA, F / (PI * (r1**2 - r0**2)), symbol="sigma_1", of=small)
    sheet.step("sigma_large", label, MPA, F / (PI * (r2**2 - r0**2)), symbol="sigma_2", of=large)
    least = 2 * sqrt(F / (PI * bush.sigma_allow) + r0**2)
    sheet.step("d_small_min", _("Least small diameter that holds"), MM, least, symbol="d_1min")
    swelling = 1000 * bush.nu * sigma * (r1 - r0) / bush.E
    swell = sheet.step("swell", _("Swelling of the wall at the small end"), UM, swelling, symbol="Delta")
    label = _("Share of the swelling")
    sheet.step("swell_inner", label, UM, swell * r0**2 / (r0**2 + r1**2), symbol="Delta_0", of=_("inwards"))
    sheet.step("swell_outer", label, UM, swell * r1**2 / (r0**2 + r1**2), symbol="Delta_1", of=_("outwards"))
    advice = _("The cone needs a thicker small end, a stronger steel or less tightening.")
    sheet.check("strength", _("Strength of the bush"), sigma <= bush.sigma_allow, advice)

    sheet.table(_("Grip of the bush"))
    radial = sheet.step("N", _("Radial force on the shaft"), N, F / (tan(gamma) + 2 * f))
    p = sheet.step("p", _("Pressure on the shaft"), MPA, radial / (PI * d * l))
    p_allow = sheet.auto(bush.p_allow, bush.sigma_allow)
    sheet.check("pressure", _("Crushing strength"), p <= p_allow, _("The bush needs more length or less tightening."))
    capacity = sheet.step("T_capacity", _("Torque held by friction"), NM, f * radial * d / 2000, symbol=_("T_friction"))
    sheet.step("n_slip", _("Safety against slip"), ONE, capacity / T, symbol="n")
    sheet.step("F_min", _("Least tightening force"), N, F * bush.n_slip_min * T / capacity)
    _state_locking(sheet, K, f)
    warn_of_twist(sheet, T, d, "d")
    advice = _("The joint needs more tightening or a slimmer taper.")
    sheet.check("slip", _("No slip under the torque"), capacity >= bush.n_slip_min * T, advice, strength=False)


def _state_locking(sheet: Sheet, K: Expr, f: Expr) -> None:
    """The hub can leave the cone while the bush stays on the shaft, so only the cone's own friction is sure to hold."""
    for condition, text in (
        (f >= K / 2, _("yes, tan γ ≤ f: it takes a puller to part the joint")),
        ((f < K / 2) & (2 * f >= K / 2), _("only while the hub is held along the shaft, f < tan γ ≤ 2f")),
        (2 * f < K / 2, _("no, tan γ > 2f: it must be kept tightened")),
    ):
        with sheet.when(condition):
            sheet.state(_("The cone locks itself"), text)


def _tighter_and_stronger(sheet: Sheet) -> list[Change]:
    """More tightening alone only trades slip for stress, so the cone and its length grow with it."""
    changes: list[Change] = []
    for F in [each for each in FORCES if each >= sheet["F_min"] > sheet["F"]][:1]:
        d_small = math.sqrt(4 * F / (math.pi * sheet["sigma_allow"]) + sheet["d"] ** 2)
        needed = {"d_small": d_small, "l": sheet["l"] * sheet["p"] / sheet["p_allow"] * F / sheet["F"]}
        grown = {
            name: float(min((size for size in RA40 if size >= least), default=math.ceil(least)))
            for name, least in needed.items()
            if least > sheet[name]
        }
        changes.append({"F": float(F), **grown})
    return changes


CALCULATOR = Calculator(
    slug="taper-bush",
    title=_("Split taper bush"),
    summary=_("Stress and grip of a split cone that replaces the key in a worn hub."),
    keywords=_("cone clamping sleeve collet friction joint repair taper lock"),
    inputs=TaperBushInputs,
    method=calculate,
    example={"T": 80, "d": 20, "d_small": 25, "l": 40, "taper": 0.125, "F": 30000, "sigma_allow": 590},
    headline=("sigma_small", "T_capacity", "p", "F_min"),
    unchecked=(_("bursting of the hub"), _("the thread that tightens the bush"), _("slip under an axial force")),
    detail=("r[012]", "sigma_large", "swell*", "d_small_min", "F_min", "p_allow"),
    physics=Physics(
        worsen=("T", Trend("taper", checks=("slip",))),
        improve=(
            "l",
            "d_small",
            "sigma_allow",
            Trend("F", checks=("slip",)),
            Trend("f", checks=("slip",)),
        ),
    ),
    remedies=(
        Remedy("F", _tighter_and_stronger),
        smaller("taper", TAPERS),
        larger("d_small", RA40),
        larger("l", RA40),
        smaller("F", FORCES),
    ),
)
