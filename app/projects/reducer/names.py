"""What the parts of a designed reducer are called. Stages and shafts count from 0, from the motor on."""

from app.engine import Message, _
from app.engine.inputs import Plain

DUTY, KINEMATICS, BELT, CHAIN, HOUSING = "duty", "kinematics", "belt", "chain", "housing"
COUPLINGS = "coupling-in", "coupling-out"
LOAD_INPUTS = "T_out", "power_out", "F"  # An assignment gives one of them.


def link(part: str, value: str, factor: float = 1) -> Plain:
    return {"from": f"{part}.{value}", "factor": factor}


def sizing(stage: int) -> str:
    return f"sizing-{stage + 1}"


def gears(stage: int) -> str:
    return f"gears-{stage + 1}"


def shaft(index: int) -> str:
    return f"shaft-{index + 1}"


def in_drive(letter: str, index: int) -> str:
    """A value of a stage or a shaft on a drive's sheet, where the coupling or belt and the motor's shaft come first."""
    return f"{letter}_{index + 2}"


def stage_title(stage: int, count: int) -> Message:
    if count == 1:
        return _("Gear pair")
    return _("Fast stage") if stage == 0 else _("Slow stage") if stage == count - 1 else _("Middle stage")


def shaft_title(index: int, stages: int) -> Message:
    if index in (0, stages):
        return _("Output shaft") if index else _("Input shaft")
    if stages == 2:
        return _("Intermediate shaft")
    return _("First intermediate shaft") if index == 1 else _("Second intermediate shaft")
