"""The two gears as ISO 6336 sees them: material, endurance limits and number of cycles."""

from dataclasses import dataclass
from typing import Any

from app.calculators.gears.forces import Forces
from app.calculators.gears.geometry import Gear, Mesh, Side
from app.calculators.gears.iso.inputs import IsoInputs
from app.calculators.gears.rating import CYCLES
from app.catalog import gears
from app.catalog.iso_materials import (
    CORE_LIMITS,
    FLANK,
    KINDS,
    LIMITS,
    STEEL_MODULUS,
    USUAL,
    Family,
    LifeCurve,
    Line,
    limit_line,
)
from app.engine import Expr, Quantity, Refusal, Sheet, _
from app.engine.functions import choose, cos, lg
from app.engine.tables import tabulated
from app.engine.units import ONE

_MOST_ROCKWELL = 70
# Tables of hardness differ by this much: 58 HRC is 653 HV in one and 660 in another.
_CONVERSION_SLACK = 0.01
_LEAST_BRINELL = 100


@dataclass(frozen=True, slots=True, eq=False)
class Member:
    """`hardness` is on the material's own scale, and None if it is not given."""

    gear: Gear
    code: str
    hardness: Quantity | None
    sigma_Hlim: Quantity
    sigma_Flim: Quantity
    E: Quantity
    z_n: Quantity
    cycles: Quantity

    @property
    def side(self) -> Side:
        return self.gear.side

    @property
    def family(self) -> Family:
        return KINDS[self.code].family


@dataclass(frozen=True, slots=True, eq=False)
class Stage:
    """The pair under rating, with the sheet that it is written on."""

    sheet: Sheet
    inputs: IsoInputs
    mesh: Mesh
    forces: Forces
    members: tuple[Member, Member]

    def both(self, name: str) -> list[Any]:
        """An input of the pinion and of the wheel."""
        return [member.side.read(self.sheet, name) for member in self.members]


def members(sheet: Sheet, inputs: IsoInputs, mesh: Mesh, forces: Forces) -> tuple[Member, Member]:
    label = _("Virtual number of teeth")
    teeth = [
        gear.side.step(sheet, "z_n{}", label, ONE, gear.z / (cos(mesh.beta_b) ** 2 * cos(mesh.beta)))
        for gear in mesh.gears
    ]
    sheet.table(_("Materials and their limits"))
    pinion, wheel = (_member(sheet, inputs, *each) for each in zip(mesh.gears, teeth, forces.n, strict=True))
    return pinion, wheel


def limited_life(curve: LifeCurve, cycles: Expr, static: Expr, reference: Expr) -> Expr:
    """A limit stress short of the curve's knee: the whole stress runs between its static and reference values."""
    ratio = lg(static / reference)
    if len(curve.cycles) > 2:
        early = reference * (3e8 / cycles) ** (0.3705 * ratio)
        limited = choose((cycles <= 1e7, early), otherwise=reference * (1e9 / cycles) ** (0.2791 * ratio))
    else:
        first, knee = curve.cycles
        limited = reference * (knee / cycles) ** (round(1 / float(lg(knee / first)), 4) * ratio)
    return choose((cycles <= curve.cycles[0], static), otherwise=limited)


def _member(sheet: Sheet, inputs: IsoInputs, gear: Gear, z_n: Quantity, n: Quantity) -> Member:
    side = gear.side
    code = side.read(sheet, "material")
    hardness = _hardness(sheet, side, KINDS[code].scale)
    sigma_Hlim, sigma_Flim = (_endurance_limit(sheet, side, code, stress, hardness) for stress in "HF")
    iron = KINDS[code].E
    usual = tabulated(iron, USUAL) if iron else tabulated(STEEL_MODULUS, FLANK)
    E = sheet.auto(side.read(sheet, "E"), usual if inputs.E is None else inputs.E)
    cycles = side.step(sheet, "N_L{}", CYCLES, ONE, 60 * n * inputs.life)
    return Member(gear, code, hardness, sigma_Hlim, sigma_Flim, E, z_n, cycles)


def _hardness(sheet: Sheet, side: Side, scale: str) -> Quantity | None:
    given: Quantity | None = side.read(sheet, "hardness")
    if given is None:
        return None
    unclear = _("Give the hardness in HRC, up to 70, or in HB or HV, from 100.")
    sheet.refuse(given.name, (given > _MOST_ROCKWELL) & (given < _LEAST_BRINELL), unclear)
    value = choose((given <= _MOST_ROCKWELL, gears.from_rockwell(given, scale)), otherwise=given, explain=False)
    return side.step(sheet, scale + "{}", _("Hardness, {scale}", scale=scale), ONE, value)


def _endurance_limit(sheet: Sheet, side: Side, code: str, stress: str, hardness: Quantity | None) -> Quantity:
    override = side.read(sheet, f"sigma_{stress}lim")
    limit = sheet.auto(override, lambda: _limit(sheet, side, code, stress, hardness))
    if limit.given and (best := limit_line(code, stress, "ME")):
        most = best.slope * best.flat_above + best.base
        above = _(
            "“{label}” is above the {most} MPa that ISO 6336-5 gives for the best of this material.",
            label=override.field.title,
            most=most,
        )
        sheet.warn(limit > most, above, field=override.path)
    return limit


def _limit(sheet: Sheet, side: Side, code: str, stress: str, hardness: Quantity | None) -> Expr:
    quality = side.read(sheet, "quality")
    line = limit_line(code, stress, quality)
    if line is None:
        unlisted = _("There are no endurance limits here for this material, so give them.")
        raise Refusal.of(f"sigma_{stress}lim{side.number}", unlisted)
    unlisted = _("There are no limits here for iron of quality ME, so those of MQ are used.")
    sheet.warn(quality == "ME" and code.startswith("GG"), unlisted, field=f"quality{side.number}")
    if hardness is not None:
        outside = _(
            "The limits of this material hold from {low} to {high} {scale}, and the {gear} has {hardness}. "
            "Above that they stay level; below, they are reduced in proportion.",
            low=line.low,
            high=line.high,
            scale=KINDS[code].scale,
            gear=side.of,
            hardness=hardness,
        )
        beyond = (hardness < (1 - _CONVERSION_SLACK) * line.low) | (hardness > (1 + _CONVERSION_SLACK) * line.high)
        sheet.warn(beyond, outside, field=f"hardness{side.number}")
    if (code, stress, quality) == ("Eh", "F", "MQ"):
        listed = tabulated(CORE_LIMITS[side.read(sheet, "core")], LIMITS)
    elif line.slope:
        listed = line.slope * _within(sheet, side, line, hardness) + tabulated(line.base, LIMITS)
    else:
        listed = tabulated(line.base, LIMITS)
    if hardness is None:
        return listed
    least = round((1 - _CONVERSION_SLACK) * line.low, 2)
    return choose((hardness >= least, listed), otherwise=listed * hardness / least, explain=False)


def _within(sheet: Sheet, side: Side, line: Line, hardness: Quantity | None) -> Expr:
    if hardness is None:
        softest = _("No hardness is given for the {gear}, so the lowest of its material is taken.", gear=side.of)
        sheet.warn(True, softest, field=f"hardness{side.number}")
        return tabulated(line.low, LIMITS)
    return choose(
        (hardness > line.flat_above, line.flat_above),
        (hardness < line.low, line.low),
        otherwise=hardness,
        explain=False,
    )
