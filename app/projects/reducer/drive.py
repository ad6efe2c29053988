"""The number of stages, the motor and the split of the ratio; later, the kinematics of the chosen sizes."""

from collections.abc import Iterator

from app.calculators import find
from app.catalog.motors import SYNCHRONOUS_SPEEDS, Motor, motors, named
from app.engine import Refusal, Sheet, _
from app.engine.inputs import Plain
from app.projects.prose import live
from app.projects.reducer import names
from app.projects.reducer.draft import Chapter, Draft, Work, link
from app.projects.reducer.duty import KINDS, Duty, ReducerInputs
from app.projects.reducer.train import REDUCERS, Scheme, Train

_COMMON_SPEEDS = SYNCHRONOUS_SPEEDS[:2]
_BEST_EFFICIENCY = 0.95


def add_duty(draft: Draft, duty: Duty, motor: Motor | None = None) -> int:
    """The first part, from which every load comes. Gives the number of stages that suits it best."""
    scheme, synchronous = ways(duty)[0]
    motor = motor or next(motors_for(Train(duty, scheme), synchronous))
    text = _(
        "The driven shaft has to take a torque of {T} at {n}, which is {P}, for a service life of {life}. "
        "The motor is {motor}, chosen for the power that the kinematics below require.",
        **{key: live(names.DUTY, name) for key, name in _CITED.items()},
    )
    inputs = duty.stated | {"motor": motor.designation, "assignment_only": True}
    title = _("Assignment and motor")
    draft.add(names.DUTY, "drive", inputs, title, text, chapter=Chapter(Work.ASSIGNMENT, 0, title))
    return scheme.stages


_CITED = {"T": "T_out", "n": "n_out", "P": "power_out", "life": "life", "motor": "outcome"}


def add_kinematics(draft: Draft, duty: Duty, count: int, train: Train | None = None) -> Sheet:
    """With the check of the motor's power. Without a `train` of sized stages the ratio is only split."""
    rows = train.rows(len(train.stages)) if train else Train.of(duty, count).rows(0)
    inputs: Plain = {name: link(names.DUTY, name) for name in (_load_of(duty), "n_out", "n_in")}
    inputs |= {"power_rated": link(names.DUTY, "P_motor"), "stages": rows}
    text = _(
        "Shafts and stages are numbered from the motor on. The ratios follow from the sizes that the "
        "next sections adopt, and the losses of a stage include the bearings of the shaft that it drives. The "
        "motor has to give {P}, and the driven shaft turns at {n}.",
        P=live(names.KINEMATICS, "P_1"),
        n=live(names.KINEMATICS, f"n_{len(rows) + 1}"),
    )
    title = _("Kinematics of the drive")
    said = [text, *(sentence for stage in (train.stages if train else ()) for sentence in stage.in_kinematics)]
    return draft.add(names.KINEMATICS, "drive", inputs, title, *said, chapter=Chapter(Work.KINEMATICS, 0, title))


def split(train: Train, motor: Motor, sized: int = 0) -> Sheet:
    """The speeds and loads that are aimed at, when so many stages are sized."""
    duty = train.duty
    load = {"power_out": duty.plain["power_out"]} if _load_of(duty) == "power_out" else {"T_out": duty.torque}
    inputs, rows = load | {"n_out": duty.n_out, "n_in": motor.speed}, train.rows(sized)
    plan = find("drive").compute(inputs | {"stages": rows}, single=False)
    # Past their usual ratios all stages share the excess. It belongs to those whose own limits are wider.
    free = [each for each in train.stages[sized:] if each.ratios.high > 1 and "z1" not in each.planned_row]
    beyond = {each: u for each in free if (u := each.ratios.nearest(plan[each.flow("u")])) != plan[each.flow("u")]}
    if not 0 < len(beyond) < len(free):
        return plan
    rows = [row | {"u": beyond[each]} if each in beyond else row for each, row in zip(train.stages, rows, strict=True)]
    return find("drive").compute(inputs | {"stages": rows}, single=False)


def _load_of(duty: Duty) -> str:
    """A pull stays as it is when the real speed misses the wanted one, as a torque does."""
    return "power_out" if duty.field == "power_out" else "T_out"


