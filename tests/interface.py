"""What a release offers to programs. `python -m tests.interface > tests/released/VERSION.txt` records it, once."""

import ast
import importlib
import inspect
import pkgutil
from enum import EnumType

from fastapi.routing import iter_route_contexts

import app
from app.calculators import calculators
from app.cli import _parser
from app.settings import Settings
from app.web.application import create_app


def parameters(function):
    """As in `a,b=,*,c=`, where `=` stands for a default. None for what is not called."""
    if not (inspect.isfunction(function) or inspect.isclass(function) or hasattr(function, "__wrapped__")):
        return None
    if isinstance(function, EnumType):
        return None  # Its signature is Python's own, and differs between versions.
    try:
        declared = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return None
    words = []
    for each in declared:
        if each.kind in (each.VAR_POSITIONAL, each.KEYWORD_ONLY) and "*" not in words:
            words.append("*")
        if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD) and not each.name.startswith("_"):
            words.append(each.name + "=" * (each.default is not each.empty))
    return words


def python_names():
    for found in pkgutil.walk_packages(app.__path__, "app."):
        module = importlib.import_module(found.name)
        yield f"module {found.name}", [word for name in _defined(module) for word in _described(module, name)]


def other_names():
    """Routes, flags, and each calculator's inputs and its example's values and checks."""
    routes = iter_route_contexts(create_app(Settings("sqlite://")).routes)
    yield "routes", sorted({method + route.path for route in routes for method in route.methods or ["GET"]})
    for command, parser in _parser()._subparsers._group_actions[0].choices.items():
        yield f"command {command}", [name for each in parser._actions for name in each.option_strings or [each.dest]]
    for slug, calculator in calculators().items():
        sheet = calculator.run(calculator.example)
        yield f"inputs {slug}", list(_inputs(calculator.inputs))
        yield f"values {slug}", list(sheet.values)
        yield f"checks {slug}", [check.name for check in sheet.checks]


def _defined(module):
    for node in ast.parse(inspect.getsource(module)).body:
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            for target in getattr(node, "targets", None) or [node.target]:
                yield from (each.id for each in ast.walk(target) if isinstance(each, ast.Name))


def _described(owner, name):
    if name.startswith("_") or not hasattr(owner, name):
        return
    thing = getattr(owner, name)
    words = parameters(thing)
    yield name if words is None else f"{name}({','.join(words)})"
    if inspect.ismodule(owner) and inspect.isclass(thing) and thing.__module__ == owner.__name__:
        yield from (f"{name}.{word}" for member in vars(thing) for word in _described(thing, member))


def _inputs(inputs):
    for name, field in inputs.fields.items():
        yield name
        yield from (f"{name}={option}" for option in getattr(field, "choices", ()))
        if hasattr(getattr(field, "row", None), "fields"):
            yield from (f"{name}.{inner}" for inner in _inputs(field.row))


if __name__ == "__main__":
    for heading, words in (*other_names(), *python_names()):
        if words:
            print(f"{heading}:", *words)
