"""Ratios, efficiencies, and the speed, power and torque of every shaft, once the motor's speed is known."""

from typing import NamedTuple

from app.calculators.drives.deviation import deviation
from app.calculators.drives.drive_inputs import DriveInputs, Stage
from app.calculators.drives.ratios import KINDS, closing_stage, is_usual, split_ratio
from app.calculators.rotation import power_of, torque_of
from app.catalog import TYPICAL
from app.engine import Condition, Expr, Message, Quantity, Sheet, Source, _, in_row
from app.engine.functions import const, minimum, product
from app.engine.tables import tabulated
from app.engine.units import KW, NM, ONE, PERCENT, RPM

SPLIT = Source(_("split within the usual ranges"), verified=False)
BEARING_EFFICIENCY = 0.99
SPEED_TOLERANCE = 4  # %


class Duty(NamedTuple):
    """One of the first three is known, from the input `field`; `n_out` is the speed that is wanted."""

    field: str
    power_in: Quantity | None = None
    power_out: Quantity | None = None
    T_out: Quantity | None = None
    n_out: Quantity | None = None


class Flow(NamedTuple):
    """`u` has an entry for each stage, the others for each shaft."""

    u: list[Quantity]
    n: list[Quantity]
    P: list[Quantity]
    T: list[Quantity]


def is_free(stage: Stage) -> bool:
    """Whether its ratio is left to the split."""
    return stage.kind != "coupling" and all(each is None for each in (stage.u.given, stage.z1, stage.z2, stage.d1))


def power_flow(sheet: Sheet, drive: DriveInputs, duty: Duty, n_in: Quantity) -> Flow:
    sheet.table(_("Ratios and efficiency of the drive"))
    u = _ratios(sheet, drive.stages, n_in, duty.n_out)
    sheet.step("u_total", _("Total ratio"), ONE, product(u), symbol="u_Sigma")
    losses = [_efficiencies(sheet, stage, ratio) for stage, ratio in zip(drive.stages, u, strict=True)]
    every = [eta for pair in losses for eta in pair]
    sheet.step("eta_total", _("Total efficiency"), ONE, product(every), symbol="eta_Sigma")

    sheet.table(_("Speed, power and torque of the shafts"))
    n = [sheet.step("n_1", _("Shaft speed"), RPM, n_in, of=_shaft(1))]
    for k, ratio in enumerate(u, 2):
        n.append(sheet.step(f"n_{k}", _("Shaft speed"), RPM, n[-1] / ratio, of=_shaft(k)))
    if duty.n_out is not None:
        _compare_speed(sheet, n[-1], duty.n_out)
    P = _powers(sheet, duty, n[-1], losses)
    T = [
        sheet.step(f"T_{k}", _("Shaft torque"), NM, torque_of(power, speed), of=_shaft(k))
        for k, (power, speed) in enumerate(zip(P, n, strict=True), 1)
    ]
    return Flow(u, n, P, T)


def _shaft(number: int) -> Message:
    return _("shaft {number}", number=number)


def _stage(stage: Stage) -> Message:
    return _("stage {number}", number=stage.row_number)


def _ratios(sheet: Sheet, stages: list[Stage], n_in: Quantity, n_out: Quantity | None) -> list[Quantity]:
    found = {stage: _stated_ratio(stage) for stage in stages if not is_free(stage)}
    free = [stage for stage in stages if is_free(stage)]
    if n_out is not None:
        wanted = sheet.step("u_required", _("Required total ratio"), ONE, n_in / n_out, symbol=_("u_req"))
    if not free:
        return [_ratio(sheet, stage, found[stage]) for stage in stages]
    kinds = [stage.kind for stage in free]
    shares = split_ratio((wanted / product(found.values())).value, kinds)
    found |= {stage: tabulated(share, SPLIT, wanted) for stage, share in zip(free, shares, strict=True)}
    closing = free[closing_stage(kinds)]
    u = [_ratio(sheet, stage, found[stage]) for stage in stages if stage is not closing]
    u.insert(closing.row_number - 1, _ratio(sheet, closing, wanted / product(u) if u else wanted))
    return u


