"""The sizes of a designed drive that can be locked, as its project holds them now."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import accumulate
from typing import Any, NamedTuple

from app.catalog import bearing_names
from app.engine import Message, Refusal, _
from app.engine.errors import Unreadable
from app.engine.inputs import value_at
from app.projects.evaluation import Evaluation
from app.projects.links import Link
from app.projects.project import Part
from app.projects.reducer.origins import designed_parts

# By the calculator.
_LOCKABLE = {
    "drive": ("motor",),
    "v-belt": ("section", "d1", "d2", "L", "z"),
    "gear-sizing": ("a_w", "m_n", "z1", "z2", "b2"),
    "bevel-stage": ("d_e2", "z1", "z2", "b"),
    "worm-stage": ("a_w", "m", "q", "z1", "z2"),
    "chain": ("pitch", "rows", "z1", "z2", "links"),
    "coupling": ("T_nom",),
}
_LONGEST_CHAIN = 8  # Of links, to the place where a size is typed.


class Size(NamedTuple):
    """`key` is the part's role and the size's name, such as `sizing-1.a_w`. `shown` is `value` as a person reads it."""

    key: str
    part: Part
    label: Message
    value: Any
    shown: object


def sizes_of(evaluation: Evaluation) -> dict[str, Size]:
    """They are read even from parts that an edit has stopped, since designing again is how those are mended."""
    designed, reader = designed_parts(evaluation.project), _Reader(evaluation)
    found = [size for role, part in designed.items() for size in reader.of_transmission(role, part)]
    for role, part in designed.items():
        if part.calculator.slug == "shaft":
            found += reader.of_shaft(role, part)
            found += reader.bearing(role, part, designed.get(f"{role}-bearings") or designed.get(f"{role}-bearing-a"))
    return {size.key: size for size in found}


def described(part: Part, name: str, value: object) -> tuple[Message, object]:
    """An input's label with its unit, and its value in words."""
    field: Any = part.calculator.inputs.fields[name]
    unit = getattr(field, "unit", None)
    label = _("{label}, {owner}", label=field.title, owner=unit) if unit and unit.render("en") else field.title
    if isinstance(value, bool):
        return label, _("yes") if value else _("no")
    return label, float(value) if isinstance(value, int) else getattr(field, "choices", {}).get(value, value)


class _Reader:
    def __init__(self, evaluation: Evaluation) -> None:
        self.parts, self.sheets = {part.name: part for part in evaluation.project.parts}, evaluation.sheets

    def of_transmission(self, role: str, part: Part) -> Iterator[Size]:
        for name in _LOCKABLE.get(part.calculator.slug, ()):
            with suppress(Unreadable):
                if (held := self._held(part, name)) not in (None, "auto"):
                    value = part.calculator.inputs.fields[name].parse(held, "en")
                    label, shown = described(part, name, value)
                    yield Size(f"{role}.{name}", part, label, value, shown)

    def of_shaft(self, role: str, part: Part) -> Iterator[Size]:
        rows = range(1, len(part.inputs.get("segments", ())) + 1)
        lengths, diameters = (
            [self._number(part, f"segments.{row}.{name}") for row in rows] for name in ("length", "d")
        )
        edges = list(accumulate(lengths))

        def at(path: str) -> int:
            x = self._number(part, path)
            return next((index for index, edge in enumerate(edges) if x <= edge), len(edges) - 1)

        if not edges:
            return
        steps = {
            "seat": (
                _("Diameter under the bearings, mm"),
                min(map(at, ("supports.1", "supports.2")), key=diameters.__getitem__),
            )
        }
        for number, row in enumerate(part.inputs.get("loads", ()), 1):
            step = at(f"loads.{number}.x")
            if "radius" in row and f"segments.{step + 1}.d" not in part.links:
                steps["hub"] = _("Diameter under the gear, mm"), step
            elif "radius" not in row and step in (0, len(edges) - 1):
                steps["end"] = _("Diameter of the end, mm"), step
        for name in ("end", "seat", "hub"):
            if name in steps and (d := diameters[steps[name][1]]):
                yield Size(f"{role}.{name}", part, steps[name][0], d, d)

    def bearing(self, role: str, shaft: Part, part: Part | None) -> Iterator[Size]:
        inputs = part.inputs if part else {}
        with suppress(Refusal, LookupError, Unreadable, TypeError):
            found = bearing_names.find(inputs.get("designation") or inputs["designation1"], inputs.get("type", ""))[0]
            yield Size(f"{role}.bearing", shaft, _("Bearing"), found, found.designation)

    def _number(self, part: Part, path: str) -> float:
        held = self._held(part, path)
        return float(held) if isinstance(held, int | float) else 0

    def _held(self, part: Part, path: str, depth: int = 0) -> Any:
        held, sheet = value_at(part.inputs, path), self.sheets.get(part.name)
        if sheet and path in sheet.values:
            return sheet[path]
        if not isinstance(held, dict):
            return held
        link = Link.of(held)
        source = self.parts.get(link.part)
        value = self._held(source, link.value, depth + 1) if source and depth < _LONGEST_CHAIN else None
        return value * link.factor if isinstance(value, int | float) else None
