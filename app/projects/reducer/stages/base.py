"""What the designer asks of every stage between the motor and the load."""

from abc import ABC, abstractmethod
from typing import ClassVar, NamedTuple

from app.engine import Message, Refusal, Sheet, _
from app.engine.inputs import Plain
from app.projects.reducer import names
from app.projects.reducer.diameters import Diameters, Mounting
from app.projects.reducer.draft import Draft, link
from app.projects.reducer.duty import Duty
from app.projects.reducer.layout import least_root
from app.projects.reducer.options import NoSize, Options, Pair
from app.projects.reducer.profiles import Profile


class Ratios(NamedTuple):
    """A stage is at ease from `easy_low` to `easy_high`, and goes on to `low` and `high` if it has to."""

    low: float
    easy_low: float
    easy_high: float
    high: float

    def nearest(self, u: float) -> float:
        return min(max(u, self.low), self.high)


class Aim(NamedTuple):
    """The ratio that would give the wanted output speed, and the least and largest that still do."""

    u: float
    within: tuple[float, float]


class Stage(ABC):
    """`number` is its row in the kinematics, and that of its driving shaft. `part` holds its sizes."""

    kind: ClassVar[str]  # As the kinematics call it; empty for a stage that has no row there.
    ratios: ClassVar[Ratios] = Ratios(1, 1, 1, 1)
    in_kinematics: ClassVar[tuple[Message, ...]] = ()  # What their paragraph has to say of its row.

    def __init__(self, duty: Duty, number: int, part: str) -> None:
        self.duty, self.number, self.part, self.locks = duty, number, part, duty.locked(part)

    @property
    def u(self) -> float:
        """Once it is sized."""
        return 1

    @property
    def planned_row(self) -> Plain:
        """In the kinematics, before it is sized."""
        teeth = {name: self.locks[name] for name in ("z1", "z2") if name in self.locks}
        return {"kind": self.kind} | (teeth if len(teeth) == 2 else {})

    @property
    def row(self) -> Plain:
        return self.planned_row

    @property
    def sizes(self) -> Plain:
        """The inputs that pin it, once it is sized."""
        return {}

    @property
    def on_shaft(self) -> list[Message]:
        """What a shaft's paragraph has to say of its load."""
        return []

    def add_to(self, draft: Draft) -> bool:
        """Add its parts to a draft that has the kinematics. Tells whether they pass."""
        return True

    def enlarge(self) -> None:
        """So that it is sized larger next time."""
        raise self.impossible()

    @abstractmethod
    def impossible(self) -> Refusal:
        """By the input to change, if no size will do."""

    def flow(self, letter: str, side: int = 0) -> str:
        """The name of a speed, power or torque in the kinematics: of its driving shaft (side 0) or its driven one."""
        return f"{letter}_{self.number + side}"

    def linked(self, letter: str, side: int = 0) -> Plain:
        return link(names.KINEMATICS, self.flow(letter, side))

    def from_row(self, *sizes: str) -> Plain:
        """The sizes that decide a ratio are typed in the kinematics."""
        return {name: link(names.KINEMATICS, f"stages.{self.number}.{name}") for name in sizes}


class Gearing(Stage):
    """A stage of the reducer itself. `turning` is 1 if its driving shaft turns from y towards z, else −1."""

    mountings: ClassVar[tuple[Mounting, Mounting]] = "radial", "radial"
    roots: ClassVar[str] = "d_f1"  # The value that a pinion cut on its shaft gives that step as its diameter.
    wheel: ClassVar[str] = "d2"
    housed_by: ClassVar[str] = "a_w"  # The value from which a housing's proportions follow.
    lossless: ClassVar[bool] = True  # Whether its forces leave out the friction of the mesh.
    doubt: ClassVar[float] = 0  # The share by which it may need less power than the plan says.

    def __init__(self, duty: Duty, stage: int, count: int, turning: int, part: str = "") -> None:
        super().__init__(duty, stage + 2, part or names.gears(stage))
        self.stage, self.count, self.turning, self.rated = stage, count, turning, names.gears(stage)
        self.least = 0.0
        self.pair: Pair
        self._options: Options | None = None

    @property
    def title(self) -> Message:
        return names.stage_title(self.stage, self.count)

    @property
    def u(self) -> float:
        return self.pair.u

    @property
    def row(self) -> Plain:
        return self.planned_row | {name: self.pair.sizes[name] for name in ("z1", "z2")}

    @property
    def sizes(self) -> Plain:
        return self.pair.sizes

    @property
    def onward(self) -> int:
        """How its driven shaft turns."""
        return -self.turning

    def delivered(self, flow: Sheet) -> float:
        """The torque with which its mesh turns the driven shaft, before the losses there."""
        return flow[self.flow("T")] * flow[self.flow("u")] if self.lossless else flow[self.flow("T", 1)]

    def mounting(self, side: int) -> Mounting:
        return self.mountings[side]

    def size(self, plan: Sheet, aim: Aim, shafts: list[Diameters]) -> None:
        """Take the smallest pair that passes, and fits its driving and its driven shaft."""
        try:
            self._options = self._options or self.options(plan)
        except NoSize:
            raise self.impossible() from None
        pair = self._options.best(self.least, least_root(shafts[0]), aim.within, aim.u, shafts[1].hub)
        if pair is None:
            raise self.impossible()
        self.pair = pair

    def enlarge(self) -> None:
        self.least = self.pair.size + 1

    def settle(self, draft: Draft, driving: Profile) -> bool:
        """Take from its finished driving shaft whatever its own check needs. Tells whether it still passes."""
        return True

    def impossible(self) -> Refusal:
        message = _(
            "{stage}: no standard pair passes and fits its shafts. Try helical teeth, other steels or more stages.",
            stage=self.title,
        )
        chosen = (name for name in ("teeth", "steels", "stages") if self.duty.prefers(name))
        return Refusal.of(next(chosen, self.duty.field), message)

    @abstractmethod
    def options(self, plan: Sheet) -> Options:
        """Every standard size, rated for the loads of the plan. Raises NoSize."""

    @abstractmethod
    def load(self, side: int) -> Plain:
        """The row of a `shaft` for the pinion (side 0) or the wheel, without its place."""

    @abstractmethod
    def housing(self) -> Plain:
        """What `housing` takes from the reducer's slow stage for its oil."""

    @abstractmethod
    def describe(self, sheet: Sheet) -> Message:
        """Its main sizes in a few words, from its rated sheet."""


class Connection(Stage):
    """What an end of the reducer carries. `field` is the input that chose it: `before` or `after`."""

    label: ClassVar[Message]
    width = 0.0  # Of the wheel that sits on the end.

    def __init__(self, duty: Duty, number: int, part: str) -> None:
        super().__init__(duty, number, part)
        self.at_input = number == 1
        self.field = "before" if self.at_input else "after"

    def size(self, plan: Sheet, aim: Aim) -> None:
        """Choose whatever does not depend on the shaft's end."""

    def suited(self, shaft: Diameters, duty: Sheet, flow: Sheet) -> Diameters:
        """The shaft with an end that takes it, given the project's first part and its kinematics."""
        return shaft

    def mount(self, draft: Draft, end: float) -> Plain | float:
        """Add whatever depends on the end's diameter, and give that as the shaft should hold it."""
        return end

    def mass(self, draft: Draft) -> float:
        """An estimate, in kg."""
        return 0

    @abstractmethod
    def load(self, draft: Draft, mesh: Plain) -> Plain:
        """The row of a `shaft`, without its place. `mesh` is the row of the gear on the same shaft."""
