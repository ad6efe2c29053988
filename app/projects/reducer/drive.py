"""The motor, the number of stages and the split of the ratio; later, the kinematics of the chosen teeth."""

from app.calculators import find
from app.calculators.drives.ratios import usual_range
from app.catalog.motors import SYNCHRONOUS_SPEEDS, motors
from app.engine import Refusal, _
from app.engine.inputs import Plain
from app.projects.reducer import names
from app.projects.reducer.draft import Draft, link
from app.projects.reducer.duty import Duty

# The total ratios up to which one, two and three stages are at ease; the usual ranges reach further.
_EASY_RATIOS = {1: 5.6, 2: 31.5, 3: 160}
_COMMON_SPEEDS = SYNCHRONOUS_SPEEDS[:2]


def add_duty(draft: Draft, duty: Duty) -> int:
    """The first part, from which every load comes. Gives the number of stages."""
    count, motor = _choose(duty)
    draft.add(
        names.DUTY,
        "drive",
        _inputs(duty, count) | {"motor": motor, "life": duty.life},
        _("Duty, motor and split of the ratio"),
        _(
            "The motor drives the reducer through a coupling, which is stage 1 of this table, so shaft 1 is the "
            "motor's and shaft 2 is the reducer's input. The motor was chosen as the least of its speed that drives "
            "the load. The ratios found here are the aim for sizing the gears."
        ),
    )
    return count


def add_kinematics(draft: Draft, duty: Duty, count: int) -> None:
    teeth = [{name: link(names.sizing(stage), name) for name in ("z1", "z2")} for stage in range(count)]
    inputs: Plain = {name: link(names.DUTY, name) for name in (duty.field, "n_out", "n_in")}
    draft.add(
        names.KINEMATICS,
        "drive",
        inputs | {"stages": [{"kind": "coupling"}, *({"kind": "gear", **pair} for pair in teeth)]},
        _("Kinematics with the chosen teeth"),
        _(
            "Whole numbers of teeth give ratios slightly different from the aim, so the speeds and torques are found "
            "again. All the checks that follow use these values."
        ),
    )


def _inputs(duty: Duty, count: int) -> Plain:
    stages = [{"kind": "coupling"}, *[{"kind": "gear"}] * count]
    return {duty.field: duty.plain[duty.field], "n_out": duty.n_out, "stages": stages}


def _choose(duty: Duty) -> tuple[int, str]:
    """The fewest stages that are at ease with a motor of a common speed; failing that, whatever fits."""
    counts = [duty.stages] if duty.stages else list(_EASY_RATIOS)
    speeds = [duty.synchronous] if duty.synchronous else list(SYNCHRONOUS_SPEEDS)
    options = sorted(
        ((count, speed) for count in counts for speed in speeds),
        key=lambda pair: (pair[1] not in _COMMON_SPEEDS, 0.97 * pair[1] / duty.n_out > _EASY_RATIOS[pair[0]]),
    )
    too_weak = []
    for count, speed in options:
        low, high = usual_range(["gear"] * count)
        line = motors("4A", speed)
        if speed < low * duty.n_out or min(motor.speed for motor in line) > high * duty.n_out:
            continue
        try:
            sheet = find("drive").run(_inputs(duty, count) | {"synchronous": str(speed)})
        except Refusal:
            too_weak.append(line[-1].power)
            continue
        if low <= sheet["u_required"] <= high:
            return count, sheet.data["motor"]
    if too_weak:
        message = _(
            "With its losses this load needs more than the largest motor of a fitting speed, which gives {power} kW.",
            power=max(too_weak),
        )
        raise Refusal.of(duty.field, message)
    raise _out_of_reach(duty, counts, speeds)


def _out_of_reach(duty: Duty, counts: list[int], speeds: list[int]) -> Refusal:
    message = _(
        "This output speed needs a ratio of about {ratios}, and the reducer can give {low} to {high}.",
        ratios=[float(f"{0.97 * speed / duty.n_out:.3g}") for speed in sorted(speeds)],
        low=round(usual_range(["gear"] * counts[0])[0], 1),
        high=round(usual_range(["gear"] * counts[-1])[1], 1),
    )
    lowest, highest = usual_range(["gear"])[0], usual_range(["gear"] * max(_EASY_RATIOS))[1]

    def within_reach(among: list[int] | tuple[int, ...]) -> bool:
        return any(lowest <= 0.97 * speed / duty.n_out <= highest for speed in among)

    if duty.stages and within_reach(speeds):
        return Refusal.of("stages", message)
    return Refusal.of("synchronous" if duty.synchronous and within_reach(SYNCHRONOUS_SPEEDS) else "n_out", message)
