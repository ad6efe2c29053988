"""The strengths of a section's steel. Those that are not typed follow those that are."""

from functools import cached_property

from app.calculators.shafts.section_inputs import SectionInputs
from app.catalog import shafts
from app.engine import Expr, Quantity, Sheet, _
from app.engine.functions import maximum, minimum, sqrt

COLUMNS = {
    "sigma_u": "ultimate_mpa",
    "sigma_y": "yield_mpa",
    "tau_y": "shear_yield_mpa",
    "sigma_e": "bending_endurance_mpa",
    "tau_e": "torsion_endurance_mpa",
}
# The endurance limit of steel stops growing at about this ultimate strength, MPa.
_ENDURANCE_CEILING = 1400
_STRONGEST_CARBON_STEEL = 900
# A strength, another, and the largest ratio of the first to the second that a shaft steel shows.
_PROPORTIONS = (
    ("sigma_e", "sigma_u", 0.6),
    ("tau_y", "sigma_y", 0.62),
    ("tau_e", "sigma_e", 0.65),
)


class Strengths:
    """An untyped one keeps the listed steel's proportion to the typed ones, and takes the least that they imply.

    Only a typed ultimate strength lifts the normal strengths above the listed ones.
    """

    def __init__(self, sheet: Sheet, section: SectionInputs) -> None:
        self._sheet, self._section = sheet, section
        self.typed: dict[str, Quantity] = {name: section.need(name) for name in COLUMNS if name in section.plain}

    @property
    def steel(self) -> shafts.Steel:
        return shafts.STEELS[self._section.steel]

    @cached_property
    def ultimate(self) -> Quantity:
        """On the sheet only if a table needs it: beside the user's own strengths, the catalogue's would mislead."""
        return self._sheet.auto(self._section.sigma_u, self._implied_ultimate)

    def yielding(self) -> tuple[Quantity, Quantity]:
        if "sigma_u" in self.typed:
            self.typed["sigma_u"] = self.ultimate
        sigma_y = self._sheet.auto(self._section.sigma_y, lambda: self._normal("sigma_y"))
        return sigma_y, self._sheet.auto(self._section.tau_y, lambda: self._shear_yield(sigma_y))

    def endurance(self) -> tuple[Quantity, Quantity]:
        sigma_e = self._sheet.auto(self._section.sigma_e, lambda: self._normal("sigma_e"))
        tau_e = self._sheet.auto(
            self._section.tau_e,
            lambda: self._scaled("tau_e", "sigma_e", sigma_e) if self.typed else self._listed("tau_e"),
        )
        return sigma_e, tau_e

    def warn_of_contradictions(self, blank: Quantity) -> None:
        sheet, known, fields = self._sheet, self._sheet.quantities, self._section.fields
        for name, other, ratio in _PROPORTIONS:
            if name in self.typed and other in known:
                message = _(
                    "“{label}” is {value} MPa, where “{other}” is {base} MPa. No steel has both.",
                    label=fields[name].label,
                    value=known[name],
                    other=fields[other].label,
                    base=known[other],
                )
                sheet.warn(known[name] > ratio * known[other], message, field=name)
        if "sigma_u" in known:
            above = _("The yield strength is above the ultimate strength, by which the factors are found. Give both.")
            sheet.warn(known["sigma_y"] > known["sigma_u"], above, field="sigma_u")
        if "sigma_u" in known and "eps_sigma" not in self._section.plain and not self.steel.alloy:
            alloyed = _(
                "A steel this strong is alloyed, but the size factor is a carbon steel’s. Choose an alloy steel."
            )
            sheet.warn(known["sigma_u"] > _STRONGEST_CARBON_STEEL, alloyed, field="steel")
        if "sigma_u" not in self.typed and not {"sigma_y", "sigma_e"} <= set(self.typed):
            largest = self.steel.largest_blank
            message = _("This steel reaches the listed strength only in blanks up to {blank} mm.", blank=largest)
            sheet.warn(blank > largest, message, field="steel")

    def _listed(self, name: str) -> Expr:
        return self.steel.strength(COLUMNS[name])

    def _scaled(self, name: str, by: str, value: Expr) -> Expr:
        return value * self._listed(name) / self._listed(by)

    def _normal(self, name: str) -> Expr:
        typed = dict[str, Expr](self.typed)
        if name == "sigma_e" and "sigma_u" in typed:
            typed["sigma_u"] = minimum(typed["sigma_u"], _ENDURANCE_CEILING)
        implied = [self._scaled(name, by, value) for by, value in typed.items()]
        return minimum(*implied) if "sigma_u" in typed else minimum(self._listed(name), *implied)

    def _shear_yield(self, sigma_y: Quantity) -> Expr:
        if not self.typed:
            return self._listed("tau_y")
        return minimum(self._scaled("tau_y", "sigma_y", sigma_y), sigma_y / sqrt(3))

    def _implied_ultimate(self) -> Expr:
        """The factors grow harsher with it, so a typed endurance limit may raise it and never lowers it."""
        if "sigma_e" not in self.typed:
            return self._listed("sigma_u")
        return maximum(self._listed("sigma_u"), self._scaled("sigma_u", "sigma_e", self.typed["sigma_e"]))
