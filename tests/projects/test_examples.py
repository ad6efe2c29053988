import json
import re
from functools import cache

import pytest

from app.locale import LANGUAGES
from app.projects.evaluation import evaluate
from app.projects.examples import EXAMPLES
from app.projects.memory import Memory
from app.projects.project import Project
from app.projects.prose import fill
from app.web.address import LONGEST_ADDRESS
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
        "allowance": "allowance",
        "facing": "cutting",
        "turning-time": "piece-time",
    },
    "actuator": {name: name for name in ("drive", "stage-1", "stage-2", "stage-3", "yoke", "turbine")}
    | {"start": "drive-backward"},
    "conveyor": {
        "roller": "roller",
        "supports": "roller-supports",
        "cone-bearing": "bearing-cone",
        "flat-bearing": "bearing-flat",
        "wheel-bearing": "bearing-wheel",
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
        "second-key": "key-given-depth",
        **{name: name for name in ("allowance", "piece-time", "microrelief")},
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
}

# The theses' other calculations, recomputed from their inputs without rounding.
RECOMPUTED = {
    "pump": {
        "radial-force": {"F_max": 218.252, "F_min": 204.971},
        "ring-mass": {"m": 19.34},
        "forging-mass": {"m_r": 39.62},
        "blank": {"m_b": 47.37, "K_m.1": 0.488, "K_m.2": 0.408, "C.1": 132.82, "C.2": 126.12},
        "manufacturability": {"IT_m": 11.32, "R_m": 3.73, "K_R": 0.268, "K_m": 0.408},
        "grinding": {"v_wheel": 30.0, "v": 26.0},
        "turning": {"t_o": 35.94},
        "drilling-time": {"t_piece": 13.65},
        "grinding-time": {"t_piece": 20.27},
        "route": {"t_Sigma": 90.38},
        "machine-use": {"eta_t.1": 0.637, "eta_t.2": 0.588, "eta_t.3": 0.425, "eta_P.1": 0.248, "eta_P.2": 0.75},
        "technical-level": {"Q": 1.067},
        "unit-cost": {"R.1": 5.409, "K.2": 28.05, "I.1": 26.41, "I.2": 19.04, "Z.1": 34.86, "Z.2": 24.65},
        "payback": {"T": 28.05 / (34.86 - 24.65)},
    },
    "actuator": {
        "heavy-yoke": {"T_screw_max": 724, "T_drive": 502.5},
        "journal": {"d_3": 17.2, "d_2": 17.7, "d_blank": 18.3},
    },
    "conveyor": {
        "axle-section": {"sigma_peak": 101.3, "n_yield": 2 * 122.5 / 101.3},
        "wheel-axle-section": {"sigma_peak": 10.04},
        "frame-load": {"F": 6400},
        "lighting": {"h": 5.7, "i": 2.39, "n": 195, "N": 98},
    },
    "harvester": {
        "key-share": {"q_n": 100 * 422 / 3063, "k_t": 2.273},
        "bush-wall": {"k": 22.5 / 20},
        "joint-cost": {"c.1": 38.10, "c.2": 4.04, "Delta": 89.4, "Z.1": 570.8, "Z.2": 181.0},
    },
    "shaper": {
        "motor": {"n_1": 1435, "n_2": 1250},
        "constant-pair": {"z_2": 72},
        "layout": {"L": 24, "D_1.1": 52, "D_2.1": 78, "D_1.2": 26, "D_2.2": 52},
        "blank": {"m_b": 5.971, "C.1": 13.32, "C.2": 15.71, "E": 35842},
        "manufacturability": {"IT_m": 12.38, "K_T": 0.919, "R_m": 2.481, "K_R": 0.403, "K_m": 0.667},
        "form-errors": {"rho_0": 1487, "rho.1": 89.2, "rho.2": 59.5, "rho.3": 29.7},
        "allowance": {"d_blank": 48.20},
        "machine-load": {"C.2": 0.195, "C.5": 1.621, "C.7": 0.522, "S_Sigma": 9, "eta_Pm": 0.2355},
        "preparation": {"n_Sigma": 147.8, "T_d": 4198, "T_p": 752, "C.1": 171958},
        "price": {"M": 24567, "W": 8120, "F": 14684},
        "technical-level": {"Q": 1.198},
        "output": {"n": 196.9, "B.1": 4113, "B.2": 7449, "K": 8405},
        "capital": {"K.1": 268960, "Delta_c": 38.7},
    },
}
# Where a thesis carries a slip into its next calculation, the link does not. With the thesis's number, these follow.
CARRIED = [
    ("shaper", "production-type", {"eta": [0.39, 0.24, 0.42, 0.44, 0.8, 0.19, 0.52, 0.58]}, {"K": 2.85}),
    ("shaper", "price", {"B_p": 216600}, {"C_w": 284172, "C": 294900, "P": 353880}),
    ("shaper", "running-costs", {"R": [2, 1], "K_b": 1224}, {"U.1": 61583, "U.2": 40679}),
    ("shaper", "effect", {"b": 2.4, "Z": [260000, 380000], "U": [6393, 3915]}, {"E": 317509}),
    ("harvester", "effect", {"T": [74.9, 224]}, {"E": 2315}),  # It takes hours for years.
]
MEMORY = Memory(100_000)
LIVE = re.compile(r"\{\{.*?\}\}")


