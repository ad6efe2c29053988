"""Parallel key: crushing and shear."""

from app.calculators.estimates import ROUGH_MM
from app.calculators.torsion import warn_of_twist
from app.calculators.typed_values import warn_above
from app.catalog import TYPICAL, keys
from app.catalog.normal_sizes import RA40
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
    Message,
    Number,
    Physics,
    Quantity,
    Remedy,
    Sheet,
    Trend,
    _,
)
from app.engine.functions import choose, maximum, minimum, sqrt
from app.engine.remedies import Change, better, larger
from app.engine.tables import next_up, one_of, tabulated
from app.engine.units import MM, MPA, NM, ONE

HUB = Group(_("Hub and load"))

# For a fixed hub under steady load, and for a hub that slides, where wear decides and not yield; MPa.
CAST_IRON_ALLOWED = 70
SLIDING_ALLOWED = 30
LOAD_FACTORS = {"steady": 1.0, "varying": 0.8, "shock": 0.5}
# GOST 23360 numbers the forms of the ends; form 1 is not written in the designation.
FORMS = {"rounded": "", "square": "2-", "one-rounded": "3-"}
# Every standard keyway takes this share of its key's height, and the textbooks' 0.4 h and 0.5 h presume it.
USUAL_DEPTHS = (0.5, 0.65)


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
    b, h, t1 = _section(sheet, key)
    k = sheet.auto(key.k, lambda: _depth_of_contact(key, h, t1))
    _guard_contact(sheet, key, b, h, t1, k)

    sigma_allow = sheet.auto(key.sigma_allow, lambda: _allowed_crushing(key))
    tau_allow = sheet.auto(key.tau_allow, 0.6 * sigma_allow)
    _guard_allowed(sheet, key, sigma_allow, tau_allow)
    warn_of_twist(sheet, T, d, "d")
    K_z = sheet.step("K_z", _("Factor for the number of keys"), ONE, 1 + 0.5 * (key.count - 1))

    rounding = {"rounded": b, "one-rounded": b / 2, "square": None}[key.ends]
    working = 2000 * T / (K_z * d * minimum(k * sigma_allow, b * tau_allow))
    l = sheet.auto(key.l, lambda: _shortest(sheet, b, h, working if rounding is None else working + rounding))
    _guard_length(sheet, d, b, l, rounding)
    l_p = sheet.step("l_p", _("Working length"), MM, l if rounding is None else l - rounding)

    sigma = sheet.step("sigma", _("Crushing stress"), MPA, 2000 * T / (K_z * d * l_p * k), symbol=_("sigma_cr"))
    tau = sheet.step("tau", _("Shear stress"), MPA, 2000 * T / (K_z * d * l_p * b), symbol=_("tau_sh"))
    sheet.step("T_max", _("Largest torque"), NM, T * minimum(sigma_allow / sigma, tau_allow / tau))
    _designate(sheet, key, b, h, l)

    advice = _("The joint needs a longer key or a thicker shaft.")
    sheet.check("crushing", _("Crushing strength"), sigma <= sigma_allow, advice)
    sheet.check("shear", _("Shear strength"), tau <= tau_allow, advice)


def _section(sheet: Sheet, key: KeyInputs) -> tuple[Quantity, Quantity, Quantity]:
    """The key's width and height, and the keyway's depth."""
    standard_b, standard_h = keys.for_shaft(key.d, "width_b"), keys.for_shaft(key.d, "height_h")
    b, h = sheet.auto(key.b, standard_b), sheet.auto(key.h, standard_h)
    _guard_section(sheet, key.d, b, h, standard_b, standard_h)
    t1 = sheet.auto(key.t1, lambda: _keyway_depth(sheet, key, b, h, standard_h))
    _guard_keyway(sheet, key, h, t1)
    return b, h, t1


