import math
import random
from itertools import product

import numpy as np
import pytest

from app.calculators import find
from app.engine import Refusal
from app.engine.inputs import with_value
from app.engine.variants import evaluate
from app.reports.printed import print_sheet
from tests.rework import assert_rows_rework
from tests.shaft_peer import random_shaft, solved_by_anastruct, with_clamps_and_spread
from tests.worked import CASES, refused_fields, run, warnings_of

PLAIN = {"supports": [0, 400], "sections": [200], "segments": [{"length": 400, "d": 40}]}
EI = 210_000 * math.pi * 40**4 / 64


def resultants(sheet):
    """The values that do not depend on the way round that the shaft is drawn."""
    prefixes = ("R_", "M_", "w_", "theta_")
    return {
        name: value
        for name, value in sheet.values.items()
        if name.startswith(prefixes) and name.partition("_")[2].replace("max", "0").isdigit()
    }


def with_reversing(shaft, rng, count):
    for load in rng.sample(shaft["loads"], min(count, len(shaft["loads"]))):
        load["reversing"] = True
    return shaft


def test_200_stepped_shafts_agree_with_anastruct():
    rng = random.Random(1)
    for _turn in range(200):
        shaft = random_shaft(rng)
        expected, sheet = solved_by_anastruct(shaft), run("shaft", shaft)
        for name, value in expected.items():
            noise = 1e-4 if name[0] in "RM" else 1e-9
            assert sheet[name] == pytest.approx(value, rel=1e-3, abs=noise), (name, shaft)


def test_built_in_supports_and_distributed_loads_agree_with_anastruct():
    rng = random.Random(4)
    for _turn in range(60):
        shaft = with_clamps_and_spread(random_shaft(rng), rng)
        expected, sheet = solved_by_anastruct(shaft), run("shaft", shaft)
        assert sheet["M_max"] >= expected.pop("M_max") * 0.999
        for name, value in expected.items():
            noise = 1e-2 if name[0] in "RM" else 1e-8
            assert sheet[name] == pytest.approx(value, rel=1e-3, abs=noise), (name, shaft)
        assert sheet["balance_y"] == 0
        assert_rows_rework(sheet, "en")


def test_a_cantilever():
    sheet = run("shaft", PLAIN, supports=[0], clamped="first", loads=[{"x": 400, "F_y": -300, "F_z": 400}])
    expected = {"R_1": 500, "M_first": 200, "M_first_xy": 120, "M_1": 100, "w_max": 500 * 400**3 / (3 * EI)}
    assert {name: sheet[name] for name in expected} == pytest.approx(expected)


def test_a_distributed_load_peaks_between_the_corners():
    sheet = run("shaft", PLAIN, distributed=[{"q_y": -3, "q_z": 4}])
    expected = {"M_max": 5 * 400**2 / 8e3, "x_M_max": 200, "x_d": 200, "w_max": 5 * 5 * 400**4 / (384 * EI)}
    assert {name: sheet[name] for name in expected} == pytest.approx(expected)


@pytest.mark.parametrize("kind", ["pulley", "sprocket"])
def test_a_belt_or_a_chain_pulls_towards_the_other_wheel(kind):
    loads = [{"kind": kind, "x": 100, "F": 1000, "angle": 30, "T": 50}, {"x": 400, "balances": True}]
    sheet = run("shaft", PLAIN, loads=loads)
    assert [sheet[name] for name in ("R_1y", "R_1z", "T_1")] == pytest.approx([-750 * math.sqrt(3) / 2, -375, 50])


@pytest.mark.parametrize("loads", [3, 12])
@pytest.mark.parametrize("row", [{"kind": "coupling"}, {"kind": "pulley", "any_direction": True}])
def test_a_force_of_unknown_direction_is_as_bad_as_in_its_worst_one(row, loads):
    rng, angles = random.Random(loads), np.arange(0, 360, 0.5)
    for turn in range(3):
        shaft = with_reversing(random_shaft(rng, loads=loads), rng, turn)
        force = {"x": 5, "F": 3000, "T": 0}
        pulled = shaft | {"loads": [force | {"kind": "pulley"}, *shaft["loads"]]}
        tried = evaluate(find("shaft"), pulled, {"loads.1.angle": angles}).values
        worst = resultants(run("shaft", shaft, loads=[force | row, *shaft["loads"]]))
        assert worst == pytest.approx({name: tried[name].max() for name in worst}, rel=1e-4, abs=1e-9)


