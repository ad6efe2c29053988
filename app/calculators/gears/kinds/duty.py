"""The load and the ratio of a stage, each of which may be given in several ways."""

from dataclasses import replace

from app.calculators.gears.inputs import DUTY, PairInputs
from app.calculators.gears.practice import ratio_deviation
from app.calculators.rotation import power_of, torque_of
from app.engine import (
    Auto,
    Expr,
    Flag,
    Group,
    Inputs,
    Number,
    OptionalNumber,
    Override,
    Quantity,
    Refusal,
    Sheet,
    _,
)
from app.engine.functions import maximum
from app.engine.owners import Owner
from app.engine.units import KW, NM, ONE, RPM

SIZES = Group(_("Sizes: those left empty are chosen"))
DRIVING = Owner.named(_("driving shaft"), _("of the driving shaft"))
DRIVEN = Owner.named(_("driven shaft"), _("of the driven shaft"))
HANDS = {"right": _("right hand"), "left": _("left hand")}
ROTATIONS = {"clockwise": _("clockwise"), "anticlockwise": _("anticlockwise")}

# A typed value that others already settle may differ by this share without a word.
_AGREEMENT = 0.01


def required_ratio(least: float, most: float) -> OptionalNumber:
    hint = _("Not needed if the numbers of teeth are given.")
    return OptionalNumber(_("Required gear ratio"), min=least, max=most, symbol=_("u_req"), group=DUTY, help=hint)


def show_least() -> Flag:
    return Flag(_("Show the least size even if the sizes are given"), group=SIZES)


class DutyInputs(Inputs):
    u = required_ratio(1, 20)
    T1, T2 = Auto(
        _("Torque"), NM, above=0, max=1e8, group=DUTY, help=_("Give one of the two torques, or the power.")
    ).each(DRIVING, DRIVEN)
    power = OptionalNumber(_("Power on the driving shaft"), KW, above=0, max=1e6, symbol="P1", group=DUTY)
    n1 = Number(_("Rotational speed"), RPM, min=0.001, max=200_000, of=DRIVING, group=DUTY)
    life = PairInputs.life
    K_A = OptionalNumber(
        _("Application factor"),
        min=1,
        max=5,
        group=DUTY,
        help=_("For shocks. It loads the teeth in the checks of endurance, and leaves the forces as they are."),
    )


def turning(inputs: Inputs) -> int:
    """+1 if the driving member turns clockwise."""
    return 1 if inputs.read("rotation") == "clockwise" else -1


def screwing(inputs: Inputs) -> int:
    """+1 for a right hand turning clockwise or a left hand turning anticlockwise."""
    return turning(inputs) * (1 if inputs.read("hand") == "right" else -1)


def signed(sign: int, value: Expr) -> Expr:
    return value if sign > 0 else -value


def with_shocks(inputs: DutyInputs, load: Expr) -> Expr:
    return load if inputs.K_A is None else inputs.K_A * load


def peak_ratio(inputs: DutyInputs) -> Expr:
    """The peak load over the one that endurance is checked at, which already holds the shocks."""
    overload: Quantity = inputs.read("overload")
    return overload if inputs.K_A is None else maximum(overload / inputs.K_A, 1)


def load_input(inputs: DutyInputs) -> str:
    """The name of the load that counts."""
    for name in ("T1", "T2", "power"):
        if name in inputs.plain:
            return name
    raise Refusal.of("T2", _("Give one of the two torques, or the power."))


def wanted_ratio(inputs: DutyInputs) -> Quantity:
    if inputs.u is None:
        raise Refusal.of("u", _("Give the ratio, or the numbers of teeth."))
    return inputs.u


def ratio_to_keep(sheet: Sheet) -> float:
    """Of one design that is to be sized anew."""
    return sheet["u_required" if "u_required" in sheet.values else "u"]


def derived(sheet: Sheet, override: Override, expression: Expr) -> Quantity:
    """A value that other inputs settle, whatever is typed for it."""
    value = sheet.auto(replace(override, given=None), expression)
    _mind_overruled(sheet, override.path, override.given, value)
    return value


def actual_ratio(sheet: Sheet, inputs: DutyInputs, expression: Expr, largest_error: float) -> Quantity:
    """The input `u` is the required ratio, and the value `u` the actual one."""
    required = inputs.u
    if required is not None:
        sheet.values["u_required"], sheet.quantities["u_required"] = sheet.values.pop("u"), required
    u = sheet.step("u", _("Gear ratio"), ONE, expression)
    if required is not None:
        ratio_deviation(sheet, u, required, largest_error)
    return u


def torques(sheet: Sheet, inputs: DutyInputs, gain: Expr) -> tuple[Quantity, Quantity, Quantity]:
    """T1, T2 and P1. `gain` is T2 over T1."""
    load = load_input(inputs)
    if load == "T2":
        T2 = sheet.auto(inputs.T2, 0)
        T1 = sheet.auto(inputs.T1, T2 / gain)
    else:
        T1 = sheet.auto(inputs.T1, lambda: torque_of(inputs.need("power"), inputs.n1))
        T2 = derived(sheet, inputs.T2, T1 * gain)
    # A power that was given is among the initial data already.
    P1 = sheet.step("P1", _("Power on the driving shaft"), KW, power_of(T1, inputs.n1), listed=load == "power")
    _mind_overruled(sheet, "power", inputs.power, P1)
    return T1, T2, P1


def driven_speed(sheet: Sheet, inputs: DutyInputs, u: Quantity) -> Quantity:
    return sheet.step("n2", _("Rotational speed"), RPM, inputs.n1 / u, of=DRIVEN)


def expected_torque(sheet: Sheet, inputs: DutyInputs, gain: Expr) -> Quantity:
    """On the driven shaft, before the teeth are known."""
    load = load_input(inputs)
    if load == "T2":
        return inputs.need("T2")
    T1 = inputs.need("T1") if load == "T1" else torque_of(inputs.need("power"), inputs.n1)
    return sheet.step("T2_0", _("Expected torque on the driven shaft"), NM, T1 * gain, symbol="T′_2")


def _mind_overruled(sheet: Sheet, path: str, typed: Quantity | None, value: Quantity) -> None:
    if typed is not None:
        message = _("The other inputs give {value} here, not {typed}. They are used.", value=value, typed=typed)
        sheet.warn(abs(typed - value) > _AGREEMENT * abs(value) + 1e-9, message, field=path)
