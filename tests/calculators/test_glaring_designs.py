"""Designs that an engineer would reject at a glance: each fails a check, or is named by a warning."""

import math

import pytest

from tests.worked import run

SOFT = {"hardness1": 270, "hardness2": 245}
PAIR = SOFT | {"z1": 25, "z2": 100, "m_n": 2.5, "b1": 68, "b2": 64, "T1": 100, "n1": 960, "life": 20_000}
BEVEL = SOFT | {"z1": 20, "z2": 60, "m_te": 3.5, "T1": 40, "n1": 500}
PLANETS = {"hardness_sun": 285, "hardness_planet": 260, "hardness_ring": 250, "T1": 100, "n1": 900}
PLANETS |= {"z_sun": 24, "z_planet": 36, "z_ring": 96, "m_n": 3, "b": 40}
WORM = {"T2": 400, "n1": 1450, "z1": 2, "z2": 40, "m": 6.3, "q": 10, "a_w": 160, "material": "BrO10F1-chill"}
BELT = {"power": 4, "n1": 1430, "section": "A", "d1": 125, "d2": 315}
CHAIN = {"power": 4.2, "n1": 180, "u": 3, "pitch": 25.4}
FITTED = {"joint": "fitted", "F_s": 10_000, "d": 10, "thickness": 20}
SEAT = {"T": 350, "d": 50, "l": 60, "assembly": "heated"}
SCREW = {"T": 2500, "arm": 200}


def warned(sheet):
    return {warning.field for warning in sheet.warnings}


def failed(sheet):
    return {check.name for check in sheet.checks if not check.passed}


@pytest.mark.parametrize(
    ("slug", "design", "name", "fair", "glaring"),
    [
        ("gear-stage", PAIR, "Z_M", 271, 190),  # The later edition's Z_E.
        ("gear-stage", PAIR | {"edition": "1987"}, "Z_H", 2.5, 1.76),  # The earlier edition's.
        ("gear-stage", PAIR, "Y_F1", 3.8, 2.6),  # ISO's, without the stress correction.
        ("gear-stage", PAIR, "Z_eps", 0.85, 0.4),
        ("bevel-stage", BEVEL, "Z_M", 274, 190),
        ("bevel-stage", BEVEL, "sigma_HP", 580, 900),
        ("bevel-stage", BEVEL, "theta_H", 1, 3),
        ("planetary-stage", PLANETS, "Z_M", 268, 190),
        ("planetary-stage", PLANETS, "Z_H_int", 1.77, 1),
        ("worm-stage", WORM, "sigma_HP", 220, 900),
        ("worm-stage", WORM, "f", 0.02, 0.002),
        ("worm-stage", WORM, "span", 250, 25),
        ("worm-stage", WORM | {"K_T": 4}, "t_max", 100, 200),
        ("v-belt", BELT, "P0", 2.4, 20),
        ("v-belt", BELT, "C_L", 1, 1.5),
        ("chain", CHAIN, "Q", 56_700, 200_000),
        ("chain", CHAIN, "p_allow", 28, 100),
        ("chain", CHAIN | {"load": "heavy"}, "K_e", 1.8, 1),
        ("chain", {"power": 9, "n1": 780, "z1": 45, "z2": 90, "pitch": 25.4}, "lubrication", "bath", "drip"),
        ("bolt", FITTED, "tau_allow", 250, 1500),
        ("bolt", FITTED, "sigma_bearing_allow", 200, 2500),
        ("bolt", {"F_a": 30_000, "d": 24}, "pitch", 1, 0.35),
        ("press-fit", SEAT, "f", 0.16, 0.6),
        ("press-fit", SEAT, "t1", 90, 390),
        ("key", {"T": 200, "d": 30}, "sigma_allow", 200, 900),
        ("spline", {"T": 200, "size": "6x23x26", "l": 30}, "sigma_allow", 120, 2900),
        ("screw-yoke", SCREW, "n_screw", 135, 3000),
        ("bearing", {"designation": "308", "F_r": 2000, "F_a": 2000, "n": 1000, "life": 8000}, "Y", 1.5, 0),
        ("housing", {"a_w": 160, "m_n": 3}, "d2", 256, 900),
    ],
)
def test_a_glaring_value_is_named_and_another_books_is_not(slug, design, name, fair, glaring):
    assert name not in warned(run(slug, design | {name: fair}))
    assert name in warned(run(slug, design | {name: glaring}))


@pytest.mark.parametrize("f_thread", [0.2, 0.3, 0.5])
def test_a_rough_thread_twists_the_bolt_more(f_thread):
    sheet = run("bolt", {"F0": 24_500, "d": 12, "f_thread": f_thread})
    pull, twist = 24_500 / sheet["A"], 16_000 * sheet["T_thread"] / (math.pi * sheet["d1"] ** 3)
    assert 1 <= sheet["sigma"] / math.sqrt(pull**2 + 3 * twist**2) <= 1.15
    assert failed(sheet) == {"tension"}


def test_an_overtightened_belt_fails():
    # Section A has 81 mm², and is usually tensioned to 1.2 to 1.8 MPa.
    assert not failed(run("v-belt", BELT, F0=1.8 * 81))
    assert failed(run("v-belt", BELT, F0=10 * 81)) == {"tension"}


def test_a_crawling_belt_pulls_no_more_than_at_the_slowest_rated_speed():
    crawling, slow = (run("v-belt", BELT, power=0.001, n1=n1) for n1 in (1, 77))
    assert crawling["P0"] / crawling["v"] == pytest.approx(slow["P0"] / slow["v"], rel=0.002)
    assert "n1" in warned(crawling) - warned(slow)


@pytest.mark.parametrize(
    ("slug", "design", "name"),
    [
        ("coupling", {"T": 1000, "d1": 60, "d2": 25, "type": "gear"}, "d2"),
        ("press-fit", SEAT | {"T": 1500, "d_bore": 46}, "d"),
        ("spline", {"T": 480, "size": "6x23x26", "l": 50}, "T"),
        ("key", {"T": 300, "d": 20, "sigma_y": 1800}, "d"),
    ],
)
def test_a_joint_names_a_shaft_that_its_torque_would_twist_off(slug, design, name):
    def twisted(sheet):
        return {each.field for each in sheet.warnings if "twists the shaft" in str(each.message)}

    assert twisted(run(slug, design)) == {name}
    assert not twisted(run(slug, design, T=design["T"] / 4))


@pytest.mark.parametrize(
    ("slug", "design"), [("gear-stage", PAIR), ("bevel-stage", BEVEL), ("planetary-stage", PLANETS)]
)
def test_gears_fail_at_a_speed_that_bursts_their_rims(slug, design):
    assert "rim_speed" in failed(run(slug, design, n1=100_000))
