"""Seeded ordinary assignments for every scheme of drive, and what a finished design must satisfy."""

import json
import math
import random

from app.catalog.normal_sizes import RA40
from app.catalog.shaft_ends import ends
from app.projects.evaluation import evaluate
from app.projects.project import Project
from app.projects.reducer.arrangement import arrangement, collisions

# The textbooks' usual ratios.
REDUCERS = {"cylindrical": (2, 40), "bevel": (1.5, 4), "bevel-cylindrical": (6.3, 25), "worm": (8, 63)}
OUTER = {"coupling": (1, 1), "none": (1, 1), "v-belt": (2, 4), "chain": (1.5, 4)}
RATIOS = {"v-belt": "u_real", "gear-stage": "u", "bevel-stage": "u", "worm-stage": "u", "chain": "u_real"}


def afresh(content):
    return evaluate(Project.parse(json.loads(json.dumps(content))))


def of_kind(evaluation, slug):
    return [sheet for sheet in evaluation.sheets.values() if sheet.calculator == slug]


def assignments(count, seed=16):
    """Of 0.5 to 30 kW. The schemes take turns."""
    chance = random.Random(seed)

    def between(low, high):
        return low * (high / low) ** chance.random()

    for turn in range(count):
        kind, after = list(REDUCERS)[turn % 4], ("none", "coupling", "chain")[turn % 3]
        before = ("coupling", "v-belt")[(turn // 4 + turn // 12) % 2]
        ratio = between(*REDUCERS[kind]) * between(*OUTER[before]) * between(*OUTER[after])
        power, n_out, drum = between(0.5, 30), chance.choice([970, 1450]) / ratio, chance.choice([250, 400, 630])
        v = math.pi * drum * n_out / 60_000
        loads = [
            {"F": 1000 * power / v, "v": v, "D": drum},
            {"T_out": 9550 * power / n_out, "n_out": n_out},
            {"power_out": power, "n_out": n_out},
        ]
        lives = [
            {"life": chance.choice([5000, 10_000, 20_000, 40_000])},
            {"years": chance.randint(3, 8), "shifts": chance.randint(1, 3), "k_year": 0.7, "k_shift": 0.8},
        ]
        yield (
            chance.choice(loads)
            | chance.choice(lives)
            | {"kind": kind, "before": before, "after": after}
            | {"load": chance.choice(["uniform", "light", "moderate", "heavy"])}
            | {"teeth": chance.choice(["helical", "helical", "spur"])}
        )


def assert_sound(evaluation, assignment):
    """It passes, turns its output as asked, and can be put together."""
    sheets = evaluation.sheets
    assert evaluation.passed, [name for name, sheet in sheets.items() if sheet.passed is False]
    ratios = [sheet[name] for slug, name in RATIOS.items() for sheet in of_kind(evaluation, slug)]
    wanted = assignment.get("n_out") or 60_000 * assignment["v"] / (math.pi * assignment["D"])
    assert abs(sheets["duty"]["n_in"] / math.prod(ratios) / wanted - 1) <= 0.04
    assert sheets["kinematics"]["P_1"] <= sheets["duty"]["P_motor"]
    shafts = arrangement(evaluation)
    assert len(shafts) == len(of_kind(evaluation, "shaft"))
    assert not collisions(shafts)
    for shaft in shafts:
        _assert_buildable(shaft)
        lives = [sheets[name]["L_h"] for name in {each.part for each in shaft.supports}]
        assert sum(life ** (-10 / 9) for life in lives) ** -0.9 >= sheets["duty"]["life"]
    if "coupling-in" in sheets:
        assert shafts[0].segments[0].d >= 0.8 * sheets["duty"]["d_motor"]
    for name, key in sheets.items():
        if name.endswith("key-end"):
            assert 16_000 * key["T"] / (math.pi * key["d"] ** 3) <= 25


def _assert_buildable(shaft):
    assert all(support.bearing.d % 5 == 0 for support in shaft.supports)
    for segment, role in zip(shaft.segments, shaft.roles, strict=True):
        assert segment.length in (ends()[segment.d] if role == "end" else (5, 6, 8, *RA40))
        assert segment.length % 1 == 0
    assert len(shaft.seals) == shaft.roles.count("end")
    for key in shaft.keys:
        assert key.length < next(segment.length for segment in shaft.segments if segment.x == key.x)
    diameters = [segment.d for segment in shaft.segments]
    if "thread" in shaft.roles:
        # ISO 724: a nut's minor diameter is d − 1.0825·P, and no pitch here is under 1.5 mm.
        place = shaft.roles.index("thread")
        assert max(diameters[:place]) <= diameters[place] - 1.0825 * 1.5, "The nut cannot be put on"
    for gear in shaft.gears:
        place = shaft.segments.index(gear.seat)
        before, after = diameters[:place], diameters[place + 1 :]
        if gear.cut_on_shaft:
            assert gear.root > max(before[-1:] + after[:1])
        else:
            assert gear.seat.d > min(max(before), max(after, default=0)), "The hub cannot be slid on"
            assert gear.root >= 1.6 * gear.seat.d
