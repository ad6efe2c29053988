"""The check by GOST 21354, beyond its worked cases."""

import math

import numpy as np
import pytest

from app.calculators import find
from app.drawings.gears import teeth
from app.engine.variants import evaluate
from tests.worked import CASES, refused_fields, run, warnings_of

PUMP, APPENDIX = CASES["pump-gear"], CASES["gost-21354-87-appendix-11"]
STAGE = find("gear-stage")
SPUR = {"z1": 20, "z2": 60, "m_n": 3, "b1": 45, "b2": 40, "T1": 60, "n1": 960, "hardness1": 280, "hardness2": 250}


def without_coefficients(inputs):
    fields = STAGE.inputs.fields
    return {name: value for name, value in inputs.items() if not fields[name].group.folded}


@pytest.mark.parametrize("inputs", [without_coefficients(PUMP["inputs"]), STAGE.example])
def test_pump_gear_without_coefficients_comes_within_ten_percent(inputs):
    sheet = run("gear-stage", inputs)
    stresses = {name: value for name, value in PUMP["expect"].items() if name.startswith("sigma")}
    assert {name: sheet[name] for name in stresses} == pytest.approx(stresses, rel=0.1)
    assert sheet.passed
    assert not sheet.warnings


def test_1987_load_factors_come_near_those_of_the_appendix():
    sheet = run("gear-stage", without_coefficients(APPENDIX["inputs"]), layout="central")
    factors = {name: APPENDIX["inputs"][name] for name in ("K_Halpha", "K_Hbeta", "K_Falpha", "K_Fbeta")}
    assert {name: sheet[name] for name in factors} == pytest.approx(factors, rel=0.12)
    assert sheet["sigma_H"] == pytest.approx(APPENDIX["expect"]["sigma_H"], rel=0.08)


def test_the_strength_takes_four_tables_and_the_measuring_sizes_one():
    *strength, _measuring = run("gear-stage", STAGE.example).tables
    assert len(strength) == 4
    assert 90 <= sum(len(table.rows) for table in strength) <= 120


@pytest.mark.parametrize("edition", ["1975", "1987"])
def test_every_automatic_value_can_be_typed_over(edition):
    inputs = {**SPUR, "beta": 12, "edition": edition}
    found = run("gear-stage", inputs)
    automatic = [step.input_path for step in found.steps.values() if step.input_path and step.expression is not None]
    assert len(automatic) > 35
    for name in automatic:
        field = STAGE.inputs.fields[name]
        value = found[name] - 1 if field.whole else min(found[name] * 1.001, field.high)
        sheet = run("gear-stage", inputs, **{name: value})
        assert (sheet[name], sheet.steps[name].expression) == (value, None)


def test_centre_distance_follows_from_the_shifts():
    # The FZG type C pair stands at 91.5 mm.
    sheet = run("gear-stage", SPUR, z1=16, z2=24, m_n=4.5, x1=0.1817, x2=0.1715)
    assert sheet["a_w"] == pytest.approx(91.5, abs=0.002)


def test_mass_is_that_of_two_discs():
    assert run("gear-stage", SPUR)["mass"] == pytest.approx(7.85e-6 * math.pi * (30**2 * 45 + 90**2 * 40))


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"z1": 0}, "z1"),
        ({"a_w": 100}, "a_w"),
        ({"a_w": 118}, "a_w"),
        ({"a_w": 124}, "a_w"),
        ({"a_w": 400}, "a_w"),
        ({"a_w": 120, "x1": 0.3}, "x1"),
        ({"a_w": 120, "x2": 0.3}, "x2"),
        ({"z1": 10, "x1": 1, "x2": -1}, "x1"),
        ({"x1": -1.5, "x2": -1.5}, "x1"),
        ({"z1": 12, "z2": 12, "x1": 1, "x2": 1}, "x1"),
        ({"hardness1": 50}, "hardness1"),
        ({"treatment2": "carburized"}, "hardness2"),
        ({"T1": None}, "power"),
    ],
)
def test_refusals(change, field):
    assert refused_fields("gear-stage", SPUR, **change) == [field]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"z1": 16}, "undercut"),
        ({"z1": 14, "x1": 0.7, "x2": -0.7}, "thick"),
        ({"z1": 12, "z2": 14, "x1": 0.6, "x2": 0.5}, "above 1.1"),
        ({"a_w": 121}, "large backlash"),
        ({"n1": 3000}, "too fast for grade"),
        ({"b1": 200, "b2": 200}, "table of face load factors ends"),
        ({"hardness1": 400}, "hold for a hardness"),
        ({"power": 20}, "not the torque"),
        ({"delta_H": 0.06}, "ten times"),
        ({"steel1": "20X"}, "not usual"),
    ],
)
def test_warnings(change, words):
    assert words in warnings_of(run("gear-stage", SPUR, **change))
    assert not run("gear-stage", SPUR).warnings


