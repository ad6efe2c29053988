"""The pages that a case can be carried on to, and their forms filled from it."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from app.calculators.gears.inputs import PairInputs
from app.calculators.gears.stage_inputs import StageInputs
from app.documents.case import Case
from app.engine import Calculator, Inputs, Message, _
from app.engine.fields import Field
from app.engine.inputs import Plain
from app.projects.project import Part, Project
from app.studies.gear_candidates import SearchInputs
from app.studies.standards import ComparedInputs
from app.web.address import Typed
from app.web.forms import to_typed
from app.web.project_form import project_typed

# Names the inputs of the case that the next page has no field for.
LEFT_OUT = "_left_out"


class Way(NamedTuple):
    """`slug` is the next page's path."""

    slug: str
    label: Message
    form: Callable[[Case, str], Typed]


def ways_on(calculator: Calculator) -> list[Way]:
    studies = [Way("gost-iso", _("Compare with ISO"), _standards), Way("search", _("Find a lighter pair"), _search)]
    declared = [way for way in studies if way.slug in calculator.studies]
    return [Way("project", _("Continue as a project"), _project), *declared]


def left_out(typed: Typed) -> list[Field[Any]]:
    """The gear stage's inputs that did not come along."""
    fields = StageInputs.fields
    return [fields[name] for name in typed.get(LEFT_OUT, "").split() if name in fields]


def _project(case: Case, lang: str) -> Typed:
    part = Part(case.calculator.slug, case.calculator, case.given, case.title, as_typed=case.as_typed)
    return project_typed(Project((part,), title_block=case.title_block).to_json(), lang)


def _standards(case: Case, lang: str) -> Typed:
    return _carried(ComparedInputs, case.inputs, lang)


def _search(case: Case, lang: str) -> Typed:
    """The duty and the steels go along; the teeth are what is sought."""
    values = case.compute().values
    power = case.inputs.get("power") or values["T1"] * values["n1"] * math.pi / 30_000
    duty = {"power": float(f"{power:.6g}"), "n2": float(f"{values['n2']:.5g}")}
    kept = {
        name: value
        for name, value in case.inputs.items()
        if name in SearchInputs.fields or name not in PairInputs.fields
    }
    return _carried(SearchInputs, kept | duty, lang)


def _carried(target: type[Inputs], inputs: Plain, lang: str) -> Typed:
    fields = StageInputs.fields
    inputs = {"edition": fields["edition"].default} | inputs
    lost = [name for name, value in inputs.items() if name not in target.fields and value != fields[name].default]
    shared = {name: value for name, value in inputs.items() if name in target.fields}
    return to_typed(target, shared, lang) | {LEFT_OUT: " ".join(lost)}
