"""How a given pair that fails may be changed. Its ratio stays, and its teeth still fit its centre distance."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from app.calculators.gears.geometry import (
    LARGE_BACKLASH,
    Mesh,
    fitting_distance,
    reference_distance,
    shift_sum,
    transverse_angle,
    undercut,
)
from app.calculators.gears.rating import LEAST_HELIX
from app.catalog.gears import CENTRE_DISTANCES, HARDEST_SOFT, MODULES, PREFERRED_MODULES, WIDTH_RATIOS, widest_face
from app.catalog.normal_sizes import RA40
from app.engine import Expr, Remedy, Sheet
from app.engine.expression import Bare
from app.engine.remedies import Change, larger, smaller

_MOST_GROWTH, _MOST_GROWTH_IN_TEETH = 4, 1.6
_RATIO_LEEWAY = 0.015
_HELIX_LEEWAY = 3  # In degrees.
_SHIFT_LEEWAY = 0.55
_WIDEST = 1.4  # In diameters of the pinion.
_FINEST_GRADE = 6
_FEWEST_SPUR_TEETH = 17

# Typed values that belong to the old teeth.
_OF_THE_SIZE = ("k_span1", "k_span2")
_OF_THE_TEETH = ("Y_F1", "Y_F2", *_OF_THE_SIZE)
_OF_THE_SIZING = ("z1", "z2", "x1", "x2", "Y_F1", "Y_F2")

_FINER_GRADE = smaller("grade", range(_FINEST_GRADE, 13))


def pair_remedies(of_the_size: Sequence[str] = (), of_the_teeth: Sequence[str] = ()) -> tuple[Remedy, ...]:
    """The arguments name a calculator's further inputs that cannot outlast a new module, or new teeth."""
    sized = (*_OF_THE_SIZE, *of_the_size)
    reshaped = (*_OF_THE_TEETH, *of_the_size, *of_the_teeth)
    return (
        Remedy("m_n", _larger_module, ("a_w", *sized)),
        Remedy("b2", _wider_faces),
        Remedy("a_w", _more_teeth, reshaped),
        Remedy("a_w", _closer_mesh),
        Remedy("z[12]", _coarser_teeth, ("a_w", *reshaped)),
        Remedy("x[12]", _shifted_pinion, ("a_w", *reshaped)),
        Remedy("beta", lambda _sheet: (), ("a_w", *sized)),
        _FINER_GRADE,
    )


class _Present(NamedTuple):
    """The failing pair, in plain numbers."""

    z1: float
    z2: float
    m_n: float
    beta: float
    x1: float
    x2: float
    a_w: float
    alpha_n: float

    @classmethod
    def of(cls, sheet: Sheet) -> "_Present":
        mesh: Mesh = sheet.data["mesh"]
        return cls._make([*(sheet[name] for name in cls._fields[:-1]), float(mesh.pair.alpha_n)])

    @property
    def helical(self) -> bool:
        return self.beta >= LEAST_HELIX

    @property
    def tight_distance(self) -> float:
        return _worked(fitting_distance, self.z1 + self.z2, self.m_n, self.beta, self.x1 + self.x2, self.alpha_n)

    @property
    def unshifted_distance(self) -> float:
        return _worked(reference_distance, self.z1 + self.z2, self.m_n, self.beta)

    def shift_sum_at(self, a_w: float) -> float:
        alpha_t = _worked(transverse_angle, self.beta, self.alpha_n)
        alpha_tw = math.degrees(math.acos(min(self.unshifted_distance / a_w * math.cos(math.radians(alpha_t)), 1)))
        return _worked(shift_sum, self.z1 + self.z2, alpha_t, alpha_tw, self.alpha_n)

    def fitted(self, a_w: float) -> Change | None:
        """What makes these teeth mesh at `a_w`: the helix angle, or for spur teeth the shifts. None if it is far."""
        if self.helical:
            # The shifts add nearly the same at any angle, so two passes settle it.
            beta = self.beta
            for _pass in range(2):
                tried = self._replace(beta=beta)
                added = tried.tight_distance - tried.unshifted_distance
                beta = math.degrees(math.acos(min((self.z1 + self.z2) * self.m_n / (2 * (a_w - added)), 1)))
            near = abs(beta - self.beta) <= _HELIX_LEEWAY and beta >= LEAST_HELIX
            return {"beta": round(beta, 3)} if near else None
        more = round(self.shift_sum_at(a_w) - self.x1 - self.x2, 3)
        if abs(more) > _SHIFT_LEEWAY:
            return None
        return {"x1": round(self.x1 + more, 4)} if more > 0 else {"x2": round(self.x2 + more, 4)} if more else {}

    def toothed(self, m_n: float, a_w: float) -> Change | None:
        """The teeth of this module that fill `a_w` at nearly the same ratio and helix angle."""
        u, filling = self.z2 / self.z1, (self.z1 + self.z2) * a_w / self.tight_distance * self.m_n / m_n
        fewest = min(self.z1, _FEWEST_SPUR_TEETH * math.cos(math.radians(self.beta)) ** 3)
        for z_sum in sorted(range(round(filling) - 2, round(filling) + 3), key=lambda each: abs(each - filling)):
            z1 = round(z_sum / (u + 1))
            if z1 >= fewest and abs((z_sum - z1) / (z1 * u) - 1) <= _RATIO_LEEWAY:
                fit = self._replace(z1=z1, z2=z_sum - z1, m_n=m_n).fitted(a_w)
                if fit is not None:
                    return {"z1": float(z1), "z2": float(z_sum - z1), **fit}
        return None


