"""A gear stage carried on to the studies that start from one."""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

from app.calculators.gears.inputs import PairInputs
from app.calculators.gears.stage_inputs import StageInputs
from app.engine import Inputs, Sheet
from app.engine.fields import Field
from app.engine.inputs import Plain
from app.studies.gear_candidates import SearchInputs
from app.studies.standards import ComparedInputs


class Carried(NamedTuple):
    """`lost` names the stage's inputs that the study has no field for."""

    declared: type[Inputs]
    inputs: Plain
    lost: list[str]


def to_standards(stage: Plain) -> Carried:
    return _carried(ComparedInputs, stage)


def to_search(stage: Plain, sheet: Sheet) -> Carried:
    """The duty and the steels go along; the teeth are what is sought."""
    values = sheet.values
    power = stage.get("power") or values["T1"] * values["n1"] * math.pi / 30_000
    duty = {"power": float(f"{power:.6g}"), "n2": float(f"{values['n2']:.5g}")}
    kept = {name: stage[name] for name in stage if name in SearchInputs.fields or name not in PairInputs.fields}
    return _carried(SearchInputs, kept | duty)


def lost_fields(names: Iterable[str]) -> list[Field[Any]]:
    return [StageInputs.fields[name] for name in names if name in StageInputs.fields]


def _carried(target: type[Inputs], inputs: Plain) -> Carried:
    fields = StageInputs.fields
    inputs = {"edition": fields["edition"].default} | inputs
    lost = [name for name, value in inputs.items() if name not in target.fields and value != fields[name].default]
    return Carried(target, {name: value for name, value in inputs.items() if name in target.fields}, lost)
