"""A drive: its motor, the ratios of its stages, and the speed, power and torque of every shaft."""

from collections.abc import Callable

import numpy as np

from app.calculators.drives.assignment import complete_load, motor_shaft, service_life
from app.calculators.drives.drive_inputs import DriveInputs
from app.calculators.drives.motor_choice import Candidate, best, candidate
from app.calculators.drives.power_flow import Duty, is_free, power_flow
from app.calculators.drives.stage_offers import offer_stages
from app.catalog import motors
from app.engine import (
    Calculator,
    Condition,
    Expr,
    Offer,
    Physics,
    Quantity,
    Refusal,
    Remedy,
    Sheet,
    Trend,
    _,
    in_row,
    verbatim,
)
from app.engine.expression import Value
from app.engine.functions import PI, choose
from app.engine.inputs import REQUIRED
from app.engine.remedies import Change
from app.engine.tables import tabulated
from app.engine.units import KW, NM, RPM

# Catalogues differ by a few per cent on one motor's speed. Well below it the motor is on a converter.
LEAST_OF_RATED_SPEED = 0.95


def calculate(sheet: Sheet, drive: DriveInputs) -> None:
    sheet.table(_("Load and motor"))
    service_life(sheet, drive)
    duty = _duty(sheet, drive)
    if drive.assignment_only:
        _state_assignment(sheet, drive, duty)
        return
    _refuse_unknown_ratios(drive, duty)
    P_motor, n_in = _motor(sheet, drive, duty)
    flow = power_flow(sheet, drive, duty, n_in)
    if P_motor is None:
        sheet.leave_unchecked(_("the motor's power"))
    else:
        advice = _("The drive needs a more powerful motor.")
        sheet.check("motor", _("Power of the motor"), flow.P[0] <= P_motor, advice, strength=False)
    if sheet.single:
        sheet.listing(
            _("Shafts of the drive"),
            [_("Shaft No."), _("Speed, rpm"), _("Power, kW"), _("Torque, N·m")],
            [[k, *shaft] for k, shaft in enumerate(zip(flow.n, flow.P, flow.T, strict=True), 1)],
        )
        offer_stages(sheet, drive, flow)
        if duty.n_out is not None and "power_rated" not in drive.plain:
            _list_motors(sheet, drive, duty)


def _state_assignment(sheet: Sheet, drive: DriveInputs, duty: Duty) -> None:
    if duty.power_in is not None:
        raise Refusal.of("power_in", _("An assignment gives the load: a torque, a power or a pull."))
    if duty.n_out is None:
        drive.need("n_out")
    complete_load(sheet, duty)
    motor = _named_motor(sheet, drive)
    _rate_named(sheet, drive, motor)
    motor_shaft(sheet, motor)


def _duty(sheet: Sheet, drive: DriveInputs) -> Duty:
    given = [name for name in ("power_in", "T_out", "power_out", "F") if drive.read(name) is not None]
    if not given:
        raise Refusal.of("power_in", _("Give the power at the motor shaft, or the load: a torque, a power or a pull."))
    if len(given) > 1:
        message = _("Give only one of the motor shaft's power, the output torque, the output power and the pull.")
        raise Refusal.of(given[1], message)
    duty = Duty(given[0], drive.power_in, drive.power_out, drive.T_out, drive.n_out)
    F, v, D = drive.F, drive.v, drive.D
    if v is not None and D is not None:
        sheet.refuse("n_out", duty.n_out is not None, _("The belt's speed and the drum already give the output speed."))
        n_drum = sheet.step("n_drum", _("Wanted output speed"), RPM, 60000 * v / (PI * D), symbol=_("n_out"))
        duty = duty._replace(n_out=n_drum)
    if F is not None and D is None and v is not None:
        power = sheet.step("P_drum", _("Output power"), KW, F * v / 1000, symbol=_("P_out"))
        return duty._replace(power_out=power)
    if F is not None:
        torque = sheet.step("T_drum", _("Output torque"), NM, F * drive.need("D") / 2000, symbol=_("T_out"))
        return duty._replace(T_out=torque)
    if v is not None or D is not None:
        drive.need("D" if D is None else "v")
    return duty


def _refuse_unknown_ratios(drive: DriveInputs, duty: Duty) -> None:
    for stage in drive.stages:
        if (stage.z1 is None) != (stage.z2 is None):
            field = stage.path("z1" if stage.z1 is None else "z2")
            raise Refusal.of(field, in_row(stage.row_number, _("Give both numbers of teeth, or neither.")))
        if (stage.d1 is None) != (stage.d2 is None):
            field = stage.path("d1" if stage.d1 is None else "d2")
            raise Refusal.of(field, in_row(stage.row_number, _("Give both pulleys, or neither.")))
        if is_free(stage) and duty.n_out is None:
            message = _("Give the ratio or the teeth, or else the wanted output speed.")
            raise Refusal.of(stage.path("u"), in_row(stage.row_number, message))


def _motor(sheet: Sheet, drive: DriveInputs, duty: Duty) -> tuple[Expr | None, Quantity]:
    """The power that it can give, if the motor is from the catalogue, and the motor's speed."""
    n_given = drive.n_in.given
    unused = "power_rated" in drive.plain and (bool(drive.motor) or n_given is None)
    sheet.refuse("power_rated", unused, _("A motor from the catalogue has its own rated power, so leave this empty."))
    if drive.motor:
        return _rate_named(sheet, drive, _named_motor(sheet, drive))
    if n_given is not None:
        return drive.power_rated, sheet.auto(drive.n_in, n_given)
    if duty.n_out is None:
        raise Refusal.of("n_in", _("Give the motor's speed, or the wanted output speed to have a motor chosen."))
    speeds = motors.SYNCHRONOUS_SPEEDS if drive.synchronous == "auto" else [int(drive.synchronous)]
    candidates = [candidate(sheet, drive, duty, speed) for speed in speeds]
    chosen = best(candidates)
    too_large = _(
        "No motor of this series and speed is enough: the largest gives {power} kW. Give the motor's speed yourself.",
        power=max(each.line[-1].power for each in candidates),
    )
    sheet.refuse(duty.field, Condition(~np.choose(chosen, [each.suffices for each in candidates])), too_large)

    def rated(name: str) -> Value:
        if sheet.single:
            return candidates[chosen].rated(name)
        return np.choose(chosen, [each.rated(name) for each in candidates])

    return _rate(sheet, drive, drive.series, rated)


