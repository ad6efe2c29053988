import jsonschema_rs
import pytest

from app.calculators import calculators
from tests.worked import CASES

KEY = {"T": 267.4, "d": 42, "l": 50}
RUN = "/api/v1/calculators/key/run"


def fields(reply, status=422):
    assert reply.status_code == status
    assert all(error["message"] for error in reply.json()["errors"])
    return [error["field"] for error in reply.json()["errors"]]


@pytest.mark.parametrize("name", CASES)
def test_worked_case(client, name):
    case = CASES[name]
    result = client.post(f"/api/v1/calculators/{case['calculator']}/run", json={"inputs": case["inputs"]}).json()
    got = {name: result["values"][name] for name in case["expect"]}
    assert got == pytest.approx(case["expect"], rel=case.get("tolerance", 0.001), abs=1e-6)
    assert result["passed"] == case.get("passed", result["passed"])
    assert (result["passed"] is None) == (not result["checks"])


def test_every_calculator_is_listed_with_a_schema_that_its_example_meets(client):
    assert [entry["name"] for entry in client.get("/api/v1/calculators").json()] == list(calculators())
    for slug in calculators():
        described = client.get(f"/api/v1/calculators/{slug}").json()
        assert jsonschema_rs.is_valid(described["schema"], described["example"]), slug
        assert not jsonschema_rs.is_valid(described["schema"], described["example"] | {"nonsense": 1})


def test_refusals_name_every_field_in_the_asked_language(client):
    reply = client.post(f"{RUN}?lang=uk", json={"inputs": {"T": "abc", "dd": 1, "l": [1], "ends": True}})
    assert sorted(fields(reply)) == ["T", "d", "dd", "ends", "l"]
    assert "обов’язкове" in reply.text
    assert fields(client.post("/api/v1/calculators/nothing/run", json={"inputs": {}}), 404) == ["calculator"]


@pytest.mark.parametrize(
    "body",
    [
        b"",
        b"{",
        b"[]",
        b'{"inputs": 3}',
        b'{"inputs": {"T": NaN, "d": 42}}',
        b'{"inputs": {"T": 1e999, "d": 42}}',
        b'{"inputs": {"\\ud800": 1, "T": "\\ud800"}}',
        b'{"inputs": {"T": ' + b"9" * 5000 + b"}}",
        b'{"inputs": ' + b"[" * 100_000,
        b"\xff\xfe\x00",
    ],
    ids=lambda body: repr(body[:24]),
)
def test_malformed_body_is_a_refusal(client, body):
    assert fields(client.post(RUN, content=body, headers={"Content-Type": "application/json"}))


def test_case_is_saved_read_revised_and_deleted(client):
    case = {"calculator": "key", "title": "Key", "inputs": KEY | {"T": "267,4"}}
    reply = client.post("/api/v1/cases", json=case)
    made = reply.json()
    assert (reply.status_code, client.get(made["url"]).status_code) == (201, 200)
    path, token = f"/api/v1/cases/{made['id']}", {"Authorization": f"Bearer {made['edit_token']}"}
    read = client.get(path)
    assert (read.json()["inputs"], read.json()["values"]["l_p"]) == (KEY, 38)
    assert made["edit_token"] not in read.text
    assert client.get(f"/api/v1/projects/{made['id']}").status_code == 404
    assert fields(client.put(path, json=case | {"base": 1}), 403) == ["edit_token"]
    assert client.put(path, json=case | {"base": 1}, headers=token).json()["revision"] == 2
    assert fields(client.put(path, json=case | {"base": 1}, headers=token), 409) == ["base"]
    assert client.delete(path, headers=token).status_code == 204
    assert fields(client.get(path), 404) == ["id"]


def test_broken_case_is_not_saved(client):
    assert fields(client.post("/api/v1/cases", json={"calculator": "key", "inputs": KEY | {"l": 5}})) == ["l"]
    assert fields(client.post("/api/v1/cases", json={"calculator": "key", "title": "x" * 201, "inputs": KEY})) == [
        "title"
    ]


def test_decimal_comma_is_ordinary_unless_it_could_part_thousands(client):
    inputs = {name: str(value).replace(".", ",") for name, value in CASES["pump-gear"]["inputs"].items()}
    path = "/api/v1/calculators/gear-stage/run"
    assert client.post(path, json={"inputs": inputs}).json()["values"]["K_Halpha"] == 1.085
    assert fields(client.post(path, json={"inputs": inputs | {"power": "1,250"}})) == ["power"]
