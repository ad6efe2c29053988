import pytest

from app.calculators import calculators, find
from app.locale import LANGUAGES
from app.web.address import address
from app.web.forms import to_typed
from tests.pages import form_of, parsed, text_of
from tests.worked import CASES

LIVE = {"HX-Request": "true"}
KEY = {"T": "267,4", "d": "42", "l": "50"}


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("slug", calculators())
def test_opens_with_its_example_and_posts_back_the_same_sheet(client, slug, lang):
    opened = client.get(f"/calc/{slug}?lang={lang}")
    posted = client.post(f"/calc/{slug}?lang={lang}", data=form_of(opened))
    assert len(text_of(opened, "sheet")) > 100
    assert text_of(posted, "sheet") == text_of(opened, "sheet")
    ids = parsed(opened).xpath("//@id")
    assert len(ids) == len(set(ids))


@pytest.mark.parametrize("name", CASES)
def test_worked_case_passes_through_the_form_unchanged(client, name):
    case = CASES[name]
    calculator = find(case["calculator"])
    opened = client.get(address(f"/calc/{calculator.slug}", to_typed(calculator.inputs, case["inputs"], "uk"), "uk"))
    exported = client.post(f"/calc/{calculator.slug}/export.json?lang=uk", data=form_of(opened)).json()
    assert calculator.run(exported["inputs"]).values == pytest.approx(calculator.run(case["inputs"]).values)


@pytest.mark.parametrize(
    ("slug", "field", "text"),
    [
        ("gear-stage", "z1", "0"),
        ("gear-stage", "a_w", "100"),
        ("key", "l", "8"),
        ("key", "T", "багато"),
        ("key", "T", "1e300"),
        ("key", "T", '"><script>alert(1)</script>'),
        ("bearing", "designation", "99999"),
        ("shaft", "loads.1.x", "x"),
    ],
)
def test_bad_input_is_named_by_its_field_kept_and_not_saved(client, slug, field, text):
    typed = form_of(client.get(f"/calc/{slug}?lang=uk")) | {field: text}
    reply = client.post(f"/calc/{slug}/save?lang=uk", data=typed)
    assert reply.status_code == 422
    assert form_of(reply)[field] == text
    assert parsed(reply).xpath("//*[@aria-invalid]/@name") == [field]
    assert set(text_of(reply, f"n-{field}")) & set("аеіо")
    assert "<script>alert" not in reply.text
    assert "Nothing is saved yet" in client.get("/cases?lang=en").text


def test_misspelt_name_in_the_address_is_named(client):
    assert "Did you mean “sigma_allow”" in text_of(client.get("/calc/key?T=1&d=42&sigma_alow=90"), "summary")


def test_shows_what_it_understood_and_asks_when_in_doubt(client):
    assert "267.4 N·m" in text_of(client.post("/calc/key", data=KEY | {"T": "0,2674 kN·m"}, headers=LIVE), "n-T")
    assert "1250" in text_of(client.post("/calc/key", data=KEY | {"T": "1,250"}, headers=LIVE), "n-T")


def test_language_follows_the_browser_until_it_is_switched(client):
    def language(**headers):
        return parsed(client.get("/", headers=headers)).get("lang")

    assert language(**{"Accept-Language": "de, en;q=0.5, uk-UA;q=0.8"}) == "uk"
    assert language(**{"Accept-Language": "en-US,uk;q=0.9"}) == "en"
    client.get("/?lang=uk")
    assert language(**{"Accept-Language": "en"}) == "uk"


@pytest.mark.parametrize("d", ["42", "4,2,0"])
def test_switching_language_keeps_the_meaning_of_a_comma_even_beside_a_mistake(client, d):
    switch = parsed(client.get(f"/calc/key?lang=uk&T=1,250&d={d}")).get_element_by_id("language").get("href")
    switched = form_of(client.get(switch))
    assert (switched["T"], switched["d"]) == ("1.25", d)


def test_rows_are_added_removed_and_pasted_without_javascript(client):
    typed = {"supports": "0; 100", "loads.1.x": "10", "loads.1.F_y": "1", "loads.2.x": "20", "loads.2.F_y": "2"}
    assert form_of(client.post("/calc/shaft", data=typed | {"_do": "add:loads"}))["loads.3.x"] == ""
    shorter = form_of(client.post("/calc/shaft", data=typed | {"_do": "remove:loads.1"}))
    assert (shorter["loads.1.x"], shorter.get("loads.2.x")) == ("20", None)
    paste = {"_do": "paste:loads", "_paste.loads": "x\tF_y\n30\t-5\n40\t-6\n50\t-7"}
    assert form_of(client.post("/calc/shaft", data=typed | paste))["loads.3.F_y"] == "-7"


def test_a_long_form_survives_in_its_address(client):
    typed = {"supports": "0; 500"} | {f"loads.{n}.{name}": str(n) for n in range(1, 121) for name in ("x", "F_y")}
    reply = client.post("/calc/shaft", data=typed)
    assert len(str(reply.url)) < 8000
    assert typed.items() <= form_of(reply).items()
    assert client.get(str(reply.url)[:-40]).status_code == 422


def test_home_finds_a_calculator_in_either_language(client):
    def found(text):
        return parsed(client.get("/", params={"q": text})).xpath("//*[@id='calculators']//a/@href")

    assert found("")[:5] == [f"/calc/{slug}" for slug in ("gear-stage", "bearing", "shaft-section", "key", "cylinder")]
    assert {f"/calc/{slug}" for slug in calculators()} <= set(found(""))
    assert "/calc/key" in found("ШПОНКА")
    assert "/calc/spline" in found("spline")
    assert found("zzz") == []


def test_an_emptied_form_asks_for_its_required_fields_without_complaint(client):
    page = parsed(client.get("/calc/key?_empty=1"))
    assert page.xpath("//input[@placeholder='required']/@name") == ["T", "d"]
    assert page.xpath("//*[@id='summary']//a/@href") == ["#f-T", "#f-d"]
    assert not page.find_class("error") + page.find_class("bad")


def test_a_new_row_is_asked_for_and_a_mistake_is_still_one(client):
    reply = client.get("/calc/shaft?supports=0;+100&loads.1.x=abc&loads.2=-")
    assert "Mend the input" in text_of(reply, "summary")
    assert "Still to fill in: Row 2: Position" in text_of(reply, "summary")


def test_a_refused_save_says_that_nothing_was_saved(client):
    assert "Nothing was saved" in text_of(client.post("/calc/key/save", data={"T": "100"}))
    assert "Nothing was saved" not in text_of(client.post("/calc/key", data={"T": "100"}))


def test_pinion_and_wheel_share_one_help_line(client):
    help_line = find("gear-stage").inputs.fields["hardness1"].help.render("en")
    reply = client.get("/calc/gear-stage")
    assert text_of(reply, "w-hardness2").endswith(help_line)
    assert help_line not in text_of(reply, "w-hardness1")


def test_an_empty_list_asks_for_a_row_but_a_bad_paste_into_it_is_explained(client):
    emptied = client.post("/calc/shaft", data={"supports": "0; 100", "loads.1.x": "5", "_do": "remove:loads.1"})
    assert "Add a row to begin" in text_of(emptied, "n-loads")
    pasted = client.post("/calc/shaft", data=form_of(emptied) | {"_do": "paste:loads"})
    assert "Paste the rows into the box first" in text_of(pasted, "n-loads")
