"""The sweep page's form: a case, and a sweep of it in which whatever is left empty is suggested."""

import json
from dataclasses import dataclass, field
from functools import lru_cache

from app.engine import Calculator, Message, Problem, Refusal, Sheet, _
from app.engine.inputs import with_value
from app.engine.variants import numeric_field
from app.locale.numbers import editable_number
from app.studies.solve import Solution, solve_for
from app.studies.suggest import suggest_input, suggest_range, suggest_values
from app.studies.sweep import Sweep, parse_saved
from app.studies.sweeping import Outcome, run_sweep
from app.studies.variables import UTILISATION, Variable, current_inputs, input_variable, result_variable
from app.web.address import Typed, address
from app.web.case_form import CaseForm
from app.web.forms import in_language, section, to_typed

PREFIX = "_sweep."
SOLVE_COST = 0.05
SHOWN = ("show1", "show2", "show3", "show4")
ENDS = ("from", "to", "count")

_AXES = {"x": 20, "y": 4}  # With about so many steps unless the user says otherwise.
_VARIANTS_PER_REPORT = 500_000


def cost_of(sweep: Sweep) -> float:
    """For the throttle, where a report costs 1."""
    return SOLVE_COST + sweep.size * max(len(sweep.names), 1) / _VARIANTS_PER_REPORT


@dataclass(slots=True)
class AxisView:
    """`typed`, `suggested` and `errors` are by `from`, `to` and `count`."""

    key: str
    variable: Variable | None = None
    typed: dict[str, str] = field(default_factory=dict)
    suggested: dict[str, float] = field(default_factory=dict)
    errors: dict[str, Message] = field(default_factory=dict)


