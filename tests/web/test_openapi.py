"""Requests generated from the API's own OpenAPI schema."""

import schemathesis
from hypothesis import HealthCheck, given, settings
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import response_schema_conformance, status_code_conformance

from app.calculators import calculators

# Generating text is most of this test's time, and the operations without a body try these with any.
BESIDE_A_BODY = {"lang": {"enum": ["en", "uk"]}, "id": {"enum": ["unknown"]}, "Authorization": {"enum": ["Bearer x"]}}


def test_no_generated_request_breaks_the_server_or_the_schema(server):
    with server.client() as client:
        document = client.get("/openapi.json").json()
    assert {"/api/v1/calculators/{calculator}/sweep", "/api/v1/projects"} <= set(document["paths"])
    # Real names take the generated bodies past the look-up of the calculator.
    names = {"enum": list(calculators())}
    for name in ("CaseBody", "PartBody"):
        document["components"]["schemas"][name]["properties"]["calculator"] = names
    for operation in (operation for path in document["paths"].values() for operation in path.values()):
        known = {"calculator": names} | (BESIDE_A_BODY if "requestBody" in operation else {})
        for parameter in operation.get("parameters", ()):
            parameter["schema"] = known.get(parameter["name"], parameter["schema"])

    for result in schemathesis.openapi.from_dict(document).get_all_operations():
        for mode in schemathesis.GenerationMode if result.ok().body else [schemathesis.GenerationMode.POSITIVE]:
            _try(result.ok().as_strategy(generation_mode=mode), server.url)


def _try(strategy, url):
    @settings(max_examples=25, derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck))
    @given(strategy)
    def attempt(case):
        case.call_and_validate(
            checks=[not_a_server_error, response_schema_conformance, status_code_conformance], base_url=url
        )

    attempt()
