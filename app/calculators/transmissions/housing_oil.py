"""A reducer's oil and its bath. Each group of optional inputs adds its rows."""

import numpy as np

from app.calculators.estimates import ROUGH_MM
from app.calculators.transmissions.housing_inputs import HousingInputs
from app.catalog import TYPICAL, housings
from app.engine import Expr, Sheet, _
from app.engine.functions import ceil, const, maximum, minimum
from app.engine.units import LITRE, ONE

SPLASH_SPEEDS = (3, 12)  # m/s.


def settled(size: Expr) -> Expr:
    """Without the noise of its last bits, which would fail a size that just meets its formula."""
    size.value = np.round(size.value, 9)
    return size


def choose_oil(sheet: Sheet, housing: HousingInputs) -> None:
    worm = housing.kind == "worm"
    if housing.sigma_H is None and housing.v is None and (worm or housing.nu50.given is None):
        return
    sheet.table(_("Choice of the oil"))
    if worm:
        found = housings.worm_class(housing.need("sigma_H"), housing.need("v"))
    else:
        nu50 = sheet.auto(housing.nu50, lambda: housings.gear_viscosity(housing.need("sigma_H"), housing.need("v")))
        found = housings.iso_class(nu50)
    iso_vg = sheet.step("iso_vg", _("ISO viscosity class"), ONE, found, symbol="VG")
    if sheet.single:
        grade = sheet.data["grade"] = f"І-Т-Д-{float(iso_vg):g}" if worm else housings.grade(float(iso_vg))
        sheet.state(_("Grade of the oil"), _("{grade} (ISO VG {iso_vg})", grade=grade, iso_vg=iso_vg), outcome=True)
    if housing.v is not None:
        slow, fast = SPLASH_SPEEDS
        sheet.warn(
            housing.v > fast, _("Above about 12 m/s dipping is not enough, and oil is pumped to the mesh."), field="v"
        )
        message = _("Under about 3 m/s the splash may not reach the bearings, and they then need grease.")
        sheet.warn(housing.v < slow, message, field="v")


def fill_bath(sheet: Sheet, housing: HousingInputs, gap_floor: Expr) -> None:
    sheet.table(_("Oil bath"))
    V_required = level_volume = None
    if housing.power is not None:
        volume = settled(housing.oil_per_kW * housing.power)
        V_required = sheet.step("V_required", _("Oil needed"), LITRE, volume, symbol="V′", source=TYPICAL)
    limits = _level_limits(sheet, housing, gap_floor)
    floor = _floor_area(sheet, housing)
    if V_required is not None and floor is not None:
        label = _("Level that holds this volume")
        level_volume = sheet.step("level_volume", label, ROUGH_MM, 1e6 * V_required / floor, symbol="h_V")

    lower = [each for each in (level_volume, limits[0] if limits else None) if each is not None]
    if not lower and "level" not in housing.plain:
        _mind_faster_wheels(sheet, housing, None)
        return
    level = sheet.auto(housing.level, lambda: minimum(ceil(maximum(*lower)), *limits[1:]))
    if limits:
        advice = _("The oil must stand higher.")
        sheet.check(
            "level_min", _("The teeth dip into the oil"), level >= limits[0], advice, strength=False, fitted=True
        )
        advice = _("The oil must stand lower, or it is churned and heats up.")
        sheet.check("level_max", _("The dip is not too deep"), level <= limits[1], advice, strength=False, fitted=True)
    if floor is not None:
        V = sheet.step("V", _("Oil in the bath"), LITRE, settled(level * floor / 1e6))
        if V_required is not None and level_volume is not None:
            _check_volume(sheet, V, V_required, level_volume, limits)
    _mind_faster_wheels(sheet, housing, level - gap_floor)


def _level_limits(sheet: Sheet, housing: HousingInputs, gap_floor: Expr) -> tuple[Expr, ...]:
    """The least and the greatest level, if the part that dips is given."""
    worm_below = housing.kind == "worm" and housing.worm_position == "below"
    dipping = "d1" if worm_below else "d2"
    depth = "b" if housing.kind == "bevel" else "m_n"
    if housing.read(dipping) is None and housing.read(depth) is None:
        return ()
    d, size = housing.need(dipping), housing.need(depth)
    # A bevel wheel dips by the whole length of a tooth, and the others by its height.
    least = maximum(size if depth == "b" else 2.25 * size, 10)
    dip_min = sheet.step("dip_min", _("Least dip"), ROUGH_MM, least, symbol="Δh_min", source=TYPICAL)
    most = maximum((0.5 if worm_below else 0.25) * d, dip_min)
    dip_max = sheet.step("dip_max", _("Greatest dip"), ROUGH_MM, most, symbol="Δh_max", source=TYPICAL)
    if worm_below:
        sheet.leave_unchecked(_("the oil's level against the lowest rollers of the worm's bearings"))
    return (
        sheet.step("level_min", _("Lowest oil level"), ROUGH_MM, gap_floor + dip_min, symbol="h_min"),
        sheet.step("level_max", _("Highest oil level"), ROUGH_MM, gap_floor + dip_max, symbol="h_max"),
    )


def _floor_area(sheet: Sheet, housing: HousingInputs) -> Expr | None:
    if housing.length is None and housing.width is None:
        return None
    length, width = housing.need("length"), housing.need("width")
    if housing.d2 is not None:
        sheet.refuse("length", length < housing.d2, _("The cavity is shorter than the wheel's diameter."))
    return length * width


def _check_volume(sheet: Sheet, V: Expr, V_required: Expr, level_volume: Expr, limits: tuple[Expr, ...]) -> None:
    lacking = ceil(level_volume - limits[1]) if limits else const(0)
    advice = _("The oil must stand higher.")
    if sheet.single and float(lacking) > 0:
        advice = _("The bath is too small: its floor must be {depth} mm lower.", depth=lacking)
    enough = V >= V_required  # noqa: SIM300
    sheet.check("volume", _("Volume of the oil"), enough, advice, strength=False, fitted=True)


def _mind_faster_wheels(sheet: Sheet, housing: HousingInputs, dip: Expr | None) -> None:
    if housing.d_fast is not None and housing.d2 is not None and dip is not None:
        formula = dip - (housing.d2 - housing.d_fast) / 2
        dip_fast = sheet.step("dip_fast", _("Dip of the faster stages' wheel"), ROUGH_MM, formula, symbol=_("Δh_fast"))
        dry = _("A faster stage's wheel does not reach the oil, and needs an oiling pinion or a spray.")
        sheet.warn(dip_fast <= 0, dry, field="d_fast")
    elif housing.kind in ("cylindrical", "bevel-cylindrical"):
        several = housing.stages > 1 if housing.kind == "cylindrical" else True
        sheet.warn(several, _("The wheels of the faster stages must reach the oil too."), field="d_fast")
