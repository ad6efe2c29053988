"""Ways in which an unsafe pair could pass, or a sound one fail, with the coefficients left automatic."""

import math

import pytest

from app.calculators import find
from app.studies.standards import Comparison
from tests.rework import assert_rows_rework
from tests.worked import refused_fields, run, warnings_of

SOFT = {"z1": 25, "z2": 100, "m_n": 2.5, "b1": 64, "b2": 64, "T1": 100, "n1": 960, "hardness1": 280, "hardness2": 250}
INDUCTION = {"treatment1": "surface-hardened", "hardness1": 52, "treatment2": "surface-hardened", "hardness2": 50}
NITRIDED = {"treatment1": "nitrided", "hardness1": 58, "treatment2": "nitrided", "hardness2": 58}
ISO = SOFT | {"material1": "V", "material2": "V"}

editions = pytest.mark.parametrize("edition", ["1975", "1987"])


def warned(sheet):
    return {warning.field for warning in sheet.warnings}


@editions
def test_induction_hardened_teeth_have_580_mpa_or_680_with_nickel(edition):
    pair = INDUCTION | {"z1": 45, "z2": 135, "m_n": 3, "b1": 60, "b2": 55, "T1": 1300, "n1": 200, "edition": edition}
    sheet = run("gear-stage", pair, steel2="40XH")
    assert (sheet["sigma_Flimb1"], sheet["sigma_Flimb2"]) == (580, 680)
    assert not next(check for check in sheet.checks if check.name == "bending1").passed
    assert run("gear-stage", pair, m_n=2)["sigma_Flimb1"] == {"1975": 550, "1987": 480}[edition]


def test_sizing_follows_that_limit():
    sheet = run("gear-sizing", INDUCTION, T2=3900, u=3, n1=200)
    assert sheet["m_n"] >= 3
    assert sheet["sigma_Flimb1"] == 580


def test_a_hardened_root_gains_less_from_a_short_life():
    assert run("gear-stage", SOFT | INDUCTION, life=10)["K_FL1"] == pytest.approx((4e6 / 576_000) ** (1 / 9))


@pytest.mark.parametrize(("slug", "base"), [("gear-stage", SOFT), ("gear-sizing", {"T2": 500, "u": 4, "n1": 300})])
def test_the_nitrided_limit_needs_smooth_and_accurate_teeth(slug, base):
    for making, doubted in (({}, True), ({"Ra": 1.25}, True), ({"grade": 6}, True), ({"Ra": 1.25, "grade": 6}, False)):
        assert ("nitrided" in warnings_of(run(slug, base | NITRIDED | making))) == doubted


def test_a_hardness_outside_its_treatments_range_earns_no_more_than_it_should():
    assert run("gear-stage", SOFT, hardness1=480)["sigma_Flimb1"] == pytest.approx(1.8 * 350)
    assert run("gear-stage", SOFT, treatment1="carburized", hardness1=44)["sigma_Flimb1"] == pytest.approx(750 * 0.8)
    assert run("gear-stage", SOFT, treatment1="nitrided", hardness1=30)["sigma_Hlimb1"] == pytest.approx(1050 * 0.6)
    assert run("gear-iso", ISO, material1="Eh", hardness1=330)["sigma_Hlim1"] == pytest.approx(1500 / 2, rel=0.02)


def test_fewer_teeth_than_the_table_has_are_weaker():
    assert run("gear-stage", SOFT, z1=11)["Y_F1"] == pytest.approx(3.47 + 13.2 / 11)


@editions
def test_a_token_helix_gains_nothing(edition):
    spur, token = (
        run("gear-stage", SOFT, edition=edition, hardness1=350, hardness2=200, beta=beta) for beta in (0, 0.1)
    )
    for plain, inclined in zip(spur.checks, token.checks, strict=True):
        assert inclined.utilisation > 0.99 * plain.utilisation


def test_sizing_rates_teeth_that_leave_no_helix_as_spur_ones():
    sizes = find("gear-sizing").example | {"a_w": 200, "m_n": 2.5, "z1": 32, "z2": 128, "hardness1": 350}
    guessed, spur = run("gear-sizing", sizes), run("gear-sizing", sizes, beta0=0)
    assert [check.utilisation for check in guessed.checks] == pytest.approx([each.utilisation for each in spur.checks])
    assert assert_rows_rework(guessed, "en")


