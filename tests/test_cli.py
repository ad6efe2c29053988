import json

import pytest

from app.cli import main
from tests.needs import need_pango
from tests.worked import CASES


@pytest.fixture
def run(tmp_path, capsys):
    def command(content, *options):
        (tmp_path / "case.json").write_text(json.dumps(content))
        return main(["run", str(tmp_path / "case.json"), *map(str, options)]), capsys.readouterr()

    return command


def test_exit_code_tells_the_verdict(run):
    assert [run(CASES[name])[0] for name in ("pump-gear", "shaper-gear-slow", "pump-impeller")] == [0, 1, 0]
    code, output = run({"calculator": "key", "inputs": {"T": 0, "d": 42}}, "--lang", "uk")
    assert (code, output.out) == (2, "")
    assert output.err.startswith("T: Введіть число")


def test_prints_the_sheet_or_json(run):
    assert "l_p = l − b = 50 − 12 = 38" in run(CASES["pump-key-wheel"])[1].out
    assert json.loads(run(CASES["pump-key-wheel"], "--json")[1].out)["values"]["l_p"] == 38


def test_project_with_reports(run, tmp_path):
    need_pango()
    first = {"name": "a", "calculator": "key", "inputs": {"T": 100, "d": 42, "l": 50}}
    second = {"name": "b", "calculator": "key", "inputs": {"T": {"from": "a.T", "factor": 9}, "d": 42, "l": 50}}
    code, output = run({"parts": [first, second]}, "--json", "--pdf", tmp_path / "a.pdf", "--docx", tmp_path / "a.docx")
    assert (code, json.loads(output.out)["parts"][1]["values"]["T"]) == (1, 900)
    assert [(tmp_path / name).read_bytes()[:2] for name in ("a.pdf", "a.docx")] == [b"%P", b"PK"]
    code, output = run({"parts": [first | {"inputs": {"T": 1}}, second]})
    assert (code, output.err) == (2, "a.d: This value is required.\n")


def test_missing_file(capsys):
    assert main(["run", "no-such-file.json"]) == 2
    assert "no-such-file.json" in capsys.readouterr().err


def test_a_crash_is_not_taken_for_a_failed_check(tmp_path, monkeypatch, capsys):
    (file := tmp_path / "case.json").write_text("{}")
    monkeypatch.setattr("app.cli.open_file", lambda *_arguments: 1 / 0)
    assert main(["run", str(file)]) == 3
    assert "ZeroDivisionError" in capsys.readouterr().err
