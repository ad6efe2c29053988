"""Every calculator. A module of a subject's package joins by defining `CALCULATOR`."""

import importlib
import pkgutil
from collections.abc import Mapping
from functools import cache

from app.calculators.own.compiler import compiled, drafted
from app.engine import Calculator, Refusal, _
from app.engine.inputs import printable

SUBJECTS = {
    "gears": _("Gears"),
    "transmissions": _("Belts, chains, couplings and housings"),
    "bearings": _("Bearings"),
    "shafts": _("Shafts and beams"),
    "joints": _("Joints and fits"),
    "hydraulics": _("Hydraulics"),
    "drives": _("Drives and mechanisms"),
    "machining": _("Machining"),
    "own": _("Your own formulas"),
}
# The calculators that most people come for.
FEATURED = ("gear-stage", "bearing", "shaft-section", "key", "cylinder")


@cache
def by_subject() -> Mapping[str, tuple[Calculator, ...]]:
    return {subject: _discover(subject) for subject in SUBJECTS}


@cache
def calculators() -> Mapping[str, Calculator]:
    return {calculator.slug: calculator for group in by_subject().values() for calculator in group}


def find(slug: object, method: object = None) -> Calculator:
    """Raises Refusal for a name that no calculator has. One that has a `source` takes another text as `method`."""
    if not isinstance(slug, str) or slug not in calculators():
        raise Refusal.of("calculator", _("There is no calculator “{name}”.", name=printable(slug)))
    calculator = calculators()[slug]
    return compiled(method) if calculator.source and method is not None else calculator


def written(calculator: Calculator, method: object, inputs: Mapping[str, object], *, draft: bool = False) -> Calculator:
    """The calculator of a case, a part or a request. Inputs without a text are taken for those of the example.

    Raises Refusal for a text with bad lines, unless it is a `draft`, which is refused only when it is run.
    """
    if not calculator.source or (method is None and inputs and inputs.keys() <= calculator.inputs.fields.keys()):
        return calculator
    text = "" if method is None else method
    return drafted(text, inputs) if draft else compiled(text)


def stated(calculator: Calculator) -> dict[str, str]:
    """How JSON names a calculator."""
    return {"calculator": calculator.slug} | ({"method": calculator.source} if calculator.source else {})


def subject_of(slug: str) -> str:
    return next(subject for subject, group in by_subject().items() if any(each.slug == slug for each in group))


def _discover(subject: str) -> tuple[Calculator, ...]:
    package = importlib.import_module(f"{__name__}.{subject}")
    modules = [
        importlib.import_module(each.name) for each in pkgutil.iter_modules(package.__path__, f"{package.__name__}.")
    ]
    found = {module.CALCULATOR.slug: module.CALCULATOR for module in modules if hasattr(module, "CALCULATOR")}
    return tuple(found[slug] for slug in sorted(found, key=lambda slug: (slug not in FEATURED, slug)))