def _worked(formula: Callable[..., Expr], *numbers: float) -> float:
    return float(formula(*(Bare(np.float64(each)) for each in numbers)))


def _above(series: np.ndarray, present: float, growth: float = _MOST_GROWTH) -> list[float]:
    return [size for size in series.tolist() if present * (1 + 1e-9) < size <= growth * present]


def _is_loose(sheet: Sheet) -> bool:
    return "x_w" in sheet.values and sheet["x_w"] - sheet["x1"] - sheet["x2"] > LARGE_BACKLASH


def _larger_module(sheet: Sheet) -> Iterator[Change]:
    """The same teeth. A given centre distance grows with them, to a standard one if that is near."""
    pair = _Present.of(sheet)
    for m_n in _above(MODULES[PREFERRED_MODULES], pair.m_n):
        if "a_w" not in sheet.inputs.plain:
            yield {"m_n": m_n}
            continue
        scaled = (pair.tight_distance if _is_loose(sheet) else pair.a_w) * m_n / pair.m_n
        yield {"m_n": m_n, **_rounder_distance(pair._replace(m_n=m_n), scaled)}


def _rounder_distance(pair: _Present, a_w: float) -> Change:
    standard = float(CENTRE_DISTANCES[abs(CENTRE_DISTANCES - a_w).argmin()])
    for size in (standard, float(round(a_w))) if pair.helical else (standard,):
        fit = {} if abs(size - a_w) < 0.01 * pair.m_n else pair.fitted(size)
        if fit is not None:
            return {"a_w": size, **fit}
    return {"a_w": _rounded_up(a_w)}


def _widest_face(sheet: Sheet) -> float:
    """Past the end of its table a face load factor stays level, and more width would only seem to help."""
    d_w1 = sheet["d_w1"] if "d_w1" in sheet.values else 2 * sheet["a_w"] * sheet["z1"] / (sheet["z1"] + sheet["z2"])
    if "layout" not in sheet.inputs.fields:
        return _WIDEST * d_w1
    hardness = "soft" if min(sheet["HB1"], sheet["HB2"]) <= HARDEST_SOFT else "hard"
    return min(widest_face(sheet.inputs.read("layout"), hardness), _WIDEST) * d_w1


def _wider_faces(sheet: Sheet) -> Iterator[Change]:
    """The wider gear keeps its lead."""
    b_w = sheet["b_w"] if "b_w" in sheet.values else min(sheet["b1"], sheet["b2"])  # Only sizes were sought.
    for width in _above(RA40, b_w):
        if width <= _widest_face(sheet):
            yield {name: round(sheet[name] - b_w + width, 6) for name in ("b1", "b2")}


def _more_teeth(sheet: Sheet) -> Iterator[Change]:
    """The same module, at a larger standard centre distance."""
    pair = _Present.of(sheet)
    for a_w in _above(CENTRE_DISTANCES, pair.a_w, _MOST_GROWTH_IN_TEETH):
        if teeth := pair.toothed(pair.m_n, a_w):
            yield {"a_w": a_w, **teeth}


def _coarser_teeth(sheet: Sheet) -> Iterator[Change]:
    """Fewer and stronger teeth in the same housing, which helps in bending only."""
    pair = _Present.of(sheet)
    if all(check.passed for check in sheet.checks if "contact" in check.name):
        kept = {"a_w": pair.a_w} if "a_w" in sheet.inputs.plain else {}
        for m_n in _above(MODULES, pair.m_n):
            if teeth := pair.toothed(m_n, pair.a_w):
                yield {"m_n": m_n, **kept, **teeth}


def _closer_mesh(sheet: Sheet) -> Iterator[Change]:
    if _is_loose(sheet):
        yield {"a_w": _rounded_up(_Present.of(sheet).tight_distance)}


def _shifted_pinion(sheet: Sheet) -> Iterator[Change]:
    """Against undercut. The wheel gives what the pinion gains, unless it would then be undercut itself."""
    pinion, wheel = sheet.data["mesh"].gears
    if undercut(pinion.x, pinion.x_min).value:
        x1, least = (math.ceil(20 * float(gear.x_min)) / 20 for gear in (pinion, wheel))
        x2 = round(float(pinion.x + wheel.x) - x1, 4)
        kept = {"a_w": sheet["a_w"]} if "a_w" in sheet.inputs.plain else {}
        yield {"x1": x1, "x2": x2, **kept} if x2 >= least else {"x1": x1, "x2": least}


def _rounded_up(distance: float) -> float:
    return math.ceil(100 * distance - 1e-6) / 100


def _wider_if_given(sheet: Sheet) -> Iterator[Change]:
    if "b2" in sheet.inputs.plain:
        yield from _wider_faces(sheet)


def _larger_share(sheet: Sheet) -> Iterator[Change]:
    if "b2" not in sheet.inputs.plain:
        for psi_ba in _above(np.array(WIDTH_RATIOS), sheet["psi_ba"]):
            if psi_ba * sheet["a_w"] <= _widest_face(sheet):
                yield {"psi_ba": psi_ba}


# Sizing finds the teeth for itself, so it needs only to be told to.
SIZING_REMEDIES = (
    larger("a_w", CENTRE_DISTANCES, releases=_OF_THE_SIZING),
    larger("m_n", MODULES, releases=_OF_THE_SIZING),
    Remedy("b2", _wider_if_given),
    Remedy("psi_ba", _larger_share, ("b1",)),
    _FINER_GRADE,
)
