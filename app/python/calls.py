"""The functions of `import drivesheet`."""

import copy
import difflib
import os
from pathlib import Path
from typing import Any

from app import calculators as registry
from app.documents.case import Case
from app.documents.parsing import text_at
from app.engine import Calculator, Refusal, _
from app.engine.inputs import printable
from app.projects.files import open_file
from app.projects.reducer.design import design as design_drive
from app.projects.reducer.duty import ReducerInputs
from app.python.arguments import Named, as_declared, by_name, read_arguments
from app.python.refusals import refusing_in
from app.python.result import ArrayResult, CaseResult, ProjectResult, Result


def run(
    calculator: str,
    inputs: Named | None = None,
    /,
    *,
    lang: str = "en",
    title: str = "",
    skip_refused: bool = False,
    **named: object,
) -> Result:
    """Compute a design, or many if any input is an array. For `own`, `method` is its text. Raises Refusal.

    One refused variant refuses them all, unless `skip_refused`.
    """
    with refusing_in(lang):
        found, given = _calculator(calculator), by_name(inputs)
        if found.source:
            method = named.pop("method") if "method" in named else given.pop("method", None)
            found = registry.written(found, method, given | named)
        arguments = read_arguments(found.inputs, given | as_declared(found.inputs, named))
        title = text_at("title", title)
        if arguments.arrays:
            return ArrayResult(found, arguments, title, lang, skip_refused)
        return CaseResult(Case(found, found.inputs.parse(arguments.fixed, lang), title), lang)


def load(path: str | os.PathLike[str], *, lang: str = "en") -> Result:
    """Compute the JSON file of a case or a project. Raises Refusal."""
    with refusing_in(lang):
        data = Path(path).expanduser().read_bytes()
        if data.startswith((b"%PDF", b"PK")):
            raise Refusal.of("file", _("A report or an archive cannot be loaded. Load the .json file."))
        document = open_file(data, lang)
        return CaseResult(document, lang) if isinstance(document, Case) else ProjectResult(document, lang)


def design(assignment: Named | None = None, /, *, lang: str = "en", **named: object) -> ProjectResult:
    """Design a whole drive. The inputs are those of `POST /api/v1/reducers`. Raises Refusal."""
    with refusing_in(lang):
        arguments = read_arguments(ReducerInputs, by_name(assignment) | named)
        if arguments.arrays:
            message = _("A drive is designed for one assignment at a time. Use a loop in place of the array.")
            raise Refusal.of(next(iter(arguments.arrays)), message)
        return ProjectResult(design_drive(arguments.fixed, lang), lang)


def calculators(lang: str = "en") -> dict[str, str]:
    """Each calculator's title, by the name that `run` takes."""
    with refusing_in(lang):
        return {slug: each.title.render(lang) for slug, each in registry.calculators().items()}


def example(calculator: str) -> dict[str, Any]:
    """The inputs of a calculator's worked example, to start from."""
    with refusing_in("en"):
        return copy.deepcopy(dict(_calculator(calculator).example))


def _calculator(name: str) -> Calculator:
    try:
        return registry.find(name)
    except Refusal:
        name = printable(name)
        message = _("There is no calculator “{name}”. drivesheet.calculators() lists them.", name=name)
        if close := difflib.get_close_matches(name.lower(), registry.calculators(), n=1):
            message = _("There is no calculator “{name}”. Did you mean “{close}”?", name=name, close=close[0])
        raise Refusal.of("calculator", message) from None