def _keyway_depth(sheet: Sheet, key: KeyInputs, b: Expr, h: Expr, standard_h: Expr) -> Expr:
    """The standard's for this shaft. Where it only goes into the picture, another key gets one that suits it."""
    standard = keys.for_shaft(key.d, "shaft_depth_t1")
    if key.contact != "standard" or key.k.given is not None:
        own = keys.is_section(b, h), keys.for_section(b, h, "shaft_depth_t1")
        return choose((h == standard_h, standard), own, otherwise=standard * h / standard_h, explain=False)
    assumed = _("The keyway is taken as deep as for this shaft’s standard key.")
    sheet.warn(h != standard_h, assumed, field="t1")
    return standard


def _depth_of_contact(key: KeyInputs, h: Expr, t1: Expr) -> Expr:
    """Of the flank in the hub, or of that in the shaft where it is the lower one."""
    real = choose((t1 >= h - t1, h - t1), otherwise=t1, explain=False)
    if key.contact == "standard":
        return real
    textbook = {"0.4h": 0.4, "0.5h": 0.5}[key.contact] * h
    usual = (t1 >= USUAL_DEPTHS[0] * h) & (t1 <= USUAL_DEPTHS[1] * h)
    return choose((usual | (textbook <= real), textbook), otherwise=real, explain=False)


def _allowed_crushing(key: KeyInputs) -> Expr:
    if key.sliding:
        steady = tabulated(SLIDING_ALLOWED, TYPICAL)
    elif key.hub == "cast-iron":
        steady = tabulated(CAST_IRON_ALLOWED, TYPICAL)
    else:
        steady = tabulated(0.4, TYPICAL) * key.sigma_y
    return steady if key.load == "steady" else LOAD_FACTORS[key.load] * steady


def _shortest(sheet: Sheet, b: Expr, h: Expr, needed: Expr) -> Expr:
    """The standard length that holds, or the longest of the section if none does."""
    l_min, in_standard = sheet.step("l_min", _("Least length that holds"), ROUGH_MM, needed), keys.is_section(b, h)
    shortest = choose((in_standard, keys.for_section(b, h, "length_min")), otherwise=b, explain=False)
    longest = keys.for_section(b, h, "length_max")
    too_long = in_standard & (l_min > longest)
    sheet.warn(too_long, _("No standard key of this section is long enough; the longest is shown."), field="l")
    return choose(
        (too_long, longest), otherwise=next_up(maximum(l_min, shortest), keys.LENGTHS, keys.KEYS), explain=False
    )


def _guard_section(sheet: Sheet, d: Expr, b: Expr, h: Expr, standard_b: Expr, standard_h: Expr) -> None:
    sheet.refuse("b", b >= d, _("The key must be narrower than the shaft."))
    sheet.refuse("h", h >= d, _("The key must be lower than the shaft's diameter."))
    other = _("The standard section for this shaft is {b}×{h} mm.", b=standard_b, h=standard_h)
    sheet.warn((b != standard_b) | (h != standard_h), other, field="b")


def _guard_keyway(sheet: Sheet, key: KeyInputs, h: Expr, t1: Expr) -> None:
    too_deep = _("A keyway {t1} mm deep swallows a key {h} mm high. Give a smaller depth.", t1=t1, h=h)
    sheet.refuse("t1", t1 >= h, too_deep)
    culprit = "h" if key.t1.given is None else "t1"
    sheet.refuse(culprit, t1 >= key.d / 2, _("The keyway would reach the shaft's axis."))


def _guard_contact(sheet: Sheet, key: KeyInputs, b: Expr, h: Expr, t1: Expr, k: Expr) -> None:
    sheet.refuse("k", k >= h, _("The depth of contact must be less than the key's height ({h} mm).", h=h))
    if key.k.given is not None:
        most = h / 2 if key.t1.given is None else _depth_of_contact(key, h, t1)
        message = _("This key and keyway give a depth of contact of at most {most} mm.", most=most)
        sheet.warn(k > 1.001 * most, message, field="k")
    wall = t1 - (key.d - sqrt(key.d**2 - b**2)) / 2
    message = _("The key is so wide that the keyway's wall is too low to hold it, and the stress is understated.")
    sheet.warn(wall < 0.75 * minimum(k, t1), message, field="b")


