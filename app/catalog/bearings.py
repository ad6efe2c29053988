"""The catalogue of rolling bearings."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache

from app.catalog import references, rows
from app.engine import Source, _

TYPES = {
    "ball": _("deep groove ball bearing"),
    "angular": _("angular-contact ball bearing"),
    "tapered": _("tapered roller bearing"),
    "cylindrical": _("cylindrical roller bearing"),
}
# A radial load makes these push along the shaft, so they are mounted against each other.
IN_PAIRS = ("tapered", "angular")
STANDARDS = {
    "ball": Source(_("GOST 8338-75, deep groove ball bearings"), reference=references.GOST_8338),
    "angular": Source(_("GOST 831-75, angular-contact ball bearings"), reference=references.GOST_831),
    "tapered": Source(_("GOST 27365-87, tapered roller bearings"), reference=references.GOST_27365),
    "cylindrical": Source(_("GOST 8328-75, cylindrical roller bearings"), reference=references.GOST_8328),
}
_HANDBOOK = Source(_("bearing handbooks"), verified=False)

# The standard misprints the ratings of 2305, so they are a handbook's.
_HANDBOOK_RATINGS = {"2305": (28600.0, 15000.0)}
# Cylindrical bearings of one size and rating: GOST prefix, ISO letters, and whether both rings have a rib.
_RIB_DESIGNS = (("", "N", False), ("3", "NU", False), ("4", "NJ", True), ("1", "NF", True), ("9", "NUP", True))
# Steel fills about 70% of a bearing's envelope; kg/mm³.
_ENVELOPE_DENSITY = 0.7 * 7.85e-6


@dataclass(frozen=True, slots=True)
class Bearing:
    """Sizes in mm and ratings in N. `B` is the overall width. `iso` names an ISO bearing of equal size only."""

    designation: str
    iso: str
    type: str
    d: float
    D: float
    B: float
    C: float
    C0: float
    source: Source
    alpha: float = 0.0
    e: float = math.nan  # This and the next two are listed for tapered bearings only.
    Y: float = math.nan
    Y0: float = math.nan
    provisional: bool = False  # The standard marks its ratings so.
    ribs: bool = False  # A cylindrical bearing that can take axial load.
    twin: bool = False  # Another arrangement of ribs on a size that is listed anyway.

    @property
    def mass(self) -> float:
        """An estimate from the outer sizes, in kg."""
        return _ENVELOPE_DENSITY * math.pi / 4 * (self.D**2 - self.d**2) * self.B


@cache
def catalogue() -> tuple[Bearing, ...]:
    return (*_deep_groove(), *_angular(), *_tapered(), *_cylindrical())


@cache
def of_type(kind: str, *, ribs: bool = False) -> tuple[Bearing, ...]:
    """One of `TYPES`, lightest first. `ribs` asks for cylindrical bearings that take axial load."""
    ribs = ribs and kind == "cylindrical"
    found = [each for each in catalogue() if each.type == kind and each.ribs == ribs and not each.twin]
    return tuple(sorted(found, key=lambda bearing: (bearing.mass, bearing.alpha, bearing.C)))


def with_bore(kind: str, d: float, *, ribs: bool = False) -> list[Bearing]:
    """The bearings of a type that fit a shaft of `d` mm, lightest first; none if that is no bore of the type."""
    return [bearing for bearing in of_type(kind, ribs=ribs) if math.isclose(bearing.d, d, rel_tol=1e-6)]


@cache
def bores(kind: str) -> tuple[float, ...]:
    return tuple(sorted({bearing.d for bearing in of_type(kind)}))


def _read(row: dict[str, str], kind: str, iso: str, width: str = "width_mm") -> Bearing:
    d, D, B = (float(row[name]) for name in ("bore_mm", "outer_diameter_mm", width))
    handbook = _HANDBOOK_RATINGS.get(row["designation"])
    C, C0 = handbook or (float(row["dynamic_rating_n"]), float(row["static_rating_n"]))
    source = _HANDBOOK if handbook else STANDARDS[kind]
    return Bearing(row["designation"], row[iso], kind, d, D, B, C, C0, source, float(row.get("contact_angle_deg", 0)))


def _deep_groove() -> Iterator[Bearing]:
    return (_read(row, "ball", "iso_designation") for row in rows("bearings_deep_groove_gost8338"))


def _angular() -> Iterator[Bearing]:
    return (_read(row, "angular", "iso_same_boundary_dimensions") for row in rows("bearings_angular_contact_gost831"))


def _tapered() -> Iterator[Bearing]:
    for row in rows("bearings_tapered_gost27365"):
        yield replace(
            _read(row, "tapered", "iso_designation", "total_width_mm"),
            e=float(row["e"]),
            Y=float(row["y"]),
            Y0=float(row["y0"]),
            provisional=row["rating_marked_provisional"] == "yes",
        )


def _cylindrical() -> Iterator[Bearing]:
    for row in rows("bearings_cylindrical_gost8328"):
        sizes = [_read(row, "cylindrical", "iso_designation")]
        if row["dynamic_rating_increased_n"]:
            C, C0 = float(row["dynamic_rating_increased_n"]), float(row["static_rating_increased_n"])
            names = f"{sizes[0].designation}A", f"{sizes[0].iso}E"
            source = STANDARDS["cylindrical"]
            sizes.append(replace(sizes[0], designation=names[0], iso=names[1], C=C, C0=C0, source=source))
        for size in sizes:
            for prefix, letters, ribs in _RIB_DESIGNS:
                designation, iso = prefix + size.designation, letters + size.iso[1:]
                yield replace(size, designation=designation, iso=iso, ribs=ribs, twin=letters not in ("N", "NJ"))
