"""The rows of a calculation table as HTML. They are most of every keystroke's reply, and Jinja takes twice as long."""

import html
from collections.abc import Callable, Iterable
from functools import lru_cache

from markupsafe import Markup

from app.reports.mathml import mathml
from app.reports.printed import PrintedCheck, PrintedRow, PrintedStep

# Gives markup to put beside a step's value.
Beside = Callable[[PrintedStep], Markup] | None

_escape = lru_cache(maxsize=4096)(html.escape)


def sheet_rows(rows: Iterable[PrintedRow], beside: Beside = None) -> Markup:
    return Markup("".join([f"<tbody>{_row(row, beside)}</tbody>\n" for row in rows]))


def _row(row: PrintedRow, beside: Beside) -> str:
    span = f' rowspan="{len(row.steps)}"' if len(row.steps) > 1 else ""
    head = f'<td class="no"{span}>{row.number}</td> <th scope="rowgroup"{span}>{_escape(row.label)}</th> '
    if row.check:
        return _check(row.check, head)
    if not row.steps:
        return f'<tr>{head}<td class="working" colspan="2">{_escape(row.text)}</td></tr>'
    return "".join([_step(step, "" if index else head, beside) for index, step in enumerate(row.steps)])


def _step(step: PrintedStep, head: str, beside: Beside) -> str:
    symbol, working = mathml(step.symbol), ""
    if step.formula:
        working = f'<span class="symbols">{"" if step.equation else f"{symbol} = "}{mathml(step.formula)}</span> '
    if numbers := step.numbers or step.unbounded:
        working += f'<span class="numbers">{"⇒" if step.equation else "="} {mathml(numbers)}</span> '
    if step.notes:
        notes = [f"{_escape(text)} {mathml(formula)}" if formula else _escape(text) for text, formula in step.notes]
        working += f"<small>{'; '.join(notes)}</small>"
    owner = f"<small>{_escape(step.of)}</small>" if step.of else ""
    return (
        f'<tr id="step-{_escape(step.name)}" class="{step.origin}">{head}<td class="working">{working}</td> '
        f'<td class="value">{owner}{symbol} = <b>{step.value}</b>{beside(step) if beside else ""}</td></tr>\n'
    )


def _check(check: PrintedCheck, head: str) -> str:
    advice = f"<small>{_escape(check.advice)}</small>" if check.advice else ""
    return (
        f'<tr id="check-{_escape(check.name)}" class="check {"good" if check.passed else "bad"}">{head}'
        f'<td class="working" colspan="2"><span class="symbols">{mathml(check.condition)};</span> '
        f'<span class="numbers">{mathml(check.numbers)}.</span> <b>{_escape(check.verdict)}</b>{advice}</td></tr>'
    )
