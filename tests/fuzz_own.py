"""Fuzzes the grammar with atheris: `python -m tests.fuzz_own CORPUS_FOLDER -max_total_time=300`."""

import math
import sys
from contextlib import suppress
from pathlib import Path
from xml.etree import ElementTree

import numpy as np

from app.calculators import find
from app.calculators.own.program import line_of
from app.calculators.own.templates import template_text
from app.drawings import figures
from app.engine import Refusal, units
from app.engine.errors import Unreadable
from app.engine.reader import has_unit, is_plain, read_number, split_list, starts_as_number
from app.engine.variants import evaluate
from app.reports.printed import print_sheet

_FIELD_LENGTH = 200


def seeds():
    return [
        template_text("example", "uk"),
        template_text("technical-level", "en"),
        'rows "a"; «b»\nt = 1; 2 [mm]\nx = interpolate(1,5; t; t²) [m]\nchart t "c"\ncheck 0 < t ≤ x or x <> 1',
        "a = 2e3 [N]\nb = if(a > 1 and a < 9; root(a; 3); -a^-2)*15% [kg/m3]\nc = round(tg(20°); 2); ln(a); √a",
        'a = -1; 0 [rad]\nb = max(a; 1)/mean(a) + count(a) - sin(a.1) [°C]\nsay "x" if b >= 1e-9\n# T\ncheck b = 0 "q"',
        *("=(120+35)/2 mm", "4'2 1/2\"", "1¼ hp", "10 DP", "2,5·10³ кгс/см²", "12°30′", "0; max(2; 3) 1/min"),
    ]


def exercise(text):
    """Reads it as a field and as a calculation. Anything but a result or a refusal raises."""
    if len(text) <= _FIELD_LENGTH:
        _as_a_field(text)
    try:
        calculator = find("own", text)
        sheet = calculator.run({})
    except Refusal as refusal:
        for field, message in refusal.problems:
            assert (field, bool(message.render("uk")), bool(line_of(message))) == ("method", True, True)
        return "refusal"
    assert all(map(math.isfinite, [*sheet.values.values(), sheet.utilisation or 0]))
    print_sheet(sheet, "uk")
    for figure in figures(sheet, "uk"):
        ElementTree.fromstring(figure.svg)
    for _field, quantity in list(sheet.inputs.quantities())[:1]:
        column = np.array([quantity.value, 0, -1])
        assert evaluate(calculator, calculator.inputs.parse({}), {quantity.name: column}).valid[0]
    return "result"


def _as_a_field(text):
    for test in (has_unit, is_plain, starts_as_number):
        test(text)
    with suppress(Unreadable):
        split_list(text)
    for unit in (units.MM, units.PERCENT, units.RPM):
        with suppress(Unreadable):
            assert not math.isnan(read_number(text, unit, "en"))


if __name__ == "__main__":
    import atheris

    corpus = Path(sys.argv[1])
    corpus.mkdir(exist_ok=True)
    for number, seed in enumerate(seeds()):
        (corpus / f"seed-{number}").write_text(seed, "utf-8")
    for name, module in list(sys.modules.items()):
        if name.startswith(("app.engine", "app.calculators.own", "app.drawings.own")):
            owners = [module, *(each for each in vars(module).values() if isinstance(each, type))]
            for function in (each for owner in owners for each in vars(owner).values()):
                if hasattr(function, "__code__") and function.__module__ == name:
                    atheris.instrument_func(function)
    atheris.Setup(sys.argv, lambda data: exercise(data.decode(errors="ignore")))
    atheris.Fuzz()
