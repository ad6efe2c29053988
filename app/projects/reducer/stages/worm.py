"""A worm stage: a right-hand worm below its wheel, or above it where it would churn the oil too fast."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from app.calculators import find
from app.catalog import worms
from app.engine import Message, Refusal, Sheet, _
from app.engine.inputs import Plain
from app.projects.prose import live
from app.projects.reducer import names
from app.projects.reducer.casing import BEARING_SETBACK, Walls, boss_over
from app.projects.reducer.diameters import Diameters, Mounting, normal_length
from app.projects.reducer.draft import Chapter, Draft, Work, link
from app.projects.reducer.options import TORQUE_MARGIN, Options, Pair, crossed, kept, or_locked, remarks
from app.projects.reducer.profiles import Profile, straddled
from app.projects.reducer.stages.base import Aim, Gearing, Ratios

_RATIO_ERROR = 0.04
_THINNEST = 0.212  # The diameter factor over the wheel's teeth.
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
        under_axis = max(self.a_w - boss_over(shaft.bearing.D) / 2, 0)
        half_span = math.sqrt(max(swept**2 - under_axis**2, 0)) + BEARING_SETBACK
        return straddled(self.seat(0, 0, shaft), shaft, half_span, swept, walls)


class _Options(Options):
    pair = WormPair


class Worm(Gearing):
    kind = "worm"
    ratios = Ratios(7.7, 10, 40, 83)
    doubt = 0.07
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
    def above(self) -> bool:
        return math.pi * self.pair.found["d_w1"] * self.pair.found["n1"] / 60_000 > _FASTEST_DIPPING

    def delivered(self, flow: Sheet) -> float:
        return flow[self.flow("T", 1)]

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
        return self.pair.sizes | {"material": self._rim}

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
        loads = {"T2": TORQUE_MARGIN * plan[self.flow("T", 1)], "n1": plan[self.flow("n")], "life": self.duty.life}
        span = {"span": 1.05 * sizes["m"] * sizes["z2"] + 30}
        sheet = find("worm-stage").compute(self._build | loads | sizes | span, single=False)
        bulk = sizes["a_w"] * np.repeat((1, _FAN_WORTH), count)
        large = (sizes["a_w"] >= sheet.values["a_w_min"]) | ("a_w" in locks)
        return _Options(sizes, sheet, sheet.passed & large, (bulk, remarks(sheet), -100 * sheet.values["eta"]))

    @property
    def _build(self) -> Plain:
        carburized = self.duty.steels.pinion[0] == "carburized"
        inputs = {"treatment1": "carburized" if carburized else "surface-hardened", "overload": self.duty.overload}
        return (
            inputs | {"material": self._rim, "show_least": True} | ({"K_A": self.duty.K_A} if self.duty.K_A > 1 else {})
        )

    def add_to(self, draft: Draft, span: float = 0) -> bool:
        loads = {"T2": self.linked("T", 1), "n1": self.linked("n"), "life": link(names.DUTY, "life")}
        text = _(
            "The pair has a centre distance of {a} and an efficiency of {eta}. In continuous running its oil warms "
            "to {t}.",
            a=live(self.rated, "a_w"),
            eta=live(self.rated, "eta"),
            t=live(self.rated, "t_oil"),
        )
        inputs = self._build | loads | self.pair.sizes | self.from_row("z1", "z2")
        inputs |= {"b1": normal_length(self.pair.widths[0]), "span": span or self.pair.found["span"]}
        chapter = Chapter(Work.TRANSMISSION, self.number, self.title)
        return bool(draft.add(self.rated, "worm-stage", inputs, self.title, text, chapter=chapter).passed)

    def settle(self, draft: Draft, driving: Profile) -> bool:
        return self.add_to(draft, math.ceil(driving.supports[1] - driving.supports[0]))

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
        position = {"worm_position": "above" if self.above else "below"}
        return position | {name: link(self.rated, value) for name, value in taken.items()}

    def describe(self, sheet: Sheet) -> Message:
        return _("a = {a} mm", a=sheet["a_w"])

    def impossible(self) -> Refusal:
        message = _("No standard worm pair bears this load and sheds its heat. Take another kind of reducer.")
        return Refusal.of("kind", message)
