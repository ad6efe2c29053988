"""The places where a shaft may break, and their inputs for `shaft-section`."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from app.engine import Message, _
from app.engine.inputs import Plain
from app.projects.reducer.draft import link
from app.projects.reducer.layout import Profile, Segment


class Place(NamedTuple):
    """`segment` is the index of the one whose diameter bears the load; `notch` describes the stress raiser."""

    x: float
    segment: int
    label: Message
    notch: Plain
    customary: bool = False  # Textbooks check it whatever its reserve.


def places(profile: Profile, part: str) -> list[Place]:
    """Every keyway, cut pinion, step and loaded bearing seat, from left to right. `part` is the shaft's."""
    seats = list(_seats(profile))
    loaded = [*profile.supports, *(place.x for place in seats)]
    steps = [place for place in _steps(profile, part) if min(loaded) < place.x < max(loaded)]
    return sorted(seats + steps, key=lambda place: place.x)


def _seats(profile: Profile) -> Iterator[Place]:
    segments = profile.segments
    for number, segment in enumerate(segments):
        x, keyway = profile.middle(number), {"notch": "keyway", "pressed": True}
        if segment.role == "teeth":
            yield Place(x, number, _("roots of the pinion's teeth"), {"notch": "spline", "spline": "involute"}, True)
        elif segment.role == "hub":
            pinion = segment.stage == profile.index
            yield Place(
                x, number, _("keyway under the pinion") if pinion else _("keyway under the wheel"), keyway, True
            )
        elif segment.role == "end":
            yield Place(x, number, _("keyway of the shaft end"), {"notch": "keyway"})
            support, seat = (0, number + 1) if number == 0 else (1, number - 1)
            label = _("seat of bearing {name}", name="AB"[support])
            yield Place(profile.supports[support], seat, label, {"notch": "press-fit"}, True)


def _steps(profile: Profile, part: str) -> Iterator[Place]:
    for number, (left, right) in enumerate(pairwise(profile.segments)):
        thin, thick = (number, number + 1) if left.d < right.d else (number + 1, number)
        small, large = profile.segments[thin], profile.segments[thick]
        notch = {"notch": "fillet", "D": link(part, f"segments.{thick + 1}.d"), "r": _fillet(small, large)}
        label = _("fillet at the shaft end") if small.role == "end" else _("fillet of a shoulder")
        yield Place(profile.edges[number + 1], thin, label, notch | {"pressed": small.role in ("seat", "hub")})


def _fillet(small: Segment, large: Segment) -> float:
    """Smaller than a bearing's chamfer, and at most half the step's height; in whole tenths of a millimetre."""
    return max(int(10 * min(0.02 * small.d, (large.d - small.d) / 4) + 1e-9), 2) / 10
