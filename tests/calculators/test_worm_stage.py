"""The worm stage, beyond its worked cases."""

import math

import numpy as np
import pytest

from app.engine import Refusal
from tests.meshes import X, Y, Z, assert_shaft_bears, offered_to_shafts
from tests.worked import refused_fields, run, warnings_of

PAIR = {"z1": 2, "z2": 40, "m": 8, "q": 10, "T1": 30, "n1": 950}
ALPHA = math.radians(20)


def force_on_worm(z1, hand, rotation, worm_type, reduced_friction):
    """The flank's normal force and its friction. The worm is driven from −x, and the wheel is on +y."""
    gamma = math.atan(z1 / 10)
    thread = math.cos(gamma) * Z + (X if hand == "right" else -X) * math.sin(gamma)
    surface_velocity = np.cross(X if rotation == "clockwise" else -X, Y)
    across = np.cross(thread, Y)
    across *= -np.sign(across @ surface_velocity)
    alpha_n = ALPHA if worm_type == "ZI" else math.atan(math.tan(ALPHA) * math.cos(gamma))
    friction = -np.sign(thread @ surface_velocity) * thread * reduced_friction * math.cos(alpha_n)
    force = math.cos(alpha_n) * across - math.sin(alpha_n) * Y + friction
    return force * 30_000 / abs(np.cross(40 * Y, force) @ X)


@pytest.mark.parametrize("rotation", ["clockwise", "anticlockwise"])
@pytest.mark.parametrize("hand", ["right", "left"])
@pytest.mark.parametrize(("z1", "worm_type"), [(1, "ZA"), (4, "ZA"), (4, "ZI")])
def test_forces_agree_with_vector_statics(z1, worm_type, hand, rotation):
    sheet = run("worm-stage", PAIR, z1=z1, hand=hand, rotation=rotation, worm_type=worm_type, f=0.03, eta_0=1)
    force = force_on_worm(z1, hand, rotation, worm_type, 0.03)
    assert [sheet["F_a1"], sheet["F_t1"]] == pytest.approx(abs(force[[0, 2]]))
    # The textbook's radial force leaves friction out, which adds the share f·tan γ.
    assert sheet["F_r"] == pytest.approx(-force[1] * (1 - 0.03 * z1 / 10))
    worm, wheel = offered_to_shafts(sheet)
    assert_shaft_bears(worm, force, 40, rel=0.005)
    assert_shaft_bears(wheel, np.array([-Z, -Y, np.cross(-Z, -Y)]) @ -force, 160, rel=0.005)


def test_what_the_wheel_does_not_get_heats_the_oil():
    sheet = run("worm-stage", PAIR)
    lost = (30 * 950 - sheet["T2"] * 950 / 20) * math.pi / 30
    assert lost == pytest.approx(15 * sheet["A"] * 1.25 * (sheet["t_oil"] - 20))
    assert run("worm-stage", PAIR, A=sheet["A_min"])["t_oil"] == pytest.approx(90)


@pytest.mark.parametrize(("z1", "q", "locks"), [(1, 16, True), (1, 12.5, False), (2, 16, False)])
def test_self_locking_needs_a_margin_at_rest(z1, q, locks):
    sheet = run("worm-stage", PAIR, z1=z1, q=q, self_locking=True)
    assert {check.name: bool(check.passed) for check in sheet.checks}["self_locking"] is locks
    assert ("still needs a brake" in warnings_of(sheet)) is locks


@pytest.mark.parametrize(("n1", "material"), [(700, "BrA9Zh3L-chill"), (1450, "BrO10F1-chill"), (2900, "BrO10N1F1")])
def test_rim_follows_the_sliding_speed(n1, material):
    automatic, typed = run("worm-stage", PAIR, n1=n1), run("worm-stage", PAIR, n1=n1, material=material)
    assert automatic.values == typed.values


def test_a_narrow_or_a_weak_rim_bears_less():
    usual = run("worm-stage", PAIR, material="BrO10F1-chill")
    assert run("worm-stage", PAIR, material="BrO10F1-chill", b2=30)["sigma_H"] > 1.5 * usual["sigma_H"]
    weak = run("worm-stage", PAIR, material="BrO10F1-chill", sigma_B2=255 / 2)
    for name in ("sigma_HP", "sigma_FP", "sigma_HP_max"):
        assert weak[name] == pytest.approx(usual[name] / 2)


def test_least_centre_distance_can_be_shown_beside_given_sizes():
    duty = {"T2": 600, "u": 20, "n1": 1450}
    typed = run("worm-stage", duty, z1=2, z2=40, m=10, q=10, show_least=True)
    assert (typed["a_w_min"], typed["a_w"]) == (run("worm-stage", duty)["a_w_min"], 250)


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"a_w": 220}, "a_w"),
        ({"b2": 95}, "b2"),
        ({"t_0": 95}, "t_max"),
        ({"z2": None}, "u"),
        ({"m": None, "q": None, "T1": 1e6}, "T1"),
    ],
)
def test_refuses_by_field(change, field):
    assert refused_fields("worm-stage", PAIR | change) == [field]


def test_a_ratio_too_small_to_lock_is_refused_with_its_cause():
    with pytest.raises(Refusal, match="one start"):
        run("worm-stage", T2=600, u=12, n1=1450, self_locking=True)


def test_typed_values_that_do_not_describe_this_pair_are_named():
    assert "understated" in warnings_of(run("worm-stage", PAIR, eta=0.98))
    assert "one material" in warnings_of(run("worm-stage", PAIR, sigma_HP=250))
    assert "one material" not in warnings_of(run("worm-stage", PAIR, sigma_HP=250, material="BrO10F1-chill"))
