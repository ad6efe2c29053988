"""The designed reducers, judged from their JSON alone."""

import json
import math
import re
from functools import cache
from itertools import combinations, pairwise

import numpy as np
import pytest

from app.catalog.bearing_names import find as find_bearing
from app.drawings.gears import worm_stage
from app.engine import Refusal
from app.projects.reducer.arrangement import arrangement
from app.projects.reducer.design import design
from app.projects.reducer.duty import CONVEYOR, ReducerInputs
from app.projects.reducer.views import layout_of
from tests.assignments import afresh, assert_sound, assignments, of_kind
from tests.worked import CASES

DUTIES = {
    "one stage": {"T_out": 200, "n_out": 300},
    "two stages": {"T_out": 850, "n_out": 72, "load": "moderate"},
    "three stages": {"power_out": 13, "n_out": 15.5, "life": 40_000},
    "spur": {"power_out": 0.6, "n_out": 60, "teeth": "spur", "F_in": 0, "F_out": 1500},
}


@pytest.fixture(scope="module", params=DUTIES)
def designed(request):
    return afresh(design(DUTIES[request.param]).to_json())


def test_ordinary_assignments_of_every_scheme_get_a_sound_design():
    """`python -m benchmarks.reducer` goes through 200 of them."""
    refused, oversize = 0, []
    for assignment in assignments(24):
        try:
            evaluation = afresh(design(assignment).to_json())
        except Refusal as refusal:
            assert all(problem.field in ReducerInputs.fields for problem in refusal.problems), assignment
            refused += 1
            continue
        assert_sound(evaluation, assignment)
        oversize += [sheet["a_w"] / sheet["a_w_min"] for sheet in of_kind(evaluation, "gear-sizing")]
    assert refused <= 1
    assert min(oversize) >= 1
    assert np.median(oversize) < 1.12


def mesh_loads(shaft):
    """Each gear's row, with the force on it and its point of action from the shaft's axis."""
    for number, row in enumerate(shaft.inputs.plain["loads"], 1):
        if row.get("kind") == "gear":
            force = np.array([row.get("F_a", 0), shaft[f"F_y_load{number}"], shaft[f"F_z_load{number}"]])
            turn = math.radians(row["angle"])
            yield row, force, row["radius"] * np.array([0, math.cos(turn), math.sin(turn)])


def test_each_mesh_pushes_its_two_shafts_equally_apart_and_carries_the_power_on(designed):
    shafts, kinematics = of_kind(designed, "shaft"), designed.sheets["kinematics"]
    for index, (stage, pair) in enumerate(zip(of_kind(designed, "gear-stage"), pairwise(shafts), strict=True)):
        on_pinion, arm1 = next((force, arm) for row, force, arm in mesh_loads(pair[0]) if row["angle"] == 0)
        on_wheel, arm2 = next((force, arm) for row, force, arm in mesh_loads(pair[1]) if row["angle"] == 180)
        assert on_pinion == pytest.approx(-on_wheel)
        assert arm1 - arm2 == pytest.approx([0, stage["a_w"], 0], abs=1e-6)
        assert on_pinion[1] < 0
        # The input turns positively, and the mesh brakes the pinion with the shaft's whole torque.
        braking = np.cross(arm1, on_pinion)[0] / 1000
        assert braking == pytest.approx(-((-1) ** index) * kinematics[f"T_{index + 2}"], rel=1e-5)
        assert abs(on_pinion[0] / on_pinion[2]) == pytest.approx(math.tan(math.radians(stage["beta"])), abs=1e-6)


def test_both_gears_of_a_shaft_have_the_hand_that_their_paragraph_names(designed):
    for index, shaft in enumerate(of_kind(designed, "shaft")):
        hands = set()
        for row, force, arm in mesh_loads(shaft):
            if "F_a" not in row:
                continue
            # A tooth pushes at right angles to its own line, which on a right-hand helix advances along +x as it
            # turns from y to z.
            beta = designed.sheets[f"gears-{index + (row['angle'] == 0)}"]["beta"]
            around = np.cross([1, 0, 0], arm) / row["radius"] * math.tan(math.radians(beta))
            (hand,) = (hand for hand in (1, -1) if abs(force @ (np.array([1, 0, 0]) + hand * around)) < 0.1)
            hands.add(hand)
            if row["angle"] == 0:
                named = f"pinion has a {'right' if hand == 1 else 'left'}-hand"
                assert named in designed.outcomes[f"gears-{index + 1}"].part.text
        assert len(hands) <= 1


