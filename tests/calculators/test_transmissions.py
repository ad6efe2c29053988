import csv
import math
from pathlib import Path

import pytest

from app.calculators import find
from app.catalog import belts
from app.studies.fixes import find_fixes
from tests.worked import refused_fields, run, warnings_of

BELT = {"power": 5.5, "n1": 1445, "u": 2.5}
CHAIN = {"power": 4.2, "n1": 180, "u": 3}
COUPLING = {"T": 150, "n": 970, "d1": 38}
BATH = {"a_w": 160, "power": 5.5, "d2": 256, "m_n": 2.5, "length": 350, "width": 100}


def failed(sheet):
    return {check.name for check in sheet.checks if not check.passed}


def test_rated_power_meets_the_tables_of_the_standard():
    with Path(__file__).with_name("vbelt_rated_power_gost1284.csv").open(encoding="utf-8") as file:
        cells = [row for row in csv.DictReader(file) if not row["note"]]
    assert len(cells) > 600
    for cell in cells:
        d, printed = cell["d1_mm"], float(cell["P0_kW_at_ratio_1"])
        sheet = run("v-belt", power=1, n1=cell["n1_rpm"], section=cell["section"], d1=d, d2=d)
        assert abs(sheet["P0"] - printed) <= 0.01 * printed + 0.006, cell


@pytest.mark.parametrize("u", [1, 2, 4, 7])
def test_belt_and_chain_close_round_their_wheels(u):
    for sheet, length in ((run("v-belt", BELT, u=u), "L"), (run("chain", CHAIN, u=u), "length")):
        r1, r2, a = sheet["d1"] / 2, sheet["d2"] / 2, sheet["a"]
        tilt = math.asin((r2 - r1) / a)
        exact = 2 * a * math.cos(tilt) + r1 * (math.pi - 2 * tilt) + r2 * (math.pi + 2 * tilt)
        assert sheet[length] == pytest.approx(exact, rel=0.003)


@pytest.mark.parametrize("edition", ["1996", "1980"])
@pytest.mark.parametrize("power", [0.4, 3, 18, 90])
def test_the_tension_keeps_the_belts_from_slipping(edition, power):
    """Euler's equation, with the usual ratio of 5 between the strands at 180°."""
    sheet = run("v-belt", power=power, n1=970, u=3, edition=edition)
    pressing = sheet["z"] * (sheet["F0"] - sheet["q"] * sheet["v"] ** 2)
    tight, slack = pressing + sheet["F_t"] / 2, pressing - sheet["F_t"] / 2
    if "may slip" in warnings_of(sheet):
        assert edition == "1980" and sheet["C_L"] < 1
    else:
        assert 0 < tight / slack < 5 ** (sheet["alpha"] / 180)


def test_a_belt_is_named_by_both_letters():
    sheet = run("v-belt", BELT, load="light", shifts=2)
    assert sheet.designations == ["B(Б)-1800"]
    assert run("v-belt", BELT, section="C(В)").data["section"] == "C"
    assert refused_fields("v-belt", BELT, section="Я") == ["section"]


@pytest.mark.parametrize(
    ("typed", "section"), [("B", "B"), ("Б", "B"), ("C", "C"), ("Г", "D"), ("Д", "E"), ("О", "Z"), ("А", "A")]
)
def test_a_section_is_read_by_either_letter(typed, section):
    assert run("v-belt", power=1, n1=700, u=2, section=typed).data["section"] == section


def test_a_lone_cyrillic_ve_is_never_taken_for_the_latin_b():
    assert refused_fields("v-belt", BELT, section="В") == ["section"]


def test_a_given_length_takes_a_section_that_is_made_so_long():
    sheet = run("v-belt", power=0.4, n1=1400, u=2, L=3150)
    assert belts.of_section(belts.SECTIONS.index(sheet.data["section"]), "L_max_mm") >= 3150


def test_a_given_number_of_belts_is_met_by_the_pulleys():
    sheet = run("v-belt", BELT, z=2)
    assert sheet.passed and sheet["d1"] > run("v-belt", BELT)["d1"]


