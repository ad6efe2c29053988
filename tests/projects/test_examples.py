import json

import pytest

from app.locale import LANGUAGES
from app.projects.evaluation import evaluate
from app.projects.examples import EXAMPLES
from app.projects.project import Project
from tests.pages import form_of
from tests.worked import CASES

# Each part's worked case. The cases round the numbers that they carry over, so a linked part agrees to under 1%.
TOLERANCE = 0.007
WORKED = {
    "pump": {
        "gear": "gear",
        "impeller": "impeller",
        **{f"{shaft}-shaft": f"shaft-{shaft}" for shaft in ("input", "output")},
        **{name: f"section-{name}" for name in ("input-keyway", "input-fillet", "output-keyway", "output-fillet")},
        **{f"bearing-{letter}": f"bearing-{letter}" for letter in "abcd"},
        **{f"{hub}-key": f"key-{hub}" for hub in ("wheel", "pinion", "impeller")},
    },
    "actuator": {name: name for name in ("drive", "stage-1", "stage-2", "stage-3", "yoke", "turbine")}
    | {"start": "drive-backward"},
    "conveyor": {
        "roller": "roller",
        "supports": "roller-supports",
        "cone-bearing": "bearing-cone",
        "axle": "axle",
        "frame": "beam",
        "cylinder": "cylinder-as-built",
        "hydraulics": "hydraulics",
    },
    "harvester": {"hub-fit": "fit-hub", "key-fit": "fit-key", "bush": "bush", "fleet": "reliability"},
    "shaper": {
        "speed-box": "speed-box",
        "fast-pair": "gear-fast",
        "slow-pair": "gear-slow",
        "spline": "spline",
        "spindle-key": "key",
    },
}
# Linked inputs that rightly differ from the case's. The test puts the case's number in their place.
DIFFERENT = {
    # The case carries over 335.74 N, where the impeller's own case gives 347.63 N.
    ("pump", "output-shaft"): {("loads", 1, "F_y"): -335.74},
    # These cases take the milder direction of the gyroscopic moment, and the shaft gives the worse one.
    ("pump", "output-keyway"): {("M",): 76.49},
    ("pump", "output-fillet"): {("M",): 49.06},
    ("pump", "bearing-c"): {("F_r",): 1033.8},
    # The cases' torques leave out the losses of the later stages.
    ("actuator", "stage-2"): {("T2",): 151},
    ("actuator", "stage-3"): {("T2",): 547},
    # The case takes the standard 800 rpm, where the fast pair gives 787.
    ("shaper", "slow-pair"): {("n1",): 800},
    # The case checks the key for 80 N·m, less than the slow pair gives.
    ("shaper", "spindle-key"): {("T",): 80},
}


def evaluated(slug, part=None, changes=None):
    content = EXAMPLES[slug].project("en")
    for (*steps, last), value in (changes or {}).items():
        inputs = next(each["inputs"] for each in content["parts"] if each["name"] == part)
        for step in steps:
            inputs = inputs[step]
        inputs[last] = value
    evaluation = evaluate(Project.parse(content))
    evaluation.require_complete()
    return evaluation


@pytest.mark.parametrize(("slug", "part"), [(slug, part) for slug, parts in WORKED.items() for part in parts])
def test_part_agrees_with_its_worked_case(slug, part):
    expected = CASES[f"{slug}-{WORKED[slug][part]}"]["expect"]
    values = evaluated(slug, part, DIFFERENT.get((slug, part))).sheets[part].values
    assert {name: values[name] for name in expected} == pytest.approx(expected, rel=TOLERANCE, abs=1e-6)


def test_only_the_shapers_slow_pair_fails():
    failed = [
        (slug, name) for slug in EXAMPLES for name, sheet in evaluated(slug).sheets.items() if sheet.passed is False
    ]
    assert failed == [("shaper", "slow-pair")]
    assert evaluated("shaper", "fast-pair", {("b1",): 17, ("b2",): 17}).passed


@pytest.mark.parametrize("slug", EXAMPLES)
def test_every_part_is_linked(slug):
    parts = evaluated(slug).project.parts
    linked = {name for part in parts if part.sources for name in (part.name, *part.sources)}
    # A fleet's failure records share no number with one joint.
    assert {part.name for part in parts} - linked <= {"fleet"}


def test_halving_the_pumps_power_reaches_every_loaded_part():
    full, half = evaluated("pump").sheets, evaluated("pump", "gear", {("power",): 14}).sheets
    assert half["wheel-key"].values["sigma"] == pytest.approx(full["wheel-key"].values["sigma"] / 2)
    # The impeller takes only its speed from the gears.
    assert [name for name in full if half[name].values == full[name].values] == ["impeller"]


@pytest.mark.parametrize("slug", EXAMPLES)
def test_texts_come_in_the_users_language(slug):
    def texts(lang):
        content = EXAMPLES[slug].project(lang)
        return [each[key] for each in (content, *content["parts"]) for key in ("title", "text")]

    assert not set(texts("en")) & set(texts("uk"))


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("slug", EXAMPLES)
def test_example_opens_in_the_form_and_survives_a_visit_to_each_part(client, slug, lang):
    content = EXAMPLES[slug].project(lang)
    form = form_of(client.get(f"/examples/{slug}", params={"lang": lang}))
    assert form["_title"] == content["title"]
    for index in [*range(1, len(content["parts"])), 0]:
        form = form_of(client.post(f"/project?lang={lang}", data=form | {"_open": str(index)}))
    visited = evaluate(Project.parse(json.loads(form["_project"]))).sheets
    assert {name: sheet.values for name, sheet in visited.items()} == {
        name: sheet.values for name, sheet in evaluated(slug).sheets.items()
    }


def test_unknown_example_is_not_found(client):
    assert client.get("/examples/nothing").status_code == 404
