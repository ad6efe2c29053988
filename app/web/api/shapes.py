"""The bodies of the API, as its OpenAPI schema describes them."""

from collections.abc import Callable, Coroutine
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Query, Request, Response
from fastapi.routing import APIRoute
from pydantic import BaseModel, ConfigDict, Field, model_validator

from app.calculators import written
from app.engine import Calculator, Refusal
from app.exchange.json_file import load_json
from app.web.context import Refused


class Error(BaseModel):
    field: str
    message: str


class Errors(BaseModel):
    errors: list[Error]


class Open(BaseModel):
    """A reply that may hold more than is listed."""

    model_config = ConfigDict(extra="allow")


class Posed(BaseModel):
    """A design, and the text of its calculator if the user writes that."""

    inputs: dict[str, Any]
    method: str | None = Field(None, description="For `own`: its text. `inputs` override the defaults in it")

    @model_validator(mode="before")
    @classmethod
    def _text_holds_its_inputs(cls, body: Any) -> Any:
        return {"inputs": {}} | body if isinstance(body, dict) and "method" in body else body

    def calculator_for(self, listed: Calculator) -> Calculator:
        return written(listed, self.method, self.inputs)


class Check(Open):
    name: str
    label: str
    passed: bool
    value: float
    limit: float
    utilisation: float


class Step(Open):
    name: str
    label: str
    symbol: str
    unit: str
    formula: str | None
    numbers: str | None
    value: float


class Results(Open):
    values: dict[str, float]
    checks: list[Check]
    warnings: list[str]
    passed: bool | None
    steps: list[Step]


class _CarefulRequest(Request):
    async def json(self) -> Any:
        try:
            return load_json(await self.body())
        except Refusal as refusal:
            raise Refused(422, Refusal.of("body", refusal.problems[0].message)) from None


class _CarefulRoute(APIRoute):
    """Reads a body as imported files are read: with a limit on nesting, and without NaN."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handler = super().get_route_handler()

        async def handle(request: Request) -> Response:
            return await handler(_CarefulRequest(request.scope, request.receive))

        return handle


async def _document_lang(lang: Annotated[str, Query(description="`en` or `uk`, for messages and commas")] = "") -> None:
    """Only puts the parameter into the schema; `Lang` reads it."""


def api_router() -> APIRouter:
    refusals: dict[int | str, dict[str, Any]] = {
        code: {"model": Errors} for code in (403, 404, 409, 413, 422, 429, 503)
    }
    return APIRouter(
        prefix="/api/v1", route_class=_CarefulRoute, responses=refusals, dependencies=[Depends(_document_lang)]
    )
