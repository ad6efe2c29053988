import html
import random
import re

import pytest

from app.engine import Refusal
from app.studies.standards import EXAMPLE, ComparedInputs, Comparison
from tests.calculators.test_every_calculator import mutated


def test_both_standards_rate_the_same_pair():
    both = Comparison.of({**EXAMPLE, "driven": "moderate"})
    for name in ("eps_alpha", "eps_beta", "d_a1", "d_f2", "F_t", "K_A", "Z_H"):
        assert both.gost[name] == pytest.approx(both.iso[name])
    assert both.iso["K_A"] == 1.5
    assert not both.mismatches


@pytest.mark.parametrize(
    ("steel", "treatment", "hardness", "material"),
    [
        ("45", "improved", 230, "V-carbon"),
        ("40X", "improved", 270, "V"),
        ("other", "improved", 190, "V-carbon"),
        ("other", "improved", 280, "V"),
        ("40X", "surface-hardened", 50, "IF"),
        ("20X", "carburized", 60, "Eh"),
        ("38X2MYA", "nitrided", 60, "NT"),
        ("40X", "nitrided", 52, "NV"),
    ],
)
def test_steels_are_matched(steel, treatment, hardness, material):
    both = Comparison.of({**EXAMPLE, "steel2": steel, "treatment2": treatment, "hardness2": hardness})
    assert both.iso.inputs.read("material2") == material


@pytest.mark.parametrize("inputs", [{"layout": "off-centre"}, {"edition": "1975", "driven": "heavy"}])
def test_unlike_input_is_pointed_out(inputs):
    assert len(Comparison.of({**EXAMPLE, **inputs}).mismatches) == 1


def test_any_input_is_compared_or_refused():
    rng, compared = random.Random(1), 0
    for _turn in range(150):
        try:
            both = Comparison.of(mutated(ComparedInputs, EXAMPLE, 0.08, rng))
        except Refusal:
            continue
        compared += 1
        assert all(line.ratio is None or line.ratio >= 0 for _title, lines in both.sections for line in lines)
        assert len(both.steels) == 2
    assert compared > 30


@pytest.mark.parametrize("lang", ["en", "uk"])
def test_each_side_opens_as_a_case_with_the_same_numbers(client, lang):
    text = client.get(f"/gost-iso?lang={lang}").text
    links = [html.unescape(link) for link in re.findall(r'href="(/calc/gear-[^"]+)"', text)]
    both = Comparison.of(EXAMPLE)
    for link, sheet in zip(links, (both.gost, both.iso), strict=True):
        stress = f"<b>{sheet.quantities['sigma_F1'].render(lang)}</b>"
        assert stress in text
        assert stress in client.get(link).text


def test_bad_input_stays_in_its_field(client):
    text = client.post("/gost-iso?lang=en", data={**EXAMPLE, "z1": "<b>x"}).text
    assert re.search(r'name="z1" aria-invalid="true"[^>]* value="&lt;b&gt;x"', text)


def test_form_posted_without_script_leads_to_its_address(client):
    response = client.post("/gost-iso?lang=uk", data={**EXAMPLE, "power": "30,5"})
    assert response.url.params["power"] == "30,5"
    assert "Відкрити" in response.text
