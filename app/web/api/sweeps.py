"""Sweeps and “solve for”."""

import json
from collections.abc import Iterator, Mapping
from typing import Annotated, Any

import numpy as np
from fastapi import Request
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import StreamingResponse
from pydantic import BaseModel, ConfigDict, Field, WithJsonSchema

from app.studies.solve import Edge, solve_for
from app.studies.sweep import MAX_VARIANTS, Sweep
from app.studies.sweeping import Outcome, run_sweep
from app.web.api.shapes import Posed, api_router
from app.web.context import Lang, TheCalculator
from app.web.sweep_form import SOLVE_COST, cost_of
from app.web.throttle import charge, costly

router = api_router()

_BLOCK = 20_000
_NUMBER = {"type": ["number", "string"]}
# Described here, but read by Sweep.parse, whose messages say more than a schema's.
Span = Annotated[
    Any,
    WithJsonSchema(
        {
            "type": "object",
            "properties": {"from": _NUMBER, "to": _NUMBER, "count": _NUMBER | {"minimum": 1, "maximum": MAX_VARIANTS}},
            "required": ["from", "to"],
        }
    ),
]


class SweepRequest(Posed):
    model_config = ConfigDict(extra="forbid")

    vary: dict[str, Span]
    values: list[str] | None = None


class Swept(BaseModel):
    """With two inputs, `values` and `passed` are nested, the first input outermost."""

    axes: dict[str, list[float]]
    values: dict[str, list[float | None] | list[list[float | None]]]
    passed: list[bool | None] | list[list[bool | None]]


class SolveRequest(Posed):
    path: str = Field(alias="for")


class Bound(BaseModel):
    value: float
    beyond: str
    reason: str


class Solved(BaseModel):
    least: Bound | None
    most: Bound | None
    elsewhere: bool
    obstacle: str | None


@router.post("/calculators/{calculator}/sweep", response_model=Swept)
async def sweep_calculator(
    request: Request, calculator: TheCalculator, body: SweepRequest, lang: Lang
) -> StreamingResponse:
    calculator = await run_in_threadpool(body.calculator_for, calculator)
    inputs = calculator.inputs.parse(body.inputs, lang) if calculator.source else body.inputs
    sweep = Sweep.parse(calculator, {"vary": body.vary, "values": body.values}, lang)
    charge(request, cost_of(sweep))
    outcome = await run_in_threadpool(run_sweep, calculator, inputs, sweep, lang, limits=False)
    return StreamingResponse(_reply(outcome), media_type="application/json")


@router.post("/calculators/{calculator}/solve", dependencies=[costly(SOLVE_COST)])
def solve_calculator(calculator: TheCalculator, body: SolveRequest, lang: Lang) -> Solved:
    def bound(edge: Edge | None) -> Bound | None:
        return Bound(value=edge.value, beyond=edge.beyond, reason=edge.reason.render(lang)) if edge else None

    calculator = body.calculator_for(calculator)
    solution = solve_for(calculator, calculator.inputs.parse(body.inputs, lang), body.path)
    obstacle = solution.obstacle.render(lang) if solution.obstacle else None
    return Solved(
        least=bound(solution.least), most=bound(solution.most), elsewhere=solution.elsewhere, obstacle=obstacle
    )


def _reply(outcome: Outcome) -> Iterator[str]:
    """The JSON in pieces, so that millions of numbers never stand in memory as text."""
    shape = outcome.sweep.shape
    verdicts = np.where(outcome.valid & outcome.has_checks, outcome.passed.astype(object), np.array(None))
    yield '{"axes":'
    yield from _named({each.name: points for each, points in zip(outcome.inputs, outcome.points, strict=True)})
    yield ',"values":'
    yield from _named({name: series.values.reshape(shape) for name, series in outcome.series.items()})
    yield ',"passed":'
    yield from _listed(verdicts.reshape(shape))
    yield "}"


def _named(arrays: Mapping[str, np.ndarray]) -> Iterator[str]:
    yield "{"
    for number, (name, array) in enumerate(arrays.items()):
        yield f"{',' * bool(number)}{json.dumps(name)}:"
        yield from _listed(array)
    yield "}"


def _listed(array: np.ndarray) -> Iterator[str]:
    rows = _BLOCK // (array.size // len(array))
    for start in range(0, len(array), rows or 1):
        opening = "," if start else "["
        if rows:
            text = json.dumps(array[start : start + rows].tolist(), separators=(",", ":"))
            yield opening + text[1:-1].replace("NaN", "null")
        else:
            yield opening
            yield from _listed(array[start])
    yield "]"
