"""The standard sizes of one gear stage, rated all at once, and the room that the chosen pair takes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar

import numpy as np

from app.engine import Sheet
from app.engine.inputs import Plain
from app.projects.reducer.bodies import HUB_OVER_BORE
from app.projects.reducer.casing import Walls
from app.projects.reducer.diameters import Diameters, normal_length
from app.projects.reducer.profiles import Profile, Segment

# Whole teeth may raise a shaft's torque this much over the one that the split of the ratio gave.
TORQUE_MARGIN = 1.04
# Root diameter over bore. A smaller pinion would be too thin over its keyway, and is cut on its shaft.
_KEYED_PINION = 1.8

Table = dict[str, np.ndarray]


@dataclass(frozen=True, slots=True)
class Pair:
    """A pair on parallel shafts. `sizes` are its inputs; widths and tips are the pinion's and then the wheel's.

    `found` holds the values of its sheet.
    """

    sizes: Plain
    widths: tuple[float, float]
    tips: tuple[float, float]
    root: float
    found: Mapping[str, float] = field(default_factory=dict, compare=False)

    parallel: ClassVar[bool] = True
    measure: ClassVar[str] = "a_w"  # The input by which one pair is larger than another.

    @classmethod
    def of(cls, sizes: Plain, found: Mapping[str, float]) -> "Pair":
        return cls(sizes, (found["b1"], found["b2"]), (found["d_a1"], found["d_a2"]), found["d_f1"], found)

    @property
    def size(self) -> float:
        return float(self.sizes[self.measure])

    @property
    def a_w(self) -> float:
        return float(self.sizes["a_w"])

    @property
    def u(self) -> float:
        return float(self.sizes["z2"] / self.sizes["z1"])

    def seat(self, stage: int, side: int, shaft: Diameters) -> Segment:
        """The segment under the pinion (side 0) or the wheel."""
        if side == 0 and self.cut_on(shaft):
            return Segment("teeth", normal_length(self.widths[0]), self.root, stage)
        return Segment("hub", normal_length(max(self.widths[side], shaft.least_hub_length)), shaft.hub, stage)

    def cut_on(self, shaft: Diameters) -> bool:
        return self.root < _KEYED_PINION * shaft.hub

    def reach(self, shafts: Sequence[Diameters], radius: float) -> tuple[float, float]:
        """How far left and right of the mesh the pair bars the way to a body of this `radius` on the wheel's shaft."""
        half = max(self.seat(0, side, shaft).length for side, shaft in enumerate(shafts)) / 2
        return half, half

    def across(self, shaft: Diameters, gap: float, walls: Walls) -> Profile | None:
        """The pinion's shaft, if it lies across the others."""
        return None


class Options:
    """`sizes` has a column for each input that tells one size from another, and `sheet` is their rating.

    Of the sizes that fit, the least by `order` is taken. The last of its keys weighs against an error of ratio in %.
    """

    pair: ClassVar[type[Pair]] = Pair
    roots: ClassVar[tuple[str, str]] = "d_f1", "d_f2"

    def __init__(self, sizes: Table, sheet: Sheet, passes: Any, order: Sequence[Any]) -> None:
        count = len(sizes["z1"])
        self._sizes, self._found = sizes, sheet.values
        self._passes, *self._order = (np.broadcast_to(each, count) for each in (passes, *order))
        self._picked: dict[int, Pair] = {}

    def best(
        self, least_a_w: float, least_root: float, ratios: tuple[float, float], aim: float, hub: float = 0
    ) -> Pair | None:
        """The smallest with a ratio within `ratios`, and with room in its wheel for a bore of `hub`."""
        u = self._sizes["z2"] / self._sizes["z1"]
        fits = self._passes & (self._sizes[self.pair.measure] >= least_a_w) & (ratios[0] <= u) & (u <= ratios[1])
        fits &= (self._found[self.roots[0]] > least_root) & (self._room_for_hub() >= HUB_OVER_BORE * hub)
        among = np.flatnonzero(fits)
        if not len(among):
            return None
        *keys, dislike = (each[among] for each in self._order)
        return self._pick(int(among[np.lexsort((dislike + 100 * abs(u[among] / aim - 1), *reversed(keys)))[0]]))

    def _room_for_hub(self) -> Any:
        return self._found[self.roots[1]]

    def _pick(self, index: int) -> Pair:
        if index not in self._picked:
            found = {name: float(value[index] if np.ndim(value) else value) for name, value in self._found.items()}
            self._picked[index] = self.pair.of({name: float(each[index]) for name, each in self._sizes.items()}, found)
        return self._picked[index]


class NoSize(Exception):
    """No standard size of a stage passes and fits."""


def crossed(**columns: Any) -> Table:
    """Every combination of these values."""
    grids = np.meshgrid(*(np.asarray(each, dtype=float) for each in columns.values()), indexing="ij")
    return {name: grid.ravel() for name, grid in zip(columns, grids, strict=True)}


def kept(table: Table, where: Any) -> Table:
    """Raises NoSize if no row is left."""
    if not np.any(where):
        raise NoSize
    return {name: column[where] for name, column in table.items()}


def or_locked(locks: Plain, name: str, series: Any) -> Any:
    return [locks[name]] if name in locks else series


def remarks(sheet: Sheet) -> Any:
    """How many warnings each size draws."""
    return sum((np.asarray(remark.where, dtype=int) for remark in sheet.warnings), np.zeros(1, dtype=int))
