"""Designing a drive, designing it again, and comparing its schemes."""

from typing import Any

from pydantic import BaseModel, Field

from app.locale import localize
from app.projects.evaluation import evaluate
from app.projects.project import Project
from app.projects.reducer.again import design_again
from app.projects.reducer.comparison import Variant, compare
from app.projects.reducer.design import design
from app.projects.reducer.locks import sizes_of
from app.web.api.calculators import Run
from app.web.api.shapes import api_router
from app.web.context import Lang
from app.web.pages.reducer.form import DESIGN_COST, SCHEMES_COST
from app.web.throttle import costly

router = api_router()


class Scheme(BaseModel):
    inputs: dict[str, Any] = Field(description="With these, `/reducers` designs it")
    title: str
    motor: str
    ratios: list[float]
    efficiency: float
    mass: float = Field(description="An estimate for the whole drive with its motor, kg")
    reducer_mass: float
    length: float = Field(description="Of the reducer, over its shafts' ends, mm")
    width: float
    height: float


class Schemes(BaseModel):
    schemes: list[Scheme]


class Again(BaseModel):
    project: dict[str, Any]
    inputs: dict[str, Any] | None = Field(None, description="A whole new assignment; else the project's own")
    locked: list[str] | None = Field(None, max_length=200, description="Such as `sizing-1.a_w`; else the project's own")


class Change(BaseModel):
    part: str
    label: str
    before: float | str | None
    after: float | str | None


class Redesigned(BaseModel):
    project: dict[str, Any]
    passed: bool | None
    changes: list[Change]
    lockable: list[str]


@router.post("/reducers", dependencies=[costly(DESIGN_COST)])
def design_reducer(body: Run, lang: Lang) -> dict[str, Any]:
    """From a duty such as `{"F": 4500, "v": 1.2, "D": 400}` to the JSON of a project that passes. Nothing is saved."""
    return design(body.inputs, lang).to_json()


@router.post("/reducers/schemes", dependencies=[costly(SCHEMES_COST)])
def compare_schemes(body: Run, lang: Lang) -> Schemes:
    """Every scheme and motor speed that works for an assignment, the lightest first."""
    return Schemes(schemes=[_scheme(each, lang) for each in compare(body.inputs, lang)])


@router.post("/reducers/again", dependencies=[costly(2 * DESIGN_COST)])
def design_reducer_again(body: Again, lang: Lang) -> Redesigned:
    """Resize a designed project, keeping its user's parts, words and locked sizes. Nothing is saved."""
    evaluation, changes = design_again(evaluate(Project.parse(body.project, lang)), body.inputs, body.locked, lang)

    def plain(side: object) -> float | str | None:
        return side if side is None or isinstance(side, float) else localize(side, lang)

    return Redesigned(
        project=evaluation.project.to_json(),
        passed=evaluation.passed,
        changes=[
            Change(
                part=each.part.name, label=each.label.render(lang), before=plain(each.before), after=plain(each.after)
            )
            for each in changes
        ],
        lockable=list(sizes_of(evaluation)),
    )


def _scheme(variant: Variant, lang: str) -> Scheme:
    length, width, height = variant.size
    return Scheme(
        inputs=variant.inputs,
        title=variant.scheme.reducer.title.render(lang),
        motor=variant.motor.designation,
        ratios=variant.ratios,
        efficiency=variant.efficiency,
        mass=round(variant.mass, 1),
        reducer_mass=round(variant.reducer_mass, 1),
        length=length,
        width=width,
        height=height,
    )
