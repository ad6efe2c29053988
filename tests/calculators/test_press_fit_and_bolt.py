import math

import numpy as np
import pytest

from app.calculators import find
from tests.worked import refused_fields, run, warnings_of

HUB = {"T": 400, "d": 48, "l": 60, "assembly": "heated"}
COVER = {"F_a": 60_000, "count": 8}


def ring(inner, outer, p_inner, p_outer, E, nu):
    """The radial displacement A·r + B/r and the hoop stress in plane stress, from the pressures on both faces."""
    rows = [[E / (1 - nu), -E / (1 + nu) / r**2] for r in (inner, outer)]
    A, B = np.linalg.solve(rows, [-p_inner, -p_outer])
    return (lambda r: A * r + B / r), (lambda r: E * A / (1 - nu) + E * B / (1 + nu) / r**2)


def test_the_pressure_closes_the_interference_of_two_elastic_rings():
    sheet = run("press-fit", T=300, d=160, d_bore=100, d_hub=200, l=50, hub="bronze", interference=150, u_R=0)
    p = sheet["p_max"]
    shaft, shaft_hoop = ring(50, 80, 0, p, 210_000, 0.3)
    hub, hub_hoop = ring(80, 100, p, 0, 100_000, 0.35)
    assert 2000 * (hub(80) - shaft(80)) == pytest.approx(150)
    assert (sheet["sigma_hoop"], sheet["sigma_hub"]) == pytest.approx((hub_hoop(80), hub_hoop(80) + p))
    assert sheet["sigma_shaft"] == pytest.approx(-shaft_hoop(50))


def test_a_joint_must_hold_both_cold_and_warm():
    cold, warm_hub, warm_shaft = (run("press-fit", HUB, **each) for each in ({}, {"t2": 70}, {"t1": 70}))
    change = 48 * 12e-3 * 50
    assert (warm_hub["N_required"], warm_hub["N_allow"]) == pytest.approx(
        (cold["N_required"] + change, cold["N_allow"])
    )
    assert (warm_shaft["N_required"], warm_shaft["N_allow"]) == pytest.approx(
        (cold["N_required"], cold["N_allow"] - change)
    )


def test_the_list_of_fits_agrees_with_each_taken_alone():
    sheet = run("press-fit", HUB)
    (listing,) = sheet.listings
    assert sheet.designations == ["H7/u7"] and len(listing.rows) == 10
    for row, offer in zip(listing.rows, listing.offers, strict=True):
        verdicts = [check.passed for check in run("press-fit", offer.inputs).checks]
        assert [cell.render("en") == "yes" for cell in row[3:]] == verdicts


def test_a_fit_that_is_not_defined_is_not_listed():
    assert "H7/t6" not in [row[0] for row in run("press-fit", HUB, T=20, d=20).listings[0].rows]


def test_a_press_fit_leads_to_its_limits_and_its_shaft():
    sheet = run("press-fit", HUB)
    limits, seat = (run(offer.calculator, offer.inputs) for offer in sheet.offers)
    assert limits["interference_max"] == sheet["N_limit_max"]
    assert (seat["d"], seat["T"]) == (48, 400)


@pytest.mark.parametrize(("d", "area"), [(6, 20.1), (8, 36.6), (12, 84.3), (20, 245), (30, 561), (36, 817)])
def test_stress_areas_are_those_of_iso_898(d, area):
    assert run("bolt", COVER, d=d)["A_s"] == pytest.approx(area, rel=0.002)


def test_too_low_a_preload_is_not_blamed_on_the_thread():
    sheet = run("bolt", COVER, F0=2000)
    assert [check.name for check in sheet.checks if not check.passed] == ["preload"]
    assert (sheet["d"], sheet["F_bolt"]) == (6, 7500) and "M64" not in warnings_of(sheet)


def test_a_loose_bolt_takes_the_whole_swing():
    sheet = run("bolt", joint="loose", F_a=20_000, load="varying", d=24)
    assert sheet["sigma_a"] == pytest.approx(10_000 / 353, rel=0.002)


