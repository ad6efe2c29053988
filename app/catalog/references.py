"""Entries for a list of references. The titles of GOST standards are translated; those of ISO stay in English."""

from app.locale import _, verbatim

GOST_831 = _("GOST 831-75. Single-row angular ball bearings. Types and basic dimensions")
GOST_1139 = _(
    "GOST 1139-80. Basic norms of interchangeability. Straight-sided splined joints. Dimensions and tolerances"
)
GOST_1643 = _("GOST 1643-81. Basic norms of interchangeability. Cylindrical gear pairs. Tolerances")
GOST_2185 = _("GOST 2185-66. Cylindrical gear pairs. Basic parameters")
GOST_8239 = _("GOST 8239. Hot-rolled steel I-beams. Range of sizes")
GOST_8240 = _("GOST 8240. Hot-rolled steel channels. Range of sizes")
GOST_8328 = _("GOST 8328-75. Radial roller bearings with short cylindrical rollers. Types and basic dimensions")
GOST_8338 = _("GOST 8338-75. Single-row radial ball bearings. Basic dimensions")
GOST_9563 = _("GOST 9563-60. Basic norms of interchangeability. Gear wheels. Modules")
GOST_18854 = _("GOST 18854-94 (ISO 76-87). Rolling bearings. Static load ratings")
GOST_18855 = _("GOST 18855-2013 (ISO 281:2007). Rolling bearings. Dynamic load ratings and rating life")
GOST_21354_75 = _("GOST 21354-75. Cylindrical involute gear pairs. Strength calculation")
GOST_21354_87 = _("GOST 21354-87. Cylindrical involute external gear pairs. Strength calculation")
GOST_23360 = _(
    "GOST 23360-78. Basic norms of interchangeability. Keyed joints with parallel keys. Dimensions of keys and "
    "keyway sections. Tolerances and fits"
)
GOST_27365 = _("GOST 27365-87. Single-row tapered roller bearings of extra load ratings. Basic dimensions")
CHERNAVSKY = _(
    "Chernavsky S. A., Bokov K. N., Chernin I. M. et al. Course design of machine parts. 2nd ed. Moscow: "
    "Mashinostroenie, 1988 (in Russian)"
)

ISO_286_1 = verbatim(
    "ISO 286-1:2010. Geometrical product specifications (GPS) — ISO code system for tolerances on linear sizes — "
    "Part 1: Basis of tolerances, deviations and fits"
)
ISO_3320 = verbatim(
    "ISO 3320. Fluid power systems and components — Cylinder bores and piston rod diameters and area ratios — "
    "Metric series"
)
ISO_1328_1_1995 = verbatim(
    "ISO 1328-1:1995. Cylindrical gears — ISO system of accuracy — Part 1: Definitions and allowable values of "
    "deviations relevant to corresponding flanks of gear teeth"
)
ISO_1328_1_2013 = verbatim(
    "ISO 1328-1:2013. Cylindrical gears — ISO system of flank tolerance classification — Part 1: Definitions and "
    "allowable values of deviations relevant to flanks of gear teeth"
)
ISO_6336_1 = verbatim(
    "ISO 6336-1. Calculation of load capacity of spur and helical gears — Part 1: Basic principles, introduction "
    "and general influence factors"
)
ISO_6336_2 = verbatim(
    "ISO 6336-2. Calculation of load capacity of spur and helical gears — Part 2: Calculation of surface durability"
    " (pitting)"
)
ISO_6336_3 = verbatim(
    "ISO 6336-3. Calculation of load capacity of spur and helical gears — Part 3: Calculation of tooth bending strength"
)
ISO_6336_5 = verbatim(
    "ISO 6336-5:2016. Calculation of load capacity of spur and helical gears — Part 5: Strength and quality of "
    "materials"
)
