"""What is asked of a reducer, and the textbook values that follow from it."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from app.calculators import find
from app.calculators.gears.factors import application_factor
from app.calculators.gears.stage_inputs import SHOCKS
from app.catalog.gears import GOST_1987
from app.catalog.motors import SYNCHRONOUS_SPEEDS, designations
from app.engine import Choice, Group, Inputs, Message, Number, OptionalNumber, Refusal, _
from app.engine.inputs import REQUIRED, Plain
from app.engine.units import HOUR, KW, M_PER_S, MM, NM, RPM, YEAR, N
from app.projects.reducer.draft import PartRefused
from app.projects.reducer.names import LOAD_INPUTS

EXAMPLE = {"T_out": 850, "n_out": 72, "life": 20_000, "load": "light"}
CONVEYOR = {"F": 4500, "v": 1.2, "D": 400, "years": 5, "shifts": 2, "before": "v-belt", "after": "coupling"}

SHORTEST_LIFE, LONGEST_LIFE = 100, 200_000

ON_THE_SHAFT = Group(_("Or the load on the driven shaft"))
SERVICE = Group(_("Life and service"))
SCHEME = Group(_("Scheme of the drive"))
PREFERENCES = Group(_("Your preferences"), folded=True)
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


KINDS = {
    "cylindrical": _("cylindrical reducer"),
    "bevel": _("bevel reducer"),
    "bevel-cylindrical": _("bevel-cylindrical reducer"),
    "worm": _("worm reducer"),
}
BEFORE = {"coupling": _("a coupling"), "v-belt": _("a V-belt drive")}
AFTER = {
    "none": _("nothing: the reducer's shaft is the output"),
    "coupling": _("a coupling"),
    "chain": _("a chain drive"),
}
# The inputs that the project's first part holds too, under the same names.
STATED = ("F", "v", "D", "T_out", "power_out", "n_out", "life", "years", "shifts", "k_year", "k_shift")


class ReducerInputs(Inputs):
    F = OptionalNumber(_("Pull on the drum"), N, min=10, max=1e7, help=_("In newtons, or with its unit: 4.5 kN."))
    v = OptionalNumber(_("Speed of the belt or rope"), M_PER_S, min=0.001, max=50)
    D = OptionalNumber(_("Drum diameter"), MM, min=20, max=10_000)

    T_out = OptionalNumber(_("Output torque"), NM, min=0.1, max=1e6, symbol=_("T_out"), group=ON_THE_SHAFT)
    power_out = OptionalNumber(_("Output power"), KW, min=0.01, max=1000, symbol=_("P_out"), group=ON_THE_SHAFT)
    n_out = OptionalNumber(_("Wanted output speed"), RPM, min=0.1, max=10_000, symbol=_("n_out"), group=ON_THE_SHAFT)

    years = OptionalNumber(_("Years of service"), YEAR, min=0.05, max=50, symbol=_("L_y"), group=SERVICE)
    shifts = Number(_("Shifts a day"), default=1, min=1, max=3, whole=True, symbol=_("z_sh"), group=SERVICE)
    k_year = Number(_("Share of the year's days worked"), default=1, min=0.01, max=1, symbol=_("K_yr"), group=SERVICE)
    k_shift = Number(_("Share of a shift worked"), default=1, min=0.01, max=1, symbol=_("K_sh"), group=SERVICE)
    life = Number(
        _("Service life"),
        HOUR,
        default=20_000,
        min=SHORTEST_LIFE,
        max=LONGEST_LIFE,
        symbol="L_h",
        group=SERVICE,
        help=_("Instead of the years."),
    )
    load = Choice(_("Driven machine"), SHOCKS, default="uniform", group=SERVICE)

    before = Choice(_("Between the motor and the reducer"), BEFORE, default="coupling", group=SCHEME)
    kind = Choice(_("Kind of reducer"), KINDS, default="cylindrical", group=SCHEME)
    after = Choice(_("After the reducer"), AFTER, default="none", group=SCHEME)

    stages = Choice(
        _("Number of stages"),
        {"auto": _("the fewest"), "1": _("one stage"), "2": _("two stages"), "3": _("three stages")},
        default="auto",
        group=PREFERENCES,
    )
    series = Choice(
        _("Motor series"), {"4A": _("4A, up to 90 kW"), "AIR": _("AIR, up to 30 kW")}, default="4A", group=PREFERENCES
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
        {"helical": _("helical; circular on bevel gears"), "spur": _("spur; straight on bevel gears")},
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
        when={"before": ["coupling"]},
        help=_("Leave empty for the force of the coupling."),
    )
    F_out = OptionalNumber(
        _("Overhung load on the output end"),
        N,
        min=0,
        max=1e7,
        symbol=_("F_out"),
        group=LOADS,
        when={"after": ["none", "coupling"]},
        help=_("Leave empty for the force of the coupling, or without one for 125·√T, with T in N·m."),
    )


class Duty:
    """The parsed inputs. `field` names the one that gives the load, and `speed_field` the one that gives the speed.

    `locks` hold sizes that must stay, as `{"sizing-1.a_w": 125}`.
    """

    def __init__(self, raw: Mapping[str, object], lang: str, locks: Mapping[str, Any] | None = None) -> None:
        self.plain, self.locks = ReducerInputs.parse(raw, lang), dict(locks or {})
        given = {name: self.plain.get(name, field.default) for name, field in ReducerInputs.fields.items()}
        _refuse_unclear(self.plain)
        self.field = next(name for name in LOAD_INPUTS if name in self.plain)
        self.speed_field = "n_out" if "n_out" in self.plain else "v"
        self.life_field = "years" if "years" in self.plain else "life"
        self.stated = {name: self.plain[name] for name in STATED if name in self.plain}
        if "years" not in self.plain:
            self.stated["life"] = given["life"]
        found = find("drive").compute(self.stated | {"assignment_only": True, "motor": designations()[0]})
        self.n_out, self.torque, self.power, self.life = (
            found[name] for name in ("n_out", "T_out", "power_out", "life")
        )
        if not SHORTEST_LIFE <= self.life <= LONGEST_LIFE:
            message = _(
                "This makes {life} h, and a drive is designed for {least} to {most} h.",
                life=self.life,
                least=SHORTEST_LIFE,
                most=LONGEST_LIFE,
            )
            raise Refusal.of("years", message)
        self.kind, self.before, self.after, self.series = (
            given[name] for name in ("kind", "before", "after", "series")
        )
        self.shifts: float = given["shifts"]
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

    def with_scheme(self, **choices: str) -> "Duty":
        """The same assignment with other choices, and without an overhung load that they leave no place for."""
        chosen = self.plain | choices
        return Duty({name: value for name, value in chosen.items() if ReducerInputs.applies(name, chosen)}, "en")

    def blamed(self, refusal: Refusal) -> Refusal:
        """A calculator's refusal names its own input, which lies beyond its range on account of the load."""
        field, message = refusal.problems[0]
        if isinstance(refusal, PartRefused) or field not in ReducerInputs.fields:
            return Refusal.of(self.field, _("This load is beyond the methods of the calculation: {why}", why=message))
        return refusal

    def locked(self, part: str) -> Plain:
        """The locked sizes of the part with this name."""
        return {key.removeprefix(f"{part}."): size for key, size in self.locks.items() if key.startswith(f"{part}.")}

    def overhung_load(self, field: str, torque: float) -> float:
        """On the end that `field` stands for, `F_in` or `F_out`."""
        return float(self.plain.get(field, (50 if field == "F_in" else 125) * math.sqrt(torque)))

    @property
    def peaks(self) -> Plain:
        """The overload and the shocks, as a bevel or a worm stage takes them."""
        return {"overload": self.overload} | ({"K_A": self.K_A} if self.K_A > 1 else {})

    @property
    def gear_steels(self) -> Plain:
        """As the gear calculators take them."""
        inputs: Plain = {}
        for number, (treatment, hardness) in enumerate((self.steels.pinion, self.steels.wheel), 1):
            inputs |= {f"steel{number}": self.steels.grade, f"treatment{number}": treatment}
            inputs[f"hardness{number}"] = hardness
        return inputs