def test_the_bearing_towards_which_the_gears_push_takes_the_thrust(designed):
    sheets = designed.sheets
    for number, shaft in enumerate(of_kind(designed, "shaft"), 1):
        thrust = sum(force[0] for _row, force, _arm in mesh_loads(shaft))
        if pair := sheets.get(f"shaft-{number}-bearings"):
            assert pair["F_a"] == pytest.approx(thrust)
        else:
            taken = [sheets[f"shaft-{number}-bearing-{letter}"]["F_a"] for letter in "ab"]
            assert taken == pytest.approx([max(-thrust, 0), max(thrust, 0)])


def test_gears_and_bearings_clear_the_other_shafts(designed):
    """From the inputs alone, without the drawing's geometry: (shaft, y, left, right, diameter, stage)."""
    stages, solids, y, offset = of_kind(designed, "gear-stage"), [], 0, 0
    for index, shaft in enumerate(of_kind(designed, "shaft")):
        gears = {row["angle"]: row["x"] for row, _force, _arm in mesh_loads(shaft)}
        offset -= gears.get(180, 0)
        left = offset
        for row in shaft.inputs.plain["segments"]:
            solids.append((index, y, left, left + row["length"], row["d"], None))
            left += row["length"]
        for angle, x in gears.items():
            stage, side = (index, 1) if angle == 0 else (index - 1, 2)
            half = stages[stage][f"b{side}"] / 2
            solids.append((index, y, offset + x - half, offset + x + half, stages[stage][f"d_a{side}"], stage))
        if 0 in gears:
            offset, y = offset + gears[0], y + stages[index]["a_w"]
    for one, other in combinations(solids, 2):
        meshing = one[5] is not None and one[5] == other[5]
        if one[0] != other[0] and not meshing and min(one[3], other[3]) > max(one[2], other[2]):
            # A wheel's tips pass the roots of its own pinion with the bottom clearance only.
            own = {one[5], other[5]} - {None} == {min(one[0], other[0])} and abs(one[0] - other[0]) == 1
            assert abs(one[1] - other[1]) - (one[4] + other[4]) / 2 >= (0.2 if own else 8)
    named = [part.inputs for part in designed.project.parts if "bearing" in part.name and "bearing-b" not in part.name]
    outer = [find_bearing(each.get("designation") or each["designation1"], each["type"])[0].D for each in named]
    assert all(sum(pair) / 2 + 8 <= stage["a_w"] for pair, stage in zip(pairwise(outer), stages, strict=True))


def crossing(scheme):
    """Each scheme is designed once."""
    return _evaluated(json.dumps({"power_out": 2} | scheme, sort_keys=True))


@cache
def _evaluated(duty):
    return afresh(design(json.loads(duty)).to_json())


def in_space(shaft, sheet, stage):
    """The force of a mesh on this shaft, its point of action and the shaft's axis, along the layout's X, Y and Z."""
    axes = np.array([[0, 1, 0], [-1, 0, 0], [0, 0, 1]]) if shaft.across else np.eye(3)
    gear = next(gear for gear in shaft.gears if gear.part == stage)
    number, row = next(each for each in enumerate(sheet.inputs.plain["loads"], 1) if each[1]["x"] == gear.x)
    turn = math.radians(row["angle"])
    force = np.array([row.get("F_a", 0), sheet[f"F_y_load{number}"], sheet[f"F_z_load{number}"]])
    point = np.array([gear.x, row["radius"] * math.cos(turn), row["radius"] * math.sin(turn)])
    origin = np.array([shaft.x, shaft.y, shaft.z])
    return force @ axes, origin + point @ axes, np.cross(point @ axes, force @ axes) @ axes[0] / 1000, axes[0]


