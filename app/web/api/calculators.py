"""Listing, describing and running calculators."""

from typing import Any

from fastapi.responses import JSONResponse
from pydantic import BaseModel

from app.calculators import calculators, subject_of
from app.calculators.own.templates import retold
from app.engine import Calculator
from app.engine.schema import json_schema
from app.reports.data import sheet_json
from app.web.api.shapes import Posed, Results, api_router
from app.web.context import Lang, TheCalculator

router = api_router()


class Entry(BaseModel):
    name: str
    title: str
    summary: str
    subject: str


class Run(BaseModel):
    inputs: dict[str, Any]


@router.get("/calculators")
def list_calculators(lang: Lang) -> list[Entry]:
    return [_entry(calculator, lang) for calculator in calculators().values()]


@router.get("/calculators/{calculator}")
def describe_calculator(calculator: TheCalculator, lang: Lang) -> dict[str, Any]:
    described: dict[str, Any] = {"schema": json_schema(calculator.inputs, lang), "example": calculator.example}
    if calculator.source:
        described["method"] = retold(calculator.source, lang)
    return _entry(calculator, lang).model_dump() | described


@router.post("/calculators/{calculator}/run", response_model=Results)
def run_calculator(calculator: TheCalculator, body: Posed, lang: Lang) -> JSONResponse:
    return JSONResponse(sheet_json(body.calculator_for(calculator).run(body.inputs, lang), lang))


def _entry(calculator: Calculator, lang: str) -> Entry:
    title, summary = calculator.title.render(lang), calculator.summary.render(lang)
    return Entry(name=calculator.slug, title=title, summary=summary, subject=subject_of(calculator.slug))
