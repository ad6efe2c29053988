"""What may change to make a section pass."""

from app.calculators.shafts.section_steel import COLUMNS
from app.catalog.normal_sizes import RA40
from app.catalog.shafts import STEELS
from app.engine import Remedy, Sheet
from app.engine.remedies import Change, better

FINISHES = ("unmachined", "rough-turned", "turned", "ground")
_RADII = (0.4, 0.6, 1, 1.6, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20)


def _thicker(sheet: Sheet) -> list[Change]:
    """A shoulder keeps its height, and a seat stays a bearing's bore."""
    d, notch = sheet["d"], sheet.inputs.read("notch")
    seat = "K_sigma_fit" in sheet.values and notch != "keyway" and d >= 20 and d % 5 == 0
    sizes = [d + 5 * step for step in range(1, 21)] if seat else [float(size) for size in RA40 if size > d]
    return [{"d": size} | ({"D": sheet["D"] + size - d} if notch == "fillet" else {}) for size in sizes]


def _stronger_steel(sheet: Sheet) -> list[Change]:
    """Of those that harden through at this diameter. Typed strengths stand for a steel outside the list."""
    if any(name in sheet.inputs.plain for name in COLUMNS):
        return []
    blank = sheet["D" if sheet.inputs.read("notch") == "fillet" else "d"]
    yields = {key: float(steel.row["yield_mpa"]) for key, steel in STEELS.items() if steel.largest_blank >= blank}
    return [{"steel": key} for key in sorted(yields, key=yields.__getitem__) if yields[key] > sheet["sigma_y"]]


def _rounder_fillet(sheet: Sheet) -> list[Change]:
    if sheet.inputs.read("notch") != "fillet":
        return []
    return [{"r": float(r)} for r in _RADII if sheet["r"] < r <= (sheet["D"] - sheet["d"]) / 2]


REMEDIES = (
    Remedy("d", _thicker, ("key_b", "key_h")),
    Remedy("steel", _stronger_steel),
    Remedy("r", _rounder_fillet),
    better("finish", FINISHES),
    better("treatment", ("none", "rolling")),
)