@pytest.mark.parametrize("angle", [0, 90, 215])
@pytest.mark.parametrize(("F_t", "F_r", "F_a"), [(2000, -300, 1500), (-2000, 900, -700)])
def test_a_bevel_mesh_agrees_with_vector_statics(angle, F_t, F_r, F_a):
    mesh = {"kind": "bevel", "x": 500, "F_t": F_t, "F_r": F_r, "F_a": F_a, "radius": 40, "angle": angle}
    sheet = run("shaft", supports=[100, 400], loads=[mesh, {"x": 0, "balances": True}])
    axis, out = np.array([1, 0, 0]), np.array([0, math.cos(math.radians(angle)), math.sin(math.radians(angle))])
    forces = [(500 * axis + 40 * out, F_t * np.cross(axis, out) - F_r * out + F_a * axis)]
    forces += [(x * axis, np.array([sheet[f"R_{i}{name}"] for name in "xyz"])) for i, x in ((1, 100), (2, 400))]
    assert sum(force for _at, force in forces) == pytest.approx([0, 0, 0], abs=1e-6)
    assert sum(np.cross(*each) for each in forces) == pytest.approx([-1000 * sheet["T_load2"], 0, 0], abs=1e-6)


@pytest.mark.parametrize(
    ("kind", "given", "back"),
    [
        ("worm", {}, {"F_a": -900}),
        ("bevel", {}, {}),
        ("bevel", {"F_r_reverse": 1100, "F_a_reverse": -1300}, {"F_r": 1100, "F_a": -1300}),
    ],
)
def test_a_reversing_mesh_is_the_worse_of_its_two_ways(kind, given, back):
    mesh = {"kind": kind, "x": 130, "F_t": 2000, "F_r": 200, "F_a": 900, "radius": 90, "angle": 20}

    def loaded(**changes):
        sheet = run("shaft", PLAIN, loads=[mesh | changes, {"x": 0, "F_z": 700, "balances": True}])
        return resultants(sheet) | {"thrust": sheet["R_1a"]}

    ways = loaded(), loaded(F_t=-2000, **back)
    worst = {name: max(way[name] for way in ways) for name in ways[0]}
    assert loaded(reversing=True, **given) == pytest.approx(worst, rel=1e-5)


def test_the_least_diameter_by_torsion():
    loads = [{"x": 0, "T": 100}, {"x": 100, "T": 150}, {"x": 300, "balances": True}]
    sheet = run("shaft", PLAIN, loads=loads, tau_allow=25)
    assert 250e3 / (math.pi * sheet["d_min"] ** 3 / 16) == pytest.approx(25)
    assert "d_min" not in run("shaft", PLAIN, loads=[{"x": 100, "F_y": 1}]).values


def test_500_gears_compute_and_print():
    gears = [{"kind": "gear", "x": x / 2, "F_t": 10, "F_r": 4, "F_a": 1, "radius": 50} for x in range(499)]
    sheet = run("shaft", PLAIN, loads=[*gears, {"x": 400, "balances": True}])
    assert sheet["T_max"] == pytest.approx(499 * 0.5)
    printed = print_sheet(sheet, "uk")
    assert sheet["F_y_load499"] == -4 and len(printed.listings[0].rows) == 500
    assert sum(len(row.steps) for table in printed.tables for row in table.rows) < 100


def test_equilibrium_closes():
    rng = random.Random(2)
    for _turn in range(50):
        shaft = random_shaft(rng)
        sheet = run("shaft", shaft)
        for axis in "yz":
            forces = [(load["x"], load[f"F_{axis}"]) for load in shaft["loads"]]
            forces += [(x, sheet[f"R_{number}{axis}"]) for number, x in enumerate(shaft["supports"], 1)]
            couples = 1000 * sum(load.get(f"M_x{axis}", 0) for load in shaft["loads"])
            assert sum(force for _x, force in forces) == pytest.approx(0, abs=1e-5)
            assert sum(x * force for x, force in forces) + couples == pytest.approx(0, abs=1e-2)
            assert sheet[f"balance_{axis}"] == 0
        assert_rows_rework(sheet, "en")


def test_a_mirrored_shaft_gives_mirrored_results():
    rng = random.Random(3)
    for turn in range(50):
        shaft = with_reversing(random_shaft(rng), rng, turn % 4)
        length = sum(segment["length"] for segment in shaft["segments"])
        mirrored = {name: [length - x for x in shaft[name]] for name in ("supports", "sections")}
        mirrored["segments"] = shaft["segments"][::-1]
        mirrored["loads"] = [
            load | {"x": length - load["x"]} | {name: -load[name] for name in ("M_xy", "M_xz") if name in load}
            for load in shaft["loads"]
        ]
        assert resultants(run("shaft", mirrored)) == pytest.approx(resultants(run("shaft", shaft)), rel=1e-5, abs=1e-9)