def test_1987_reads_the_face_factors_from_the_chart_unless_the_misalignment_is_given():
    sheets = [run("gear-stage", SOFT, edition="1987", T1=T1, b2=62.5) for T1 in (10, 20, 40)]
    assert sheets[0]["sigma_F1"] < sheets[1]["sigma_F1"] < sheets[2]["sigma_F1"]
    assert (sheets[0]["K_Hbeta"], sheets[0]["K_Fbeta"]) == pytest.approx((1.16, 1.34))
    central = run("gear-stage", SOFT, edition="1987", b2=62.5, layout="central")
    assert (central["K_Hbeta"], central["K_Fbeta"]) == pytest.approx((1.05, 1.11))

    given = run("gear-stage", SOFT, edition="1987", b2=62.5, f_kY=5)
    stiffness = 1 / (0.05139 + 0.1425 / 25 + 0.186 / 100)
    skew = 0.4 * 62.5 * 5 * stiffness * math.cos(math.radians(20)) / (3200 * given["K_Hv"] * given["Z_eps"] ** 2)
    assert given["K_Hbeta0"] == pytest.approx(1 + skew + 0.14)
    assert assert_rows_rework(given, "uk")


@editions
def test_bending_follows_a_load_factor_that_is_given_for_contact(edition):
    sheet = run("gear-stage", SOFT, edition=edition, K_Hbeta=2.5, K_Hv=3)
    assert (sheet["K_Fbeta"], sheet["K_Fv"]) == (2.5, 3)


def test_the_peak_is_never_below_the_nominal_load():
    sheet = run("gear-stage", SOFT, edition="1987", K_A=2, overload=1)
    assert sheet["sigma_F1_max"] == sheet["sigma_F1"]


@pytest.mark.parametrize(
    ("slug", "given"),
    [
        ("gear-stage", {"HB1": 350}),
        ("gear-stage", {"sigma_Flimb1": 900}),
        ("gear-stage", {"sigma_Hlimb2": 300}),
        ("gear-stage", {"sigma_y1": 220}),
        ("gear-stage", {"K_Halpha": 0.5}),
        ("gear-stage", {"K_Falpha": 0.4}),
        ("gear-stage", {"K_HL2": 3}),
        ("gear-stage", {"K_A": 1, "driven": "heavy", "edition": "1987"}),
        ("gear-iso", {"K_A": 1, "driven": "heavy"}),
        ("gear-iso", {"sigma_Flim1": 504}),
        ("gear-iso", {"A_sn1": -0.2, "x_E1": 0}),
        ("gear-iso", {"offset": 0, "arrangement": "c"}),
        ("gear-iso", {"S_F_min": 0.8}),
    ],
)
def test_a_given_value_that_contradicts_the_others_is_named(slug, given):
    base = ISO if slug == "gear-iso" else SOFT
    assert warned(run(slug, base | given)) - warned(run(slug, base)) == {next(iter(given))}


def test_iso_warns_of_a_light_load_and_explains_a_large_face_factor():
    light, heavy = run("gear-iso", ISO), run("gear-iso", ISO, T1=400)
    assert light["w"] == 50
    assert light["K_Hbeta"] > 2 > heavy["K_Hbeta"]
    assert all(words in warnings_of(light) for words in ("Under 100 N/mm", "class 7", "crowning"))
    assert not heavy.warnings


def test_the_comparison_names_the_factor_that_makes_the_difference():
    contact = Comparison.of(SOFT | {"grade": 8}).reasons[0].render("en")
    assert "Face load factor for contact" in contact


@pytest.mark.parametrize(
    ("material", "typed", "value", "expected"),
    [
        ("Eh", "60 HRC", "HV1", 697),
        ("IF", "HV 600", "HV1", 600),
        ("IF", "560 HB", "HV1", 595),
        ("V", "280 НВ", "HV1", 280),
        ("GGG", "280HB", "HB1", 280),
    ],
)
def test_iso_takes_a_hardness_with_its_scale(material, typed, value, expected):
    assert run("gear-iso", ISO, material1=material, hardness1=typed)[value] == pytest.approx(expected)


def test_gost_takes_vickers_too():
    assert run("gear-stage", SOFT, hardness1="302 HV")["HB1"] == 286
    assert run("gear-stage", SOFT | INDUCTION, hardness1="513 HV")["hardness1"] == 50


@pytest.mark.parametrize("typed", ["60 HV", "60 HB", "280 HRC", "90 HRB", "HB 280 HV"])
def test_a_number_that_its_scale_lacks_is_refused(typed):
    assert refused_fields("gear-iso", ISO, hardness1=typed) == ["hardness1"]


def test_a_face_load_factor_keeps_rising_past_its_table():
    pair = {"z1": 20, "z2": 80, "m_n": 3, "b1": 60, "b2": 60, "T1": 50, "n1": 500, "layout": "overhung-roller"}
    sheet = find("gear-stage").run(pair | {"hardness1": 280, "hardness2": 250})
    # The table has 1.24 at 0.6 and ends with 1.35 at 0.8.
    assert sheet["K_Hbeta"] == pytest.approx(1.35 + 0.11)
    assert any("last slope" in warning.message.render("en") for warning in sheet.warnings)
