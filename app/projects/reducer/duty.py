"""What is asked of a reducer, and the textbook values that follow from it."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from app.calculators.gears.factors import application_factor
from app.calculators.gears.stage_inputs import SHOCKS
from app.catalog.gears import GOST_1987
from app.catalog.motors import SYNCHRONOUS_SPEEDS
from app.engine import Choice, Group, Inputs, Message, Number, OptionalNumber, Refusal, _
from app.engine.inputs import Plain
from app.engine.units import HOUR, KW, NM, RPM, N

EXAMPLE = {"T_out": 850, "n_out": 72, "life": 20_000, "load": "light"}

PREFERENCES = Group(_("Your preferences"))
LOADS = Group(_("Peak and overhung loads"), folded=True)


class Service(NamedTuple):
    """A kind of load, as the bearings and the keys see it."""

    K_b: float
    key_load: str


SERVICES = {
    "uniform": Service(1.3, "steady"),
    "light": Service(1.4, "varying"),
    "moderate": Service(1.6, "varying"),
    "heavy": Service(2.0, "shock"),
}


class Steels(NamedTuple):
    """Each gear's treatment and hardness. A shaft with its pinion cut on it is of the same `grade`."""

    label: Message
    grade: str
    pinion: tuple[str, float]
    wheel: tuple[str, float]

    @property
    def soft(self) -> bool:
        return self.wheel[0] == "improved"


STEELS = {
    "tempered": Steels(_("40Kh, tempered to 285 and 250 HB"), "40X", ("improved", 285), ("improved", 250)),
    "hard-pinion": Steels(_("40Kh, pinions 48 HRC, wheels 285 HB"), "40X", ("surface-hardened", 48), ("improved", 285)),
    "hardened": Steels(
        _("40Kh, induction hardened to 50 HRC"), "40X", ("surface-hardened", 50), ("surface-hardened", 50)
    ),
    "carburized": Steels(_("20Kh, carburised to 59 HRC"), "20X", ("carburized", 59), ("carburized", 59)),
}
# The output torques up to which each is taken when the user has no preference, N·m.
_USUAL_STEELS = (("tempered", 2500), ("hard-pinion", 10_000), ("hardened", math.inf))


class ReducerInputs(Inputs):
    T_out = OptionalNumber(
        _("Output torque"), NM, min=0.1, max=1e6, symbol=_("T_out"), help=_("Give the power or the torque.")
    )
    power_out = OptionalNumber(_("Output power"), KW, min=0.01, max=1000, symbol=_("P_out"))
    n_out = Number(_("Wanted output speed"), RPM, min=0.1, max=10_000, symbol=_("n_out"))
    life = Number(_("Service life"), HOUR, default=20_000, min=100, max=200_000, symbol="L_h")
    load = Choice(_("Driven machine"), SHOCKS, default="uniform")

    stages = Choice(
        _("Number of stages"),
        {"auto": _("the fewest"), "1": _("one stage"), "2": _("two stages"), "3": _("three stages")},
        default="auto",
        group=PREFERENCES,
    )
    synchronous = Choice(
        _("Synchronous speed of the motor"),
        {"auto": _("the one that suits the stages")}
        | {str(speed): _("{speed} rpm", speed=speed) for speed in sorted(SYNCHRONOUS_SPEEDS)},
        default="auto",
        group=PREFERENCES,
    )
    teeth = Choice(
        _("Kind of teeth"),
        {"helical": _("helical teeth"), "spur": _("spur teeth")},
        default="helical",
        group=PREFERENCES,
    )
    steels = Choice(
        _("Steels of the gears"),
        {"auto": _("by the torque")} | {key: each.label for key, each in STEELS.items()},
        default="auto",
        group=PREFERENCES,
    )

    overload = Number(
        _("Peak torque over nominal"),
        default=2.2,
        min=1,
        max=5,
        symbol=_("K_over"),
        group=LOADS,
        help=_("An induction motor gives about 2.2 as it starts."),
    )
    F_in = OptionalNumber(
        _("Overhung load on the input end"),
        N,
        min=0,
        max=1e7,
        symbol=_("F_in"),
        group=LOADS,
        help=_("Leave empty for {factor}·√T, with T in N·m.", factor=50),
    )
    F_out = OptionalNumber(
        _("Overhung load on the output end"),
        N,
        min=0,
        max=1e7,
        symbol=_("F_out"),
        group=LOADS,
        help=_("Leave empty for {factor}·√T, with T in N·m.", factor=125),
    )


class Duty:
    """The parsed inputs. `field` names the one that gives the load."""

    def __init__(self, raw: Mapping[str, object], lang: str) -> None:
        self.plain = ReducerInputs.parse(raw, lang)
        given = {name: self.plain.get(name, field.default) for name, field in ReducerInputs.fields.items()}
        if (given["T_out"] is None) == (given["power_out"] is None):
            raise Refusal.of("T_out", _("Give either the output torque or the output power."))
        self.field = "power_out" if given["T_out"] is None else "T_out"
        self.n_out: float = given["n_out"]
        self.torque: float = given["T_out"] or 30_000 * given["power_out"] / (math.pi * self.n_out)
        self.life: float = given["life"]
        self.load: str = given["load"]
        self.overload: float = given["overload"]
        self.stages = None if given["stages"] == "auto" else int(given["stages"])
        self.synchronous = None if given["synchronous"] == "auto" else int(given["synchronous"])
        self.helical: bool = given["teeth"] == "helical"
        usual = next(key for key, most in _USUAL_STEELS if self.torque <= most)
        self.steels = STEELS[usual if given["steels"] == "auto" else given["steels"]]
        self.service = SERVICES[self.load]
        self.K_A = float(application_factor("uniform", self.load, GOST_1987))

    def prefers(self, field: str) -> bool:
        """Whether the user has departed from an input's default."""
        default = ReducerInputs.fields[field].default
        return bool(self.plain.get(field, default) != default)

    def overhung_load(self, field: str, torque: float) -> float:
        """On the end that `field` stands for, `F_in` or `F_out`."""
        return float(self.plain.get(field, (50 if field == "F_in" else 125) * math.sqrt(torque)))

    @property
    def gear_steels(self) -> Plain:
        """As the gear calculators take them."""
        inputs: Plain = {}
        for number, (treatment, hardness) in enumerate((self.steels.pinion, self.steels.wheel), 1):
            inputs |= {f"steel{number}": self.steels.grade, f"treatment{number}": treatment}
            inputs[f"hardness{number}"] = hardness
        return inputs
