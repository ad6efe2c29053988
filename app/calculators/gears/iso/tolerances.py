"""Flank tolerances by ISO 1328-1: its 2013 edition goes with ISO 6336:2019, and its 1995 edition with 2006."""

from functools import cached_property
from itertools import pairwise
from typing import Literal

from app.calculators.gears.geometry import Gear
from app.calculators.gears.iso.members import Stage
from app.catalog import references
from app.engine import Expr, Quantity, Source, _
from app.engine.functions import choose, rounded, sqrt
from app.engine.tables import band
from app.engine.units import MM, ONE, UM

Deviation = Literal["f_pt", "f_falpha", "f_Hbeta"]

_SOURCES = {
    "2019": Source(_("ISO 1328-1:2013, flank tolerances of gears"), reference=references.ISO_1328_1_2013),
    "2006": Source(_("ISO 1328-1:1995, flank tolerances of gears"), reference=references.ISO_1328_1_1995),
}
_INTERVALS = {
    "d": (5, 20, 50, 125, 280, 560, 1000, 1600, 2500, 4000, 6000, 8000, 10000),
    "m": (0.5, 2, 3.5, 6, 10, 16, 25, 40, 70),
    "b": (4, 10, 20, 40, 80, 160, 250, 400, 650, 1000),
}
_RANGES_2013 = {"d": (5, 15000), "m": (0.5, 70), "b": (4, 1200)}


class Tolerances:
    """Writes each row when it is first needed, so a given deviation leaves none behind."""

    def __init__(self, stage: Stage) -> None:
        self.stage, self.sheet = stage, stage.sheet
        self.old = stage.inputs.edition == "2006"
        self.source = _SOURCES[stage.inputs.edition]

    def of_both(self, deviation: Deviation) -> list[Quantity]:
        def one(gear: Gear) -> Quantity:
            override = gear.side.read(self.sheet, deviation)
            return self.sheet.auto(override, lambda: self._tolerance(deviation, gear), source=self.source)

        return [one(gear) for gear in self.stage.mesh.gears]

    def helix_slope_of_class_5(self) -> Quantity:
        value = _rounded(self._of_class_5("f_Hbeta", self.stage.mesh.wheel))
        return self.sheet.step("f_Hbeta5", _("Helix slope tolerance of class 5"), UM, value, source=self.source)

    @cached_property
    def _class_factor(self) -> Quantity:
        grade = self.stage.inputs.grade
        self.sheet.refuse("grade", grade > (12 if self.old else 11), _("ISO 1328-1:2013 ends at class 11."))
        return self.sheet.step("k_Q", _("Factor of the tolerance class"), ONE, 2 ** ((grade - 5) / 2))

    def _tolerance(self, deviation: Deviation, gear: Gear) -> Expr:
        return _rounded(self._class_factor * self._of_class_5(deviation, gear))

    def _of_class_5(self, deviation: Deviation, gear: Gear) -> Expr:
        d = self._size("d", gear.d)
        if deviation == "f_Hbeta":
            b = self._size("b", gear.b)
            return 0.07 * sqrt(d) + 0.45 * sqrt(b) + 3 if self.old else 0.05 * sqrt(d) + 0.35 * sqrt(b) + 4
        m = self._size("m", self.stage.mesh.m_n)
        if deviation == "f_pt":
            return 0.3 * (m + 0.4 * sqrt(d)) + 4 if self.old else 0.001 * d + 0.4 * m + 5
        return 2.5 * sqrt(m) + 0.17 * sqrt(d) + 0.5 if self.old else 0.55 * m + 5

    def _size(self, kind: str, size: Quantity) -> Expr:
        """The size itself or, in the 1995 edition, the geometric mean of the interval that holds it."""
        if not self.old:
            low, high = _RANGES_2013[kind]
            beyond = _("The gears are outside the sizes of ISO 1328-1, whose formulas are used all the same.")
            self.sheet.warn((size < low) | (size > high), beyond)
            return size
        name, bounds = f"{size.name}_mean", _INTERVALS[kind]
        if name in self.sheet.quantities:
            return self.sheet.quantities[name]
        means = [(low * high) ** 0.5 for low, high in pairwise(bounds)]
        mean = band(size, bounds[1:], means, self.source, start=bounds[0])
        symbol = f"{kind}_g{size.name[-1]}" if kind != "m" else "m_g"
        return self.sheet.step(name, _("Mean of the interval of sizes"), MM, mean, symbol=symbol)


def _rounded(value: Expr) -> Expr:
    steps = (value > 10, rounded(value)), (value >= 5, 0.5 * rounded(2 * value))
    return choose(*steps, otherwise=0.1 * rounded(10 * value), explain=False)
