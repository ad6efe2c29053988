"""Straight-sided spline: crushing of the flanks."""

from collections.abc import Mapping

from app.calculators.estimates import ROUGH_MM
from app.calculators.joints.key import HUB
from app.calculators.torsion import warn_of_twist
from app.calculators.typed_values import warn_above
from app.catalog import TYPICAL, splines
from app.catalog.normal_sizes import RA40
from app.catalog.splines import SPLINES
from app.engine import (
    Auto,
    Calculator,
    Choice,
    Condition,
    Expr,
    Flag,
    Inputs,
    Message,
    Number,
    Physics,
    Quantity,
    Refusal,
    Remedy,
    Sheet,
    Source,
    Trend,
    _,
    verbatim,
)
from app.engine.errors import Unreadable
from app.engine.fields import as_text
from app.engine.functions import PI, choose
from app.engine.inputs import Plain
from app.engine.remedies import Change, better
from app.engine.tables import tabulated
from app.engine.units import MM, MPA, NM, ONE

NEAREST_SIZE = Source(_("as on the nearest standard spline"), verified=False)
CUSTOM = {"size": ["custom"]}

# The safe ends of the handbook's ranges, by the joint and whether its flanks are hardened; MPa.
ALLOWED = {
    ("fixed", False): {"heavy": 35, "medium": 60, "good": 80},
    ("fixed", True): {"heavy": 40, "medium": 100, "good": 120},
    ("sliding-unloaded", False): {"heavy": 15, "medium": 20, "good": 25},
    ("sliding-unloaded", True): {"heavy": 20, "medium": 30, "good": 40},
    ("sliding-loaded", True): {"heavy": 3, "medium": 5, "good": 10},
}


class Size(Choice):
    """A size may also be written in full, as on a drawing."""

    def parse(self, raw: object, lang: str) -> str:
        try:
            return splines.named(as_text(raw)) or super().parse(raw, lang)
        except Unreadable:
            message = _("GOST 1139 has no such spline. Write it as 8×36×42×7, or give z, d and D of your own.")
            raise Unreadable(message) from None


class SplineInputs(Inputs):
    T = Number(_("Torque"), NM, above=0, max=1e8)
    size = Size(
        _("Standard size, z×d×D"),
        {"custom": _("my own z, d and D")} | {name: verbatim(name.replace("x", "×")) for name in splines.SIZES},
        default="custom",
    )
    z = Number(_("Number of splines"), min=2, max=100, whole=True, when=CUSTOM)
    d = Number(_("Minor diameter of the spline"), MM, min=1, max=1000, when=CUSTOM)
    D = Number(_("Major diameter of the spline"), MM, min=1, max=1000, when=CUSTOM)
    l = Number(_("Length of engagement"), MM, above=0, max=2000)

    joint = Choice(
        _("The hub is"),
        {
            "fixed": _("fixed on the shaft"),
            "sliding-unloaded": _("shifted without load"),
            "sliding-loaded": _("shifted under load"),
        },
        default="fixed",
        group=HUB,
    )
    hardened = Flag(_("The flanks are hardened"), group=HUB)
    service = Choice(
        _("Conditions of service"),
        {"good": _("good: steady load"), "medium": _("average conditions"), "heavy": _("heavy: shocks, poor oiling")},
        default="medium",
        group=HUB,
    )
    psi = Number(
        _("Factor of load sharing between splines"),
        default=0.75,
        above=0,
        max=1,
        group=HUB,
        help=_("Pitch errors leave some splines idle; usually 0.7 to 0.8."),
    )

    chamfer = Auto(_("Chamfer of a spline"), MM, min=0, max=50, symbol="c")
    radius = Auto(_("Corner radius of a spline"), MM, min=0, max=50, symbol="r")
    sigma_allow = Auto(_("Allowed crushing stress"), MPA, above=0, max=3000, symbol=_("[sigma_cr]"))

    @classmethod
    def parse(cls, raw: Mapping[str, object], lang: str = "en") -> Plain:
        """A size that cannot be read is no reason to ask for z, d and D as well."""
        try:
            return super().parse(raw, lang)
        except Refusal as refusal:
            beside = ("z", "d", "D") if any(field == "size" for field, _message in refusal.problems) else ()
            raise Refusal(*(each for each in refusal.problems if each.field not in beside)) from None


def calculate(sheet: Sheet, spline: SplineInputs) -> None:
    sheet.table(_("Strength of the splined joint"))
    T, l, psi = spline.T, spline.l, spline.psi
    z, d, D = _main_sizes(sheet, spline)
    _guard_proportions(sheet, spline, z, d, D)
    chamfer, radius = _corners(sheet, spline, z, d, D)
    h = sheet.step("h", _("Bearing height of a flank"), MM, (D - d) / 2 - chamfer - radius)
    culprit = next((name for name in ("chamfer", "radius") if name in spline.plain), "D")
    sheet.refuse(culprit, h < 1e-9, _("The chamfer and the radius leave no flank to bear on."))
    d_m = sheet.step("d_m", _("Mean diameter of the spline"), MM, (D + d) / 2)

    sigma_allow = sheet.auto(spline.sigma_allow, lambda: _allowed_crushing(spline))
    if sigma_allow.given and (spline.joint, spline.hardened) in ALLOWED:
        warn_above(sheet, spline.sigma_allow, _allowed_crushing(spline), 4)
    warn_of_twist(sheet, T, d, "T")
    sigma = sheet.step("sigma", _("Crushing stress"), MPA, 2000 * T / (d_m * z * h * l * psi), symbol=_("sigma_cr"))
    sheet.step("l_min", _("Least length that holds"), ROUGH_MM, l * sigma / sigma_allow)
    sheet.step("T_max", _("Largest torque"), NM, T * sigma_allow / sigma)
    advice = _("The joint needs a longer hub, or a heavier or larger spline.")
    sheet.check("crushing", _("Crushing strength"), sigma <= sigma_allow, advice)


