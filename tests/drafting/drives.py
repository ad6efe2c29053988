"""What the sheets of a designed drive must show, worked out from its parts' inputs and values alone."""

import math
import re
from itertools import accumulate

import pytest

from app.drafting.files import render
from app.projects.reducer.arrangement import arrangement
from tests.assignments import afresh, of_kind
from tests.drafting.read_back import sheets_in


def among(size, sizes):
    return any(abs(size - each) < 1e-3 for each in sizes)


def assert_drawn(content, lang):
    evaluation, sheets = afresh(content), {}
    for name, sheet in sheets_in(render(content, lang, "drawings.zip")).items():
        sheet.assert_sound()
        sheets[name[3:]] = sheet
    _assert_layout(sheets["layout"], evaluation)
    listed = " ".join(sheet.words for name, sheet in sheets.items() if name.startswith("parts-list"))
    for key in of_kind(evaluation, "key"):
        assert f"{key['b']:g}×{key['h']:g}×{key['l']:g}" in listed
    for part in evaluation.project.parts:
        if part.calculator.slug == "shaft":
            _assert_shaft(sheets, evaluation, part)
    return sheets


def _checked(sheet):
    """Every size without the asterisk of a typical one."""
    return [(text, size) for text, size in sheet.dimensions if "*" not in text]


def _assert_layout(sheet, evaluation):
    stages = [*of_kind(evaluation, "gear-stage"), *of_kind(evaluation, "worm-stage")]
    assert all(among(stage["a_w"], sheet.sizes()) for stage in stages)
    steps = [row for shaft in of_kind(evaluation, "shaft") for row in shaft.inputs.plain["segments"]]
    outer = [each.bearing.D for shaft in arrangement(evaluation) for each in shaft.supports]
    known = [*(stage["a_w"] for stage in stages), *(row[name] for row in steps for name in ("d", "length")), *outer]
    assert [each for each in _checked(sheet) if not among(each[1], known)] == []


def _assert_shaft(sheets, evaluation, part):
    sheet, given = sheets[f"{part.name}-shaft"], evaluation.sheets[part.name].inputs.plain
    rows, edges = given["segments"], [0, *accumulate(row["length"] for row in given["segments"])]
    linked = (each for each in evaluation.project.parts if each.calculator.slug == "key" and part.name in each.sources)
    keys = [evaluation.sheets[each.name] for each in linked]
    diameters, faces = [row["d"] for row in rows], []
    for path, link in part.links.items():
        if not path.endswith(".radius"):
            continue
        stage, side, x = evaluation.sheets[link.part], link.value[-1], given["loads"][int(path.split(".")[1]) - 1]["x"]
        at = next(index for index, edge in enumerate(edges[1:]) if edge > x)
        outer = "e" if stage.calculator == "bevel-stage" else ""
        if diameters[at] == pytest.approx(stage[f"d_f{outer}{side}"], abs=0.06):
            diameters[at] = stage[f"d_a{outer}{side}"]
            if stage.calculator == "gear-stage":
                faces += [x + way * stage[f"b{side}"] / 2 for way in (1, -1)]
            elif stage.calculator == "bevel-stage":
                _assert_cone_placed(sheet, stage, x, edges)
            else:
                assert re.search(r"(thread:|витків) Ra [01][.,][86]\*", sheet.words)
        elif stage.calculator == "gear-stage":
            key = next(each for each in keys if each["d"] == rows[at]["d"])
            _assert_wheel(sheets[f"{link.part}-{'pinion' if side == '1' else 'wheel'}"], stage, side, rows[at], key)
    drawn = [size for text, size in sheet.dimensions if re.search("(%%c|M)<>", text)]
    assert sorted(drawn) == pytest.approx(sorted(diameters), abs=1e-3)
    lengths = [size for text, size in sheet.dimensions if text == "<>"]
    inner = {round(edge, 3) for edge in (*edges[1:-1], *faces) if 0.01 < edge < edges[-1] - 0.01}
    assert among(edges[-1], lengths) and len(lengths) == len(inner) + 1
    assert all(among(edge, lengths) or among(edges[-1] - edge, lengths) for edge in inner)
    for name, holding in (("l", "H15"), ("b", "N9")):
        assert sorted(sheet.sizes(holding)) == sorted(key[name] for key in keys)
    assert sorted(sheet.sizes("<>{")) == sorted(key["t1"] for key in keys)


def _assert_cone_placed(sheet, stage, x, edges):
    """The forces act on the mean circle, and the apex lies the wheel's mean radius beyond it."""
    (to_apex,), (to_tips,) = sheet.sizes("(<>)"), set(sheet.sizes("<>h11")) - set(sheet.sizes("%%c"))
    assert among(x + stage["d_m2"] / 2 - to_apex, edges)
    crown_to_apex = stage["d_e2"] / 2 - stage["h_ae1"] * math.sin(math.radians(stage["delta1"]))
    assert to_apex - to_tips == pytest.approx(crown_to_apex, abs=1e-3)


def _assert_wheel(sheet, stage, side, seat, key):
    wanted = {stage[f"d_a{side}"], stage[f"b{side}"], seat["d"], seat["length"], key["b"]}
    over_keyway = sheet.sizes("<>{")
    assert len(over_keyway) == 1 and 0 < over_keyway[0] - (seat["d"] + key["h"] - key["t1"]) <= 0.61
    drawn = {size for text, size in _checked(sheet) if "<>{" not in text}
    assert sorted(drawn) == pytest.approx(sorted(wanted), abs=1e-3)
    measured = stage.values.get(f"W_k{side}") or stage[f"s_c{side}"]
    assert f"{measured:.3f}" in sheet.words.replace(",", ".")