class SweepForm:
    """`sweep` is None while the case or the sweep has problems."""

    def __init__(self, calculator: Calculator, typed: Typed, lang: str) -> None:
        self.lang = lang
        self.own = section(typed, PREFIX)
        self.case = CaseForm(calculator, {name: typed[name] for name in typed if not name.startswith(PREFIX)}, lang)
        self.calculator = self.case.calculator
        self.action = typed.get("_do", "")
        self.problems: list[Problem] = []
        self.axes = [AxisView(key) for key in _AXES]
        self.present: dict[str, float | None] = {}
        self.input_options: list[tuple[Message, list[Variable]]] = []
        self.result_options: list[tuple[Message, list[Variable]]] = []
        self.shown: list[str] = []
        self.solution: Solution | None = None
        self.sweep: Sweep | None = None
        self.saved = list(self.case.case.sweeps) if self.case.case else []
        if self.case.sheet:
            self._choose(self.case.sheet)
            self._read()

    def run(self) -> Outcome | None:
        """Compute the sweep and carry out the pressed button."""
        outcome = None
        try:
            if self.action.startswith("drop:"):
                self._save([each for number, each in enumerate(self.saved, 1) if self.action != f"drop:{number}"])
            if self.sweep:
                outcome = run_sweep(self.calculator, self.case.require_case().inputs, self.sweep)
                if self.action == "keep" and self.sweep not in self.saved:
                    self._save([*self.saved, self.sweep])
        except Refusal as refusal:
            self.problems += refusal.problems
        return outcome

    def address(self, lang: str, sweep: Sweep | None = None) -> str:
        """Of this page in a language, showing the same sweep or another."""
        typed, own = in_language(self.calculator.inputs, self.case.typed, self.lang, lang), self.own
        if sweep := sweep or (self.sweep if lang != self.lang else None):
            own = _as_typed(sweep, lang)
        fields = {PREFIX + name: text for name, text in own.items() if not name.endswith("_was")}
        return address(f"/calc/{self.calculator.slug}/sweep", typed | fields, lang)

    def address_with(self, value: float) -> str:
        """Of the calculator's page, with the solved input at this value."""
        assert self.solution
        inputs = with_value(self.case.require_case().inputs, self.solution.variable.name, value)
        typed = self.case.typed | to_typed(self.calculator.inputs, inputs, self.lang)
        typed = {name: text for name, text in typed.items() if name not in self.solution.released}
        return address(f"/calc/{self.calculator.slug}", typed, self.lang)

    def _choose(self, sheet: Sheet) -> None:
        """Settle the inputs and the results. A choice that the case no longer has gives way to a suggestion."""
        calculator, self.present = self.calculator, current_inputs(sheet)
        groups: dict[Message, list[Variable]] = {}
        for path in self.present:
            top = calculator.inputs.fields[path.partition(".")[0]]
            groups.setdefault(top.title if "." in path else top.group.title, []).append(
                input_variable(calculator, path)
            )
        self.input_options = list(groups.items())
        self.result_options = [(_("All checks"), [UTILISATION])] if sheet.checks else []
        for table in sheet.tables:
            steps = [step for row in table.rows for step in getattr(row, "steps", ())]
            if steps:
                self.result_options.append(
                    (table.title, [result_variable(calculator, sheet, step.name) for step in steps])
                )

        x, y = self.own.get("x", ""), self.own.get("y", "")
        x = x if x in self.present else suggest_input(calculator, sheet)
        if x and sheet.checks:
            self.solution = _solved(calculator, json.dumps(sheet.inputs.plain), x)
        for axis, path in zip(self.axes, (x, y if y in self.present and y != x else ""), strict=True):
            self._fill(axis, path)
        offered = {each.name for _title, variables in self.result_options for each in variables}
        chosen = [self.own.get(key, "") for key in SHOWN]
        self.shown = [name if name in offered else "" for name in chosen]
        if not any(self.shown):
            self.shown = [*suggest_values(calculator, sheet, x, self.solution), *[""] * len(SHOWN)][: len(SHOWN)]

    def _fill(self, axis: AxisView, path: str) -> None:
        key = axis.key
        # A range typed for one input means nothing for the next.
        if path != self.own.get(f"{key}_was", self.own.get(key, path)):
            self.own |= {f"{key}_from": "", f"{key}_to": ""}
        self.own[key] = path
        axis.typed = {end: self.own.get(f"{key}_{end}", "") for end in ENDS}
        if path:
            axis.variable = input_variable(self.calculator, path)
            declared = numeric_field(self.calculator, path)
            low, high = suggest_range(declared, self.present[path], self.solution if key == "x" else None)
            steps = min(_AXES[key], high - low) if declared.whole else _AXES[key]
            axis.suggested = {"from": low, "to": high, "count": steps + 1}

    def _read(self) -> None:
        axes = {axis.variable.name: axis for axis in self.axes if axis.variable}
        vary = {
            path: {end: axis.typed[end].strip() or axis.suggested[end] for end in ENDS} for path, axis in axes.items()
        }
        try:
            self.sweep = Sweep.parse(
                self.calculator, {"vary": vary, "values": list(filter(None, self.shown))}, self.lang
            )
        except Refusal as refusal:
            self.problems += refusal.problems
            for place, message in refusal.problems:
                path, _dot, end = place.removeprefix("vary.").rpartition(".")
                if path in axes:
                    axes[path].errors[end] = message

    def _save(self, sweeps: list[Sweep]) -> None:
        content = [sweep.to_json() for sweep in sweeps]
        self.saved = list(parse_saved(self.calculator, content, self.lang))
        self.case.extras["_sweeps"] = json.dumps(content) if content else ""


@lru_cache(maxsize=64)
def _solved(calculator: Calculator, inputs: str, path: str) -> Solution:
    """Typing a range or picking results does not change the answer, so it is not sought again."""
    return solve_for(calculator, json.loads(inputs), path)


def _as_typed(sweep: Sweep, lang: str) -> Typed:
    typed = dict(zip(SHOWN, sweep.names, strict=False))
    for key, axis in zip(_AXES, sweep.axes, strict=False):
        numbers = (editable_number(number, lang) for number in (axis.start, axis.stop, axis.count))
        typed |= {key: axis.path} | {f"{key}_{end}": text for end, text in zip(ENDS, numbers, strict=True)}
    return typed
