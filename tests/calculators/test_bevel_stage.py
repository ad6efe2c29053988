"""The bevel stage, beyond its worked cases."""

import math

import numpy as np
import pytest

from tests.meshes import X, Y, Z, assert_shaft_bears, offered_to_shafts
from tests.worked import refused_fields, run, warnings_of

STEELS = {"hardness1": 280, "hardness2": 250}
PAIR = {"z1": 20, "z2": 50, "m_te": 4, "b": 30, "T1": 100, "n1": 900, **STEELS}
ALPHA, DELTA = math.radians(20), math.atan(20 / 50)
MEAN = 1 - 15 / (2 * math.hypot(20, 50))  # R_m over R_e.


def force_on_pinion(beta, hand, rotation):
    """Along the flank's normal. The apex is on +x and the mesh on +y; a right hand winds as a right-hand screw."""
    to_apex = math.cos(DELTA) * X - math.sin(DELTA) * Y
    off_cone = math.sin(DELTA) * X + math.cos(DELTA) * Y
    tooth = to_apex * math.cos(beta) + (Z if hand == "right" else -Z) * math.sin(beta)
    spin = -X if rotation == "clockwise" else X
    across = np.cross(tooth, off_cone)
    across *= -np.sign(across @ np.cross(spin, Y))
    normal = math.cos(ALPHA) * across - math.sin(ALPHA) * off_cone
    return normal * 100_000 / abs(np.cross(40 * MEAN * Y, normal) @ X)


@pytest.mark.parametrize("rotation", ["clockwise", "anticlockwise"])
@pytest.mark.parametrize(("beta", "hand"), [(0, None), (35, "right"), (35, "left"), (12, "left")])
def test_forces_agree_with_vector_statics(beta, hand, rotation):
    teeth = {"teeth": "circular", "beta": beta, "hand": hand} if hand else {}
    sheet = run("bevel-stage", PAIR | teeth, rotation=rotation)
    force = force_on_pinion(math.radians(beta), hand, rotation)
    assert [sheet[name] for name in ("F_a1", "F_r1", "F_t")] == pytest.approx([-force[0], -force[1], abs(force[2])])
    # The wheel's own axes: towards the apex, towards the mesh, and the third of a right-handed set.
    on_wheel = np.array([-Y, -X, np.cross(-Y, -X)]) @ -force
    assert [sheet["F_a2"], sheet["F_r2"]] == pytest.approx(-on_wheel[:2])
    pinion, wheel = offered_to_shafts(sheet)
    assert_shaft_bears(pinion, force, 40 * MEAN)
    assert_shaft_bears(wheel, on_wheel, 100 * MEAN)


def test_reverse_forces_are_those_of_the_other_rotation():
    sheet = run("bevel-stage", PAIR, teeth="circular", reversing=True)
    backwards = force_on_pinion(math.radians(35), "right", "anticlockwise")
    row = offered_to_shafts(sheet)[0]
    assert [row["F_a_reverse"], -row["F_r_reverse"]] == pytest.approx(backwards[:2])
    assert "In reverse the pinion is pulled into the mesh" in warnings_of(sheet)


@pytest.mark.parametrize("teeth", ["straight", "circular"])
@pytest.mark.parametrize("size", ["m_n", "d_e2"])
def test_any_one_size_gives_the_same_pair(teeth, size):
    first = run("bevel-stage", PAIR, teeth=teeth)
    second = run("bevel-stage", PAIR, teeth=teeth, m_te=None, **{size: first[size]})
    names = ("m_te", "R_e", "d_ae1", "sigma_H", "sigma_F2")
    assert [second[name] for name in names] == pytest.approx([first[name] for name in names])


def test_a_slight_spiral_gains_nothing_over_straight_teeth():
    straight, slight = run("bevel-stage", PAIR), run("bevel-stage", PAIR, teeth="circular", beta=1)
    assert slight["sigma_HP"] == straight["sigma_HP"]
    assert slight["sigma_H"] >= 0.999 * straight["sigma_H"]


def test_shocks_load_the_teeth_as_a_larger_torque_does():
    shocked, larger = run("bevel-stage", PAIR, K_A=1.5), run("bevel-stage", PAIR, T1=150)
    assert [shocked["sigma_H"], shocked["sigma_F1"]] == pytest.approx([larger["sigma_H"], larger["sigma_F1"]])
    assert shocked["F_t"] == pytest.approx(larger["F_t"] / 1.5)


def test_least_diameter_can_be_shown_beside_given_sizes():
    duty = {"T2": 400, "u": 3.15, "n1": 960, **STEELS}
    typed = run("bevel-stage", duty, z1=20, z2=63, d_e2=400, show_least=True)
    assert (typed["d_e2_min"], typed["d_e2"]) == (run("bevel-stage", duty)["d_e2_min"], 400)


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"z2": 19}, "z2"),
        ({"b": 60}, "b"),
        ({"x1": 1.5}, "x1"),
        ({"teeth": "circular", "d_0": 100}, "d_0"),
        ({"T1": None}, "T2"),
        ({"z2": None}, "u"),
        ({"m_te": None, "b": None, "T1": 1e7}, "T1"),
    ],
)
def test_refuses_by_field(change, field):
    assert refused_fields("bevel-stage", PAIR | change) == [field]


def test_the_usual_shift_is_worked_and_then_rounded():
    sheet = run("bevel-stage", PAIR)
    assert (sheet["x1_0"], sheet["x1"]) == pytest.approx((2 * (1 - 1 / 2.5**2) / math.sqrt(20), 0.38))
    assert "x1_0" not in run("bevel-stage", PAIR, x1=0.3).values


def test_a_transverse_factor_below_one_is_warned_of():
    assert "look stronger than they are" in warnings_of(run("bevel-stage", PAIR, K_Halpha=0.6))