@pytest.mark.parametrize(
    ("slug", "base", "change", "field"),
    [
        ("v-belt", BELT, {"T1": 30}, "T1"),
        ("v-belt", BELT, {"power": None}, "power"),
        ("v-belt", BELT, {"u": None}, "u"),
        ("v-belt", BELT, {"d2": 400}, "d1"),
        ("v-belt", BELT, {"d1": 200, "d2": 140}, "d2"),
        ("v-belt", BELT, {"d1": 140, "L": 900}, "L"),
        # The formula for the length turns round at so short a distance, and would give a long belt.
        ("v-belt", BELT, {"d1": 140, "u": 6, "a_wanted": 50}, "a_wanted"),
        ("v-belt", BELT, {"section": "C", "d1": 90}, "d1"),
        ("v-belt", BELT, {"section": "E", "d1": 800, "n1": 3000}, "n1"),
        ("chain", CHAIN, {"pitch": 20}, "pitch"),
        ("chain", CHAIN, {"z1": 6}, "z1"),
        ("chain", CHAIN, {"z1": 25, "z2": 20}, "z2"),
        ("chain", CHAIN, {"links": 60}, "links"),
        ("chain", CHAIN, {"a_wanted": 50}, "a_wanted"),
        ("coupling", COUPLING, {"z": 6}, "T_nom"),
        ("coupling", COUPLING, {"T_nom": 300}, "T_nom"),
        ("coupling", COUPLING, {"T_nom": 250, "z": 30}, "z"),
        ("coupling", COUPLING, {"type": "gear", "T_nom": 250}, "T_nom"),
        ("housing", BATH, {"length": 200}, "length"),
        ("housing", BATH, {"width": None}, "width"),
        ("housing", BATH, {"sigma_H": 500}, "v"),
        ("housing", BATH, {"kind": "bevel"}, "R_e"),
    ],
)
def test_refusals(slug, base, change, field):
    assert refused_fields(slug, base, **change) == [field]


@pytest.mark.parametrize(
    ("slug", "base", "change", "words"),
    [
        ("v-belt", BELT, {"d1": 140, "d2": 450}, "off the wanted one"),
        ("v-belt", BELT, {"d1": 137}, "not in the standard series"),
        ("v-belt", BELT, {"F0": 30}, "may slip"),
        ("v-belt", BELT, {"P0": 5}, "belongs to one section"),
        ("v-belt", BELT, {"power": 900}, "No standard belt drive"),
        ("chain", CHAIN, {"links": 127}, "offset link"),
        ("chain", CHAIN, {"Q": 90_000}, "belongs to one chain"),
        ("chain", CHAIN, {"n1": 1500}, "No standard chain"),
        ("coupling", COUPLING, {"T": 20}, "decided the size"),
        ("coupling", COUPLING, {"d1": 37}, "bored to order"),
        ("coupling", COUPLING, {"T": 5000, "d1": 110}, "are not known"),
        ("coupling", COUPLING, {"type": "gear"}, "typical ones"),
        ("housing", BATH, {"stages": 2}, "faster stages must reach"),
        ("housing", BATH, {"stages": 2, "d_fast": 120}, "does not reach"),
    ],
)
def test_warnings(slug, base, change, words):
    assert words in warnings_of(run(slug, base, **change))
    assert words not in warnings_of(run(slug, base))


def test_teeth_past_the_books_range_do_not_raise_the_allowed_pressure():
    allowed = [run("chain", CHAIN, pitch=25.4, z1=z1, z2=120)["p_allow"] for z1 in (17, 45, 90)]
    assert allowed[1] == allowed[2] == pytest.approx(1.28 * allowed[0])


def test_the_bushes_can_decide_the_size_of_a_coupling():
    assert failed(run("coupling", T=250, K=1, d1=40, T_nom=250)) == {"bushes"}
    assert run("coupling", T=250, K=1, d1=40)["T_nom"] == 500


def test_a_coupling_without_known_pins_is_checked_with_all_five_sizes():
    large = {"T": 5000, "d1": 110, "T_nom": 8000}
    assert "sigma_bush" not in run("coupling", large, z=10).values
    assert run("coupling", large)["F_r"] == pytest.approx(50 * 5000**0.5)
    sheet = run("coupling", large, z=10, D0=300, d_pin=38, l_bush=71, gap=12)
    assert sheet["sigma_bush"] == pytest.approx(2 * 6250e3 / (10 * 300 * 38 * 71))


