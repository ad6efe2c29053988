"""What a calculation gives in Python."""

import json
import os
import warnings
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NotRequired, TypedDict

import numpy as np

from app.documents.case import Case
from app.documents.detail import with_detail
from app.engine import Calculator, Refusal, Sheet, _
from app.engine.inputs import Plain
from app.projects.evaluation import evaluate
from app.projects.project import Project
from app.python import notebook
from app.python.arguments import Arguments
from app.python.arrays import gather, variant
from app.python.refusals import refusing_in
from app.reports.data import values_of
from app.reports.printed import unchecked, verdict
from app.reports.render import render


class Check(TypedDict):
    """As in the API. Over arrays the numbers and `passed` are arrays, and there is no `advice`."""

    name: str
    label: str
    passed: Any
    value: Any
    limit: Any
    utilisation: Any
    advice: NotRequired[str]  # What to change, if it fails.
    part: NotRequired[str]  # In a project, whose check it is.


@dataclass(repr=False, eq=False)
class Result:
    """`passed` is None for a method without checks. Over arrays, it and each of the `values` are arrays."""

    title: str
    values: dict[str, Any]
    checks: list[Check]
    passed: Any
    warnings: list[str]
    unchecked: list[str]
    lang: str
    provisional: bool = False  # It rests on a project's example numbers, so it cannot pass.

    def __post_init__(self) -> None:
        self.shape: tuple[int, ...] = ()
        self.valid: Any = True
        self.parts: dict[str, Result] = {}

    def __getitem__(self, index: Any) -> "Result":
        """One variant of a result over arrays, with its sheet."""
        raise TypeError("This result is one design. Its numbers are in .values, as in result.values['d'].")

    def __iter__(self) -> Iterator["Result"]:
        """Every variant, row by row."""
        return (self[index] for index in np.ndindex(self.shape))

    def to_json(self) -> Plain:
        """The case or project, as its file holds it."""
        raise NotImplementedError

    def save(self, path: str | os.PathLike[str], *, detail: str | None = None) -> Path:
        """Write a `.pdf` or `.docx` report, the drawings as a `.zip` of DXF files, or the `.json` that `load` opens."""
        path = Path(path).expanduser()
        with refusing_in(self.lang):
            content = with_detail(self.to_json(), detail) if detail else self.to_json()
            match path.suffix.lower():
                case ".json":
                    data = json.dumps(content, ensure_ascii=False, indent=1).encode()
                case ".pdf":
                    data = render(content, self.lang, "pdf")
                case ".docx":
                    data = render(content, self.lang, "docx")
                case ".zip":
                    return self.save_drawings(path)
                case _:
                    endings = ".pdf, .docx, .json, .zip"
                    raise Refusal.of("path", _("End the file's name with one of: {endings}.", endings=endings))
        path.write_bytes(data)
        return path

    def save_drawings(self, path: str | os.PathLike[str]) -> Path:
        """Write the working drawings as one `.pdf`, or as a `.zip` of DXF files. Warns of a sheet that is left out."""
        from app.drafting.files import save

        path = Path(path).expanduser()
        with refusing_in(self.lang):
            missing = save(self.to_json(), self.lang, path, "path")
        for field, message in missing:
            warnings.warn(f"{field}: {message.render(self.lang)}", stacklevel=2)
        return path

    def _repr_html_(self) -> str:
        raise NotImplementedError

    def __repr__(self) -> str:
        return f"<{self.title}: {verdict(self.passed, self.provisional).render(self.lang)}>"


class CaseResult(Result):
    def __init__(self, case: Case, lang: str, sheet: Sheet | None = None) -> None:
        self._case = case
        self._sheet = sheet = sheet or case.compute()
        checks = [
            Check(
                name=check.name,
                label=check.label.render(lang),
                passed=bool(check.passed),
                value=float(check.comparison.left),
                limit=float(check.comparison.right),
                utilisation=float(check.utilisation),
                advice="" if check.passed else check.advice.render(lang),
            )
            for check in sheet.checks
        ]
        remarks = list(dict.fromkeys(warning.message.render(lang) for warning in sheet.warnings))
        passed = None if sheet.passed is None or (sheet.provisional and sheet.passed) else bool(sheet.passed)
        super().__init__(case.heading(lang), values_of(sheet), checks, passed, remarks, unchecked(sheet, lang), lang)
        self.provisional = sheet.provisional

    def to_json(self) -> Plain:
        return self._case.to_json()

    def _repr_html_(self) -> str:
        return notebook.sheet_html(self.title, self._sheet, self.lang)


