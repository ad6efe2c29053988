"""Fixes and offers change the case that is open, and all else in its form stays."""

from urllib.parse import parse_qsl, urlsplit

import pytest

from app.calculators import find
from app.documents.case import Case
from app.studies.fixes import find_fixes
from app.web.address import address, unpack
from app.web.case_form import CaseForm, Revising
from tests.calculators.test_fixes import CHECKED, overloaded
from tests.pages import form_of, parsed, text_of

SHORT_KEY = {"T": "0.4 kN*m", "d": "42", "l": "50", "_title": "Wheel key", "title_block.developed_by": "Koval"}
WEAK_BEARING = {"d": "40", "F_r": "0.5 tf", "n": "1000", "life": "10000", "_title": "Support A"}


def fixes_in(reply):
    return parsed(reply).xpath("//*[@id='found-fixes']//a/@href")


def save(client, slug, fields):
    return client.post(f"/calc/{slug}/save", data=fields).url.path


def test_a_fix_passes_and_keeps_the_rest_of_the_form(client):
    failing = client.get(address("/calc/key", SHORT_KEY, "en"))
    assert not fixes_in(failing)
    (action,) = parsed(failing).xpath("//*[@id='fixes']/button/@formaction")
    links = fixes_in(client.post(action, data=form_of(failing)))
    assert 1 <= len(links) <= 3
    for fixed in map(client.get, links):
        assert "All checks pass" in text_of(fixed, "summary")
        assert form_of(fixed).items() >= {name: SHORT_KEY[name] for name in SHORT_KEY.keys() - {"d", "l"}}.items()


def test_a_saved_cases_fix_is_the_authors_next_revision_and_a_strangers_copy(client, stranger):
    path = save(client, "key", SHORT_KEY)
    (link,) = parsed(client.get(path)).xpath("//*[@id='fixes']/a/@href")
    revised = client.post("/calc/key/save", data=form_of(client.get(fixes_in(client.get(link))[0])))
    assert (revised.url.path, parsed(revised).findtext(".//h1")) == (path, "Wheel key")
    assert "All checks pass" in text_of(revised)

    first = parsed(revised).xpath("//a[.='revision 1']/@href")[0]
    offered = stranger.get(f"{first}/fixes")
    assert path[3:] not in offered.text
    assert form_of(stranger.get(fixes_in(offered)[0]))["_title"] == "Wheel key"


def test_it_is_said_when_nothing_helps(client):
    reply = client.post("/calc/key/fixes", data=SHORT_KEY | {"T": "900000"})
    assert (fixes_in(reply), text_of(reply, "found-fixes")[:9]) == ([], "No change")


@pytest.mark.parametrize("page", ["", "/edit"])
def test_an_offer_of_the_same_calculator_keeps_the_title_and_the_case(client, page):
    path = save(client, "bearing", WEAK_BEARING)
    taken = form_of(client.get(parsed(client.get(path + page)).xpath("//a[.='Take 408']/@href")[0]))
    assert [taken[name] for name in ("designation", "F_r", "_title", "_id")] == ["408", "0.5 tf", "Support A", path[3:]]


def test_units_and_arithmetic_come_back_as_typed_while_the_file_holds_numbers(client):
    fields = {"supports": "0; 2*100", "loads.1.x": "100", "loads.1.F_y": "-1,250 tf"}
    path = client.post("/calc/shaft/save?lang=uk", data=fields).url.path
    exported = client.get(f"{path}/export.json")
    assert exported.json()["inputs"]["supports"] == [0, 200]
    assert exported.json()["inputs"]["loads"][0]["F_y"] == pytest.approx(-1250 * 9.80665)
    assert form_of(client.get(f"{path}/edit?lang=uk")).items() >= fields.items()
    assert form_of(client.get(f"{path}/edit?lang=en"))["loads.1.F_y"] == "-1.250 tf"
    imported = client.post("/cases/import", files={"file": exported.content}).url.path
    assert form_of(client.get(f"{imported}/edit"))["supports"] == "0; 2*100"


@pytest.mark.parametrize("as_typed", [{"T": "1 kN*m"}, {"T": 5, "nothing.1": "x"}, ["T"], "T"])
def test_a_text_that_is_not_the_inputs_value_is_passed_over(client, as_typed):
    case = {"calculator": "key", "inputs": {"T": 200, "d": 42, "l": 50}, "as_typed": as_typed}
    link = client.post("/api/v1/cases", json=case).json()["id"]
    assert form_of(client.get(f"/c/{link}/copy"))["T"] == "200"


@pytest.mark.parametrize("slug", CHECKED)
def test_every_calculators_fixes_still_pass_once_they_are_in_the_form(slug):
    calculator = find(slug)
    case = Case(calculator, next(overloaded(calculator)))
    for fix in find_fixes(calculator, case.inputs):
        link = Revising(case, {}, "uk").address_with(fix.inputs)
        form = CaseForm(calculator, unpack(dict(parse_qsl(urlsplit(link).query))), "uk")
        assert (form.problems, form.sheet.passed) == ([], True)
