"""Straight-sided spline: crushing of the flanks."""

from app.calculators.joints.key import HUB
from app.catalog import TYPICAL, splines
from app.catalog.splines import SPLINES
from app.engine import (
    Auto,
    Calculator,
    Choice,
    Condition,
    Expr,
    Flag,
    Inputs,
    Number,
    Quantity,
    Refusal,
    Sheet,
    Source,
    _,
    verbatim,
)
from app.engine.functions import PI, choose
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


class SplineInputs(Inputs):
    T = Number(_("Torque"), NM, above=0, max=1e8)
    size = Choice(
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


def calculate(sheet: Sheet, spline: SplineInputs) -> None:
    sheet.table(_("Strength of the splined joint"))
    T, l, psi = spline.T, spline.l, spline.psi
    z, d, D = _main_sizes(sheet, spline)
    sheet.refuse("D", d >= D, _("The major diameter must be above the minor one."))
    sheet.warn((psi < 0.7) | (psi > 0.8), _("The factor of load sharing is usually 0.7 to 0.8."), field="psi")
    sheet.warn(
        l > 2 * D, _("The joint is longer than 2 D, so the shaft twists and its far end bears little."), field="l"
    )

    row, is_standard = splines.nearest_size(z, d, D)
    standard = Condition(is_standard)

    def detail(name: str) -> Expr:
        value = splines.size_at(row, name)
        return choose((standard, tabulated(value, SPLINES)), otherwise=tabulated(value, NEAREST_SIZE))

    with sheet.when(standard):
        b = sheet.step("b", _("Width of a spline"), MM, detail("tooth_width"))
        sheet.state(_("Designation"), _("Spline {z}×{d}×{D}×{b} GOST 1139-80", z=z, d=d, D=D, b=b), outcome=True)
    with sheet.when(~standard):
        sheet.state(_("Designation"), _("Spline {z}×{d}×{D}, not a standard size", z=z, d=d, D=D), outcome=True)
    sheet.warn(
        (D - d) / 2 > PI * d / z, _("The splines are taller than their pitch, so check their bending too."), field="D"
    )
    chamfer, radius = sheet.auto(spline.chamfer, detail("chamfer")), sheet.auto(spline.radius, detail("radius_max"))
    height = (D - d) / 2 - chamfer - radius
    culprit = next((name for name in ("chamfer", "radius") if name in spline.plain), "D")
    sheet.refuse(culprit, height < 1e-9, _("The chamfer and the radius leave no flank to bear on."))
    h = sheet.step("h", _("Bearing height of a flank"), MM, height)
    d_m = sheet.step("d_m", _("Mean diameter of the spline"), MM, (D + d) / 2)

    sigma_allow = sheet.auto(spline.sigma_allow, lambda: _allowed_crushing(spline))
    sigma = sheet.step("sigma", _("Crushing stress"), MPA, 2000 * T / (d_m * z * h * l * psi), symbol=_("sigma_cr"))
    sheet.step("l_min", _("Least length that holds"), MM, l * sigma / sigma_allow)
    sheet.step("T_max", _("Largest torque"), NM, T * sigma_allow / sigma)
    advice = _("Lengthen the hub, take a heavier or larger spline, or harden the flanks.")
    sheet.check("crushing", _("Crushing strength"), sigma <= sigma_allow, advice)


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


CALCULATOR = Calculator(
    slug="spline",
    title=_("Straight-sided spline"),
    summary=_("Crushing of the flanks of a fixed or sliding spline, standard or of your own size."),
    keywords=_("splined shaft hub sliding ISO 14 GOST 1139"),
    inputs=SplineInputs,
    method=calculate,
    example={"T": 320, "size": "8x36x42", "l": 45},
    headline=("sigma", "l_min", "T_max"),
)
