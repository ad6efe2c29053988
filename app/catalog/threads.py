"""Trapezoidal threads."""

from app.catalog import rows
from app.engine import Source, _

TRAPEZOIDAL = Source(_("table of trapezoidal threads"), verified=False)

_ROWS = rows("threads_trapezoidal_iso2904")
# Major diameter and pitch by designation, in mm. The pitch diameter is d − P/2.
SIZES = {row["designation"]: (float(row["major_diameter_mm"]), float(row["pitch_mm"])) for row in _ROWS}
# The clearance at the root, by the largest pitch that has it.
CLEARANCES = {1.5: 0.15, 5: 0.25, 12: 0.5, float("inf"): 1}
# The preferred pitch of each diameter.
PREFERRED = tuple(SIZES[row["designation"]] for row in _ROWS if row["preferred_pitch_unverified"] == "yes")