def _guard_proportions(sheet: Sheet, spline: SplineInputs, z: Expr, d: Expr, D: Expr) -> None:
    sheet.refuse("D", d >= D, _("The major diameter must be above the minor one."))
    unusual = (spline.psi < 0.7) | (spline.psi > 0.8)
    sheet.warn(unusual, _("The factor of load sharing is usually 0.7 to 0.8."), field="psi")
    too_long = _("The joint is longer than 2 D, so the shaft twists and its far end bears little.")
    sheet.warn(spline.l > 2 * D, too_long, field="l")
    # A spline is about half a pitch wide. No standard one is taller than that, so crushing alone decides for them.
    slender = (D - d) / 2 > PI * d / (2 * z)
    sheet.warn(slender, _("The splines are taller than they are wide, so they may break before they crush."), field="D")
    with sheet.when(slender):
        sheet.leave_unchecked(_("bending and shear of the splines"))


def _corners(sheet: Sheet, spline: SplineInputs, z: Expr, d: Expr, D: Expr) -> tuple[Quantity, Quantity]:
    """Designates the spline, and gives its chamfer and radius."""
    row, is_standard = splines.nearest_size(z, d, D)
    standard = Condition(is_standard)
    sheet.designate(Message("{z}×{d}×{D}", (("z", z), ("d", d), ("D", D))))

    def listed(name: str) -> Expr:
        value = splines.size_at(row, name)
        return choose((standard, tabulated(value, SPLINES)), otherwise=tabulated(value, NEAREST_SIZE))

    with sheet.when(standard):
        b = sheet.step("b", _("Width of a spline"), MM, listed("tooth_width"))
        sheet.state(_("Designation"), _("Spline {z}×{d}×{D}×{b} GOST 1139-80", z=z, d=d, D=D, b=b), outcome=True)
    with sheet.when(~standard):
        sheet.state(_("Designation"), _("Spline {z}×{d}×{D}, not a standard size", z=z, d=d, D=D), outcome=True)
    return sheet.auto(spline.chamfer, listed("chamfer")), sheet.auto(spline.radius, listed("radius_max"))


def _main_sizes(sheet: Sheet, spline: SplineInputs) -> list[Quantity]:
    if spline.size == "custom":
        return [spline.z, spline.d, spline.D]
    return [
        sheet.step(name, spline.fields[name].label, unit, tabulated(float(value), SPLINES))
        for name, unit, value in zip("zdD", (ONE, MM, MM), spline.size.split("x"), strict=True)
    ]


def _allowed_crushing(spline: SplineInputs) -> Expr:
    allowed = ALLOWED.get((spline.joint, spline.hardened))
    if allowed is None:
        message = _("Soft flanks seize when shifted under load. Harden them, or enter your own allowed stress.")
        raise Refusal.of("hardened", message)
    return tabulated(allowed[spline.service], TYPICAL)


def _longer(sheet: Sheet) -> list[Change]:
    return [{"l": float(l)} for l in RA40 if sheet["l"] < l <= 2 * sheet["D"]]


def _larger_size(sheet: Sheet) -> list[Change]:
    """Standard sizes that leave the shaft no thinner, with their own chamfers."""
    sizes = sorted((tuple(map(float, name.split("x")))[::-1], name) for name in splines.SIZES)
    emptied = dict.fromkeys(("z", "d", "D", "chamfer", "radius"))
    return [{"size": name, **emptied} for (D, d, _z), name in sizes if sheet["D"] <= D and d >= sheet["d"]]


CALCULATOR = Calculator(
    slug="spline",
    title=_("Straight-sided spline"),
    summary=_("Crushing of the flanks of a fixed or sliding spline, standard or of your own size."),
    keywords=_("splined shaft hub sliding ISO 14 GOST 1139"),
    inputs=SplineInputs,
    method=calculate,
    example={"T": 320, "size": "8x36x42", "l": 45},
    headline=("sigma", "l_min", "T_max"),
    unchecked=(_("wear of the flanks"), _("a radial force or a tilting moment on the hub"), _("the shaft and the hub")),
    detail=("z", "d", "D", "b", "chamfer", "radius", "l_min", "T_max"),
    physics=Physics(
        worsen=(
            "T",
            Trend("service", order=("good", "medium", "heavy")),
            Trend("joint", order=("fixed", "sliding-unloaded", "sliding-loaded")),
        ),
        improve=("l", "psi", "D", Trend("hardened", order=(False, True))),
        held=("chamfer", "radius"),
    ),
    remedies=(Remedy("l", _longer), Remedy("size", _larger_size), better("hardened", (False, True))),
)
