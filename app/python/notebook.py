"""Results as HTML that needs no server, script or style sheet, for a notebook's cell."""

import base64
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import islice

import numpy as np
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from app.drawings import figures
from app.engine import Message, Sheet, _
from app.engine.symbols import symbol_node
from app.locale import localize
from app.paths import TEMPLATES
from app.python.arguments import plain
from app.reports.mathml import mathml
from app.reports.printed import print_sheet, unchecked, verdict

_MOST_VARIANTS_SHOWN = 30


def sheet_html(title: str, sheet: Sheet, lang: str) -> str:
    return _html("case", lang, title=title, sheet=sheet)


def project_html(title: str, passed: bool | None, parts: Sequence[tuple[str, Sheet]], lang: str) -> str:
    return _html("project", lang, title=title, passed=passed, parts=parts)


def variants_html(
    title: str,
    sample: Sheet,
    inputs: Mapping[str, np.ndarray],
    values: Mapping[str, np.ndarray],
    passed: np.ndarray | None,
    valid: np.ndarray,
    lang: str,
    warnings: Sequence[str] = (),
) -> str:
    """The first variants' inputs and main results. `sample` is any one of their sheets."""
    shown = [sample.quantities[name] for name in sample.headline if name in sample.quantities and name not in inputs]
    rows = [
        {
            "index": list(index),
            "cells": [plain(array[index]) for array in inputs.values()]
            + [float(value) if np.isfinite(value := values[each.name][index]) else "" for each in shown],
            "valid": valid[index],
            "passed": None if passed is None else bool(passed[index]),
        }
        for index in islice(np.ndindex(valid.shape), _MOST_VARIANTS_SHOWN)
    ]
    remarks = {"ways": unchecked(sample, lang), "warnings": warnings}
    return _html("variants", lang, title=title, paths=inputs, shown=shown, rows=rows, count=valid.size, **remarks)


def _html(name: str, lang: str, **context: object) -> str:
    return _environment(lang).get_template(f"{name}.html").render(context)


@cache
def _environment(lang: str) -> Environment:
    templates = Environment(
        loader=FileSystemLoader(TEMPLATES / "notebook"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: localize(value, lang) if isinstance(value, Message | float) else value,
    )
    templates.globals.update(_=_, lang=lang, verdict=verdict)
    templates.filters.update(
        math=lambda node: Markup(mathml(node)),
        symbol=lambda symbol: Markup(mathml(symbol_node(symbol, lang))),
        printed=lambda sheet: print_sheet(sheet, lang),
        figures=lambda sheet: figures(sheet, lang),
        data_url=lambda figure: "data:image/svg+xml;base64," + base64.b64encode(figure.svg.encode()).decode(),
    )
    return templates