@pytest.mark.parametrize(
    "scheme",
    [
        {"kind": "bevel", "n_out": 400},
        {"kind": "bevel", "n_out": 400, "teeth": "spur", "before": "v-belt"},
        {"kind": "bevel-cylindrical", "n_out": 20, "stages": 3, "load": "heavy"},
        {"kind": "worm", "n_out": 20, "before": "v-belt"},
        {"kind": "worm", "n_out": 70, "power_out": 9},
    ],
)
def test_forces_on_shafts_that_cross_agree_with_vector_statics(scheme):
    evaluation = crossing(scheme)
    shafts, sheets, turning = arrangement(evaluation), evaluation.sheets, 1
    for index, pair in enumerate(pairwise(shafts)):
        stage = sheets[f"gears-{index + 1}"]
        (on_pinion, here, braking, axis1), (on_wheel, there, driving, axis2) = (
            in_space(shaft, sheets[shaft.part], f"gears-{index + 1}") for shaft in pair
        )
        assert on_pinion == pytest.approx(-on_wheel)
        assert here == pytest.approx(there, abs=1e-6)
        assert braking == pytest.approx(-turning * sheets["kinematics"][f"T_{index + 2}"], rel=2e-3)
        # Whichever way the wheel is pushed, it turns. The teeth of bevel and cylindrical gears then move together.
        omega1, turning = turning * axis1, np.sign(driving)
        omega2 = turning * axis2 / stage["u"]
        speeds = [np.cross(omega, here - [s.x, s.y, s.z]) for omega, s in zip((omega1, omega2), pair, strict=True)]
        if stage.calculator == "worm-stage":
            # A right-hand thread that turns about +Y moves its nut towards −Y, by its lead for each turn.
            assert speeds[1] == pytest.approx([0, -stage["p_z"] / (2 * math.pi), 0])
            assert on_pinion[2] * (pair[1].z - pair[0].z) < 0
        else:
            assert speeds[0] == pytest.approx(speeds[1])
        if stage.calculator == "bevel-stage":
            # The force is normal to the tooth's line, which on a left-hand pinion winds against +Y as Y grows.
            apex = np.array([0, pair[1].y, 0])
            outwards, around = (each / np.linalg.norm(each) for each in (here - apex, speeds[0]))
            assert on_pinion @ (outwards + math.tan(math.radians(stage["beta"])) * around) == pytest.approx(0, abs=1e-6)
            assert on_pinion @ axis1 < 0


@pytest.mark.parametrize("scheme", [{"kind": "bevel", "n_out": 400}, {"kind": "worm", "n_out": 70, "power_out": 9}])
def test_the_bearing_that_faces_a_thrust_takes_it(scheme):
    evaluation = crossing(scheme)
    for shaft in arrangement(evaluation):
        thrust = sum(row.get("F_a", 0) for row in evaluation.sheets[shaft.part].inputs.plain["loads"])
        pair = evaluation.sheets[f"{shaft.part}-bearings"]
        assert pair["F_a"] * shaft.supports[1].facing == pytest.approx(thrust)
        assert shaft.supports[0].facing == -shaft.supports[1].facing


def test_a_belt_a_chain_and_a_coupling_load_the_shafts_with_their_own_forces():
    sheets = afresh(design(CONVEYOR | {"after": "chain"}).to_json()).sheets
    assert sheets["shaft-1"]["loads.1.F"] == sheets["belt"]["F_shaft"]
    assert sheets["shaft-2"]["loads.2.F"] == sheets["chain"]["F_shaft"]
    assert sheets["kinematics"]["eta_total"] == pytest.approx(0.95 * 0.97 * 0.93 * 0.99**3)
    sheets = afresh(design(CONVEYOR | {"before": "coupling", "after": "none", "series": "AIR"}).to_json()).sheets
    assert sheets["shaft-1"]["loads.1.F"] == sheets["coupling-in"]["F_r"]
    assert sheets["kinematics"]["eta_total"] == pytest.approx(0.98 * 0.97**2 * 0.99**4, rel=1e-3)
    assert sheets["duty"].data["motor"].startswith("AIR")


def test_the_duty_moves_every_check_of_strength_and_no_size(designed):
    content = json.loads(json.dumps(designed.project.to_json()))
    duty = content["parts"][0]["inputs"]
    duty["T_out" if "T_out" in duty else "power_out"] *= 2
    doubled = afresh(content)
    assert doubled.complete
    assert not doubled.passed
    for name, before in designed.sheets.items():
        after = doubled.sheets[name]
        now = {check.name: check.utilisation for check in after.checks}
        assert all(now[check.name] > check.utilisation for check in before.checks if check.strength)
        assert now.get("life", 2) > 1 or after["L_h"] < before["L_h"] / 7
        if before.calculator == "key":
            assert after["sigma"] == pytest.approx(2 * before["sigma"])
        for size in {"a_w", "m_n", "z1", "z2", "b1", "b2", "d", "l", "C", "C1", "P_motor"} & before.values.keys():
            assert after[size] == before[size]
    duty["life"] = 777
    lives = [sheet for sheet in afresh(content).sheets.values() if sheet.calculator.startswith(("gear", "bearing"))]
    assert {sheet["life"] for sheet in lives} == {777}


def test_a_large_pinion_is_keyed_and_a_small_one_is_cut_on_its_shaft():
    large, small = (
        {part.name for part in design({"T_out": 60, "n_out": n_out, "teeth": "spur", "load": "heavy"}).parts}
        for n_out in (850, 270)
    )
    assert "shaft-1-key-pinion" in large
    assert "shaft-1-key-pinion" not in small


