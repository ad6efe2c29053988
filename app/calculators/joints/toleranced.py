"""Toleranced sizes as they are written on a drawing (Ø50 H7/k6, 54K7), and their limits on a sheet."""

import re
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from app.catalog import tolerances
from app.catalog.designations import bare
from app.catalog.tolerances import ISO_286, ToleranceClass
from app.engine import Condition, Expr, Message, Quantity, Refusal, Sheet, Source, _, verbatim
from app.engine.expression import Lookup
from app.engine.fields import MAX_TEXT_LENGTH
from app.engine.notation import asides
from app.engine.reader import latin
from app.engine.units import MM, UM, UM_DEVIATION, Unit

LIMIT_MM = Unit(MM.label, MM.dimension, MM.factor, digits=7, precise=True)
DESIGNATION = Source(_("from the designation on the drawing"), citable=False)
HOLE, SHAFT = _("of the hole"), _("of the shaft")


class Mates(NamedTuple):
    """What a sheet calls the outer and the inner part of a fit, and the sign before their size."""

    of_hole: Message
    of_shaft: Message
    tolerance_hole: Message
    tolerance_shaft: Message
    sign: str


MATES = {
    "round": Mates(HOLE, SHAFT, _("Tolerance of the hole"), _("Tolerance of the shaft"), "Ø"),
    "key": Mates(_("of the slot"), _("of the key"), _("Tolerance of the slot"), _("Tolerance of the key"), ""),
}


def mates_of(sheet: Sheet) -> Mates:
    return MATES[sheet.data.get("mates", "round")]


_CLASS = re.compile(r"([A-Za-z]{1,2})([0-9]{1,2})")
_DESIGNATION = re.compile(
    r"(?:[Øø⌀∅ФфΦφ]?([0-9]+(?:[.,][0-9]+)?)(?:mm)?)?([A-Za-z]{1,2}[0-9]{1,2})(?:[/\\–—−-]?([A-Za-z]{1,2}[0-9]{1,2}))?"
)
# A drawing may repeat a class's deviations in brackets: 25h6(−0.013).
_DEVIATIONS = re.compile(r"\([\d\s.,;/±+-]+\)")


class Designation(NamedTuple):
    size: float | None
    classes: tuple[str, ...]


class Limits(NamedTuple):
    tolerance: Quantity
    upper: Quantity
    lower: Quantity


def split_designation(text: str) -> Designation | None:
    match = _DESIGNATION.fullmatch(_tight(_DEVIATIONS.sub("", bare(text)).replace("мм", "mm")))
    if not match:
        return None
    size, *classes = match.groups()
    return Designation(float(size.replace(",", ".")) if size else None, tuple(filter(None, classes)))


def relocated(raw: Mapping[str, object], name: str, into: str, *, classes: int) -> Mapping[str, object]:
    """The inputs with a whole designation, typed into the field for one of its parts, moved to its own field."""
    text = raw.get(name)
    whole = split_designation(text) if isinstance(text, str) and len(text) <= MAX_TEXT_LENGTH else None
    if whole and classes == 1 and whole.size is None:
        return raw
    # 5e1 is a number, and not a shaft of 5 mm.
    if whole is None or len(whole.classes) != classes or re.fullmatch(r"[0-9.,]+[eE][0-9]+", str(text).strip()):
        return raw
    return {**raw, name: None, into: text}


def read_class(field: str, text: str, *, hole: bool) -> ToleranceClass:
    match = _CLASS.fullmatch(_tight(text))
    if not match or match[1].lower() not in tolerances.LETTERS or match[2] not in tolerances.GRADES:
        example = "H7" if hole else "k6"
        message = _(
            "“{text}” is not a tolerance class. Enter a letter and a grade, such as {example}.",
            text=text,
            example=example,
        )
        raise Refusal.of(field, message)
    return ToleranceClass(match[1].lower(), match[2], hole)


def names_a_hole(text: str) -> bool:
    return text.strip()[:1].isupper()


def refuse_undefined(sheet: Sheet, field: str, size: Expr, zone: ToleranceClass) -> None:
    sizes = tolerances.defined_sizes(zone)
    if sizes is None:
        raise Refusal.of(field, _("ISO 286 has no tolerance class {name}.", name=str(zone)))
    lower = tolerances.limit_deviations(zone)[1][tolerances.range_index(size)]
    message = _(
        "ISO 286 defines {name} only for sizes over {low} up to {high} mm.", name=str(zone), low=sizes[0], high=sizes[1]
    )
    sheet.refuse(field, Condition(np.isnan(lower)), message)
    message = _("With the class {name} nothing would be left of so small a size.", name=str(zone))
    sheet.refuse(field, Condition(1000 * size.value + lower <= 0), message)


def write_limits(sheet: Sheet, size: Expr, zone: ToleranceClass) -> Limits:
    """The rows of a class's tolerance and of its two deviations."""
    of = verbatim(str(zone))
    width = write_tolerance(sheet, tolerances.tolerance(size, zone), hole=zone.hole, of=of)
    upper = zone.upper_is_fundamental
    found = tolerances.fundamental_deviation(size, zone, width)
    first = write_deviation(sheet, found, hole=zone.hole, upper=upper, of=of, cited=True)
    found = tolerances.other_deviation(zone, first, width)
    second = write_deviation(sheet, found, hole=zone.hole, upper=not upper, of=of)
    return Limits(width, first, second) if upper else Limits(width, second, first)


def write_tolerance(sheet: Sheet, width: Expr, *, hole: bool, of: Message | None = None) -> Quantity:
    if hole:
        return sheet.step("tolerance_hole", mates_of(sheet).tolerance_hole, UM, width, symbol="T_D", of=of)
    return sheet.step("tolerance_shaft", mates_of(sheet).tolerance_shaft, UM, width, symbol="T_d", of=of)


def write_deviation(
    sheet: Sheet, deviation: Expr, *, hole: bool, upper: bool, of: Message | None = None, cited: bool = False
) -> Quantity:
    name = "es" if upper else "ei"
    part = mates_of(sheet).of_hole if hole else mates_of(sheet).of_shaft
    label = _("Upper deviation {part}", part=part) if upper else _("Lower deviation {part}", part=part)
    # A look-up names its source itself; a formula of the standard does not.
    source = ISO_286 if cited and not any(isinstance(each, Lookup) for each in asides(deviation)) else None
    return sheet.step(name.upper() if hole else name, label, UM_DEVIATION, deviation, of=of, source=source)


def _tight(text: str) -> str:
    return latin("".join(text.split()))