@pytest.mark.parametrize("count", [1, 2, 3, 5])
def test_the_worst_directions_are_those_of_trying_every_combination(count):
    rng = random.Random(count)
    for _turn in range(6):
        shaft = random_shaft(rng, loads=rng.randint(count, 9))
        turned, steady = shaft["loads"][:count], shaft["loads"][count:]
        tried = []
        for signs in product((1, -1), repeat=count):
            loads = [
                {name: value if name == "x" else sign * value for name, value in load.items()}
                for sign, load in zip(signs, turned, strict=True)
            ]
            tried.append(resultants(run("shaft", shaft, loads=loads + steady)))
        worst = {name: max(each[name] for each in tried) for name in tried[0]}
        sheet = run("shaft", shaft, loads=[load | {"reversing": True} for load in turned] + steady)
        assert resultants(sheet) == pytest.approx(worst, rel=1e-5, abs=1e-9)


def test_200_reversing_loads_all_add_up():
    loads = [{"x": 2 * number, "F_y": 10 * (-1) ** number, "reversing": True} for number in range(200)]
    sheet = run("shaft", PLAIN, loads=loads, segments=[{"length": 2, "d": 40}] * 200)
    assert sheet["R_2"] == pytest.approx(sum(10 * load["x"] / 400 for load in loads))


@pytest.mark.parametrize("path", ["supports.2", "loads.1.x", "loads.2.F_y", "sections.1", "segments.2.d"])
def test_long_sweeps_of_hard_shafts_equal_the_single_runs(path):
    rng, calculator = random.Random(path), find("shaft")
    for loads in (5, 12):
        shaft = with_reversing(random_shaft(rng, loads=loads, supports=4), rng, 3)
        column = np.linspace(5, 150, 291)
        variants = evaluate(calculator, shaft, {path: column})
        for index in np.flatnonzero(variants.valid)[::30]:
            single = calculator.run(with_value(shaft, path, float(column[index]))).values
            assert {name: variants.values[name][index] for name in single} == pytest.approx(single, rel=1e-6, abs=1e-6)


def test_the_largest_deflection_is_found_between_the_loads():
    sheet = run("shaft", PLAIN, loads=[{"x": 300, "F_y": -3000, "F_z": 4000}], w_allow=0.1, theta_allow=0.0005)
    assert sheet["x_w_max"] == pytest.approx(math.sqrt((400**2 - 100**2) / 3), rel=1e-3)
    assert sheet["w_max"] == pytest.approx(5000 * 100 * (400**2 - 100**2) ** 1.5 / (9 * math.sqrt(3) * 400 * EI))
    assert sheet["theta_2"] == pytest.approx(5000 * 300 * 100 * (400 + 300) / (6 * 400 * EI))
    assert not any(check.passed for check in sheet.checks)


def test_three_supports_without_segments_are_uniformly_stiff():
    sheet = run("shaft", supports=[0, 100, 200], loads=[{"x": 50, "F_y": -32}])
    assert [sheet[f"R_{number}y"] for number in (1, 2, 3)] == pytest.approx([13, 22, -3])


def test_a_gear_and_a_cardan_joint_resolve_to_the_pump_shaft():
    case = CASES["pump-shaft-input"]
    gear = {"kind": "gear", "x": 181, "F_t": -2119.7, "F_r": 827.52, "F_a": 450.6, "radius": 126}
    joint = {"kind": "cardan", "x": 0, "T": 267.4, "gamma": 15, "angle": 90}
    sheet = run("shaft", case["inputs"], loads=[gear, joint])
    assert {name: sheet[name] for name in case["expect"]} == pytest.approx(case["expect"], rel=1e-3)
    assert [sheet[name] for name in ("T_1", "T_2", "R_1x", "R_1a", "R_2a")] == [267.4, 0, -450.6, 450.6, 0]


def test_turning_the_mesh_round_the_shaft_changes_no_resultant():
    def meshing_at(angle):
        gear = {"kind": "gear", "x": 120, "F_t": 2000, "F_r": 750, "F_a": 400, "radius": 80, "angle": angle}
        return resultants(run("shaft", PLAIN, loads=[gear, {"x": 400, "balances": True}]))

    assert meshing_at(127) == pytest.approx(meshing_at(0))


def test_a_reversing_gear_keeps_its_radial_force():
    gear = {"kind": "gear", "x": 200, "F_t": 2000, "F_r": 800, "F_a": 400, "radius": 100, "reversing": True}
    sheet = run("shaft", PLAIN, loads=[gear, {"x": 0, "T": -200}])
    assert (sheet["R_1y"], sheet["R_2y"], abs(sheet["R_1z"])) == pytest.approx((500, 500, 1000))


@pytest.mark.parametrize(("support", "forces"), [(1, [500, 500, 0]), (2, [0, -500, -500])])
def test_the_axial_force_runs_from_the_load_to_its_support(support, forces):
    sheet = run("shaft", PLAIN, loads=[{"x": 200, "F_x": 500}], sections=[100, 200, 300], axial_support=support)
    assert [sheet[f"N_{number}"] for number in (1, 2, 3)] == forces
    assert sheet[f"R_{support}x"] == -500