def test_preferences_are_kept():
    duty = {"T_out": 300, "n_out": 100, "stages": 3, "synchronous": 3000, "steels": "carburized", "F_out": 4321}
    evaluation = afresh(design(duty).to_json())
    assert evaluation.passed
    assert evaluation.sheets["duty"]["n_sync"] == 3000
    assert [sheet["hardness2"] for sheet in of_kind(evaluation, "gear-stage")] == [59] * 3
    assert evaluation.sheets["shaft-4"].inputs.plain["loads"][-1]["F_z"] == pytest.approx(4321, rel=1e-5)


@pytest.mark.parametrize(
    ("duty", "field", "words"),
    [
        ({"n_out": 50}, "T_out", "either"),
        ({"T_out": 5, "power_out": 1, "n_out": 50}, "T_out", "either"),
        ({"power_out": 120, "n_out": 200}, "power_out", "90 kW"),
        ({"T_out": 100, "n_out": 1}, "n_out", "ratio"),
        ({"T_out": 10, "n_out": 2500}, "n_out", "ratio"),
        ({"T_out": 100, "n_out": 20, "stages": 1}, "stages", "6.3"),
        ({"T_out": 100, "n_out": 5, "synchronous": 3000}, "synchronous", "ratio"),
        ({"T_out": 100, "n_out": 300, "F_out": 500_000}, "F_out", "Output shaft"),
        (CONVEYOR | {"F": 4.5}, "F", "10"),
        (CONVEYOR | {"D": None}, "D", "required"),
        (CONVEYOR | {"n_out": 57}, "n_out", "already"),
        (CONVEYOR | {"life": 9000}, "years", "either"),
        (CONVEYOR | {"years": 45, "shifts": 3}, "years", "394"),
        (CONVEYOR | {"F_in": 0}, "F_in", "belt"),
        (CONVEYOR | {"v": 0.01}, "v", "ratio"),
        (CONVEYOR | {"kind": "bevel", "before": "coupling"}, "kind", "ratio"),
        (CONVEYOR | {"kind": "worm", "stages": 2}, "stages", "worm"),
        (CONVEYOR | {"F": 30_000, "series": "AIR"}, "series", "30 kW"),
        ({"power_out": 45, "n_out": 3.2}, "power_out", ""),
    ],
)
def test_what_stands_in_the_way_is_named(duty, field, words):
    with pytest.raises(Refusal) as refused:
        design(duty)
    ((blamed, message),) = refused.value.problems
    assert blamed == field
    assert words in message.render("en")


def test_a_ratio_beyond_the_usual_goes_to_the_bevel_pair_and_not_to_the_chain():
    """965/38 is 25.4, where a bevel pair is usual up to 4 and a chain up to 5."""
    sheets = afresh(design({"kind": "bevel", "after": "chain", "T_out": 900, "n_out": 38}).to_json()).sheets
    assert sheets["chain"]["u_real"] <= 5 < sheets["gears-1"]["u"] <= 6.3


@pytest.mark.parametrize(
    ("duty", "side"), [({"n_out": 70, "power_out": 9}, 1), ({"n_out": 20, "before": "v-belt"}, -1)]
)
def test_the_sketch_has_the_worm_on_the_side_where_the_layout_has_it(duty, side):
    evaluation = crossing({"kind": "worm"} | duty)
    worm, wheel = arrangement(evaluation)
    assert np.sign(worm.z - wheel.z) == side
    (figure,) = worm_stage.draw(evaluation.sheets["gears-1"], "en")
    # The wheel's pitch circle comes first, and the worm's last. y runs down the picture.
    circles = re.findall(r'<circle cx="[\d.]+" cy="([\d.]+)"', figure.svg)
    y_wheel, y_worm = float(circles[0]), float(circles[-1])
    assert np.sign(y_wheel - y_worm) == side


def test_a_worm_is_no_larger_than_in_the_worked_case_and_its_bearings_suit_their_load():
    case = CASES["worm-sizing"]
    duty = {"kind": "worm", "T_out": case["inputs"]["T2"], "n_out": 1450 / case["inputs"]["u"], "synchronous": 1500}
    assert afresh(design(duty).to_json()).sheets["gears-1"]["a_w"] <= case["expect"]["a_w"]
    # A slow and thick worm would not pass through the bore of such bearings, so they stand in a cup.
    evaluation = crossing({"kind": "worm", "n_out": 20, "before": "v-belt"})
    layout, bearings = layout_of(evaluation), evaluation.sheets["shaft-1-bearings"]
    boss = layout.housing.bosses[0]
    assert boss.bore < evaluation.sheets["gears-1"]["d_a1"] < boss.opening < boss.body.d
    assert bearings["L_h"] < 4 * bearings["life"]
