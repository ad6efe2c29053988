"""A bevel stage. Its pinion is overhung, and its wheel lies to the right of the pinion's axis."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from app.calculators import find
from app.calculators.gears.bevel.geometry import FINEST_MODULE, MOST_MODULES_WIDE
from app.catalog.gear_kinds import BEVEL_DIAMETERS
from app.engine import Message, Sheet, _
from app.engine.inputs import Plain
from app.projects.prose import live
from app.projects.reducer import names
from app.projects.reducer.casing import Walls
from app.projects.reducer.diameters import Diameters
from app.projects.reducer.draft import Chapter, Draft, Work, link
from app.projects.reducer.options import TORQUE_MARGIN, Options, Pair, crossed, kept, or_locked, remarks
from app.projects.reducer.pairs import LOSSLESS, grade_for
from app.projects.reducer.profiles import Profile, Segment, overhung
from app.projects.reducer.stages.base import Gearing, Ratios

_PINION_TEETH = {True: range(13, 29), False: range(16, 31)}  # By whether they are circular.
_RATIO_ERROR = 0.03
_FACE = 0.285  # Of the cone distance.
_KEYED_PINION = 3.2  # Tip diameter over bore; the hub of a smaller one would touch the wheel.
_CLEAR_OF_HUB = 6  # mm, from the pinion's nose.


def _nose(found: Mapping[str, Any], side: int) -> Any:
    """From the apex to the front of a gear's teeth, along its axis."""
    return (1 - found["b"] / found["R_e"]) * found[f"B{side + 1}"]


@dataclass(frozen=True)
class BevelPair(Pair):
    """Its `widths` are those of the teeth along each axis."""

    parallel = False
    measure = "d_e2"

    @classmethod
    def of(cls, sizes: Plain, found: Mapping[str, float]) -> "BevelPair":
        def width(side: int) -> float:
            delta = math.radians(found[f"delta{side + 1}"])
            return float(
                found["R_e"] * math.cos(delta) + found[f"h_fe{side + 1}"] * math.sin(delta) - _nose(found, side)
            )

        return cls(sizes, (width(0), width(1)), (found["d_ae1"], found["d_ae2"]), found["d_fe1"], found)

    def cut_on(self, shaft: Diameters) -> bool:
        return self.tips[0] < _KEYED_PINION * shaft.hub

    def seat(self, stage: int, side: int, shaft: Diameters) -> Segment:
        """It begins at the front of the teeth, and grows backwards."""
        seat = super().seat(stage, side, shaft)
        behind_nose = self.found[f"d_m{2 - side}"] / 2 - _nose(self.found, side)
        offset = round(seat.length / 2 - behind_nose, 1)
        return seat._replace(offset=-offset if side else offset)

    def reach(self, shafts: Sequence[Diameters], radius: float) -> tuple[float, float]:
        hub = self.seat(0, 1, shafts[1])
        left, right = hub.length / 2 + hub.offset, hub.length / 2 - hub.offset
        if radius > _nose(self.found, 0):
            left = (self.found["d_m1"] + max(self.tips[0], shafts[0].bearing.D)) / 2
        return left, right

    def across(self, shaft: Diameters, gap: float, walls: Walls) -> Profile:
        return overhung(self.seat(0, 0, shaft), shaft, gap, walls)


class _Options(Options):
    pair = BevelPair
    roots = "d_fe1", "d_fe2"

    def _room_for_hub(self) -> Any:
        return 2 * (_nose(self._found, 0) - _CLEAR_OF_HUB)


class Bevel(Gearing):
    kind = "bevel"
    ratios = Ratios(1, 1.6, 4, 6.3)
    mountings = "backed", "facing"
    roots, wheel, housed_by = "d_fe1", "d_e2", "R_e"

    @property
    def title(self) -> Message:
        return _("Bevel gear pair")

    @property
    def onward(self) -> int:
        return self.turning

    def options(self, plan: Sheet) -> Options:
        u, n1, locks = plan[self.flow("u")], plan[self.flow("n")], self.locks
        pinions = or_locked(locks, "z1", range(5, 100) if "z2" in locks else _PINION_TEETH[self.duty.helical])
        sizes = crossed(d_e2=or_locked(locks, "d_e2", BEVEL_DIAMETERS), z1=pinions, z2=(0, 1))
        d_e2, z1 = sizes["d_e2"], sizes["z1"]
        z2 = sizes["z2"] = np.floor(u * z1) + sizes["z2"]
        m_te, R_e = d_e2 / z2, d_e2 / z2 * np.hypot(z1, z2) / 2
        sizes["b"] = np.full(len(z1), locks["b"]) if "b" in locks else np.round(_FACE * R_e)
        sizes["grade"] = np.minimum(grade_for(self.duty, m_te * z1, n1), 8)
        usual = (m_te >= FINEST_MODULE) & (sizes["b"] <= MOST_MODULES_WIDE * m_te) | bool(locks)
        wanted = (abs(z2 / z1 / u - 1) <= _RATIO_ERROR) & (z2 >= z1) & (z2 == locks.get("z2", z2))
        sizes = kept(sizes, usual & wanted)
        loads = {"T1": TORQUE_MARGIN * plan[self.flow("T")], "n1": n1, "life": self.duty.life}
        sheet = find("bevel-stage").compute(self._build | loads | sizes, single=False)
        large = (sizes["d_e2"] >= sheet.values["d_e2_min"]) | ("d_e2" in locks)
        return _Options(sizes, sheet, sheet.passed & large, (sizes["d_e2"], remarks(sheet), -sizes["z1"] / 10))

    @property
    def _build(self) -> Plain:
        """Turning anticlockwise as seen from the apex, a left hand pushes the pinion out of the mesh."""
        inputs = self.duty.gear_steels | self.duty.peaks | {"rotation": "anticlockwise", "show_least": True}
        return inputs | ({"teeth": "circular", "hand": "left"} if self.duty.helical else {})

    def add_to(self, draft: Draft) -> bool:
        loads = {"T1": self.linked("T"), "n1": self.linked("n"), "life": link(names.DUTY, "life")}
        text = _("The wheel has an outer reference diameter of {d}.", d=live(self.rated, "d_e2"))
        inputs = self._build | loads | self.pair.sizes | self.from_row("z1", "z2")
        chapter = Chapter(Work.TRANSMISSION, self.number, self.title)
        return bool(draft.add(self.rated, "bevel-stage", inputs, self.title, text, LOSSLESS, chapter=chapter).passed)

    def load(self, side: int) -> Plain:
        """Each meshes on its own −y. The pinion has its apex to the right and the wheel to the left."""
        sign, number = 1 if side else -1, side + 1
        return {
            "kind": "bevel",
            "F_t": link(self.rated, "F_t", sign * self.turning),
            "F_r": link(self.rated, f"F_r{number}"),
            "F_a": link(self.rated, f"F_a{number}", sign),
            "radius": link(self.rated, f"d_m{number}", 0.5),
            "angle": 180,
        }

    def housing(self) -> Plain:
        return {name: link(self.rated, name) for name in ("sigma_H", "v", "b")} | {"d2": link(self.rated, "d_e2")}

    def describe(self, sheet: Sheet) -> Message:
        return _("bevel wheel of {d} mm", d=sheet["d_e2"])
