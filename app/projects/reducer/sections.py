"""The places where a shaft may break, their inputs for `shaft-section`, and the weakest of them."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from app.calculators import find
from app.calculators.shafts.arrays import Found, Stack, in_blocks
from app.calculators.shafts.shaft_analysis import Solution
from app.engine import Message, Sheet, _
from app.engine.inputs import Plain
from app.projects.reducer.bodies import fillet
from app.projects.reducer.names import link
from app.projects.reducer.profiles import Profile

_THREAD_CORE = 0.93  # Of a fine thread's outer diameter.
_LEAST_STEP = 1.04
# The weakened section of a keyway, a press fit, and the largest factors of concentration in the tables.
_WORST_NOTCH = {"notch": "keyway", "pressed": True, "K_sigma": 3.0, "K_tau": 2.7}


class Place(NamedTuple):
    """`segment` is the index of the one whose diameter, times `core`, bears the load; `notch` is the stress raiser."""

    x: float
    segment: int
    label: Message
    notch: Plain
    customary: bool = False  # Textbooks check it whatever its reserve.
    core: float = 1


def places(profile: Profile, part: str) -> list[Place]:
    """Every keyway, cut pinion, thread, step and loaded bearing seat, from left to right. `part` is the shaft's."""
    seats = list(_seats(profile))
    loaded = [*profile.supports, *(place.x for place in seats)]
    steps = [place for place in _steps(profile, part) if min(loaded) < place.x < max(loaded)]
    return sorted(seats + steps, key=lambda place: place.x)


def weakest(shaft: Sheet, every: list[Place], strength: Plain, over: float = 0) -> tuple[Place, float]:
    """With its utilisation, if that is `over` this much. `strength` holds the inputs that all places share.

    All places are first rated at once under a notch worse than any. Few then need their own.
    """
    loads = _loads(shaft, np.array([[place.x for place in every]]))
    loads["d"] = np.array([shaft[f"segments.{place.segment + 1}.d"] * place.core for place in every])
    at_most, found = _utilisations(strength | _WORST_NOTCH | loads), (every[0], 0.0)
    alike: dict[tuple[object, ...], list[int]] = {}
    for index in np.argsort(-at_most).tolist():
        alike.setdefault((every[index].notch["notch"], every[index].notch.get("pressed")), []).append(index)
    for among in alike.values():
        if at_most[among[0]] <= max(over, found[1]):
            break
        notch = every[among[0]].notch
        inputs = strength | notch | {name: column[among] for name, column in loads.items()}
        if "r" in notch:
            inputs["r"] = np.array([every[index].notch["r"] for index in among])
            inputs["D"] = np.array([shaft[every[index].notch["D"]["from"].partition(".")[2]] for index in among])
        used = _utilisations(inputs)
        if used.max() > found[1]:
            found = every[among[used.argmax()]], float(used.max())
    return found


def overloaded(shaft: Sheet, every: list[Place], strength: Plain) -> tuple[Place, float] | None:
    """The weakest place, if it fails."""
    found = weakest(shaft, every, strength, 1) if every else None
    return found if found and found[1] > 1 else None


def deflection_over(allowed: float, shaft: Sheet, x: float) -> float | None:
    """At this place, if it is more than `allowed`."""

    def found(stack: Stack) -> Found:
        return {"w": Solution(shaft.data["shaft"], stack).deflection(np.array([[x]]))}

    if shaft["w_max"] <= allowed:
        return None
    w = float(in_blocks(found, (), 1)["w"].item())
    return w if w > allowed else None


def _utilisations(inputs: Plain) -> np.ndarray:
    """A place without a load has none, and one that cannot be rated counts as failing."""
    sheet = find("shaft-section").compute(inputs, single=False)
    worst = np.fmax.reduce(np.broadcast_arrays(*(check.utilisation for check in sheet.checks)))
    return np.asarray(np.where(sheet.valid, worst, 2.0 * (inputs["M"] + inputs["T"] + inputs["F_a"] > 0)))


def _loads(shaft: Sheet, x: np.ndarray) -> Found:
    """On the worse side of each place."""

    def found(stack: Stack) -> Found:
        solved, sides = Solution(shaft.data["shaft"], stack), (False, True)
        return {
            "M": np.maximum(*(solved.worst(solved.moments(x, right=right)) for right in sides)),
            "T": np.maximum(*(abs(solved.torque(x, right=right)) for right in sides)),
            "F_a": np.maximum(*(abs(solved.axial_force(x, right=right)) for right in sides)),
        }

    return in_blocks(found, (), 1)


def _seats(profile: Profile) -> Iterator[Place]:
    segments, pressed = profile.segments, {"notch": "press-fit"}
    for number, segment in enumerate(segments):
        x, keyway = profile.loaded_at(number), {"notch": "keyway", "pressed": True}
        outside = not min(profile.supports) <= x <= max(profile.supports)
        if segment.role == "teeth":
            label = _("roots of the teeth")
            yield Place(x, number, label, {"notch": "spline", "spline": "involute"}, not outside)
        elif segment.role == "hub":
            label = _("keyway under the pinion") if segment.stage == profile.index else _("keyway under the wheel")
            yield Place(x, number, label, keyway, not outside)
        elif segment.role == "end":
            yield Place(x, number, _("keyway of the shaft end"), {"notch": "keyway"})
        elif segment.role == "thread":
            yield Place(
                profile.edges[number + 1], number, _("thread of the nut"), {"notch": "thread"}, core=_THREAD_CORE
            )
        if outside and segment.role in ("end", "teeth", "hub"):
            support = int(abs(x - profile.supports[1]) < abs(x - profile.supports[0]))
            seats = (index for index, each in enumerate(segments) if each.role == "seat")
            seat = min(seats, key=lambda index: abs(index - number), default=number)
            label = _("seat of bearing {name}", name="AB"[support])
            yield Place(profile.supports[support], seat, label, pressed, True)


def _steps(profile: Profile, part: str) -> Iterator[Place]:
    for number, (left, right) in enumerate(pairwise(profile.segments)):
        thin, thick = (number, number + 1) if left.d < right.d else (number + 1, number)
        small, large = profile.segments[thin], profile.segments[thick]
        if small.role == "thread" or large.d < _LEAST_STEP * small.d:
            continue
        pressed = small.role in ("seat", "hub")
        radius = fillet(small.d, large.d, pressed)
        notch = {"notch": "fillet", "D": link(part, f"segments.{thick + 1}.d"), "r": radius}
        label = _("fillet at the shaft end") if small.role == "end" else _("fillet of a shoulder")
        yield Place(profile.edges[number + 1], thin, label, notch | {"pressed": pressed})
