"""The worked cases, and shorthands for running a calculator in a test."""

import json
from pathlib import Path

import pytest

from app.calculators import calculators, find
from app.engine import Refusal

CASES = {
    path.stem: json.loads(path.read_text("utf-8")) for path in sorted(Path(__file__).with_name("cases").glob("*.json"))
}
CASES = {name: case for name, case in CASES.items() if case["calculator"] in calculators()}
# Every worked case and every form's opening example, as (calculator, inputs).
DESIGNS = {name: (case["calculator"], case["inputs"]) for name, case in CASES.items()} | {
    f"{slug}-example": (slug, calculator.example) for slug, calculator in calculators().items()
}


def run(slug, base=None, /, **inputs):
    return find(slug).run({**(base or {}), **inputs})


def refused_fields(slug, base=None, /, **inputs):
    with pytest.raises(Refusal) as caught:
        run(slug, base, **inputs)
    return [problem.field for problem in caught.value.problems]


def warnings_of(sheet):
    return " ".join(warning.message.render("en") for warning in sheet.warnings)