def _named_motor(sheet: Sheet, drive: DriveInputs) -> motors.Motor:
    motor = motors.named(drive.motor)
    if motor is None:
        unknown = _("The catalogue has no motor “{name}”.", name=drive.motor)
        raise Refusal.of("motor", unknown if drive.motor else REQUIRED)
    message = _(
        "“{name}” is rated as {base}; its maker's figures may differ.", name=drive.motor, base=motor.designation
    )
    sheet.warn(motors.may_differ(drive.motor), message, field="motor")
    return motor


def _rate_named(sheet: Sheet, drive: DriveInputs, motor: motors.Motor) -> tuple[Expr, Quantity]:
    P_motor, n = _rate(sheet, drive, motor.series, lambda name: getattr(motor, name))
    if drive.n_in.given is None:
        return P_motor, n
    slowed = n < LEAST_OF_RATED_SPEED * motor.speed
    message = _("This motor runs at {rated} rpm; {given} rpm takes a frequency converter.", rated=motor.speed, given=n)
    sheet.warn(slowed | (n > motor.synchronous), message, field="n_in")
    with sheet.when(slowed):
        at_rated_torque = P_motor * n / tabulated(motor.speed, motors.SOURCES[motor.series])
        P = sheet.step("P_slowed", _("Power of the motor at this speed"), KW, at_rated_torque, symbol=_("P′_mot"))
    return choose((slowed, P), otherwise=P_motor, explain=False), n


def _rate(sheet: Sheet, drive: DriveInputs, series: str, rated: Callable[[str], Value]) -> tuple[Quantity, Quantity]:
    def listed(name: str) -> Expr:
        return tabulated(rated(name), motors.SOURCES[series])

    if sheet.single:
        sheet.data["motor"] = str(rated("designation"))
        sheet.designate(sheet.data["motor"])
        sheet.state(_("Electric motor"), verbatim(sheet.data["motor"]), outcome=True)
    P_motor = sheet.step("P_motor", _("Rated power of the motor"), KW, listed("power"), symbol=_("P_mot"))
    sheet.step("n_sync", _("Synchronous speed"), RPM, listed("synchronous"), symbol=_("n_syn"))
    return P_motor, sheet.auto(drive.n_in, listed("speed"))


def _list_motors(sheet: Sheet, drive: DriveInputs, duty: Duty) -> None:
    every = (candidate(sheet, drive, duty, speed) for speed in sorted(motors.SYNCHRONOUS_SPEEDS, reverse=True))
    enough = [each for each in every if each.suffices]
    if not enough:
        return
    kept = {name: value for name, value in drive.plain.items() if name not in ("n_in", "motor")}
    sheet.listing(
        _("The least motor of each synchronous speed"),
        [_("Electric motor"), _("Power, kW"), _("Speed, rpm"), _("Ratios of the stages"), _("Output speed, rpm")],
        [_motor_row(each) for each in enough],
        [
            Offer(_("Take this motor"), "drive", kept | {"synchronous": str(each.line[0].synchronous)})
            for each in enough
        ],
        detail=True,
    )


def _motor_row(found: Candidate) -> list[object]:
    motor = found.line[found.index]
    return [motor.designation, motor.power, motor.speed, found.flow.u, found.flow.n[-1]]


def _stronger_motors(sheet: Sheet) -> list[Change]:
    """Of the same synchronous speed. The 4A series goes on where AIR ends."""
    motor = motors.named(sheet.data.get("motor", ""))
    if motor is None:
        return [{"power_rated": each.power} for each in motors.motors("4A", 1500) if each.power >= sheet["P_1"]]
    line = (each for series in (motor.series, "4A") for each in motors.motors(series, motor.synchronous))
    return [{"motor": each.designation} for each in dict.fromkeys(line) if each.power > motor.power]


CALCULATOR = Calculator(
    slug="drive",
    title=_("Drive kinematics"),
    summary=_("Speed, power and torque of every shaft, with the choice of the motor and the split of the ratio."),
    keywords=_("electric motor reducer gearbox belt chain worm coupling efficiency ratio conveyor 4A AIR"),
    inputs=DriveInputs,
    method=calculate,
    example={
        "T_out": 900,
        "n_out": 45,
        "stages": [{"kind": "belt"}, {"kind": "gear"}, {"kind": "gear"}, {"kind": "coupling"}],
    },
    headline=("P_1", "n_1", "u_total", "eta_total"),
    unchecked=(_("starting under load"), _("heating of the motor in intermittent duty")),
    detail=("n_1", "n_sync", "assignment_only"),
    physics=Physics(
        worsen=(Trend("T_out", values=("P_1",)), Trend("power_in", values=("T_1",))),
        improve=("stages.*.eta",),
        held=("motor",),
        steps={
            "u_[0-9]*": "The split rounds ratios to preferred numbers.",
            "P_motor": "Motors come in standard powers.",
            "P_slowed": "Well below its rated speed a motor gives its rated torque, not its rated power.",
        },
    ),
    remedies=(Remedy("motor", _stronger_motors),),
)
