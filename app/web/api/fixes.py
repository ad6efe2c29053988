"""Changes that make a failing design pass."""

from typing import Any

from pydantic import BaseModel

from app.studies.fixes import find_fixes
from app.web.api.shapes import Posed, api_router
from app.web.context import Lang, TheCalculator
from app.web.sweep_form import SOLVE_COST
from app.web.throttle import costly

router = api_router()


class OneFix(BaseModel):
    label: str
    inputs: dict[str, Any]


class Fixes(BaseModel):
    fixes: list[OneFix]


@router.post("/calculators/{calculator}/fixes", dependencies=[costly(SOLVE_COST)])
def fix_design(calculator: TheCalculator, body: Posed, lang: Lang) -> Fixes:
    calculator = body.calculator_for(calculator)
    fixes = find_fixes(calculator, calculator.inputs.parse(body.inputs, lang))
    return Fixes(fixes=[OneFix(label=fix.label(lang), inputs=fix.inputs) for fix in fixes])