@pytest.mark.parametrize(
    ("inputs", "wall", "cover", "d_foot"),
    [
        ({"kind": "bevel", "R_e": 200}, 11, 9, 30),
        ({"kind": "worm", "a_w": 200}, 10, 9, 20),
        ({"kind": "bevel-cylindrical", "a_w": 280}, 10, 9, 24),
        ({"a_w": 280}, 8, 8, 24),
    ],
)
def test_each_kind_of_housing_has_its_proportions(inputs, wall, cover, d_foot):
    sheet = run("housing", inputs)
    assert (sheet["wall"], sheet["wall_cover"], sheet["d_foot"], sheet.passed) == (wall, cover, d_foot, True)
    assert (sheet.steps["wall_calc"].source is not None) == ("kind" in inputs)


def test_a_bevel_wheel_dips_by_its_face_and_a_worm_up_to_its_axis():
    assert run("housing", kind="bevel", R_e=130, d2=250, b=38)["level"] == 28 + 38
    worm = run("housing", kind="worm", a_w=125, d1=50, m_n=5, sigma_H=220, v=3)
    assert (worm["level_max"], worm["iso_vg"]) == (28 + 25, 220)


def test_a_level_that_just_holds_the_volume_passes():
    for tenths in range(1, 60):
        assert run("housing", a_w=160, power=tenths / 10, oil_per_kW=0.7, length=350, width=100).passed


def test_a_small_bath_says_how_much_lower_its_floor_must_be():
    sheet = run("housing", BATH, power=11)
    lacking = math.ceil(5.5e6 / (350 * 100) - 28 - 64)
    assert failed(sheet) == {"volume"} and f"{lacking} mm lower" in sheet.checks[-1].advice.render("en")
    assert run("housing", BATH, power=11, gap_floor=28 + lacking).passed


@pytest.mark.parametrize(("slug", "force"), [("v-belt", "F_shaft"), ("chain", "F_shaft"), ("coupling", "F_r")])
def test_the_force_is_offered_to_a_shaft_and_balances_its_gear(slug, force):
    sheet = run(slug, find(slug).example)
    assert sheet.offers
    for offer in sheet.offers:
        assert offer.links["loads.1.F"].value == force and offer.appends == "loads"
        alone = run(offer.calculator, offer.inputs)
        assert alone["R_1"] - alone["R_2"] == pytest.approx(sheet[force])
        gear = {"kind": "gear", "x": sum(offer.inputs["supports"]) / 2, "F_t": 2000, "F_r": 730, "radius": 50}
        assert run("shaft", offer.inputs, loads=[*offer.inputs["loads"], gear])["T_load1"] == pytest.approx(-100)


@pytest.mark.parametrize("slug", ["v-belt", "chain", "coupling"])
def test_a_drive_offers_its_stage(slug):
    stages = [{"kind": kind, "u": u} for kind, u in (("belt", 2), ("coupling", 1), ("gear", 4), ("chain", 2))]
    drive = run("drive", T_out=900, n_out=90, stages=stages)
    assert run(slug, next(offer for offer in drive.offers if offer.calculator == slug).inputs).passed


def test_the_cyrillic_letter_of_a_larger_belt_is_not_taken_for_e():
    assert refused_fields("v-belt", BELT, section="\N{CYRILLIC CAPITAL LETTER IE}") == ["section"]


def test_a_housing_with_every_size_too_small_gets_a_fix():
    sizes = {"wall": 10, "wall_cover": 8, "d_foot": "M24", "d_bearing": 20, "d_flange": 16}
    [fix] = find_fixes(find("housing"), run("housing", a_w=850, **sizes).inputs.plain)
    assert (fix.sheet["wall"], fix.sheet["wall_cover"]) == (math.ceil(0.025 * 850 + 1), 0.02 * 850 + 1)


def test_a_typed_tension_that_lets_the_belts_slip_fails():
    assert run("v-belt", BELT).passed and not run("v-belt", BELT, F0=30).passed