@pytest.mark.parametrize("section", [100, 100 - 1e-11, 100 + 1e-11])
def test_a_section_at_a_couple_takes_the_worse_side(section):
    assert run("shaft", PLAIN, loads=[{"x": 100, "M_xy": 80}], sections=[section])["M_1"] == pytest.approx(60)


def test_couples_that_cancel_at_one_place_bend_nothing():
    assert run("shaft", PLAIN, loads=[{"x": 100, "M_xy": 80}, {"x": 100, "M_xy": -80}])["M_max"] == 0


def offered(sheet, calculator):
    return [offer for offer in sheet.offers if offer.calculator == calculator]


def test_offers_carry_a_support_and_a_section():
    sheet = run("shaft", find("shaft").example)
    bearing = offered(sheet, "bearing")[0].inputs
    _dangerous, gear_seat, shoulder = (offer.inputs for offer in offered(sheet, "shaft-section"))
    assert bearing == pytest.approx({"F_r": sheet["R_1"], "F_a": 451, "d": 40, "n": 1000, "life": 20_000}, rel=1e-5)
    assert run("shaft-section", gear_seat)["T"] == pytest.approx(2120 * 0.126)
    assert (gear_seat["notch"], shoulder["notch"], shoulder["d"], shoulder["D"]) == ("keyway", "fillet", 42, 48)
    assert offered(sheet, "bearing-pair")[0].inputs["F_a"] == 451
    assert [(key.inputs["d"], key.inputs["T"]) for key in offered(sheet, "key")] == [(35, 267.12), (42, 267.12)]


@pytest.mark.parametrize("changes", [{}, {"segments": []}])
def test_every_offer_computes_and_all_its_numbers_are_linked(changes):
    sheet = run("shaft", find("shaft").example, **changes)
    for offer in sheet.offers:
        assert run(offer.calculator, offer.inputs).passed, offer
        numbers = {name: value for name, value in offer.inputs.items() if isinstance(value, float)}
        assert numbers == pytest.approx({name: sheet[link.value] * link.factor for name, link in offer.links.items()})


def test_the_most_dangerous_section_is_the_thin_side_of_a_step():
    segments = [{"length": 150, "d": 30}, {"length": 250, "d": 50}]
    sheet = run("shaft", PLAIN, segments=segments, loads=[{"x": 200, "F_y": -2000}])
    assert [sheet[name] for name in ("x_d", "M_d", "d_d")] == pytest.approx([150, 150, 30])


def test_a_limit_without_segments_is_not_passed_in_silence():
    sheet = run("shaft", supports=[0, 100], loads=[{"x": -50, "F_y": 10}], w_allow=1)
    assert sheet.passed is None
    assert "give the segments" in warnings_of(sheet)


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"supports": [0, 400, 400]}, "supports.3"),
        ({"supports": [0, 401]}, "supports.2"),
        ({"sections": [10, 500]}, "sections.2"),
        ({"loads": [{"x": 0, "F_y": 1}, {"x": -1, "F_y": 1}]}, "loads.2.x"),
        ({"loads": [{"x": 0, "T": 100}, {"x": 50, "T": -99}]}, "loads.2.T"),
        ({"loads": [{"x": 0, "F_t": 100, "F_r": 40, "radius": 50}]}, "loads.1.kind"),
        ({"loads": [{"x": 0, "kind": "cardan", "gamma": 10}]}, "loads.1.T"),
        ({"loads": [{"x": 0, "balances": True}, {"x": 9, "balances": True}]}, "loads.2.balances"),
        ({"supports": [0]}, "supports"),
        ({"loads": []}, "loads"),
        ({"distributed": [{"q_y": 1, "start": 400}]}, "distributed.1.end"),
        ({"distributed": [{"start": 100}]}, "distributed.1.q_y"),
        ({"axial_support": 3}, "axial_support"),
    ],
)
def test_refusals_name_the_row(inputs, field):
    assert refused_fields("shaft", PLAIN | {"loads": [{"x": 100, "F_y": -1}]}, **inputs) == [field]


def test_an_unbalanced_torque_is_stated():
    with pytest.raises(Refusal, match="add up to 20 N·m"):
        run("shaft", PLAIN, loads=[{"x": 0, "T": 100}, {"x": 50, "T": -80}])


def test_a_change_of_sign_does_not_print_its_number_twice():
    printed = print_sheet(run("shaft", find("shaft").example), "en")
    steps = {step.name: step for table in printed.tables for row in table.rows for step in row.steps}
    assert (steps["R_1x"].value, steps["R_1x"].numbers) == ("−451", None)
