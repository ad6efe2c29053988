"""Random stepped shafts, and their solution by anastruct, which shares no code with ours."""

import math
from bisect import bisect_right
from itertools import accumulate, pairwise

from anastruct import SystemElements

E = 210_000


def random_shaft(rng, loads=None, segments=None, supports=None):
    """Positions are multiples of 5 mm, so that loads often fall on supports, steps and ends."""
    steps = [{"length": 5 * rng.randint(2, 20), "d": rng.randint(20, 70)} for _ in range(segments or rng.randint(3, 8))]
    places = range(0, sum(step["length"] for step in steps) + 1, 5)
    rows = [
        {"x": rng.choice(places)}
        | {name: rng.uniform(-5000, 5000) for name in ("F_y", "F_z")}
        | {name: rng.uniform(-200, 200) for name in ("M_xy", "M_xz") if rng.random() < 0.5}
        for _ in range(loads or rng.randint(1, 12))
    ]
    held = rng.sample(places, supports or rng.randint(2, 5))
    sections = [rows[0]["x"], held[0], rng.choice(places), rng.choice(places)]
    return {"supports": held, "loads": rows, "sections": sections, "segments": steps, "E": E}


def with_clamps_and_spread(shaft, rng):
    """Built-in supports, down to a cantilever's one, and distributed loads."""
    places = range(0, sum(step["length"] for step in shaft["segments"]) + 1, 5)
    supports = shaft["supports"][: rng.randint(1, 4)]
    clamped = rng.choice(["first", "last", "both"] + ["none"] * (len(supports) > 1))
    distributed = [
        dict(zip(("start", "end"), sorted(rng.sample(places, 2)), strict=True))
        | {name: rng.uniform(-80, 80) for name in rng.sample(("q_y", "q_z"), rng.randint(1, 2))}
        for _ in range(rng.randint(0, 2))
    ]
    return shaft | {"supports": supports, "clamped": clamped, "distributed": distributed}


def solved_by_anastruct(shaft, diagrams=False):
    """Values under the names that the calculator gives them."""
    ends = list(accumulate(step["length"] for step in shaft["segments"]))
    edges = [load[end] for load in shaft.get("distributed", ()) for end in ("start", "end")]
    places = sorted({0, *ends, *edges, *shaft["supports"], *shaft["sections"], *(load["x"] for load in shaft["loads"])})
    node = {x: number for number, x in enumerate(places, 1)}
    planes = {axis: _plane(shaft, axis, ends, node, diagrams) for axis in "yz"}

    def moment(x):
        sides = [(node[x] - 1, "node_2"), (node[x], "node_1")]
        return max(
            math.hypot(*(getattr(plane.element_map[element], end).Tz for plane in planes.values())) / 1000
            for element, end in sides
            if 0 < element < len(places)
        )

    def moved(x, name):
        return math.hypot(*(plane.get_node_displacements(node[x])[name] for plane in planes.values()))

    values = {"M_max": max(map(moment, places))}
    for number, x in enumerate(shaft["supports"], 1):
        values |= {f"R_{number}{axis}": -plane.reaction_forces[node[x]].Fy for axis, plane in planes.items()}
        values[f"theta_{number}"] = moved(x, "phi_z")
    for number, x in enumerate(shaft["sections"], 1):
        values |= {f"M_{number}": moment(x), f"w_{number}": moved(x, "uy")}
    return values


def _intensity(shaft, axis, x, middle):
    """At an end x of the element with this middle. A `rise` is how much a load grows from its start to its end."""
    return sum(
        load.get(f"q_{axis}", 0) + load.get(f"rise_{axis}", 0) * (x - load["start"]) / (load["end"] - load["start"])
        for load in shaft.get("distributed", ())
        if load["start"] < middle < load["end"]
    )


def _plane(shaft, axis, ends, node, diagrams):
    system = SystemElements(mesh=4)
    for left, right in pairwise(node):
        d = shaft["segments"][bisect_right(ends, left)]["d"]
        system.add_element([[left, 0], [right, 0]], EA=E * math.pi * d**2 / 4, EI=E * math.pi * d**4 / 64)
        if any(q := [_intensity(shaft, axis, x, (left + right) / 2) for x in (left, right)]):
            system.q_load(q, node[left], direction="y")
    first, last = min(shaft["supports"]), max(shaft["supports"])
    clamped = {"none": (), "first": (first,), "last": (last,), "both": (first, last)}[shaft.get("clamped", "none")]
    for x in shaft["supports"]:
        (system.add_support_fixed if x in clamped else system.add_support_hinged)(node[x])
    for x in {load["x"] for load in shaft["loads"]}:
        here = [load for load in shaft["loads"] if load["x"] == x]
        system.point_load(node[x], Fy=sum(load.get(f"F_{axis}", 0) for load in here))
        system.moment_load(node[x], Tz=1000 * sum(load.get(f"M_x{axis}", 0) for load in here))
    if not diagrams:  # They take half of its time, and the tests read only the nodes.
        system.post_processor.element_results = lambda: None
    system.solve()
    return system
