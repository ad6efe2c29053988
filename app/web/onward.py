"""The pages that a case can be carried on to, and their forms filled from it."""

from collections.abc import Callable
from typing import Any, NamedTuple

from app.documents.case import Case
from app.engine import Calculator, Message, _
from app.engine.fields import Field
from app.projects.project import Part, Project
from app.studies.carrying import Carried, lost_fields, to_search, to_standards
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
    return lost_fields(typed.get(LEFT_OUT, "").split())


def _project(case: Case, lang: str) -> Typed:
    part = Part(case.calculator.slug, case.calculator, case.given, case.title, as_typed=case.as_typed)
    return project_typed(Project((part,), title_block=case.title_block).to_json(), lang)


def _standards(case: Case, lang: str) -> Typed:
    return _typed(to_standards(case.inputs), lang)


def _search(case: Case, lang: str) -> Typed:
    return _typed(to_search(case.inputs, case.compute()), lang)


def _typed(carried: Carried, lang: str) -> Typed:
    return to_typed(carried.declared, carried.inputs, lang) | {LEFT_OUT: " ".join(carried.lost)}
