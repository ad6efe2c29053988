"""What may take the place of a bearing that fails: a stronger one, another type, or a larger bore."""

from collections.abc import Iterable, Sequence
from functools import partial

from app.calculators.bearings.specimen import Place
from app.catalog.bearings import IN_PAIRS, TYPES, Bearing, bores, with_bore
from app.catalog.normal_sizes import RA40
from app.engine import Remedy, Sheet
from app.engine.remedies import Change

# What describes one bearing, and cannot stay beside another.
_OWN_DATA = ("C", "C0", "D", "B", "alpha", "e", "X", "Y", "X0", "Y0", "C_u", "D_pw", "a_ISO")
_MOST_BORES = 6


def of_places(*places: Place) -> tuple[Remedy, ...]:
    """For one bearing, or for a pair that is then made of two alike."""
    first = places[0].suffix
    leads = {f"designation{first}": _stronger, "type": _other_types, "d": _larger_bores, f"C{first}": _higher_ratings}
    return tuple(Remedy(path, partial(changes, places=places)) for path, changes in leads.items())


def _stronger(sheet: Sheet, places: Sequence[Place]) -> list[Change]:
    return _taking(sheet, places, _fitting(sheet, sheet.data["type"], _bore(sheet)))


def _other_types(sheet: Sheet, places: Sequence[Place]) -> list[Change]:
    """A bearing that works only against a second one stands in for no bearing that works alone."""
    present = sheet.data["type"]
    kinds = [kind for kind in TYPES if kind != present and (kind in IN_PAIRS) == (present in IN_PAIRS)]
    others = [bearing for kind in kinds for bearing in _fitting(sheet, kind, _bore(sheet))]
    return _taking(sheet, places, sorted(others, key=lambda bearing: bearing.mass))


def _larger_bores(sheet: Sheet, places: Sequence[Place]) -> list[Change]:
    kind, d = sheet.data["type"], _bore(sheet)
    larger = [bore for bore in bores(kind) if 0 < d < bore][:_MOST_BORES]
    bearings = [bearing for bore in larger for bearing in _fitting(sheet, kind, bore)]
    return [{**change, "d": each.d} for each, change in zip(bearings, _taking(sheet, places, bearings), strict=True)]


def _higher_ratings(sheet: Sheet, places: Sequence[Place]) -> list[Change]:
    """Of a bearing that the catalogue lacks, the ratings to look for."""
    if any(sheet.inputs.read(f"designation{place.suffix}") for place in places):
        return []
    typed = [name + place.suffix for place in places for name in ("C", "C0") if place.gives(sheet, name)]
    gains = [size / 10 for size in RA40 if 10 < size <= 50]
    return [{name: float(f"{sheet[name] * gain:.3g}") for name in typed} for gain in gains if typed]


def _bore(sheet: Sheet) -> float:
    """0 where it is unknown, or where the two of a pair differ in it."""
    return float(sheet.values.get("d", sheet.data.get("bore", 0)))


def _fitting(sheet: Sheet, kind: str, d: float) -> list[Bearing]:
    return with_bore(kind, d, ribs=sheet.data.get("ribs", False))


def _taking(sheet: Sheet, places: Sequence[Place], bearings: Iterable[Bearing]) -> list[Change]:
    stale = [name + place.suffix for place in places for name in ("designation", *_OWN_DATA)] + ["f0"]
    emptied = dict.fromkeys(name for name in stale if name in sheet.inputs.plain)
    return [{**emptied, f"designation{places[0].suffix}": each.designation, **_type(sheet, each)} for each in bearings]


def _type(sheet: Sheet, bearing: Bearing) -> Change:
    """A fix names the type only where it changes, or has to settle the number."""
    plain_number = bearing.type in ("ball", "angular") and bearing.type == sheet.data["type"]
    return {} if plain_number else {"type": bearing.type}