def motors_for(train: Train, synchronous: int) -> Iterator[Motor]:
    """By rising power, from the least that may do. Raises Refusal after the last."""
    line = _line(train.duty, synchronous)
    doubt = max(each.doubt for each in train.gearings)
    for motor in _likely(train.duty, line):
        if (1 - doubt) * split(train, motor)["P_1"] <= motor.power:
            yield motor
    message = _(
        "With its losses this load needs more than the largest motor of a fitting speed, which gives {power} kW.",
        power=line[-1].power,
    )
    stronger = _likely(train.duty, motors("4A", synchronous))[-1].power > line[-1].power
    raise Refusal.of("series" if stronger and train.duty.prefers("series") else train.duty.field, message)


def _line(duty: Duty, synchronous: int) -> tuple[Motor, ...]:
    locked = named(duty.locked(names.DUTY).get("motor", ""))
    return (locked,) if locked else motors(duty.series, synchronous)


def _likely(duty: Duty, line: tuple[Motor, ...]) -> tuple[Motor, ...]:
    """Without those that the load is too much for whatever the losses; the largest stays."""
    return tuple(each for each in line if each.power * _BEST_EFFICIENCY >= duty.power) or line[-1:]


def ways(duty: Duty) -> list[tuple[Scheme, int]]:
    """As `reaching` gives them. Raises Refusal if there is none."""
    if duty.stages and duty.stages not in REDUCERS[duty.kind]:
        counts = [float(count) for count in REDUCERS[duty.kind]]
        message = _("The number of stages of a {kind} is one of: {counts}.", kind=KINDS[duty.kind], counts=counts)
        raise Refusal.of("stages", message)
    if found := reaching(duty):
        return found
    raise _out_of_reach(duty)


def reaching(duty: Duty) -> list[tuple[Scheme, int]]:
    """The schemes and synchronous speeds that reach the ratio.

    The first has the fewest stages that are at ease with a motor of a common speed.
    """

    def rank(way: tuple[Scheme, int]) -> tuple[float, bool, float]:
        lacking = max(duty.power - _BEST_EFFICIENCY * _line(duty, way[1])[-1].power, 0)
        return lacking, way[1] not in _COMMON_SPEEDS, _strain(duty, *way)

    return sorted((way for way in _every_way(duty) if _reaches(duty, *way)), key=rank)


def _reaches(duty: Duty, scheme: Scheme, synchronous: int) -> bool:
    return scheme.ratios.low <= _ratio(duty, synchronous) <= scheme.ratios.high


def _ratio(duty: Duty, synchronous: int) -> float:
    return _likely(duty, _line(duty, synchronous))[0].speed / duty.n_out


def _strain(duty: Duty, scheme: Scheme, synchronous: int) -> float:
    """By what factor the ratio lies outside the easy range."""
    u, ratios = _ratio(duty, synchronous), scheme.ratios
    return max(u / ratios.easy_high, ratios.easy_low / u, 1)


def _every_way(duty: Duty) -> list[tuple[Scheme, int]]:
    speeds = [duty.synchronous] if duty.synchronous else SYNCHRONOUS_SPEEDS
    if locked := named(duty.locked(names.DUTY).get("motor", "")):
        speeds = [locked.synchronous]
    counts = [count for count in REDUCERS[duty.kind] if duty.stages in (None, count)]
    return [(Scheme(duty.before, duty.kind, count, duty.after), speed) for count in counts for speed in speeds]


def _out_of_reach(duty: Duty) -> Refusal:
    """It blames a choice without which the ratio could be reached, or else the speed."""
    every = _every_way(duty)
    message = _(
        "This output speed needs a ratio of about {ratios}, and this scheme can give {low} to {high}.",
        ratios=sorted({float(f"{_ratio(duty, speed):.3g}") for _scheme, speed in every}),
        low=round(every[0][0].ratios.low, 1),
        high=round(every[-1][0].ratios.high, 1),
    )
    for name in filter(duty.prefers, ("stages", "synchronous", "kind", "before", "after")):
        if reaching(duty.with_scheme(**{name: ReducerInputs.fields[name].default})):
            return Refusal.of(name, message)
    return Refusal.of(duty.speed_field, message)