@cache
def as_given(slug):
    return evaluated(slug)


def evaluated(slug, part=None, changes=None):
    content = EXAMPLES[slug].project("en")
    for (*steps, last), value in (changes or {}).items():
        inputs = next(each["inputs"] for each in content["parts"] if each["name"] == part)
        for step in steps:
            inputs = inputs[step]
        inputs[last] = value
    evaluation = evaluate(Project.parse(content), MEMORY)
    evaluation.require_complete()
    return evaluation


@pytest.mark.parametrize(("slug", "part"), [(slug, part) for slug, parts in WORKED.items() for part in parts])
def test_part_agrees_with_its_worked_case(slug, part):
    expected = CASES[f"{slug}-{WORKED[slug][part]}"]["expect"]
    changes = DIFFERENT.get((slug, part))
    values = (evaluated(slug, part, changes) if changes else as_given(slug)).sheets[part].values
    assert {name: values[name] for name in expected} == pytest.approx(expected, rel=TOLERANCE, abs=1e-6)


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("slug", RECOMPUTED)
def test_side_chapters_give_the_recomputed_values(slug, lang):
    project = Project.parse(EXAMPLES[slug].project(lang), lang)
    sheets = evaluate(project).sheets
    for part, expected in RECOMPUTED[slug].items():
        assert {name: sheets[part][name] for name in expected} == pytest.approx(expected, rel=0.002), part
    assert [part.name for part in project.parts if part.calculator.source and sheets[part.name].warnings] == []


@pytest.mark.parametrize(("slug", "part", "inputs", "expected"), CARRIED)
def test_a_carried_slip_gives_the_theses_value(slug, part, inputs, expected):
    sheet = evaluated(slug, part, {(name,): value for name, value in inputs.items()}).sheets[part]
    assert {name: sheet[name] for name in expected} == pytest.approx(expected, rel=0.002)


@pytest.mark.parametrize("stage", [2, 3])
def test_the_nitrided_check_agrees_with_a_stage_sized_as_nitrided(stage):
    sized = evaluated("actuator", f"stage-{stage}", {("treatment1",): "nitrided"}).sheets[f"stage-{stage}"]
    assert as_given("actuator").sheets["nitrided"][f"sigma_HP.{stage - 1}"] == pytest.approx(sized["sigma_HP"])


def test_a_keys_width_is_not_told_as_a_diameter():
    sheet = as_given("harvester").sheets["key-fit"]
    labels = " ".join(row.label.render("en") for table in sheet.tables for row in table.rows)
    assert fill("{{key-fit.outcome}}", {"key-fit": sheet}, "en") == "12 N9/h9"
    assert "of the slot" in labels
    assert not re.search("hole|shaft", labels)


def test_only_the_theses_own_faults_fail():
    failed = [
        (slug, name) for slug in EXAMPLES for name, sheet in as_given(slug).sheets.items() if sheet.passed is False
    ]
    assert failed == [("actuator", "nitrided"), ("actuator", "heavy-yoke"), ("shaper", "slow-pair")]
    assert evaluated("shaper", "fast-pair", {("b1",): 17, ("b2",): 17}).passed


