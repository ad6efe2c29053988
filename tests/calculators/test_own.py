"""The language of the user's own formulas."""

import csv

import numpy as np
import pytest

from app.calculators import find
from app.cli import main
from app.documents.case import Case
from app.drawings import figures
from app.engine import Refusal
from app.engine.markup import plain_text
from app.engine.variants import evaluate
from app.projects.evaluation import evaluate as evaluate_project
from app.projects.project import Project
from app.reports.printed import print_sheet


def run(text, **inputs):
    return find("own", text).run(inputs)


def refusal(text, **inputs):
    with pytest.raises(Refusal) as caught:
        run(text, **inputs)
    [(field, message)] = caught.value.problems
    assert field == "method"
    return message.render("en")


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        *[("-2^2", -4), ("2^3^2", 512), ("2^-1", 0.5), ("8/4/2", 1), ("8-4-2", 2), ("3·2×2−1", 11), ("3²", 9)],
        *[("ceil(0.1*3*10)", 3), ("floor(0,7/0,1)", 7), ("round(2,5)", 3), ("round(-2,5)", -3)],
        *[("round(1,005; 2)", 1.01), ("200*15%", 30), ("root(-8; 3)", -2), ("√16", 4), ("lg(1000)", 3)],
        *[("tg(45)", 1), ("cos(90)", 0), ("asin(0,5)", 30), ("ln(exp(2))", 2), ("abs(1-3)", 2)],
        *[("sum(t)", 12), ("mean(t)", 4), ("count(t)", 3), ("max(t)", 6), ("min(1; t.2)", 1), ("sum(t*t)", 56)],
        *[("if(t.1 > 1 and t.2 > 9; 1; 2)", 2), ("if(1 < 2 or 1/0 > 1; 1; 1/0)", 1), ("interpolate(5; t; t^2)", 26)],
    ],
)
def test_formula(formula, value):
    assert run(f"t = 2; 4; 6\nx = {formula}")["x"] == pytest.approx(value, abs=1e-12)


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("b = c", "“c” is not defined"),
        ("b = а", "looks like “a”"),
        ("a = 2", "already defined on line 1"),
        ("b = t + u", "Lists of 2 and of 3"),
        ("b = (a", "not closed"),
        ("b = 1/(a - 1)", "divides by zero"),
        ("b = 1/(t - 2)", "Item 2"),
        ("b = sqrt(-a)", "no square root"),
        ("b = 9^9^9^a", "too large"),
        ("b = tg(90*a)", "no value"),
        ("b = t.3", "no item 3"),
        ("b = max(a, a)", "semicolon"),
        ("elements = 4", "taken by the program"),
        ("b = 2a", "Put a sign"),
        ("b = interpolate(9; t; t)", "outside the table"),
        ("check a", "compares two values"),
        ("chart a", "needs a list"),
        ("b = __import__(1)", "cannot stand here"),
        ("b = eval(1)", "no function"),
        ("b = a.real", "cannot stand here"),
        ("b = \0", "cannot be printed"),
        ("b = " + "(" * 51 + "1" + ")" * 51, "at most 50 levels"),
        ("b = " + "-" * 5000 + "a", "operations deep"),
        ("b = " + "sum(u*" * 45 + "1" + ")" * 45, "Split it into steps"),
        ("check " + "0 < if(" * 24 + "a < 2" + "; a; a) < 2" * 24, "Split it into steps"),
        ("b = " + "; ".join(["1"] * 201), "at most 200 items"),
    ],
    ids=lambda text: repr(text[:24]),
)
def test_a_bad_line_is_named(line, said):
    message = refusal(f"a = 1\nt = 1; 2\n\nu = 1; 2; 3\n{line}")
    assert message.startswith("Line 5: ")
    assert said in message


def test_the_limits_themselves_are_allowed_and_one_more_is_not():
    lines = ["x0 = 1", *(f"x{number + 1} = x{number} + 1" for number in range(500))]
    assert run("\n".join(lines[:500]))["x499"] == 500
    assert refusal("\n".join(lines)).startswith("Line 501:")
    deep = run("a = 1\nb = " + "1 + 1/(" * 50 + "a" + ")" * 50)
    assert deep["b"] == pytest.approx((1 + 5**0.5) / 2)
    assert print_sheet(deep, "en").tables
    long = "t = " + "; ".join(["1"] * 200)
    assert run(f"{long}\ns = sum(t)")["s"] == 200
    assert "too large" in refusal(long + "".join(f"\nx{number} = 2*t" for number in range(400)))


