"""Parallel key: crushing and shear."""

from app.catalog import TYPICAL, keys
from app.engine import (
    MAIN,
    Auto,
    Calculator,
    Choice,
    Condition,
    Expr,
    Flag,
    Group,
    Inputs,
    Number,
    Sheet,
    _,
)
from app.engine.functions import choose, maximum, minimum
from app.engine.tables import next_up, one_of, tabulated
from app.engine.units import MM, MPA, NM, ONE

HUB = Group(_("Hub and load"))

# For a fixed hub under steady load, and for a hub that slides, where wear decides and not yield; MPa.
CAST_IRON_ALLOWED = 70
SLIDING_ALLOWED = 30
LOAD_FACTORS = {"steady": 1.0, "varying": 0.8, "shock": 0.5}
# GOST 23360 numbers the forms of the ends; form 1 is not written in the designation.
FORMS = {"rounded": "", "square": "2-", "one-rounded": "3-"}


class KeyInputs(Inputs):
    T = Number(_("Torque"), NM, above=0, max=1e8)
    d = Number(_("Shaft diameter"), MM, min=3, max=1000)
    l = Auto(
        _("Key length"),
        MM,
        above=0,
        max=2000,
        group=MAIN,
        help=_("Leave empty for the shortest standard one that holds."),
    )
    ends = Choice(
        _("Ends of the key"),
        {"rounded": _("both rounded"), "one-rounded": _("one rounded"), "square": _("square")},
        default="rounded",
    )
    count = Number(_("Number of keys"), default=1, min=1, max=2, whole=True, symbol="z")
    contact = Choice(
        _("Depth of contact taken as"),
        {"standard": _("h − t₁, by the standard's depths"), "0.4h": _("0.4 h"), "0.5h": _("0.5 h")},
        default="standard",
        help=_("Textbooks differ; take the one that yours uses."),
    )

    hub = Choice(_("Hub material"), {"steel": _("steel"), "cast-iron": _("cast iron")}, default="steel", group=HUB)
    sigma_y = Number(
        _("Yield strength of the weakest part"),
        MPA,
        default=350,
        min=100,
        max=2000,
        symbol=_("sigma_y"),
        group=HUB,
        when={"hub": ["steel"]},
    )
    load = Choice(
        _("Kind of load"),
        {"steady": _("steady"), "varying": _("varying or reversing"), "shock": _("with shocks")},
        default="steady",
        group=HUB,
    )
    sliding = Flag(_("The hub slides along the key"), group=HUB)

    b = Auto(_("Key width"), MM, above=0, max=200)
    h = Auto(_("Key height"), MM, above=0, max=200)
    t1 = Auto(_("Keyway depth in the shaft"), MM, above=0, max=200)
    k = Auto(_("Depth of contact"), MM, above=0, max=200)
    sigma_allow = Auto(_("Allowed crushing stress"), MPA, above=0, max=3000, symbol=_("[sigma_cr]"))
    tau_allow = Auto(_("Allowed shear stress"), MPA, above=0, max=3000, symbol=_("[tau_sh]"))


