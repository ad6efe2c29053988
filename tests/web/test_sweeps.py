import html
import json
import re
from urllib.parse import parse_qsl, urlsplit

import pytest

from app.calculators import calculators
from tests.worked import CASES

KEY = {"T": 200, "d": 42, "l": 50}
PAGE = "/calc/key/sweep?lang=en"
FORM = KEY | {
    "_sweep.x": "T",
    "_sweep.x_from": "100",
    "_sweep.x_to": "400",
    "_sweep.x_count": "4",
    "_sweep.show1": "sigma",
}


def sweep(client, slug, **body):
    return client.post(f"/api/v1/calculators/{slug}/sweep", json=body)


def query_of(address):
    return dict(parse_qsl(urlsplit(html.unescape(str(address))).query))


def test_api_sweeps_the_impeller_over_its_flow(client):
    vary = {"Q": {"from": 600, "to": 1200, "count": 7}}
    reply = sweep(client, "impeller", inputs=CASES["pump-impeller"]["inputs"], vary=vary, values=["F_radial"]).json()
    assert reply["axes"] == {"Q": [600, 700, 800, 900, 1000, 1100, 1200]}
    assert reply["values"]["F_radial"][::6] == pytest.approx([218.25, 204.97], rel=1e-4)
    assert reply["passed"] == [None] * 7


@pytest.mark.parametrize(("torques", "lengths"), [(2, 3), (2, 30_001), (9_000, 3)])
def test_api_nests_two_inputs_with_null_for_the_impossible(client, torques, lengths):
    vary = {"T": {"from": 100, "to": 400, "count": torques}, "l": {"from": 10, "to": "5 cm", "count": lengths}}
    reply = sweep(client, "key", inputs={"d": 42}, vary=vary, values=["l_p"]).json()
    assert [len(points) for points in reply["axes"].values()] == [torques, lengths]
    assert [row[:: lengths // 2] for row in reply["values"]["l_p"]] == [[None, 18, 38]] * torques
    assert [row[:: lengths // 2] for row in reply["passed"][:: torques - 1]] == [
        [None, True, True],
        [None, False, False],
    ]


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ({"vary": {"T": {"from": 1, "to": 2, "count": 10**9}}}, "vary.T.count"),
        ({"vary": {"Tt": {"from": 1, "to": 2}}}, "vary.Tt"),
        ({"vary": {"T": {"from": 1, "to": 2}}, "values": ["stress"]}, "values"),
        ({"vary": {"T": {"from": 1, "to": 2}}, "value": ["sigma"]}, "value"),
        ({}, "vary"),
    ],
)
def test_api_refuses_by_field(client, body, field):
    reply = sweep(client, "key", inputs=KEY, **body)
    assert (reply.status_code, reply.json()["errors"][0]["field"]) == (422, field)


def test_api_solves(client):
    reply = client.post("/api/v1/calculators/key/solve", json={"inputs": KEY, "for": "T"}).json()
    assert reply["most"] == {"value": pytest.approx(335.16, rel=1e-5), "beyond": "check", "reason": "Crushing strength"}


@pytest.mark.parametrize("slug", calculators())
def test_page_opens_with_a_plot(client, slug):
    reply = client.get(f"/calc/{slug}/sweep?lang=uk")
    assert reply.status_code == 200
    assert "<svg" in reply.text
    assert "notice bad" not in reply.text


def test_page_plots_the_impeller(client):
    text = client.get("/calc/impeller/sweep?lang=en&_sweep.x_from=600&_sweep.x_to=1200").text
    assert 'aria-label="Hydraulic radial force against “Delivery of the pump”"' in text
    assert "<td>600</td><td>218.3</td>" in text
    assert "<td>1200</td><td>205</td>" in text


def test_solved_value_opens_as_a_passing_case(client):
    link = re.search(r'href="([^"]+)">Use this value', client.post(PAGE, data=FORM).text)[1]
    assert float(query_of(link)["T"]) == pytest.approx(335.16, rel=1e-5)
    assert "All checks pass" in client.get(html.unescape(link)).text


def test_sweep_is_added_saved_and_removed_without_scripts(client):
    kept = query_of(client.post(PAGE, data=FORM | {"_do": "keep"}).url)
    expected = [{"vary": {"T": {"from": 100, "to": 400, "count": 4}}, "values": ["sigma"]}]
    assert json.loads(kept["_sweeps"]) == expected
    del kept["lang"]
    saved = client.post("/calc/key/save", data=kept)
    assert client.get(saved.url.path + "/export.json").json()["sweeps"] == expected
    assert "_sweeps" not in query_of(client.post(PAGE, data=kept | {"_do": "drop:1"}).url)


def test_range_is_forgotten_with_its_input(client):
    query = query_of(client.post(PAGE, data=FORM | {"_sweep.x": "l", "_sweep.x_was": "T"}).url)
    assert query["_sweep.x"] == "l"
    assert "_sweep.x_from" not in query


@pytest.mark.parametrize("fault", [{"_sweep.x_to": "<b>"}, {"d": "<b>"}])
def test_bad_input_is_marked_and_kept(client, fault):
    text = client.post(PAGE, data=FORM | fault).text
    assert 'value="&lt;b&gt;"' in text
    assert 'aria-invalid="true"' in text
    assert re.search(r'name="_sweep.x_from" value="100"', text)


def test_csv_holds_every_variant(client):
    reply = client.post("/calc/key/sweep.csv?lang=en", data=FORM | {"_sweep.x_count": "12001"})
    lines = reply.content.decode("utf-8-sig").splitlines()
    assert len(lines) == 12_002
    assert lines[-1] == f"12001,400,{2000 * 400 / (42 * 38 * 3):.10g},fails"
