"""The factors that lower a section's endurance limit, from their tables. `stress` is `sigma` or `tau`."""

from dataclasses import dataclass

from app.calculators.shafts.section_inputs import SectionInputs
from app.calculators.shafts.section_steel import Strengths
from app.catalog import shafts
from app.engine import Expr
from app.engine.functions import choose, const, minimum


def unhardened(ratio: Expr, roughness: Expr) -> Expr:
    """The lowering factor before hardening. `ratio` is the concentration over the size factor."""
    return ratio + 1 / roughness - 1


@dataclass(frozen=True, slots=True)
class Factors:
    section: SectionInputs
    strengths: Strengths

    def sensitivity(self, stress: str) -> Expr:
        if stress == "tau" and "sigma_u" not in self.strengths.typed:
            return self.strengths.steel.strength("psi_tau")
        return shafts.mean_stress_factor(stress, self.strengths.ultimate)

    def concentration(self, stress: str) -> Expr:
        factor = self._listed_concentration(stress)
        if stress == "tau" and self.section.K_sigma.given is None:
            factor.caveats = ()  # Bending has read the same table at the same place, and told of its ends.
        return factor

    def size(self, stress: str) -> Expr:
        return shafts.size_factor(stress, self.section.d, alloy=stress == "sigma" and self.strengths.steel.alloy)

    def roughness(self) -> Expr:
        return shafts.roughness_factor(self.section.finish, self.strengths.ultimate)

    def smooth_hardening(self) -> Expr:
        return self._listed_hardening(1)

    def hardening(self, K: Expr, eps: Expr, roughness: Expr) -> Expr:
        """The table gives sharper notches more. It is taken only so far that none gets stronger than a milder one."""
        mild_from, sharp_from = shafts.NOTCH_CLASSES
        smooth, mild, sharp = map(self._listed_hardening, (1, mild_from, sharp_from))
        # The factor at which this notch is just as strong as one at the edge of a class.
        as_mild, as_sharp = (
            factor * (K + eps / roughness - eps) / (edge + eps / roughness - eps)
            for edge, factor in ((mild_from, smooth), (sharp_from, mild))
        )
        return choose(
            (mild_from > K, smooth),
            (sharp_from > K, minimum(mild, as_mild)),
            (as_mild <= as_sharp, minimum(sharp, as_mild)),
            otherwise=minimum(sharp, as_sharp),
            explain=False,
        )

    def fit_ratio(self, stress: str) -> Expr:
        """Past the table's end the concentration is held, and the size factor goes on falling."""
        d = self.section.d
        listed = shafts.press_fit_ratio(stress, d, self.strengths.ultimate)
        at_end, here = (shafts.size_factor(stress, each, alloy=False) for each in (const(shafts.LARGEST_FIT), d))
        return choose((d > shafts.LARGEST_FIT, listed * at_end / here), otherwise=listed, explain=False)

    def _listed_concentration(self, stress: str) -> Expr:
        section = self.section
        if section.notch in ("none", "press-fit"):
            return const(1)
        if section.notch == "fillet":
            height, radius = (section.D - section.d) / (2 * section.r), section.r / section.d
            return shafts.fillet_factor(stress, height, radius, self.strengths.ultimate)
        form = {"keyway": "cutter", "spline": "spline"}.get(section.notch)
        feature = f"{section.notch}_{section.read(form)}".replace("-", "_") if form else section.notch
        return shafts.notch_factor(stress, feature, self.strengths.ultimate)

    def _listed_hardening(self, K: float) -> Expr:
        return shafts.hardening_factor(self.section.treatment, self.strengths.ultimate, const(K))
