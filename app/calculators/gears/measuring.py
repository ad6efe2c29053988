"""The sizes by which a tooth's thickness is measured (GOST 16532-70), and their deviations (GOST 1643-81)."""

from typing import NamedTuple

import numpy as np

from app.calculators.gears.geometry import Gear, Mesh
from app.catalog import gear_backlash
from app.engine import Condition, Expr, Quantity, Sheet, Source, _
from app.engine.expression import Value
from app.engine.functions import PI, acos, choose, cos, inv, maximum, rounded, sin, sqrt, tan
from app.engine.owners import owned
from app.engine.tables import tabulated
from app.engine.units import DEG, MM, UM, UM_DEVIATION, Unit

# A span is drawn to a micrometre.
_MEASURED = Unit(MM.label, MM.dimension, MM.factor, digits=6, precise=True)
_NEAREST = Source(_("the nearest number over which the span can be measured"), citable=False)
_FEWEST_SPANNED = 2
# The anvils stay this far below the tips, in modules of the diameter, and this far inside the chamfers, in mm.
_TIP_MARGIN, _FACE_MARGIN = 0.5, 2


class Thickness(NamedTuple):
    """Which ways a gear's teeth can be measured."""

    gear: Gear
    by_span: Condition
    by_chord: Condition


def measuring_sizes(sheet: Sheet, mesh: Mesh) -> list[Thickness]:
    """Write each gear's span and constant chord, where they can be measured. Reads the inputs `k_span1`, `k_span2`."""
    return [Thickness(gear, _span(sheet, mesh, gear), _chord(sheet, mesh, gear)) for gear in mesh.gears]


def deviations(sheet: Sheet, mesh: Mesh, thicknesses: list[Thickness]) -> None:
    """Write how much thinner the teeth are cut, for the backlash of the input `mating`."""
    mating, grade = sheet.inputs.read("mating"), sheet.inputs.read("grade")
    coarsest = gear_backlash.COARSEST_GRADES[mating]
    too_tight = _("Mating {mating} exists up to grade {grade}. Take mating B or A.", mating=mating, grade=coarsest)
    sheet.refuse("mating", grade > coarsest, too_tight)
    for thickness in thicknesses:
        _deviations(sheet, mesh, thickness, mating, grade)
    backlash = gear_backlash.least_backlash(mating, mesh.a_w)
    with sheet.when(_known(backlash)):
        sheet.step("j_n_min", _("Least backlash"), UM, backlash)


def tip_chamfer(m_n: Value) -> Value:
    """The usual one, in mm: half a module, to the nearest 0.5."""
    return np.maximum(np.floor(m_n + 0.5), 1) / 2


def _span(sheet: Sheet, mesh: Mesh, gear: Gear) -> Condition:
    side, m_n, alpha_n, involute = gear.side, mesh.m_n, mesh.pair.alpha_n, inv(mesh.alpha_t)
    d_l = side.step(sheet, "d_l{}", _("Diameter where the involute starts"), MM, gear.d_b / cos(gear.alpha_l))

    def length(k: Expr | float) -> Expr:
        return m_n * cos(alpha_n) * (PI * (k - 0.5) + 2 * gear.x_E * tan(alpha_n) + gear.z * involute)

    fewest, most = _measurable_teeth(mesh, gear, d_l, length(0).value)
    override = side.read(sheet, "k_span")
    if override.given is None:
        fewest = np.maximum(fewest, _FEWEST_SPANNED)
    else:
        _refuse_unmeasurable(sheet, override.given, fewest, most)
    measurable = Condition(fewest <= most)

    def teeth() -> Expr:
        middle = acos(gear.d_b / maximum(gear.d + 2 * gear.x * m_n, gear.d_b))
        alpha_x = side.step(sheet, "alpha_x{}", _("Pressure angle at mid-depth"), DEG, middle)
        roll = tan(alpha_x) / cos(mesh.beta_b) ** 2 - 2 * gear.x * tan(alpha_n) / gear.z - involute
        usual = rounded(gear.z / PI * roll + 0.5)
        nearest = np.minimum(np.maximum(usual.value, fewest), most)
        return choose((Condition(nearest == usual.value), usual), otherwise=tabulated(nearest, _NEAREST))

    with sheet.when(measurable):
        k = sheet.auto(override, teeth, symbol=f"k{side.number}")
        W = side.step(sheet, "W_k{}", _("Base tangent length"), _MEASURED, length(k))
        touch = sqrt(gear.d_b**2 + (W * cos(mesh.beta_b)) ** 2)
        side.step(sheet, "d_W{}", _("Diameter where the anvils touch"), MM, touch)
    with sheet.when(~measurable):
        why = _("cannot be measured: the anvils would miss the involute or the face")
        sheet.state(owned(_("Base tangent length"), side.of), why)
    return measurable


