import doctest
import json
import os
import subprocess
import sys
from pathlib import Path

import drivesheet
import numpy as np
import pint
import pytest
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager
from markupsafe import escape

from app.calculators import calculators
from app.engine.fields import Numeric

ROOT = Path(__file__).parents[2]
MANUAL = ROOT / "docs" / "python.md"
ENVIRONMENT = os.environ | {"PYTHONPATH": os.pathsep.join([str(ROOT), str(ROOT / "app" / "_top")])}


def test_the_manuals_examples_hold(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outcome = doctest.testfile(str(MANUAL), module_relative=False, encoding="utf-8")
    assert outcome.attempted > 10 and not outcome.failed
    assert (tmp_path / "note.docx").read_bytes().startswith(b"PK")


def test_a_jupyter_kernel_shows_the_first_example_with_its_formulas(tmp_path):
    first = doctest.DocTestParser().get_examples(MANUAL.read_text(encoding="utf-8"))[:2]
    # Without folders to search, the kernel is that of this very Python.
    manager = KernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    manager.start_kernel(cwd=str(tmp_path), env=ENVIRONMENT)
    client, messages = manager.client(), []
    try:
        client.start_channels()
        client.wait_for_ready(timeout=120)
        code = "".join(example.source for example in first) + "key"
        reply = client.execute_interactive(code, output_hook=messages.append, timeout=120)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    assert reply["content"]["status"] == "ok"
    (shown,) = [each["content"]["data"] for each in messages if each["msg_type"] == "execute_result"]
    assert "<mfrac>" in shown["text/html"] and "267.4" in shown["text/html"]
    assert "All checks pass" in shown["text/plain"]


@pytest.mark.parametrize("own_file", ["app.py", "app/__init__.py"])
def test_a_users_own_app_is_named_and_not_run(tmp_path, own_file):
    (tmp_path / own_file).parent.mkdir(exist_ok=True)
    (tmp_path / own_file).write_text("print('the user\\'s program ran')")
    command = [sys.executable, "-c", "import drivesheet"]
    done = subprocess.run(command, cwd=tmp_path, env=ENVIRONMENT, capture_output=True, text=True)
    assert f"ImportError: {tmp_path / 'app'}" in done.stderr and "Rename" in done.stderr
    assert not done.stdout


@pytest.mark.parametrize("slug", calculators())
def test_an_array_gives_what_its_variants_give_one_by_one(slug):
    example, fields = drivesheet.example(slug), calculators()[slug].inputs.fields
    single = drivesheet.run(slug, example)
    assert "<math" in single._repr_html_()
    numbers = [name for name in example if isinstance(fields[name], Numeric) and not fields[name].whole]
    if not numbers:
        return
    name = numbers[0]
    column = single.values[name] * np.array([1, 0.97, 1.02])
    many = drivesheet.run(slug, example, skip_refused=True, **{name: column})
    assert many.valid[0] and name in many._repr_html_()
    for index in np.flatnonzero(many.valid):
        one = drivesheet.run(slug, example, **{name: column[index]})
        assert one.values.keys() <= many.values.keys()
        assert {key: many.values[key][index] for key in one.values} == pytest.approx(one.values, rel=1e-6, abs=1e-6)
        assert one.passed == (None if many.passed is None else many.passed[index])


def test_arrays_of_designations_texts_and_cells():
    lives = drivesheet.run("bearing", designation=["208", "308"], F_r=[["4 kN"], [8000]], n=1000, life=1000).values
    assert lives["L_h"] == pytest.approx((lives["C"] / lives["P"]) ** 3 * 1e6 / 60_000)
    assert lives["L_h"][0] == pytest.approx(8 * lives["L_h"][1])
    assert lives["C"][0, 0] < lives["C"][0, 1]
    beam = drivesheet.run("beam", length=1000, supports=[0, 1000], loads=[{"x": [250, 500], "F": 1000}])
    assert abs(beam.values["R_1"]) == pytest.approx([750, 500])


@pytest.mark.parametrize(
    ("inputs", "field", "words"),
    [
        ({"T": [100, -5]}, "T", "Variant [1]"),
        ({"T": [100, float("nan")]}, "T", "Variant [1]"),
        ({"T": [100, True]}, "T", "Variant [1]"),
        ({"T": [100, None]}, "T", "required"),
        ({"T": [100, [1, 2]]}, "T", "differ in length"),
        ({"T": [np.ones(2), np.ones((2, 2))]}, "T", "differ in length"),
        ({"T": range(10**12)}, "T", "variants"),
        ({"T": {1, 2}}, "T", "plain numbers"),
        ({"T": [np.ma.array([1.0, 2.0])]}, "T", "plain numbers"),
        ({"T": [1, 2], "d": -1}, "d", "d: Enter a number"),
        ({"T": [100, -5], "lang": "uk"}, "T", "Варіант [1]: Введіть"),
        ({"T": []}, "T", "empty"),
        ({"T": [1, 2], "d": [30, 40, 50]}, "d", "shape"),
        ({"T": np.ones((2000, 1)), "d": np.full(2000, 40)}, "d", "variants"),
        ({"T": np.ma.array([1.0, 2.0])}, "T", "plain numbers"),
        ({"T": [1, 2], "dd": 3}, "dd", "no input"),
        ({"lang": "fr"}, "lang", "Choose"),
    ],
)
def test_bad_input_is_refused_by_its_field(inputs, field, words):
    with pytest.raises(drivesheet.Refusal) as refused:
        drivesheet.run("key", {"T": 100, "d": 42}, **inputs)
    assert refused.value.problems[0].field == field and words in str(refused.value)
    assert str(refused.value) == f"{field}: {refused.value.problems[0].message}"


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: drivesheet.run("gear_stage"), "Did you mean “gear-stage”"),
        (lambda: drivesheet.example("zzz"), "calculators()"),
        (lambda: drivesheet.run("key", 267.4), "by name"),
        (lambda: drivesheet.design(T_out=[400, 500], n_out=240), "one assignment at a time"),
        (lambda: drivesheet.load(ROOT / "docs" / "sample.pdf"), ".json"),
        (lambda: drivesheet.run("key", T=1, d=42, lang="uk").save("key.txt"), "path: [А-Я]"),
    ],
)
def test_a_wrong_call_is_told_what_to_do(call, words):
    with pytest.raises(drivesheet.Refusal, match=words):
        call()


