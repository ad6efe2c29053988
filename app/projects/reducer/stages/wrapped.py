"""A V-belt before the reducer, or a chain after it. Their calculators choose the sizes."""

import math
from abc import abstractmethod
from collections.abc import Iterator
from typing import ClassVar

from app.calculators import find
from app.catalog.belts import PREFERRED_DIAMETERS
from app.engine import Message, Refusal, Sheet, _
from app.engine.inputs import Plain
from app.projects.prose import live
from app.projects.reducer import names
from app.projects.reducer.diameters import Diameters
from app.projects.reducer.draft import Chapter, Draft, Work, link
from app.projects.reducer.duty import Duty
from app.projects.reducer.options import TORQUE_MARGIN
from app.projects.reducer.stages.base import Aim, Connection, Ratios

_SOLID = 7.5e-6 * math.pi / 4  # kg/mm³ of d²·width.
_MOST_MARGIN = 1.3


class Wrapped(Connection):
    """Where the other wheel stands is not known, so the pull is taken in the worst direction."""

    slug: ClassVar[str]
    title: ClassVar[Message]
    wheel: ClassVar[str]  # The kind of load that it is to a shaft.
    deciding: ClassVar[tuple[str, ...]]  # The sizes that decide the ratio.
    filled: ClassVar[float]  # The share of its wheels' envelope that is metal.

    def __init__(self, duty: Duty, number: int, part: str) -> None:
        super().__init__(duty, number, part)
        self.margin = TORQUE_MARGIN
        self._chosen: dict[tuple[float, float], Sheet] = {}
        self._sheet: Sheet

    @property
    def u(self) -> float:
        return self._sheet["u_real"]

    @property
    def row(self) -> Plain:
        return {"kind": self.kind} | {name: self.sizes[name] for name in self.deciding}

    def size(self, plan: Sheet, aim: Aim) -> None:
        if (key := (self.margin, aim.u)) not in self._chosen:
            # The stages before it have their own ratios by now, and the output is still to turn as planned.
            speed = plan[self.flow("n")] if self.at_input else plan[self.flow("n", 1)] * aim.u
            duty = {"power": self.margin * plan[self.flow("P")], "n1": speed, "u": aim.u}
            self._chosen[key] = self._choose(duty | {"load": self.duty.load, "shifts": self.duty.shifts}, aim)
        self._sheet = self._chosen[key]
        self.width = self._sheet["width"]

    def enlarge(self) -> None:
        self.margin *= TORQUE_MARGIN
        if self.margin > _MOST_MARGIN:
            raise self.impossible()

    def add_to(self, draft: Draft) -> bool:
        inputs = {"power": self.linked("P"), "n1": self.linked("n"), "load": self.duty.load}
        inputs |= {"shifts": link(names.DUTY, "shifts")} | self.sizes | self.from_row(*self.deciding)
        text = _("The transmission pulls on each of its shafts with {force}.", force=live(self.part, "F_shaft"))
        chapter = Chapter(Work.TRANSMISSION, self.number, self.title)
        return bool(draft.add(self.part, self.slug, inputs, self.title, text, chapter=chapter).passed)

    def suited(self, shaft: Diameters, duty: Sheet, flow: Sheet) -> Diameters:
        return shaft.with_end(length=0.55 * self.width)

    def load(self, draft: Draft, mesh: Plain) -> Plain:
        return {"kind": self.wheel, "F": link(self.part, "F_shaft"), "any_direction": True}

    def mass(self, draft: Draft) -> float:
        sheet = draft[self.part]
        return self.filled * _SOLID * (sheet["d1"] ** 2 + sheet["d2"] ** 2) * sheet["width"]

    def _passing(self, inputs: Plain) -> Sheet | None:
        try:
            sheet = find(self.slug).run(inputs | self.locks)
        except Refusal:
            return None
        return sheet if sheet.passed else None

    @abstractmethod
    def _choose(self, duty: Plain, aim: Aim) -> Sheet: ...


class Belt(Wrapped):
    kind, slug, wheel, deciding, filled = "belt", "v-belt", "pulley", ("d1", "d2", "slip"), 0.4
    label, title = _("belt drive"), _("V-belt drive")
    ratios = Ratios(1.5, 2, 3.15, 4)

    def __init__(self, duty: Duty, number: int) -> None:
        super().__init__(duty, number, names.BELT)

    def _choose(self, duty: Plain, aim: Aim) -> Sheet:
        if "d2" in self.locks:
            small = self.locks["d2"] / aim.u
            duty = duty | {"d1": float(min(PREFERRED_DIAMETERS, key=lambda d: abs(d - small)))}
        if (sheet := self._passing(duty)) is None:
            raise self.impossible()
        return sheet

    @property
    def sizes(self) -> Plain:
        sheet = self._sheet
        return {"section": sheet.data["section"]} | {name: sheet[name] for name in (*self.deciding, "L", "z")}

    def impossible(self) -> Refusal:
        return Refusal.of(self.field, _("No V-belt drive of standard sizes carries this power at the motor's speed."))


class Chain(Wrapped):
    kind, slug, wheel, deciding, filled = "chain", "chain", "sprocket", ("z1", "z2"), 0.8
    label, title = _("chain drive"), _("Chain drive")
    ratios = Ratios(1.5, 2, 3.55, 5)

    def __init__(self, duty: Duty, number: int) -> None:
        super().__init__(duty, number, names.CHAIN)

    def mass(self, draft: Draft) -> float:
        return super().mass(draft) + draft[self.part]["q"] * draft[self.part]["length"] / 1000

    def _choose(self, duty: Plain, aim: Aim) -> Sheet:
        """The plainest that draws no remark, or else the plainest that passes."""
        first = None
        if "z2" in self.locks:
            duty = duty | {"z1": round(self.locks["z2"] / aim.u)}
        for sheet in self._passing_ones(duty, aim):
            if not sheet.warnings:
                return sheet
            if first:
                break
            first = sheet
        if first is None:
            raise self.impossible()
        return first

    def _passing_ones(self, duty: Plain, aim: Aim) -> Iterator[Sheet]:
        for way in ({"rows": 1, "lubrication": "periodic"}, *_STRONGER_CHAINS):
            sheet = self._passing(duty | way)
            if sheet and sheet["u_real"] < aim.within[0]:
                sheet = self._passing(duty | way | {"z1": sheet["z1"], "z2": sheet["z2"] + 1})
            if sheet:
                yield sheet

    @property
    def sizes(self) -> Plain:
        sheet = self._sheet
        sizes = {name: sheet[name] for name in (*self.deciding, "pitch", "rows", "links")}
        return sizes | {"lubrication": sheet.inputs.read("lubrication")}

    def impossible(self) -> Refusal:
        return Refusal.of(self.field, _("No roller chain of standard sizes carries this torque at this speed."))


_STRONGER_CHAINS: tuple[Plain, ...] = (
    {"rows": 1, "lubrication": "drip"},
    {"rows": 2, "lubrication": "drip"},
    {"rows": 3, "lubrication": "bath"},
    {"rows": 3, "lubrication": "bath", "z1": 35},
)