class ProjectResult(Result):
    """Values are named `part.value`, as in a link. `parts` holds each calculation's own result."""

    def __init__(self, project: Project, lang: str) -> None:
        self._project, self._evaluation = project, evaluate(project)
        self._evaluation.require_complete()
        results: dict[str, Result] = {}
        for name, sheet in self._evaluation.sheets.items():
            part = self._evaluation.outcomes[name].part
            case = Case(part.calculator, sheet.inputs.plain, part.heading(lang), project.title_block)
            results[name] = CaseResult(case, lang, sheet)
        parts = results.items()
        super().__init__(
            title=project.heading(lang),
            values={f"{name}.{key}": value for name, part in parts for key, value in part.values.items()},
            checks=[{**check, "part": name} for name, part in parts for check in part.checks],
            passed=None if self._evaluation.passed is None else bool(self._evaluation.passed),
            warnings=[f"{part.title}: {warning}" for _name, part in parts for warning in part.warnings],
            unchecked=list(dict.fromkeys(way for _name, part in parts for way in part.unchecked)),
            lang=lang,
            provisional=self._evaluation.provisional,
        )
        self.parts = results

    def to_json(self) -> Plain:
        return self._project.to_json()

    def _repr_html_(self) -> str:
        titled = [(self.parts[name].title, sheet) for name, sheet in self._evaluation.sheets.items()]
        return notebook.project_html(self.title, self.passed, titled, self.lang)


class ArrayResult(Result):
    """`result[2]` or `result[0, 3]` is one variant, with its sheet. A skipped variant is not `valid`, and fails."""

    def __init__(self, calculator: Calculator, arguments: Arguments, title: str, lang: str, skip_refused: bool) -> None:
        self._calculator, self._arguments, self._title, self.lang = calculator, arguments, title, lang
        shape = arguments.shape
        found = gather(calculator, arguments, lang, skip_refused=skip_refused)
        checks: list[Any] = [_shaped(check, shape) for check in found.checks.values()]
        verdicts = [found.checked.reshape(shape), *(check["passed"] for check in checks)]
        self._sample = self._variant(np.unravel_index(np.argmax(found.valid), shape))
        super().__init__(
            title=self._sample.title,
            values=_shaped(found.values, shape),
            checks=checks,
            passed=np.logical_and.reduce(verdicts) if checks else None,
            warnings=found.warnings,
            unchecked=self._sample.unchecked,
            lang=lang,
        )
        self.shape, self.valid = shape, found.valid.reshape(shape)

    def __getitem__(self, index: Any) -> Result:
        if isinstance(index, str) or np.ndim(self.valid[index]):
            raise IndexError(f"Name one variant of the shape {self.shape}. The arrays are in .values.")
        with refusing_in(self.lang):
            return self._variant(index)

    def _variant(self, index: Any) -> CaseResult:
        inputs = self._calculator.inputs.parse(variant(self._arguments, index), self.lang)
        return CaseResult(Case(self._calculator, inputs, self._title), self.lang)

    def to_json(self) -> Plain:
        message = _("A file holds one design. Choose a variant first, as in result[0].save(…).")
        raise Refusal.of(next(iter(self._arguments.arrays)), message)

    def _repr_html_(self) -> str:
        sample, inputs = self._sample._sheet, self._arguments.arrays
        return notebook.variants_html(
            self.title, sample, inputs, self.values, self.passed, self.valid, self.lang, self.warnings
        )

    def __repr__(self) -> str:
        said = _("Variants: {count}", count=self.valid.size)
        if self.passed is not None:
            said = _("{passing} of {count} variants pass", passing=int(self.passed.sum()), count=self.valid.size)
        return f"<{self.title}: {said.render(self.lang)}>"


def _shaped(columns: Mapping[str, Any], shape: tuple[int, ...]) -> dict[str, Any]:
    return {name: each.reshape(shape) if isinstance(each, np.ndarray) else each for name, each in columns.items()}