@pytest.mark.parametrize(
    ("treatment", "hardness", "contact", "bending", "peak"),
    [
        ("improved", 270, 610, 486, 2.8 * 690),
        ("through-hardened", 45, 960, 550, None),
        ("surface-hardened", 50, 1050, 580, 2000),
        ("carburized", 60, 1380, 750, 2400),
        ("nitrided", 60, 1050, 660, 3 * 697),
    ],
)
def test_limits_by_treatment(treatment, hardness, contact, bending, peak):
    sheet = run("gear-stage", SPUR, treatment1=treatment, hardness1=hardness)
    assert (sheet["sigma_Hlimb1"], sheet["sigma_Flimb1"]) == pytest.approx((contact, bending))
    assert sheet["sigma_HP_max1"] == pytest.approx(peak or 2.8 * sheet["sigma_y1"])


def test_life_factors_rise_for_a_short_life_and_stop_at_their_caps():
    short, shortest = run("gear-stage", SPUR, life=10), run("gear-stage", SPUR, life=0.01)
    assert short["K_HL1"] == pytest.approx((30 * 280**2.4 / 576_000) ** (1 / 6))
    assert short["K_FL1"] == pytest.approx((4e6 / 576_000) ** (1 / 6))
    assert (shortest["K_HL1"], shortest["K_FL1"]) == (2.6, 2.08)


def test_reversing_load_and_shocks():
    plain = run("gear-stage", SPUR)
    assert run("gear-stage", SPUR, reversing=True)["sigma_FP1"] == pytest.approx(0.7 * plain["sigma_FP1"])
    assert run("gear-stage", SPUR, edition="1987", driver="light", driven="moderate")["K_A"] == 1.6


@pytest.mark.parametrize("edition", ["1975", "1987"])
def test_spur_and_helical_soft_and_hard_variants_share_one_array(edition):
    inputs = {**SPUR, "edition": edition}
    columns = {"beta": np.array([0, 10, 0, 25.0]), "HB2": np.array([250, 250, 400, 400.0])}
    variants = evaluate(STAGE, inputs | {"HB1": 400}, columns)
    for index in range(4):
        single = run("gear-stage", inputs, HB1=400, **{name: float(column[index]) for name, column in columns.items()})
        assert {name: variants.values[name][index] for name in single.values} == pytest.approx(single.values)


def test_drawn_teeth_have_the_textbook_thickness():
    mesh = run("gear-stage", SPUR, x1=0.3).data["mesh"]
    radii, half_angles = teeth.flank(mesh, mesh.pinion, 400)
    at_reference = 60 * np.interp(30, radii, half_angles)
    assert at_reference == pytest.approx(3 * (math.pi / 2 + 0.6 * math.tan(math.radians(20))), rel=1e-4)
    assert np.abs(np.diff(half_angles[20:])).max() < 1e-3, "the fillet meets the involute without a step"


def test_a_negative_shift_weakens_a_small_pinion_by_its_own_teeth():
    sheet = run("gear-stage", SPUR, z1=14, x1=-0.2)
    assert sheet["Y_F1"] == pytest.approx(3.47 + 13.2 / 14 + 29.7 * 0.2 / 14 + 0.092 * 0.2**2)


@pytest.mark.parametrize("edition", ["1975", "1987"])
def test_size_factors_keep_falling_for_a_very_large_wheel(edition):
    sheet = run("gear-stage", SPUR, edition=edition, z2=160, m_n=25, b1=300, b2=300, n1=50)
    assert (sheet["Z_X2"], sheet["Y_X2"]) == pytest.approx((math.sqrt(1.07 - 0.4), 1.05 - 0.5))


def test_the_speed_factor_goes_by_hardness_and_not_by_treatment():
    sheet = run("gear-stage", SPUR, hardness1=380, hardness2=320, n1=5000)
    v = math.pi * 60 * 5000 / 60000
    assert sheet["sigma_HP1"] == pytest.approx((2 * 380 + 70) / 1.1 * 0.95 * 0.925 * v**0.05)
    assert sheet["sigma_HP2"] == pytest.approx((2 * 320 + 70) / 1.1 * 0.95 * 0.85 * v**0.1)


@pytest.mark.parametrize(("overload", "warned"), [(1.2, True), (1.5, False)])
def test_a_peak_below_the_application_factor_gets_a_warning(overload, warned):
    sheet = run("gear-stage", SPUR, edition="1987", K_A=1.5, overload=overload)
    assert any(warning.field == "overload" for warning in sheet.warnings) == warned
