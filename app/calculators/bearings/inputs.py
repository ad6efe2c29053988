"""Inputs that one bearing and a pair have in common. Each function declares a new field."""

from app.catalog.bearing_factors import LARGEST_ANGLE
from app.catalog.bearing_names import beyond_doubt, designations
from app.engine import MAIN, Auto, Choice, Group, Number, OptionalNumber, Text, _
from app.engine.units import DEG, HOUR, MM, ONE, PERCENT, RPM, N

SERVICE = Group(_("Conditions of service"))
OWN_DATA = Group(_("A bearing that is not in the catalogue"), folded=True)

LARGEST_LOAD = 1e8


def designation(*kinds: str) -> Text:
    return Text(
        _("Bearing designation"),
        suggestions=lambda: designations(*kinds) if kinds else list(map(beyond_doubt, designations())),
        help=_("A GOST or ISO number. Leave it empty to choose by the bore, or to give your own ratings."),
    )


def bore() -> Auto:
    hint = _("With no designation, the lightest bearing of this bore that passes is chosen.")
    return Auto(_("Bearing bore"), MM, above=0, max=5000, group=MAIN, help=hint)


def radial_load() -> Number:
    return Number(_("Radial load"), N, min=0, max=LARGEST_LOAD)


def axial_load() -> Number:
    return Number(_("Axial load"), N, default=0, min=0, max=LARGEST_LOAD)


def speed() -> Number:
    return Number(_("Rotational speed"), RPM, min=0, max=5e5, help=_("Below 1 rpm only the static check applies."))


def life() -> Number:
    return Number(_("Required life"), HOUR, above=0, max=1e7, symbol="[L_h]")


def rotating_ring() -> Choice:
    rings = {"inner": _("inner ring"), "outer": _("outer ring")}
    return Choice(_("Ring that turns against the load"), rings, default="inner", group=SERVICE)


def shock_factor() -> Number:
    hint = _("1 for a calm load, 1.3 to 1.5 for gearboxes, up to 3 for heavy shocks.")
    return Number(_("Shock factor"), default=1, min=1, max=5, symbol=_("K_shock"), group=SERVICE, help=hint)


def temperature_factor() -> Number:
    hint = _("1 up to 100 °C, 1.1 at 150 °C, 1.25 at 200 °C.")
    return Number(_("Temperature factor"), default=1, min=1, max=3, group=SERVICE, help=hint)


def reliability() -> Number:
    return Number(_("Required reliability"), PERCENT, default=90, min=90, max=99.95, symbol="R", group=SERVICE)


def conditions_factor() -> Number:
    hint = _("Course books take about 0.7 for ball bearings and 0.6 for tapered ones. The standard has no such factor.")
    label = _("Life factor for material and conditions")
    return Number(label, default=1, min=0.05, max=5, symbol="a_23", group=SERVICE, help=hint)


def least_static_safety() -> Number:
    return Number(_("Least static safety factor"), default=1, min=0.4, max=10, symbol="[s0]", group=SERVICE)


def dynamic_rating() -> Auto:
    return Auto(_("Dynamic load rating"), N, min=1, max=1e9, group=OWN_DATA)


def static_rating() -> Auto:
    return Auto(_("Static load rating"), N, min=1, max=1e9, group=OWN_DATA)


def contact_angle() -> Auto:
    return Auto(_("Contact angle"), DEG, min=5, max=LARGEST_ANGLE, group=OWN_DATA)


def geometry_factor() -> OptionalNumber:
    hint = _("From the maker’s catalogue. With it, a ball bearing’s e, X and Y come from the table of ISO 281.")
    return OptionalNumber(_("Bearing geometry factor"), ONE, min=5, max=20, group=OWN_DATA, help=hint)


def axial_limit() -> Auto:
    return Auto(_("Limit of the axial load ratio"), min=0.05, max=3)


TYPE_HELP = _("Needed without a designation, or with one that means different bearings in GOST and ISO.")
RADIAL_FACTOR, AXIAL_FACTOR = _("Radial load factor"), _("Axial load factor")
STATIC_RADIAL_FACTOR, STATIC_AXIAL_FACTOR = _("Static radial load factor"), _("Static axial load factor")