def calculate(sheet: Sheet, key: KeyInputs) -> None:
    sheet.cite(keys.KEYS)
    sheet.table(_("Strength of the keyed joint"))
    T, d = key.T, key.d
    standard_b, standard_h = keys.for_shaft(d, "width_b"), keys.for_shaft(d, "height_h")
    b, h = sheet.auto(key.b, standard_b), sheet.auto(key.h, standard_h)
    sheet.refuse("b", b >= d, _("The key must be narrower than the shaft."))
    sheet.refuse("h", h >= d, _("The key must be lower than the shaft's diameter."))
    standard = (b == standard_b) & (h == standard_h)
    sheet.warn(
        ~standard,
        _("The standard section for this shaft is {b}×{h} mm.", b=standard_b, h=standard_h),
        field="b",
    )
    in_standard = keys.is_section(b, h)
    t1 = sheet.auto(key.t1, lambda: _keyway_depth(sheet, key, b, h, standard_h))
    too_deep = _("A keyway {t1} mm deep swallows a key {h} mm high. Give a smaller depth.", t1=t1, h=h)
    sheet.refuse("t1", t1 >= h, too_deep)
    sheet.refuse("t1" if key.t1.given is not None else "h", t1 >= d / 2, _("The keyway would reach the shaft's axis."))
    k = sheet.auto(key.k, lambda: {"standard": h - t1, "0.4h": 0.4 * h, "0.5h": 0.5 * h}[key.contact])
    sheet.refuse("k", k >= h, _("The depth of contact must be less than the key's height ({h} mm).", h=h))

    sigma_allow = sheet.auto(key.sigma_allow, lambda: _allowed_crushing(key))
    tau_allow = sheet.auto(key.tau_allow, 0.6 * sigma_allow)
    K_z = sheet.step("K_z", _("Factor for the number of keys"), ONE, 1 + 0.5 * (key.count - 1))

    rounding = {"rounded": b, "one-rounded": b / 2, "square": None}[key.ends]

    def shortest_length() -> Expr:
        working = 2000 * T / (K_z * d * minimum(k * sigma_allow, b * tau_allow))
        l_min = sheet.step(
            "l_min", _("Least length that holds"), MM, working if rounding is None else working + rounding
        )
        shortest = choose((in_standard, keys.for_section(b, h, "length_min")), otherwise=b, explain=False)
        longest = keys.for_section(b, h, "length_max")
        too_long = in_standard & (l_min > longest)
        sheet.warn(too_long, _("No standard key of this section is long enough; the longest is shown."), field="l")
        return choose(
            (too_long, longest), otherwise=next_up(maximum(l_min, shortest), keys.LENGTHS, keys.KEYS), explain=False
        )

    l = sheet.auto(key.l, shortest_length)
    if rounding is not None:
        too_short = _("The rounded ends take {length} mm, so the key must be longer than that.", length=rounding)
        sheet.refuse("l", l <= rounding, too_short)
    sheet.refuse("l", l < b, _("The key is shorter than it is wide ({b} mm).", b=b))
    sheet.warn(l > 1.5 * d, _("The key is longer than 1.5 d, so it bears unevenly. Consider a spline."), field="l")
    l_p = sheet.step("l_p", _("Working length"), MM, l if rounding is None else l - rounding)

    sigma = sheet.step("sigma", _("Crushing stress"), MPA, 2000 * T / (K_z * d * l_p * k), symbol=_("sigma_cr"))
    tau = sheet.step("tau", _("Shear stress"), MPA, 2000 * T / (K_z * d * l_p * b), symbol=_("tau_sh"))
    sheet.step("T_max", _("Largest torque"), NM, T * minimum(sigma_allow / sigma, tau_allow / tau))

    in_series = in_standard & Condition(one_of(l, keys.LENGTHS))
    beyond = (l < keys.for_section(b, h, "length_min")) | (l > keys.for_section(b, h, "length_max"))
    unlisted = in_series & beyond & (d <= keys.LENGTHS_VERIFIED_UP_TO)
    sheet.warn(unlisted, _("The standard does not list this length for a {b}×{h} key.", b=b, h=h), field="l")
    listed = in_series & ~unlisted
    with sheet.when(listed):
        designation = _("Key {form}{b}×{h}×{l} GOST 23360-78", form=FORMS[key.ends], b=b, h=h, l=l)
        sheet.state(_("Designation"), designation, outcome=True)
    with sheet.when(~listed):
        sheet.state(_("Designation"), _("Key {b}×{h}×{l}, not a standard size", b=b, h=h, l=l), outcome=True)

    advice = _("Lengthen the key, add a second one, or thicken the shaft.")
    sheet.check("crushing", _("Crushing strength"), sigma <= sigma_allow, advice)
    sheet.check("shear", _("Shear strength"), tau <= tau_allow, advice)


def _keyway_depth(sheet: Sheet, key: KeyInputs, b: Expr, h: Expr, standard_h: Expr) -> Expr:
    """The standard's for this shaft. Where it only goes into the picture, another key gets one that suits it."""
    standard = keys.for_shaft(key.d, "shaft_depth_t1")
    if key.contact != "standard" or key.k.given is not None:
        own = keys.is_section(b, h), keys.for_section(b, h, "shaft_depth_t1")
        return choose((h == standard_h, standard), own, otherwise=standard * h / standard_h, explain=False)
    assumed = _("The keyway is taken as deep as for this shaft’s standard key. If yours differs, give its depth.")
    sheet.warn(h != standard_h, assumed, field="t1")
    return standard


def _allowed_crushing(key: KeyInputs) -> Expr:
    if key.sliding:
        steady = tabulated(SLIDING_ALLOWED, TYPICAL)
    elif key.hub == "cast-iron":
        steady = tabulated(CAST_IRON_ALLOWED, TYPICAL)
    else:
        steady = tabulated(0.4, TYPICAL) * key.sigma_y
    return steady if key.load == "steady" else LOAD_FACTORS[key.load] * steady


CALCULATOR = Calculator(
    slug="key",
    title=_("Parallel key"),
    summary=_("Crushing and shear of a keyed joint, and the shortest standard key that holds."),
    keywords=_("keyway hub feather DIN 6885 GOST 23360"),
    inputs=KeyInputs,
    method=calculate,
    example={"T": 267.4, "d": 42, "l": 50},
    headline=("sigma", "tau", "l", "T_max"),
)
