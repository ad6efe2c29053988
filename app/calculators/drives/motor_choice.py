"""The least motor of each synchronous speed that drives the load, and the one among them that suits the stages."""

from typing import NamedTuple

import numpy as np

from app.calculators.drives.drive_inputs import DriveInputs
from app.calculators.drives.power_flow import Duty, Flow, is_free, power_flow
from app.calculators.drives.ratios import usual_range
from app.catalog.motors import Motor, motors
from app.engine import Quantity, Sheet
from app.engine.expression import Value
from app.engine.functions import product
from app.engine.units import RPM


class Candidate(NamedTuple):
    """For each variant: a place in `line`, and by what factor the stages' usual ranges miss the wanted speed."""

    line: tuple[Motor, ...]
    index: Value
    suffices: Value
    misfit: Value
    flow: Flow

    def rated(self, name: str) -> Value:
        return np.array([getattr(motor, name) for motor in self.line])[self.index]


def candidate(sheet: Sheet, drive: DriveInputs, duty: Duty, synchronous: int) -> Candidate:
    """The power that is needed depends on the motor's own speed, through the real output speed and a worm's losses."""
    line = motors(drive.series, synchronous)
    powers, speeds = np.array([(motor.power, motor.speed) for motor in line]).T

    def flow_at(speed: Value) -> Flow:
        return power_flow(sheet.trial(), drive, duty, Quantity("n_in", "n", RPM, speed))

    # The slowest motor needs the least power, so no smaller motor than this can do.
    index = np.minimum(np.searchsorted(powers, flow_at(speeds.min()).P[0].value), len(line) - 1)
    while True:
        flow = flow_at(speeds[index])
        suffices = flow.P[0].value <= powers[index]
        too_small = ~suffices & (index < len(line) - 1)
        if not too_small.any():
            return Candidate(line, index, suffices, _misfit(drive, duty, flow), flow)
        index = index + too_small


def best(candidates: list[Candidate]) -> Value:
    """For each variant, the place of the first candidate whose ratio fits the stages, or else of the nearest."""
    misfits = [np.where(each.suffices, each.misfit, np.inf) for each in candidates]
    return np.argmin(np.broadcast_arrays(*misfits), axis=0)


def _misfit(drive: DriveInputs, duty: Duty, flow: Flow) -> Value:
    assert duty.n_out is not None
    fixed = product(u for u, stage in zip(flow.u, drive.stages, strict=True) if not is_free(stage))
    left = (flow.n[0] / duty.n_out / fixed).value
    low, high = usual_range([stage.kind for stage in drive.stages if is_free(stage)])
    return np.maximum(np.maximum(low / left, left / high), 1)
