"""Requests generated from the API's own OpenAPI schema."""

import schemathesis
from hypothesis import HealthCheck, given, settings
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import response_schema_conformance, status_code_conformance

from app.calculators import calculators


def test_no_generated_request_breaks_the_server_or_the_schema(server):
    with server.client() as client:
        document = client.get("/openapi.json").json()
    assert {"/api/v1/calculators/{calculator}/sweep", "/api/v1/projects"} <= set(document["paths"])
    # Real names take the generated bodies past the look-up of the calculator.
    names = {"enum": list(calculators())}
    for name in ("CaseBody", "PartBody"):
        document["components"]["schemas"][name]["properties"]["calculator"] = names
    for operation in (operation for path in document["paths"].values() for operation in path.values()):
        for parameter in operation.get("parameters", ()):
            parameter["schema"] = names if parameter["name"] == "calculator" else parameter["schema"]

    for result in schemathesis.openapi.from_dict(document).get_all_operations():
        for mode in schemathesis.GenerationMode if result.ok().body else [schemathesis.GenerationMode.POSITIVE]:
            _try(result.ok().as_strategy(generation_mode=mode).filter(_reaches_its_route), server.url)


def _reaches_its_route(case):
    """A list or an object in the path is sent unescaped, and a “?” in it would ask for another route."""
    return not any("?" in str(value) for value in (case.path_parameters or {}).values())


def _try(strategy, url):
    @settings(max_examples=25, derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck))
    @given(strategy)
    def attempt(case):
        case.call_and_validate(
            checks=[not_a_server_error, response_schema_conformance, status_code_conformance], base_url=url
        )

    attempt()
