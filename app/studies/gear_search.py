"""A search through the standard gear pairs for the best trade-offs of mass, size and reserve."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from app.calculators.gears.geometry import undercut
from app.calculators.gears.stage import CALCULATOR as STAGE
from app.calculators.gears.stage import STRENGTH
from app.catalog.gear_steels import TREATMENTS
from app.catalog.gears import CENTRE_DISTANCES
from app.engine import Refusal, Sheet, _
from app.engine.budget import budget
from app.engine.expression import Bare
from app.engine.inputs import Plain
from app.engine.records import Check
from app.engine.variants import Variants, evaluate
from app.studies.gear_candidates import Candidates, Columns, SearchInputs

MOST_CANDIDATES = 10_000_000
LARGEST_RATIO = 12.5
EXAMPLE: Mapping[str, object] = {
    name: value for name, value in STAGE.example.items() if name in SearchInputs.fields
} | {"n2": 1000, "m_min": 1.5}

# Past the first centre distance that passes. Larger ones add only reserve that nobody asked for.
_FURTHER_SIZES = 4
_LARGEST_SURPLUS = 1.5
_FEWEST_SHOWN = 5
_LEAST_CONTACT_RATIO = 1.2
_KEPT = ("mass", "eps_alpha", "eps1", "eps2", "x_min1", "x_min2", "s_a1", "s_a2")
_ANY_PAIR = {"z1": 25, "z2": 50, "m_n": 2, "b1": 30, "b2": 30}


class Progress(NamedTuple):
    """`total` falls once a size passes, since the search then stops a few sizes later."""

    rated: int
    total: int


@dataclass(frozen=True, slots=True, eq=False)
class Proposal:
    """A pair as an ordinary `gear-stage` case, and its sheet."""

    inputs: Plain
    sheet: Sheet

    @property
    def tightest(self) -> Check:
        return max(self.sheet.checks, key=lambda check: float(check.utilisation))

    @property
    def reserve(self) -> float:
        return 1 / float(self.tightest.utilisation)


@dataclass(frozen=True, slots=True)
class Findings:
    """`best` runs from the lightest pair up. If it is empty, `nearest` is the pair that comes closest, if any fits."""

    rated: int
    passing: int
    least_reserve: float
    best: list[Proposal]
    nearest: Proposal | None


class _Leader(NamedTuple):
    """The pair with the most reserve among those of one centre distance and width."""

    reserve: float
    mass: float
    sizes: Plain

    def beats(self, other: "_Leader") -> bool:
        no_worse = self.mass <= other.mass and self.sizes["a_w"] <= other.sizes["a_w"] and self.reserve >= other.reserve
        return no_worse and self is not other


class Search:
    """Go through `steps()` to watch it, or just ask for `findings()`. Bad input is refused at once."""

    def __init__(self, raw: Mapping[str, object], lang: str = "en") -> None:
        self.plain = plain = SearchInputs.parse(raw, lang)
        self._inputs = inputs = SearchInputs(plain)
        self._duty = {name: value for name, value in plain.items() if name in STAGE.inputs.fields}
        self._least_reserve = float(inputs.least_reserve)
        if not 1 <= float(inputs.n1 / inputs.n2) <= LARGEST_RATIO:
            message = _("One pair can slow the speed down by 1 to {limit} times.", limit=LARGEST_RATIO)
            raise Refusal.of("n2", message)
        # Steels that the method refuses would otherwise only show as a search that finds nothing.
        STAGE.run(self._duty | _ANY_PAIR)
        self._sizes = [Candidates(inputs, float(a_w)) for a_w in CENTRE_DISTANCES if a_w <= float(inputs.a_w_max)]
        self.most = sum(size.count for size in self._sizes)
        if self.most > MOST_CANDIDATES:
            message = _(
                "That makes over {limit} million pairs. Take a larger step, or narrow the limits.",
                limit=MOST_CANDIDATES // 1_000_000,
            )
            raise Refusal.of("beta_step", message)
        self._leaders: dict[tuple[float, float], _Leader] = {}
        self._rated = self._passing = 0
        self._steps = self._run()

    def steps(self) -> Iterator[Progress]:
        """The steps that are left."""
        return self._steps

    def findings(self) -> Findings:
        """Raises Stopped if the time budget ends first."""
        with budget():
            for _progress in self._steps:
                pass
        leaders = sorted(self._leaders.values(), key=lambda leader: leader.mass)
        passing = [leader for leader in leaders if leader.reserve >= self._least_reserve]
        front = [leader for leader in passing if not any(other.beats(leader) for other in passing)]
        shown = [
            leader
            for place, leader in enumerate(front)
            if place < _FEWEST_SHOWN or leader.reserve <= _LARGEST_SURPLUS * self._least_reserve
        ]
        nearest = self._open(max(leaders, key=lambda leader: leader.reserve)) if leaders and not passing else None
        return Findings(self._rated, self._passing, self._least_reserve, [*map(self._open, shown)], nearest)

    def _run(self) -> Iterator[Progress]:
        end = len(self._sizes)
        for place, size in enumerate(self._sizes):
            if place >= end:
                return
            for columns in size.blocks():
                self._rate(size.a_w, columns)
                if self._passing:
                    end = min(end, place + 1 + _FURTHER_SIZES)
                yield Progress(self._rated, sum(each.count for each in self._sizes[:end]))

    def _rate(self, a_w: float, columns: Columns) -> None:
        variants = evaluate(STRENGTH, self._duty | {"a_w": a_w}, columns, _KEPT)
        worst = np.maximum.reduce(list(variants.utilisation.values()))
        reserve = np.where(self._well_formed(columns, variants), 1 / worst, 0)
        self._rated += len(reserve)
        self._passing += int((reserve >= self._least_reserve).sum())
        for width in np.unique(columns["b2"]).tolist():
            among = np.where(columns["b2"] == width, reserve, 0)
            top, held = int(among.argmax()), self._leaders.get((a_w, width))
            if among[top] > (held.reserve if held else 0):
                sizes = {name: float(column[top]) for name, column in columns.items()} | {"a_w": a_w}
                self._leaders[a_w, width] = _Leader(float(among[top]), float(variants.values["mass"][top]), sizes)

    def _well_formed(self, columns: Columns, variants: Variants) -> np.ndarray:
        """Teeth that a designer would accept: the stresses alone would favour ever more extreme shifts."""
        values = variants.values
        good = variants.valid & (values["eps_alpha"] >= _LEAST_CONTACT_RATIO)
        for gear in "12":
            # A thin tip that is hardened from the surface hardens through and chips.
            thinnest = 0.25 if TREATMENTS[self._inputs.read(f"treatment{gear}")].uniform else 0.4
            good &= (values[f"s_a{gear}"] >= thinnest * columns["m_n"]) & (values[f"eps{gear}"] > 0)
            good &= ~undercut(Bare(columns[f"x{gear}"]), Bare(values[f"x_min{gear}"])).value
        return np.asarray(good)

    def _open(self, leader: _Leader) -> Proposal:
        inputs = STAGE.inputs.parse(self._duty | leader.sizes)
        return Proposal(inputs, STAGE.compute(inputs))