@pytest.mark.parametrize("slug", EXAMPLES)
def test_every_part_is_linked(slug):
    parts = as_given(slug).project.parts
    linked = {name for part in parts if part.sources for name in (part.name, *part.sources)}
    apart = {"technical-level", "lighting", "journal", "layout", "allowance"}  # They share no number with the rest.
    assert {part.name for part in parts if not part.is_prose} - linked <= apart


def test_halving_the_pumps_power_reaches_every_loaded_part():
    full, half = as_given("pump").sheets, evaluated("pump", "gear", {("power",): 14}).sheets
    assert half["wheel-key"].values["sigma"] == pytest.approx(full["wheel-key"].values["sigma"] / 2)
    # The impeller takes only its speed from the gears.
    loaded = list(full)[: list(full).index("ring-mass")]
    assert [name for name in loaded if half[name].values == full[name].values] == ["impeller", "radial-force"]


def texts(slug, lang, keys=("chapter", "title", "text")):
    content = EXAMPLES[slug].project(lang)
    return [each[key] for each in (content, *content["parts"]) for key in keys if key in each]


@pytest.mark.parametrize("slug", EXAMPLES)
def test_texts_come_in_the_users_language(slug):
    keys = ("chapter", "title", "text", "method")
    assert not set(texts(slug, "en", keys)) & set(texts(slug, "uk", keys))


@pytest.mark.parametrize("slug", EXAMPLES)
def test_every_number_in_the_prose_is_live(slug):
    sheets = as_given(slug).sheets
    for english, ukrainian in zip(texts(slug, "en"), texts(slug, "uk"), strict=True):
        assert sorted(LIVE.findall(english)) == sorted(LIVE.findall(ukrainian))
        assert "{" not in fill(english, sheets, "en")
        assert not re.search(r"\d", re.sub("38Kh2MYuA|GOST 21354-87|a factor of 1 ", "", LIVE.sub("", english)))


@pytest.mark.parametrize("slug", EXAMPLES)
def test_an_example_fits_into_an_address(client, slug):
    opened = client.get(f"/examples/{slug}", params={"lang": "uk"}, follow_redirects=False)
    assert len(opened.headers["location"]) < LONGEST_ADDRESS


def first_of_each_form(slug):
    """The parts whose calculator and set of inputs no part before them has, in this example or an earlier one."""
    firsts = {}
    for name, example in EXAMPLES.items():
        for index, part in enumerate(example.project("en")["parts"]):
            form = part.get("calculator"), part.get("method"), frozenset(part.get("inputs", ()))
            firsts.setdefault(form, (name, index))
    return [index for name, index in firsts.values() if name == slug and index]


@pytest.mark.parametrize(("slug", "lang"), [*((slug, "uk") for slug in EXAMPLES), ("harvester", "en")])
def test_example_opens_in_the_form_and_survives_a_visit_to_each_kind_of_part(client, slug, lang):
    content = EXAMPLES[slug].project(lang)
    form = form_of(client.get(f"/examples/{slug}", params={"lang": lang}))
    assert form["_title"] == content["title"]
    for index in [*first_of_each_form(slug), 0]:
        form = form_of(client.post(f"/project?lang={lang}", data=form | {"_open": str(index)}))
    visited = evaluate(Project.parse(json.loads(form["_project"]))).sheets
    assert {name: sheet.values for name, sheet in visited.items()} == {
        name: sheet.values for name, sheet in as_given(slug).sheets.items()
    }


def test_unknown_example_is_not_found(client):
    assert client.get("/examples/nothing").status_code == 404


@pytest.mark.parametrize(
    ("slug", "name"), [("conveyor", "flat-roller"), ("conveyor", "flat-bearing"), ("shaper", "motor")]
)
def test_a_number_that_the_thesis_does_not_give_is_said_to_be_assumed(slug, name):
    assert "assumed" in next(part["text"] for part in EXAMPLES[slug].project("en")["parts"] if part["name"] == name)
