"""Designing a reducer."""

from typing import Any

from app.projects.reducer.design import design
from app.web.api.calculators import Run
from app.web.api.shapes import api_router
from app.web.context import Lang
from app.web.pages.reducer import DESIGN_COST
from app.web.throttle import costly

router = api_router()


@router.post("/reducers", dependencies=[costly(DESIGN_COST)])
def design_reducer(body: Run, lang: Lang) -> dict[str, Any]:
    """From a duty such as `{"T_out": 900, "n_out": 72}` to the JSON of a project that passes. Nothing is saved."""
    return design(body.inputs, lang).to_json()