def _guard_allowed(sheet: Sheet, key: KeyInputs, sigma_allow: Quantity, tau_allow: Quantity) -> None:
    if key.hub == "steel" and "sigma_y" in key.plain:
        message = _(
            "The allowed stress is above what the yield strength of {sigma_y} MPa permits.", sigma_y=key.sigma_y
        )
        sheet.warn(sigma_allow > key.sigma_y, message, field="sigma_allow")
        sheet.warn((sigma_allow <= key.sigma_y) & (tau_allow > 0.6 * key.sigma_y), message, field="tau_allow")
    else:
        warn_above(sheet, key.sigma_allow, _allowed_crushing(key), 3)


def _guard_length(sheet: Sheet, d: Expr, b: Expr, l: Expr, rounding: Expr | None) -> None:
    if rounding is not None:
        too_short = _("The rounded ends take {length} mm, so the key must be longer than that.", length=rounding)
        sheet.refuse("l", l <= rounding, too_short)
    sheet.refuse("l", l < b, _("The key is shorter than it is wide ({b} mm).", b=b))
    sheet.warn(l > 1.5 * d, _("The key is longer than 1.5 d, so it bears unevenly. A spline suits better."), field="l")
    with sheet.when(l > 1.5 * d):
        sheet.leave_unchecked(_("uneven pressure along a long key"))


def _designate(sheet: Sheet, key: KeyInputs, b: Expr, h: Expr, l: Expr) -> None:
    in_series = keys.is_section(b, h) & Condition(one_of(l, keys.LENGTHS))
    beyond = (l < keys.for_section(b, h, "length_min")) | (l > keys.for_section(b, h, "length_max"))
    unlisted = in_series & beyond & (key.d <= keys.LENGTHS_VERIFIED_UP_TO)
    sheet.warn(unlisted, _("The standard does not list this length for a {b}×{h} key.", b=b, h=h), field="l")
    listed = in_series & ~unlisted
    sheet.designate(Message("{b}×{h}×{l}", (("b", b), ("h", h), ("l", l))))
    with sheet.when(listed):
        designation = _("Key {form}{b}×{h}×{l} GOST 23360-78", form=FORMS[key.ends], b=b, h=h, l=l)
        sheet.state(_("Designation"), designation, outcome=True)
    with sheet.when(~listed):
        sheet.state(_("Designation"), _("Key {b}×{h}×{l}, not a standard size", b=b, h=h, l=l), outcome=True)


def _longer(sheet: Sheet) -> list[Change]:
    """Lengths that the standard lists for this shaft."""
    longest = float(keys.for_shaft(sheet.quantities["d"], "length_max"))
    return [{"l": float(l)} for l in keys.LENGTHS if sheet["l"] < l <= longest]


def _thicker(sheet: Sheet) -> list[Change]:
    """A thicker shaft takes its own standard section."""
    section = dict.fromkeys(("b", "h", "t1", "k"))
    return [{"d": float(d), **section} for d in RA40 if sheet["d"] < d <= 2 * sheet["d"]]


CALCULATOR = Calculator(
    slug="key",
    title=_("Parallel key"),
    summary=_("Crushing and shear of a keyed joint, and the shortest standard key that holds."),
    keywords=_("keyway hub feather DIN 6885 GOST 23360"),
    inputs=KeyInputs,
    method=calculate,
    example={"T": 267.4, "d": 42, "l": 50},
    headline=("l", "sigma", "tau", "T_max"),
    unchecked=(_("the shaft at the keyway"), _("bursting of the hub"), _("fretting and fatigue of the key")),
    detail=("t1", "k", "K_z", "l_min", "tau_allow", "T_max"),
    physics=Physics(
        worsen=(
            "T",
            Trend("load", order=("steady", "varying", "shock")),
            Trend("ends", order=("square", "one-rounded", "rounded")),
            Trend("sliding", order=(False, True)),
        ),
        improve=("d", "l", "sigma_y", "count"),
        held=("l", "b", "h", "t1"),
        steps={"k": "The textbooks' 0.4 h and 0.5 h hold only for a keyway of the usual depth."},
    ),
    remedies=(
        Remedy("l", _longer),
        larger("count", (2,)),
        Remedy("d", _thicker),
        better("ends", ("rounded", "one-rounded", "square")),
    ),
)
