"""The functions of `import drivesheet`."""

import copy
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from app import calculators as registry
from app.documents.case import Case
from app.documents.parsing import text_at
from app.engine import Refusal, _
from app.locale import LANGUAGES
from app.projects.files import open_file
from app.projects.reducer.design import design as design_drive
from app.python.arguments import plain, read_arguments
from app.python.result import ArrayResult, CaseResult, ProjectResult, Result


def run(
    calculator: str,
    inputs: Mapping[str, object] | None = None,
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
    _require_language(lang)
    found = registry.find(calculator)
    if found.source:
        method = named.pop("method", None)
        found = registry.written(found, method, {**(inputs or {}), **named})
    arguments = read_arguments(found.inputs, {**(inputs or {}), **named})
    title = text_at("title", title)
    if arguments.arrays:
        return ArrayResult(found, arguments, title, lang, skip_refused)
    return CaseResult(Case(found, found.inputs.parse(arguments.fixed, lang), title), lang)


def load(path: str | os.PathLike[str], *, lang: str = "en") -> Result:
    """Compute the JSON file of a case or a project. Raises Refusal."""
    _require_language(lang)
    document = open_file(Path(path).read_bytes(), lang)
    return CaseResult(document, lang) if isinstance(document, Case) else ProjectResult(document, lang)


def design(assignment: Mapping[str, object] | None = None, /, *, lang: str = "en", **named: object) -> ProjectResult:
    """Design a whole drive. The inputs are those of `POST /api/v1/reducers`. Raises Refusal."""
    _require_language(lang)
    inputs = {name: plain(value) for name, value in {**(assignment or {}), **named}.items()}
    return ProjectResult(design_drive(inputs, lang), lang)


def calculators(lang: str = "en") -> dict[str, str]:
    """Each calculator's title, by the name that `run` takes."""
    _require_language(lang)
    return {slug: each.title.render(lang) for slug, each in registry.calculators().items()}


def example(calculator: str) -> dict[str, Any]:
    """The inputs of a calculator's worked example, to start from."""
    return copy.deepcopy(dict(registry.find(calculator).example))


def _require_language(lang: str) -> None:
    if lang not in LANGUAGES:
        raise Refusal.of("lang", _("Choose one of: {choices}.", choices=", ".join(LANGUAGES)))
