"""A case carried on to a project, to the comparison of standards and to the search."""

import pytest

from app.calculators import calculators, find
from app.web.address import address
from app.web.forms import to_typed
from tests.pages import form_of, parsed, text_of

STAGE = find("gear-stage")


def follow(client, words, calculator, inputs, lang="en"):
    opened = client.get(address(f"/calc/{calculator.slug}", to_typed(calculator.inputs, inputs, lang), lang))
    return client.get(parsed(opened).xpath(f"//nav//a[contains(@href, '/to/{words}?')]/@href")[0])


@pytest.mark.parametrize("slug", calculators())
def test_a_case_becomes_the_first_part_of_a_project(client, slug):
    calculator = find(slug)
    project = follow(client, "project", calculator, calculator.example, "uk")
    (part,) = client.post("/project/export.json?lang=uk", data=form_of(project)).json()["parts"]
    assert calculator.run(part["inputs"]).values == pytest.approx(calculator.run(calculator.example).values)


@pytest.mark.parametrize("edition", [{}, {"edition": "1987", "driven": "moderate"}])
def test_the_comparison_rates_the_same_pair_in_the_same_edition(client, edition):
    inputs = {**STAGE.example, **edition}
    reply = follow(client, "gost-iso", STAGE, inputs)
    assert f"{STAGE.run(inputs).values['sigma_H']:.1f}" in text_of(reply, "sheet")
    assert 'id="left-out"' not in reply.text


def test_an_override_that_stays_behind_is_named(client):
    reply = follow(client, "gost-iso", STAGE, {**STAGE.example, "K_Hv": 1.1})
    edited = client.post("/gost-iso", data=form_of(reply) | {"b2": "52"})
    assert STAGE.inputs.fields["K_Hv"].title.render("en") in text_of(edited, "left-out")


def test_the_search_takes_the_duty_of_a_stage_given_by_torque(client):
    inputs = {**STAGE.example, "power": None, "T1": 100, "n1": 1230}
    form = form_of(follow(client, "search", STAGE, inputs))
    assert float(form["power"]) == pytest.approx(100 * 1230 / 9549.3, rel=1e-4)
    assert (form["n2"], form["hardness2"]) == ("330", "45.6")


def test_only_a_gear_stage_goes_to_the_search(client):
    assert client.get("/calc/key/to/search").status_code == 404


def test_a_project_edited_without_javascript_survives_a_reload(client):
    edited = client.post("/project", data=form_of(client.get("/calc/key/to/project")) | {"T": "123"})
    assert form_of(client.get(str(edited.url)))["T"] == "123"
