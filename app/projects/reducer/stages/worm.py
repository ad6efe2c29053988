"""A worm stage: a right-hand worm below its wheel, or above it where it would churn the oil too fast."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from app.calculators import find
from app.catalog import worms
from app.engine import Message, Refusal, Sheet, _
from app.engine.inputs import Plain
from app.projects.prose import live
from app.projects.reducer import names
from app.projects.reducer.casing import BEARING_SETBACK, Walls, boss_over, opening_for
from app.projects.reducer.diameters import Diameters, Mounting, normal_length
from app.projects.reducer.draft import Chapter, Draft, Work, link
from app.projects.reducer.options import TORQUE_MARGIN, Options, Pair, Table, crossed, kept, or_locked, remarks
from app.projects.reducer.profiles import Profile, straddled
from app.projects.reducer.stages.base import Aim, Gearing, Ratios

_RATIO_ERROR = 0.04
_THINNEST = 0.212  # The diameter factor over the wheel's teeth.
_FOR_THE_CYCLES = 1.01  # On the torque, since a faster wheel allows a little less stress.
_TEETH = 26, 84
_STRONGEST_RIM = "BrO10N1F1"
_FASTEST_DIPPING = 5  # m/s, of the worm's pitch circle.
# Up to this centre distance in mm the worm's shaft is short enough to grow with heat between two tapered bearings.
_SHORT_WORM = 160
# Heat transfer in W/(m²·°C), in moving air and with a fan, and the factor by which a fan must shrink the pair.
_COOLING, _FAN_WORTH = (15, 28), 1.15


@dataclass(frozen=True)
class WormPair(Pair):
    parallel = False

    def cut_on(self, shaft: Diameters) -> bool:
        return True

    def reach(self, shafts: Sequence[Diameters], radius: float) -> tuple[float, float]:
        half = max(self.seat(0, 1, shafts[1]).length, self.tips[0], shafts[0].bearing.D) / 2
        return half, half

    def across(self, shaft: Diameters, gap: float, walls: Walls) -> Profile:
        """The bosses of its bearings reach in as far as the wheel lets them."""
        swept = self.found["d_aM2"] / 2 + gap
        under_axis = max(self.a_w - boss_over(opening_for(shaft.bearing.D, self.tips[0])) / 2, 0)
        half_span = math.sqrt(max(swept**2 - under_axis**2, 0)) + BEARING_SETBACK
        return straddled(self.seat(0, 0, shaft), shaft, half_span, swept, walls)


class _Options(Options):
    pair = WormPair


class Worm(Gearing):
    kind = "worm"
    ratios = Ratios(7.7, 10, 40, 83)
    in_kinematics = (
        _("The worm pair's efficiency is that of its own calculation, rounded down, and already counts its bearings."),
    )
    lossless, doubt = False, 0.07
    _rim = "auto"

    @property
    def title(self) -> Message:
        return _("Worm gear pair")

    @property
    def planned_row(self) -> Plain:
        """The pair's own efficiency counts its bearings."""
        return super().planned_row | {"eta_bearings": 1}

    @property
    def row(self) -> Plain:
        return super().row | {"eta": math.floor(1000 * self.pair.found["eta"]) / 1000}

    @property
    def position(self) -> Plain:
        """As its own sketch and the housing take it."""
        return {"worm_position": "above" if self.above else "below"}

    @property
    def above(self) -> bool:
        return math.pi * self.pair.found["d_w1"] * self.pair.found["n1"] / 60_000 > _FASTEST_DIPPING

    def mounting(self, side: int) -> Mounting:
        return "fixed" if side == 0 and self.pair.a_w > _SHORT_WORM else "facing"

    def size(self, plan: Sheet, aim: Aim, shafts: list[Diameters]) -> None:
        """With the usual rim for its sliding speed or, failing that, with the strongest."""
        try:
            super().size(plan, aim, shafts)
        except Refusal:
            if self._rim == _STRONGEST_RIM:
                raise
            self._rim, self._options, self.least = _STRONGEST_RIM, None, 0
            super().size(plan, aim, shafts)

    @property
    def sizes(self) -> Plain:
        return self.pair.sizes | {"material": str(self._rim_at(self.pair.found["v_s"]))}

    def _rim_at(self, v_s: Any) -> Any:
        """It is named in the project, so that the least centre distance is found for the rim that the pair gets."""
        fastest, usual = map(np.array, zip(*worms.USUAL_MATERIALS, strict=True))
        return np.where(self._rim == "auto", np.take(usual, np.searchsorted(fastest, v_s), mode="clip"), self._rim)

    def options(self, plan: Sheet) -> Options:
        u, locks = plan[self.flow("u")], self.locks
        sizes = crossed(
            a_w=or_locked(locks, "a_w", worms.CENTRE_DISTANCES),
            m=or_locked(locks, "m", worms.MODULES),
            q=or_locked(locks, "q", worms.DIAMETER_FACTORS),
            z1=or_locked(locks, "z1", (1, 2, 4)),
            z2=(-2, -1, 0, 1, 2),
        )
        a_w, m, q, z1, more = sizes.values()
        z2 = sizes["z2"] = np.round(u * z1) + more
        standard = np.isin(m + 1j * q, worms.PAIRED_MODULES + 1j * worms.PAIRED_FACTORS) | (
            "m" in locks and "q" in locks
        )
        usual = (z2 >= _TEETH[0]) & (z2 <= _TEETH[1]) & (q >= _THINNEST * z2) | bool(locks.keys() - {"a_w"})
        usual &= (z1 == (4 if u <= 14 else 2 if u <= 30 else 1)) | bool(locks.keys() & {"z1", "z2"})
        wanted = (abs(z2 / z1 / u - 1) <= _RATIO_ERROR) & (z2 == locks.get("z2", z2))
        sizes = kept(sizes, standard & usual & wanted & (abs(a_w / m - (q + z2) / 2) <= 1))
        count = len(sizes["z1"])
        sizes = {name: np.tile(column, 2) for name, column in sizes.items()} | {"K_T": np.repeat(_COOLING, count) * 1.0}
        # Whole teeth do not change the wheel's torque if it is that of the assignment.
        margin = TORQUE_MARGIN if self.duty.after == "chain" or self.duty.field == "power_out" else _FOR_THE_CYCLES
        loads = {"T2": margin * plan[self.flow("T", 1)], "n1": plan[self.flow("n")], "life": self.duty.life}
        span = {"span": 1.05 * sizes["m"] * sizes["z2"] + 30}
        sheet = find("worm-stage").compute(self._build | loads | sizes | span, single=False)
        bulk = sizes["a_w"] * np.repeat((1, _FAN_WORTH), count)
        rims, large = self._rim_at(sheet.values["v_s"]), np.full(2 * count, "a_w" in locks)
        for rim in np.unique(rims[sheet.passed]).tolist():
            large |= (rims == rim) & (sizes["a_w"] >= self._least(rim, loads, sizes))
        return _Options(sizes, sheet, sheet.passed & large, (bulk, remarks(sheet), -100 * sheet.values["eta"]))

    def _least(self, rim: str, loads: Plain, sizes: Table) -> Any:
        inputs = self._build | loads | sizes | {"material": rim, "show_least": True}
        return find("worm-stage").compute(inputs, single=False).values["a_w_min"]

    @property
    def _build(self) -> Plain:
        carburized = self.duty.steels.pinion[0] == "carburized"
        return self.duty.peaks | {
            "treatment1": "carburized" if carburized else "surface-hardened",
            "material": self._rim,
        }

    def add_to(self, draft: Draft, span: float = 0) -> bool:
        loads = {"T2": self.linked("T", 1), "n1": self.linked("n"), "life": link(names.DUTY, "life")}
        text = _(
            "The pair has a centre distance of {a} and an efficiency of {eta}. In continuous running its oil warms "
            "to {t}.",
            a=live(self.rated, "a_w"),
            eta=live(self.rated, "eta"),
            t=live(self.rated, "t_oil"),
        )
        inputs = self._build | loads | self.sizes | self.from_row("z1", "z2") | self.position | {"show_least": True}
        inputs |= {"b1": normal_length(self.pair.widths[0]), "span": span or self.pair.found["span"]}
        chapter = Chapter(Work.TRANSMISSION, self.number, self.title)
        return bool(draft.add(self.rated, "worm-stage", inputs, self.title, text, chapter=chapter).passed)

    def settle(self, draft: Draft, driving: Profile) -> bool:
        return self.add_to(draft, math.ceil(100 * (driving.supports[1] - driving.supports[0]) - 1e-6) / 100)

    def load(self, side: int) -> Plain:
        """The worm screws itself forwards, and pushes the wheel's teeth back towards its input end."""
        up = -1 if self.above else 1
        along, around = (up, -up) if side else (1, -1)
        return {
            "kind": "worm",
            "F_t": link(self.rated, f"F_t{side + 1}", around * self.turning),
            "F_r": link(self.rated, "F_r"),
            "F_a": link(self.rated, f"F_a{side + 1}", along * self.turning),
            "radius": link(self.rated, "d2" if side else "d_w1", 0.5),
            "angle": 270 if self.above != bool(side) else 90,
        }

    def housing(self) -> Plain:
        dipping = "d2" if self.above else "d1"
        taken = {"sigma_H": "sigma_H", "v": "v_s", "m_n": "m", dipping: dipping}
        return self.position | {name: link(self.rated, value) for name, value in taken.items()}

    def describe(self, sheet: Sheet) -> Message:
        return _("a = {a} mm", a=sheet["a_w"])

    def impossible(self) -> Refusal:
        message = _("No standard worm pair bears this load and sheds its heat. Take another kind of reducer.")
        return Refusal.of("kind", message)