@pytest.mark.parametrize("opening", ["ctg(", "round(a; "])
def test_nested_calls_print_their_argument_once(opening):
    [row] = print_sheet(run("a = 1\nb = " + opening * 40 + "a" + ")" * 40), "en").tables[0].rows
    assert plain_text(row.steps[0].formula).count("(") == 40


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("s = M/W [MPa]", "factor of 1000"),
        ("s = l + F [m]", "different dimensions"),
        ("s = F/l [N·m]", "do not give"),
        ("s = 1000*M/W [MPa]", ""),
        ("s = pi*d*n/1000 [m/s]", "factor of 0.01667"),
        ("s = pi*d*n/1000 [m/min]", ""),
        ("s = pi*d*n/(60*1000) [m/s]", ""),
        ("s = F*l [Н·м]", ""),
        ("s = F*c [лк]", ""),
    ],
)
def test_units_warn_and_never_refuse(line, said):
    sheet = run(f"M = 5 [N·m]\nW = 2 [mm³]\nl = 1 [m]\nF = 3 [N]\nc = 2 [грн]\nd = 5 [mm]\nn = 9 [rpm]\n{line}")
    assert [said in warning.message.render("en") for warning in sheet.warnings] == [True] * bool(said)


def test_a_list_prints_its_formula_once_and_a_row_for_each_item():
    sheet = run('rows «Точіння»; “Hobbing”; "Milling"\nt = 2,59; 10,8; 1 [min]\nC = 2*t "Twice"\nchart C')
    printed = print_sheet(sheet, "en")
    assert [[step.name for step in row.steps] for row in printed.tables[0].rows] == [["C.1"]]
    assert printed.listings[0].rows == [["Точіння", "2.59", "5.18"], ["Hobbing", "10.8", "21.6"], ["Milling", "1", "2"]]
    assert "Hobbing" in figures(sheet, "en")[0].svg


def test_inputs_of_the_text_are_the_users_own_and_follow_the_text():
    assert [each.default for each in print_sheet(run("a = 2\nb = a*a"), "en").inputs] == [False]
    assert Case.parse({"calculator": "own", "method": "a = 2\nt = 1; 2\nb = a*t"}).to_json()["inputs"] == {}


def test_a_list_without_rows_may_be_given_longer():
    assert run("t = 1; 2 [m]\ns = sum(2*t) [m]", t="1; 2; 300 cm")["s"] == 12


def test_the_summary_is_what_the_text_ends_with():
    text = "t = 1; 2\nu = 1; 2; 3; 4\na = 1 + 1\nC = 2*t\nE = C.1 - C.2\nv = 2*u"
    assert find("own", text).headline == ("C.1", "C.2", "E")
    assert find("own", "u = 1; 2; 3; 4\nv = 2*u").headline == ("v.1", "v.2", "v.3")


def test_checks_decide_and_words_follow():
    text = 'x = 0,1\ncheck 0 < 3*x <= 0,3 "Band"\nsay "Large" if x > 1'
    assert (run(text).passed, run(text, x=2).passed, run("x = 1").passed) == (True, False, None)
    assert ["Large" in str(print_sheet(run(text, x=x), "en")) for x in (0.1, 2)] == [False, True]


def test_a_sweep_drops_only_the_impossible_variants():
    calculator = find("own", "x = 1\ny = if(x = 0; 7; 1/x) + sqrt(x + 1)\ncheck y < 2 or x = 0")
    found = evaluate(calculator, {}, {"x": np.array([-2.0, 0, 3, 0.44])})
    assert found.values["y"] == pytest.approx([np.nan, 8, 1 / 3 + 2, 1 / 0.44 + 1.2], nan_ok=True)
    assert found.valid.tolist() == [False, True, True, True]


def test_a_project_links_both_ways_and_converts():
    adder = "a = 0,2 [kN·m]\nb = 1 [N·m]\nT = a + b/1000 [kN·m]"
    parts = [
        {"name": "sum", "calculator": "own", "method": adder, "inputs": {"b": 67.4}},
        {"name": "key", "calculator": "key", "inputs": {"T": {"from": "sum.T"}, "d": 42}},
        {"name": "back", "calculator": "own", "method": "d = 1 [cm]\nr = d/2", "inputs": {"d": {"from": "key.d"}}},
    ]
    sheets = evaluate_project(Project.parse({"parts": parts})).sheets
    assert (sheets["key"]["T"], sheets["back"]["r"]) == pytest.approx((267.4, 2.1))


def test_the_command_runs_a_batch_with_a_text(tmp_path, capfd):
    (tmp_path / "text.txt").write_text("a = 3 [kN]\nR = 2*a [kN]\ncheck R < 7")
    (tmp_path / "rows.csv").write_text("a\n1\n5000 N\n")
    command = ["batch", "own", str(tmp_path / "rows.csv")]
    assert main([*command, "--method", str(tmp_path / "text.txt")]) == 1
    assert [row["R"] for row in csv.DictReader(capfd.readouterr().out.splitlines())] == ["2", "10"]
    assert main(command) == 2


def test_a_link_from_celsius_to_kelvins_is_refused_and_a_typed_value_is_converted():
    parts = [
        {"name": "room", "calculator": "own", "method": "t = 20 [°C]", "inputs": {"t": "300 K"}},
        {"name": "gas", "calculator": "own", "method": "T = 1 [K]", "inputs": {"T": {"from": "room.t"}}},
    ]
    evaluation = evaluate_project(Project.parse({"parts": parts}))
    assert evaluation.sheets["room"]["t"] == pytest.approx(26.85)
    assert [problem.field for problem in evaluation.outcomes["gas"].bad_links] == ["T"]
