"""Inputs for a hardness, which may be typed with its scale: `280 HB`, `HRC 60`, `600 HV`."""

import re
from collections.abc import Callable
from typing import Any, Unpack

import numpy as np

from app.catalog import column
from app.engine import Message, Number, OptionalNumber, _
from app.engine.errors import Unreadable
from app.engine.fields import Bound, NumberOptions, Numeric, as_number, as_text
from app.engine.spelling import fold, tidy
from app.engine.units import HARDNESS, ONE

HARDEST_SOFT = 350

_TABLE = "gear_hardness_unverified"
_RANGES = {"HB": (80, 800), "HRC": (0, 72), "HV": (10, 2000)}
_SPELLINGS = {"HB": "HB", "HBW": "HB", "HRC": "HRC", "HRCЭ": "HRC", "HRCE": "HRC", "HV": "HV"}
_SCALE_AND_NUMBER = re.compile(r"([^\W\d]*) ?([\d.,]+) ?([^\W\d]*)")

# From a number and its scale to the number that the input holds.
Reading = Callable[[float, str], float]


def convert(value: float, scale: str, wanted: str) -> float:
    """The same hardness of steel on another scale, to a tenth. Raises Unreadable where the scales do not meet."""
    if scale == wanted:
        return value
    given, other = column(_TABLE, scale), column(_TABLE, wanted)
    if value < given[0] and "HRC" not in (scale, wanted):
        return round(float(value * other[0] / given[0]), 1)
    if not given[0] <= value <= given[-1]:
        raise Unreadable(_("This hardness has no counterpart here in {scale}. Give it in {scale}.", scale=wanted))
    return round(float(np.interp(value, given, other)), 1)


def as_vickers(value: float, scale: str) -> float:
    return convert(value, scale, "HV")


def as_brinell_or_rockwell(value: float, scale: str) -> float:
    """A soft steel's hardness in HB, and a hardened one's in HRC."""
    if scale != "HV":
        return value
    brinell = convert(value, scale, "HB")
    return brinell if brinell <= HARDEST_SOFT else convert(value, scale, "HRC")


def as_rockwell_or_vickers(value: float, scale: str) -> float:
    """A soft metal's HB stays as it is: irons go by HB, and for a steel it is 5% under its HV, which is safe."""
    if scale == "HV" and value <= _RANGES["HRC"][1]:
        raise Unreadable(_("No gear material is as soft as this."))
    return convert(value, scale, "HV") if scale == "HB" and value > HARDEST_SOFT else value


class _WithScale(Numeric[Bound]):
    reading: Reading

    def parse(self, raw: object, lang: str) -> Any:
        match = _SCALE_AND_NUMBER.fullmatch(" ".join(tidy(as_text(raw)).split())) if isinstance(raw, str) else None
        if match is None or not match[1] + match[3]:
            return super().parse(raw, lang)
        scale, value = _SPELLINGS.get(fold(match[1] + match[3])), as_number(match[2], ONE, lang)
        if scale is None:
            raise Unreadable(_("Give the hardness in HB, HRC or HV."))
        if not _RANGES[scale][0] <= value <= _RANGES[scale][1]:
            raise Unreadable(_("The {scale} scale has no such number.", scale=scale))
        return super().parse(self.reading(value, scale), lang)


class Hardness(_WithScale[Any], Number):
    """`Hardness(label, as_vickers, min=…, max=…)` holds HV, whichever scale is typed."""

    def __init__(self, label: Message, reading: Reading, **options: Unpack[NumberOptions]) -> None:
        super().__init__(label, HARDNESS, **options)
        self.reading = reading


class OptionalHardness(_WithScale[Any], OptionalNumber):
    def __init__(self, label: Message, reading: Reading, **options: Unpack[NumberOptions]) -> None:
        super().__init__(label, HARDNESS, **options)
        self.reading = reading
