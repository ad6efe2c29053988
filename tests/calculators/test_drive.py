import math
import random

import pytest

from app.calculators import calculators
from app.calculators.drives.ratios import KINDS, split_ratio, usual_range
from app.calculators.drives.stage_offers import DESIGNED_BY
from app.catalog.motors import least_motors, motors
from tests.worked import refused_fields, run, warnings_of

GEARS = [{"u": 4}, {"z1": 20, "z2": 63}]
ONE_STAGE = {"power_in": 5, "n_in": 1440, "stages": GEARS}
CONVEYOR = {"F": 8550, "v": 1.3, "D": 400, "stages": [{"kind": "coupling"}, {"u": 5}, {"kind": "chain"}]}


def test_backwards_undoes_forwards():
    forwards = run("drive", ONE_STAGE)
    assert forwards["P_3"] == pytest.approx(5 * (0.97 * 0.99) ** 2)
    assert forwards.passed is None
    for load in ({"T_out": forwards["T_3"]}, {"power_out": forwards["P_3"]}):
        assert run("drive", ONE_STAGE, power_in=None, **load)["P_1"] == pytest.approx(5)


def test_conveyor_gets_the_least_motor_and_its_belt_speed():
    sheet = run("drive", CONVEYOR)
    assert sheet["P_1"] == pytest.approx(8.55 * 1.3 / (0.98 * 0.97 * 0.93 * 0.99**3))
    assert (sheet.data["motor"], sheet["P_motor"], sheet["n_1"]) == ("4A160S4", 15, 1465)
    assert sheet["n_4"] * math.pi * 0.4 / 60 == pytest.approx(1.3)
    assert sheet.passed
    assert not sheet.warnings


def test_each_offered_motor_opens_as_listed():
    listing = run("drive", CONVEYOR).listings[-1]
    assert [row[0] for row in listing.rows] == ["4A160S2", "4A160S4", "4A160M6", "4A180M8"]
    assert [run("drive", offer.inputs).data["motor"] for offer in listing.offers] == [row[0] for row in listing.rows]


def test_fixed_ratios_pick_the_nearest_speed():
    assert run("drive", T_out=300, n_out=57, stages=GEARS)["n_sync"] == 750


@pytest.mark.parametrize("stages", [GEARS, [{"kind": "worm"}], [{"kind": "belt"}, {}]])
def test_chosen_motor_suffices_and_no_smaller_one_does(stages):
    rng = random.Random(5)
    for _turn in range(15):
        duty = {"T_out": 10 ** rng.uniform(1.7, 3.2), "n_out": rng.uniform(60, 120), "stages": stages}
        sheet = run("drive", duty)
        assert sheet.passed
        smaller = [motor for motor in motors("4A", int(sheet["n_sync"])) if motor.power < sheet["P_motor"]]
        assert not any(run("drive", duty, motor=motor.designation).passed for motor in smaller[-2:])


def test_named_motor_is_checked_however_it_is_spelt():
    sheet = run("drive", CONVEYOR, motor="АИР 132М4")
    assert (sheet["P_motor"], sheet["n_1"], sheet.passed) == (11, 1447, False)


def test_least_motors_by_power():
    assert [motor.power for motor in least_motors(5.5)] == [5.5] * 4
    assert [motor.designation for motor in least_motors(57)] == ["4A250S4", "4A250S2"]


def test_two_stage_split_follows_the_textbook_rule():
    assert split_ratio(20, ["gear", "gear"]) == pytest.approx([5, 4])


def test_split_keeps_the_product_and_the_ranges():
    rng = random.Random(2)
    for _turn in range(300):
        kinds = rng.choices([kind for kind in KINDS if kind != "coupling"], k=rng.randint(1, 4))
        low, high = usual_range(kinds)
        total = low * (high / low) ** rng.uniform(-0.2, 1.2)
        ratios = split_ratio(total, kinds)
        assert math.prod(ratios) == pytest.approx(total)
        inside = [KINDS[kind].low - 1e-6 <= u <= KINDS[kind].high + 1e-6 for u, kind in zip(ratios, kinds, strict=True)]
        assert all(inside) == (low <= total <= high)


def test_warnings():
    assert "outside the usual" in warnings_of(run("drive", ONE_STAGE, stages=[{"u": 9}]))
    assert "4%" in warnings_of(run("drive", ONE_STAGE, n_out=109))
    assert not run("drive", ONE_STAGE, n_out=111).warnings
    assert "teeth give 3" in warnings_of(run("drive", ONE_STAGE, stages=[{"u": 4, "z1": 20, "z2": 60}]))


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"stages": []}, "stages"),
        ({"stages": [{"u": 3, "eta": 1.02}]}, "stages.1.eta"),
        ({"stages": [{"u": 3}, {"z1": 20}]}, "stages.2.z2"),
        ({"stages": [{}]}, "stages.1.u"),
        ({"stages": [{"kind": "coupling", "u": 2}]}, "stages.1.u"),
        ({"T_out": 100}, "T_out"),
        ({"power_in": None}, "power_in"),
        ({"n_in": None}, "n_in"),
        ({"n_in": None, "n_out": 100, "power_in": 91}, "power_in"),
        ({"motor": "5A100"}, "motor"),
        ({"power_in": None, "F": 1000}, "D"),
    ],
)
def test_refusals(inputs, field):
    assert refused_fields("drive", ONE_STAGE, **inputs) == [field]


NO_MOTOR = {"power_in": 5, "stages": [{"u": 4}]}


@pytest.mark.parametrize(
    ("name", "base", "differs"),
    [
        ("4А225М8У3", "4A225M8", False),
        ("4А112МВ6УХЛ4", "4A112MB6", False),
        ("Двигун 4А 132 S4 УЗ ГОСТ 19523-81", "4A132S4", False),
        ("4АМ112М4У3", "4A112M4", True),
        ("АИР 112 М4 У2 IM1081", "AIR112M4", True),
        ("4A112M4/1445", "4A112M4", True),
        ("АІР100L4Т2", "AIR100L4", True),
    ],
)
def test_motor_by_its_full_designation(name, base, differs):
    sheet = run("drive", NO_MOTOR, motor=name)
    assert (sheet.data["motor"], "may differ" in warnings_of(sheet)) == (base, differs)


@pytest.mark.parametrize("name", ["4АС132М4У3", "4АН180М4", "4А132М4/2", "4А132М42"])
def test_motor_of_another_rating_is_not_taken_for_the_catalogues(name):
    assert refused_fields("drive", NO_MOTOR, motor=name) == ["motor"]


def test_slowed_motor_gives_only_its_rated_torque():
    assert run("drive", NO_MOTOR, motor="4A112M4", n_in=1430).passed
    sheet = run("drive", NO_MOTOR, motor="4A112M4", n_in=700)
    assert (sheet["P_slowed"], sheet.passed) == (pytest.approx(5.5 * 700 / 1445), False)


@pytest.mark.parametrize("kind", ["belt", "chain", "gear", "bevel", "worm", "coupling"])
def test_each_stage_opens_linked_in_its_own_calculator(kind):
    u = {"worm": 20, "coupling": 1}.get(kind, 2.5)
    sheet = run("drive", power_in=3, n_in=720, life=12_000, stages=[{"kind": kind, "u": u}])
    for offer in sheet.offers:
        assert run(offer.calculator, offer.inputs).passed
        assert {"n_1"} <= {link.value for link in offer.links.values()}
    assert len(sheet.offers) == (DESIGNED_BY[kind] in calculators())
