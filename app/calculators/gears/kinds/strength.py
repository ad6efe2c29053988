"""Rows of the 1975 rating that bevel and planetary stages write alike. The formulas are those of `gear-stage`."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from app.calculators.gears import gost1975, rating, steels
from app.calculators.gears.geometry import Side
from app.calculators.gears.mesh_guards import warn_of_short_contact
from app.calculators.gears.steels import Steel
from app.catalog import gears
from app.engine import Condition, Expr, Quantity, Sheet, _
from app.engine.owners import owned
from app.engine.physics import Reversal
from app.engine.units import N_PER_MM, ONE

EDITION = "1975"
DYNAMIC_LOAD = _("Dynamic load per unit width")
LARGER = _("The gears must be larger, or their flanks harder.")
TABLE_STEPS = {
    "g0": "The table gives it by ranges of the module.",
    "w_max": "The table gives it by ranges of the module.",
    "K_[HF]beta*": "Soft and hard pairs have different tables, which part at 350 HB.",
    "w_Hv*": "Hard flanks do not run in, so their δ_H is larger from 350 HB.",
    "sigma_Flimb*": "Induction hardens teeth under 3 mm right through.",
}
# The 1975 edition states δ ten times smaller and g0 ten times larger than the tables do.
_SCALE = 10
_MOSTLY_DYNAMIC = 3


class PitchErrors(NamedTuple):
    g0: Quantity
    w_max: Quantity


@dataclass(frozen=True, slots=True, eq=False)
class Loading:
    """What the face load and dynamic factors of a mesh go by; `stress` is H or F, and `mesh` names one of several.

    Contact and bending share the rows of `psi_bd` and `errors`, which stand before the first factor that needs them.
    """

    soft: Condition
    inclined: Condition
    b: Quantity
    v: Quantity
    length: Expr  # a_w/u of the cylindrical pair.
    psi_bd: Callable[[], Quantity]
    errors: Callable[[], PitchErrors]
    mesh: Side | None = None

    def face_factor(self, sheet: Sheet, stress: str) -> Quantity:
        def listed() -> Expr:
            return gears.face_load_factor(EDITION, stress, sheet.inputs.read("layout"), self.soft, self.psi_bd())

        return self._factor(sheet, stress, "beta", listed)

    def dynamic_factor(self, sheet: Sheet, stress: str, load: Expr) -> Quantity:
        """`load` is the tangential force with its other factors."""

        def found() -> Expr:
            added = dynamic_load(stress, self.inclined, self.soft, self.errors(), self.v, self.length)
            w_v = rating.mesh_step(sheet, self.mesh, f"w_{stress}v", DYNAMIC_LOAD, N_PER_MM, added)
            return gost1975.dynamic_factor(w_v, self.b, load)

        return self._factor(sheet, stress, "v", found)

    def _factor(self, sheet: Sheet, stress: str, kind: str, found: Callable[[], Expr]) -> Quantity:
        name = kind + (self.mesh.key if self.mesh else "")
        override = sheet.inputs.read(f"K_{stress}{name}")
        return sheet.auto(override, lambda: rating.load_factor_of(sheet, stress, name, found()))


def pitch_errors(sheet: Sheet, grade: Quantity, m_n: Quantity) -> PitchErrors:
    g0 = sheet.step("g0", _("Pitch error factor"), ONE, gears.by_grade_and_module("g0", grade, m_n, _SCALE))
    w_max = sheet.step("w_max", _("Largest dynamic load"), N_PER_MM, gears.by_grade_and_module("w_max", grade, m_n))
    return PitchErrors(g0, w_max)


def dynamic_load(stress: str, helical: Condition, soft: Condition, errors: PitchErrors, v: Expr, length: Expr) -> Expr:
    """w_Hv or w_Fv, as `stress` is H or F."""
    delta = rating.tooth_kind_factor(stress, helical, soft, _SCALE)
    return rating.unit_dynamic_load(delta, errors.g0, v, length, errors.w_max)


def contact_life(sheet: Sheet, steel: Steel, cycles: Expr) -> Expr:
    """K_HL as a formula. The base number of cycles is written once, however often this is asked for."""
    base = sheet.quantities.get(f"N_H0{steel.side.key}") if f"N_H0{steel.side.key}" in sheet.steps else None
    return steels.short_life_factor(steel, steels.base_cycles(sheet, steel) if base is None else base, cycles)


def bending_limit(sheet: Sheet, steel: Steel, m_n: Quantity, cycles: Quantity, *, idler: bool = False) -> Expr:
    """The allowed bending stress, before the factors of stress gradient and size."""
    limit = steels.bending_limit(sheet, steel, m_n, EDITION)
    K_FL = gost1975.bending_life_factor(sheet, steel, lambda: cycles)
    K_Fc = steels.reversing_factor(sheet, steel, EDITION, idler=idler)
    return limit * K_FL * K_Fc / steels.bending_safety(sheet, steel, EDITION)


def check_continuity(sheet: Sheet, eps_alpha: Quantity, mesh: Side | None = None) -> None:
    """As in `gear-stage`, the check appears only when in doubt. `mesh` names one of several."""
    tag, label = mesh.suffix if mesh else "", owned(_("Continuity of the mesh"), mesh.of if mesh else None)
    with sheet.when(warn_of_short_contact(sheet, eps_alpha)):
        advice = _("More teeth are needed, with shifts that avoid undercut.")
        sheet.check(f"contact_ratio{tag}", label, eps_alpha >= 1, advice, strength=False)


def peak_contact(
    sheet: Sheet, sigma_H: Quantity, peak: Expr, limits: Sequence[Quantity], mesh: Side | None = None
) -> None:
    """`peak` is the peak load over the rated one. `mesh` names one of several."""
    rating.compare_peak_contact(sheet, rating.peak_contact_stress(sheet, sigma_H, peak, mesh), limits, mesh)


def across_hardness(path: str, mesh: str = "") -> tuple[Reversal, ...]:
    reason = "Past 350 HB flanks no longer run in, so the face load and the dynamic load step up."
    return tuple(Reversal(path, reason, across=name + mesh) for name in ("K_Hbeta", "K_Fbeta", "w_Hv"))


def under_dynamic_load(path: str, mesh: str = "") -> tuple[Reversal, ...]:
    """Where a larger module, at the same width and speed, does not help."""
    faster = "Larger gears run faster, and under a light load the dynamic load outgrows their strength."
    return (
        *(Reversal(path, TABLE_STEPS[name], across=name) for name in ("g0", "w_max")),
        Reversal(path, faster, where=lambda values: values[f"K_Fv{mesh}"] > _MOSTLY_DYNAMIC),
    )
