"""From a designation as people type it to a bearing of the catalogue."""

import re
from collections import defaultdict
from functools import cache
from typing import NamedTuple

from app.catalog.bearings import TYPES, Bearing, catalogue
from app.engine import Message, _
from app.engine.errors import Unreadable
from app.engine.reader import fold

# Marks that leave the ratings alone: a GOST accuracy class in front, and ISO shields, seals and clearance behind.
_ACCURACY_CLASS = re.compile(r"^\d{1,2}[-–](?=\d{3})")
_SEALS_AND_CLEARANCE = re.compile(r"([-/.]?(2?(RS[H1R]?|RZ|ZZ|Z)|DDU|LLU|C[2-5]))+$")
_GOST_SEALED = ("60", "80", "160", "180")
# ISO letters for 15°, 25° and 40°, and the nearest GOST contact angle.
_ANGLE_LETTERS = {12.0: "C", 26.0: "AC", 36.0: "B"}


class Match(NamedTuple):
    """A `remark` says how the bearing differs from the one that was named."""

    bearing: Bearing
    remark: Message | None = None


def designations(*kinds: str) -> list[str]:
    """Of the given types, or of all."""
    return [name for name, (match, *others) in _index().items() if _is_own(name, match, kinds) and not others]


def find(text: str, kind: str = "") -> Match:
    """The type `kind` settles a number that means one bearing in GOST and another in ISO. Raises Unreadable."""
    key = _ACCURACY_CLASS.sub("", fold(text))
    matches = _index().get(key) or _index().get(_SEALS_AND_CLEARANCE.sub("", key))
    if not matches:
        unknown = _(
            "The catalogue has no bearing “{name}”. Type a number such as 308, 46208, 7208A or 6208, "
            "or leave this empty and give the ratings C and C₀.",
            name=text,
        )
        raise Unreadable(unknown)
    matches = [match for match in matches if match.bearing.type == kind] or matches
    if len(matches) > 1:
        question = _(
            "“{name}” means different bearings in GOST and ISO. Which is yours? Type one of: {options}.",
            name=text,
            options=tuple(_option(match.bearing) for match in matches),
        )
        raise Unreadable(question)
    return matches[0]


def _is_own(name: str, match: Match, kinds: tuple[str, ...]) -> bool:
    return name == match.bearing.designation and not match.bearing.twin and match.bearing.type in (kinds or TYPES)


def _option(bearing: Bearing) -> Message:
    # A GOST number that is itself in doubt is offered by its ISO name.
    name = bearing.designation if len(_index()[bearing.designation]) == 1 else bearing.iso
    if bearing.type == "angular":
        return _("{name} ({kind}, {alpha}°)", name=name, kind=TYPES[bearing.type], alpha=bearing.alpha)
    return _("{name} ({kind})", name=name, kind=TYPES[bearing.type])


@cache
def _index() -> dict[str, list[Match]]:
    index: dict[str, list[Match]] = defaultdict(list)
    for bearing in catalogue():
        index[bearing.designation].append(Match(bearing))
        if bearing.type == "tapered":
            older = _(
                "The catalogue holds {name}, of increased capacity. The older bearing without the letter A "
                "carries less: give its ratings if that is yours.",
                name=bearing.designation,
            )
            index[bearing.designation.removesuffix("A")].append(Match(bearing, older))
        if bearing.type == "ball":
            sealed = _("The sizes and ratings are those of the open bearing {name}.", name=bearing.designation)
            for prefix in _GOST_SEALED:
                index[prefix + bearing.designation].append(Match(bearing, sealed))
    for bearing in catalogue():
        same_size = _(
            "ISO {iso} has the size of GOST {name}, and the ratings here are GOST’s. A maker’s own may differ.",
            iso=bearing.iso,
            name=bearing.designation,
        )
        index[bearing.iso].append(Match(bearing, same_size))
        if bearing.type == "angular":
            index[bearing.iso + _ANGLE_LETTERS[bearing.alpha]].append(Match(bearing, same_size))
    return dict(index)