def _refuse_unclear(plain: Plain) -> None:
    """An assignment has one load, one speed and one life."""
    if "n_out" not in plain and "v" not in plain:
        raise Refusal.of("v" if "F" in plain else "n_out", _("Give the speed of the belt, or the output speed."))
    loads = [name for name in LOAD_INPUTS if name in plain]
    if len(loads) != 1:
        message = _("Give either the pull on the drum, the output torque or the output power.")
        raise Refusal.of(loads[0] if loads else "F" if "v" in plain else "T_out", message)
    if "n_out" in plain and "v" in plain:
        raise Refusal.of("n_out", _("The belt's speed and the drum already give the output speed."))
    if "D" not in plain and ("F" in plain or "v" in plain):
        raise Refusal.of("D", REQUIRED)
    if "D" in plain and "F" not in plain and "v" not in plain:
        raise Refusal.of("D", _("The drum is needed only with a pull or with the speed of a belt. Leave it empty."))
    if "years" in plain and "life" in plain:
        raise Refusal.of("years", _("Give the life either in hours or in years."))
    for name in ("k_year", "k_shift"):
        if plain.get(name, 1) != 1 and "years" not in plain:
            raise Refusal.of(name, _("This share counts only with a life in years."))
    for name in ("F_in", "F_out"):
        if name in plain and not ReducerInputs.applies(name, plain):
            raise Refusal.of(name, _("The pull of the belt or chain loads this end, so leave this empty."))