def test_an_array_with_a_unit_inside_a_list_does_not_lose_it():
    with pytest.raises(drivesheet.Refusal, match="plain numbers"):
        drivesheet.run("key", T=100, d=[pint.Quantity(np.array([4.0, 5.0]), "cm")])


class Table:
    """As much of a pandas table as is used."""

    def __init__(self, **columns):
        self.items = columns.items

    def __bool__(self):
        raise ValueError("ambiguous")

    def iterrows(self):
        names, columns = zip(*self.items(), strict=True)
        return enumerate(dict(zip(names, cells, strict=True)) for cells in zip(*columns, strict=True))


def test_a_table_gives_the_variants_or_the_rows_of_a_list():
    assert drivesheet.run("key", Table(T=[100, 200], d=[30, 42])).values["b"].tolist() == [8, 12]
    beam = drivesheet.run("beam", length=1000, supports=[0, 1000], loads=Table(x=[250, 500], F=[1000, 2000]))
    assert abs(beam.values["R_1"]) == pytest.approx(750 + 1000)


def test_a_blank_in_an_array_is_left_out_as_a_single_one_is():
    keys = drivesheet.run("key", T=[[267.4], [100]], d=42, l=[70, None, ""])
    automatic = [drivesheet.run("key", T=torque, d=42).values["l"] for torque in (267.4, 100)]
    assert keys.values["l"].tolist() == [[70, length, length] for length in automatic]
    assert [key.values["l"] for key in keys] == keys.values["l"].ravel().tolist()


def test_own_formulas_take_their_text_among_the_inputs_and_any_letter_as_a_keyword():
    assert drivesheet.run("own", {"method": "ϕ = 1\nb = 2*ϕ"}, ϕ=3).values["b"] == 6


def test_a_notebook_shows_advice_and_the_warnings_of_variants():
    key = drivesheet.run("key", T=2000, d=42, l=56)
    assert key.checks[0]["advice"] and escape(key.checks[0]["advice"]) in key._repr_html_()
    bearings = drivesheet.run("bearing", designation="208", F_r=[4000, 80_000], n=1000, life=1000)
    assert escape(bearings.warnings[0]) in bearings._repr_html_()


def test_a_skipped_variant_never_passes():
    keys = drivesheet.run("key", T=[100, -5], d=42, skip_refused=True)
    assert keys.valid.tolist() == keys.passed.tolist() == [True, False]
    assert np.isnan(keys.values["b"][1])


def test_files_keep_the_case_and_titles_stay_text(tmp_path):
    result = drivesheet.run("key", T=np.float32(250), d=np.int64(42), title="<script>$x$</script>")
    assert "<script>" not in result._repr_html_()
    stored = json.loads(result.save(tmp_path / "key.JSON").read_text(encoding="utf-8"))
    assert stored == {"calculator": "key", "title": "<script>$x$</script>", "inputs": {"T": 250, "d": 42}}
    for refused in (result, drivesheet.run("key", T=[1, 2], d=42)):
        with pytest.raises(drivesheet.Refusal):
            refused.save(tmp_path / "key.txt")
    assert not (tmp_path / "key.txt").exists()


def test_a_designed_drive_is_saved_and_loaded_whole(tmp_path):
    drive = drivesheet.design(T_out=400, n_out=240)
    again = drivesheet.load(drive.save(tmp_path / "drive.json"))
    assert again.passed is True and again.values == drive.values
    assert {check["part"] for check in again.checks} <= again.parts.keys()
    assert again._repr_html_().count("<details>") == len(again.parts)


def test_a_variant_without_checks_does_not_pass():
    sized = drivesheet.run("gear-sizing", drivesheet.example("gear-sizing"), sizes_only=[False, True])
    assert sized.passed.tolist() == [True, False]