def test_a_given_shank_takes_the_thread_that_goes_through_its_hole():
    sheet = run("bolt", joint="fitted", F_s=9000, d_shank=17, thickness=10)
    assert (sheet["d"], sheet["tau"], sheet["sigma_bearing"]) == pytest.approx(
        (16, 9000 / (math.pi * 8.5**2), 9000 / 170)
    )


def test_a_fine_thread_is_named_with_its_pitch():
    names = [run("bolt", find("bolt").example, d=12, pitch=pitch).designations[0] for pitch in (1.25, 1.75)]
    assert [name.render("en") for name in names] == ["M12×1.25", "M12"]


@pytest.mark.parametrize(
    ("slug", "base", "change", "field"),
    [
        ("press-fit", HUB, {"T": 0}, "T"),
        ("press-fit", HUB, {"d_hub": 48}, "d_hub"),
        ("press-fit", HUB, {"d_bore": 48}, "d_bore"),
        ("press-fit", HUB, {"hole": "H7"}, "shaft"),
        ("press-fit", HUB, {"hole": "s6", "shaft": "H7"}, "hole"),
        ("press-fit", HUB, {"hole": "H7", "shaft": "s6", "interference": 40}, "interference"),
        ("press-fit", HUB, {"d": 600}, "d"),
        ("press-fit", HUB, {"d": 20, "hole": "H7", "shaft": "t6"}, "shaft"),
        ("bolt", COVER, {"F_a": 0}, "F_a"),
        ("bolt", COVER, {"joint": "loose", "F_s": 100}, "F_s"),
        ("bolt", COVER, {"joint": "fitted"}, "F_a"),
        ("bolt", COVER, {"pitch": 1}, "d"),
        ("bolt", COVER, {"d": 13}, "d"),
        ("bolt", COVER, {"d": 12, "pitch": 4}, "pitch"),
    ],
)
def test_refusals(slug, base, change, field):
    assert refused_fields(slug, base, **change) == [field]


@pytest.mark.parametrize(
    ("slug", "base", "change", "words"),
    [
        ("press-fit", HUB, {"hole": "H8", "shaft": "z8"}, "Heating over 230"),
        ("press-fit", HUB, {"l": 80}, "longer than 1.5 d"),
        ("press-fit", HUB, {"hub": "cast-iron"}, "brittle"),
        ("press-fit", HUB, {"T": 480}, "not at the limits"),
        ("press-fit", HUB, {"T": 4000}, "None of the usual fits"),
        ("bolt", COVER, {"d": 8, "tightening": "uncontrolled"}, "under M10"),
        ("bolt", COVER, {"d": 8, "F0": 25_000}, "proof load"),
        ("bolt", COVER, {"load": "varying", "property_class": "5.8"}, "hardened"),
        ("bolt", COVER, {"F_a": 1e8}, "No thread up to M64"),
    ],
)
def test_warnings(slug, base, change, words):
    assert words in warnings_of(run(slug, base, **change))
    assert words not in warnings_of(run(slug, base))


@pytest.mark.parametrize("mark", ["M12", "М 12", "m12"])
def test_a_thread_may_be_typed_as_its_mark(mark):
    assert run("bolt", COVER, d=mark)["pitch"] == 1.75


def test_a_fine_pitch_in_the_mark_is_not_dropped():
    assert refused_fields("bolt", COVER, d="M12×1,25") == ["d"]


def test_a_typed_strength_above_the_named_class_is_named():
    assert "higher class" in warnings_of(run("bolt", COVER, sigma_y=900))
    assert not run("bolt", COVER, sigma_y=900, property_class="10.9").warnings


def test_an_aluminium_modulus_beside_a_steel_strength_is_named():
    assert "another material" in warnings_of(run("press-fit", HUB, E2=70_000))
    assert "another material" not in warnings_of(run("press-fit", HUB, E2=70_000, sigma_y2=200))