def _measurable_teeth(mesh: Mesh, gear: Gear, d_l: Quantity, W_0: Value) -> tuple[Value, Value]:
    """The fewest and the most teeth over which both anvils lie on the involute and within the face."""
    m_n, d_b, slope = mesh.m_n.value, gear.d_b.value, sin(mesh.beta_b).value
    level, pitch = np.sqrt(1 - slope**2), np.pi * m_n * cos(mesh.pair.alpha_n).value

    def touching_at(diameter: Value) -> Value:
        return np.sqrt(np.maximum(diameter**2 - d_b**2, 0)) / level

    face = gear.b.value - 2 * tip_chamfer(m_n) - _FACE_MARGIN
    longest = np.minimum(touching_at(gear.d_a.value - _TIP_MARGIN * m_n), (face + 1e-9) / np.maximum(slope, 1e-15))
    return np.maximum(np.floor((touching_at(d_l.value) - W_0) / pitch) + 1, 1), np.floor((longest - W_0) / pitch)


def _refuse_unmeasurable(sheet: Sheet, k: Quantity, fewest: Value, most: Value) -> None:
    none = _("No span of this gear can be measured: the anvils would miss the involute or the face. Leave it empty.")
    sheet.refuse(k.name, Condition(fewest > most), none)
    other = _(
        "The anvils would miss the involute or the face. Span {fewest} to {most} teeth, or leave it empty.",
        fewest=tabulated(fewest, _NEAREST),
        most=tabulated(most, _NEAREST),
    )
    sheet.refuse(k.name, Condition((k.value < fewest) | (k.value > most)), other)


def _chord(sheet: Sheet, mesh: Mesh, gear: Gear) -> Condition:
    side, alpha_n = gear.side, mesh.pair.alpha_n
    chord = mesh.m_n * (0.5 * PI * cos(alpha_n) ** 2 + gear.x_E * sin(2 * alpha_n))
    rise, roll = chord * tan(alpha_n), tan(mesh.alpha_t) + chord * cos(mesh.beta_b) / (gear.d_b * cos(alpha_n))
    on_flank = (chord > 0) & (rise < gear.d_a - gear.d) & (roll > tan(gear.alpha_l))
    with sheet.when(on_flank):
        s_c = side.step(sheet, "s_c{}", _("Constant chord"), _MEASURED, chord)
        height = 0.5 * (gear.d_a - gear.d - s_c * tan(alpha_n))
        side.step(sheet, "h_c{}", _("Height to the constant chord"), _MEASURED, height)
    with sheet.when(~on_flank):
        why = _("cannot be measured: at this shift it misses the involute")
        sheet.state(owned(_("Constant chord"), side.of), why)
    return on_flank


def _deviations(sheet: Sheet, mesh: Mesh, thickness: Thickness, mating: str, grade: Quantity) -> None:
    gear, by_span, by_chord = thickness
    side, letter = gear.side, mating.lower()

    def row(name: str, found: Expr) -> Quantity:
        """Only where the tables reach, or the value is given."""
        override = side.read(sheet, name)
        with sheet.when(_known(found if override.given is None else override.given)):
            return sheet.auto(override, found)

    F_r = row("F_r", gear_backlash.runout(grade, gear.d, mesh.m_n))
    with sheet.when(by_span):
        thinning = gear_backlash.thinning("e_ws_1", mating, grade, gear.d) + gear_backlash.by_runout("e_ws_2", F_r)
        E_Wms, T_Wm = row("E_Wms", -thinning), row("T_Wm", gear_backlash.by_runout(f"t_wm_{letter}", F_r))
        with sheet.when(_known(E_Wms - T_Wm)):
            side.step(sheet, "E_Wmi{}", _("Lower deviation of the span"), UM_DEVIATION, E_Wms - T_Wm)
    with sheet.when(by_chord & _known(F_r)):
        E_cs = row("E_cs", -gear_backlash.thinning("e_cs", mating, grade, gear.d))
        T_c = row("T_c", gear_backlash.by_runout(f"t_c_{letter}", F_r))
        with sheet.when(_known(E_cs - T_c)):
            side.step(sheet, "E_ci{}", _("Lower deviation of the chord"), UM_DEVIATION, E_cs - T_c)
    with sheet.when(~_known(gear_backlash.by_runout("e_ws_2", F_r))):
        why = _("not given: the gear is outside the tables of GOST 1643-81")
        sheet.state(owned(_("Deviations of the tooth thickness"), side.of), why)


def _known(value: Expr) -> Condition:
    return Condition(np.isfinite(value.value))