def _stated_ratio(stage: Stage) -> Expr:
    if stage.u.given is not None:
        return stage.u.given
    if stage.d1 is not None and stage.d2 is not None:
        return stage.d2 / (stage.d1 if stage.slip is None else stage.d1 * (1 - stage.slip))
    return const(1) if stage.z1 is None or stage.z2 is None else stage.z2 / stage.z1


def _ratio(sheet: Sheet, stage: Stage, found: Expr) -> Quantity:
    k, kind = stage.row_number, KINDS[stage.kind]
    u = sheet.auto(stage.u, found, name=f"u_{k}", of=_stage(stage))
    field, unusual = stage.path("u" if stage.z2 is None else "z2"), Condition(~is_usual(u.value, stage.kind))
    if stage.kind == "coupling":
        sheet.refuse(field, unusual, in_row(k, _("A coupling has the ratio 1.")))
    message = _(
        "The ratio {u} is outside the usual {low} to {high} ({kind}).",
        u=u,
        low=float(kind.low),
        high=float(kind.high),
        kind=kind.label,
    )
    sheet.warn(unusual, in_row(k, message), field=field)
    if stage.z1 is not None and stage.z2 is not None:
        by_teeth = stage.z2 / stage.z1
        message = _("The ratio that is given is used, though the teeth give {u}.", u=by_teeth)
        sheet.warn(abs(u / by_teeth - 1) > 0.001, in_row(k, message), field=stage.path("u"))
    return u


def _efficiencies(sheet: Sheet, stage: Stage, u: Quantity) -> tuple[Quantity, Quantity]:
    k, typical = stage.row_number, tabulated(KINDS[stage.kind].efficiency, TYPICAL)
    if stage.kind == "worm":
        # The rule of thumb ends at a ratio of 100; the ratio's own warning says that this is past the usual.
        typical = typical * (1 - minimum(u, 100) / 200)
    symbol = _("eta_brg#{number}", number=k)
    bearings = tabulated(BEARING_EFFICIENCY, TYPICAL)
    return (
        sheet.auto(stage.eta, typical, name=f"eta_{k}", of=_stage(stage)),
        sheet.auto(stage.eta_bearings, bearings, name=f"eta_bearings_{k}", symbol=symbol, of=_stage(stage)),
    )


def _compare_speed(sheet: Sheet, n_last: Quantity, n_out: Quantity) -> None:
    off = sheet.step("delta_n", _("Deviation of the output speed"), PERCENT, deviation(n_last, n_out))
    message = _(
        "The output turns at {real} rpm, more than 4% off the wanted {wanted} rpm.",
        real=n_last,
        wanted=n_out,
    )
    sheet.warn(abs(off) > SPEED_TOLERANCE, message, field=n_out.blame)


def _powers(sheet: Sheet, duty: Duty, n_last: Quantity, losses: list[tuple[Quantity, Quantity]]) -> list[Quantity]:
    def record(k: int, power: Expr) -> Quantity:
        return sheet.step(f"P_{k}", _("Shaft power"), KW, power, of=_shaft(k))

    if duty.power_in is not None:
        P = [record(1, duty.power_in)]
        for k, (eta, eta_bearings) in enumerate(losses, 2):
            P.append(record(k, P[-1] * eta * eta_bearings))
        return P
    # A torque stays as it is when the real speed misses the wanted one, so the power follows the real speed.
    output = duty.power_out if duty.T_out is None else power_of(duty.T_out, n_last)
    assert output is not None
    P = [record(len(losses) + 1, output)]
    for k, (eta, eta_bearings) in reversed(list(enumerate(losses, 1))):
        P.insert(0, record(k, P[0] / (eta * eta_bearings)))
    return P
