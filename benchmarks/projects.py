"""Recalculating the pump project, and how the time grows with a project's size."""

import tempfile
from collections.abc import Callable
from dataclasses import replace
from itertools import count

from fastapi.testclient import TestClient

from app.projects.editing import renamed
from app.projects.evaluation import evaluate
from app.projects.examples import EXAMPLES
from app.projects.project import Part, Project
from app.settings import Settings
from app.web.application import create_app
from app.web.forms import to_typed
from app.web.project_form import project_typed
from benchmarks.timing import report, seconds

LIMIT = 0.150
COPIES = 10
# "About ten times" leaves a fifth for noise and the garbage collector.
MOST_GROWTH = 12
REPEAT = 11


def multiplied(project: Project) -> Project:
    """Copies of the whole machine, each linked within itself."""
    parts: list[Part] = []
    for number in range(COPIES):
        copy = project
        for index, part in enumerate(project.parts):
            copy = renamed(copy, index, f"{part.name}-{number}")
        parts += copy.parts
    return replace(project, parts=tuple(parts))


def recalculation(project: Project) -> Callable[[], None]:
    content = project.to_json()
    return lambda: evaluate(Project.parse(content)).require_complete()


def keystroke(client: TestClient, project: Project) -> Callable[[], None]:
    """The request that the form sends when the first part's power is changed."""
    gear = project.parts[0]
    form = project_typed(project.to_json(), "uk") | to_typed(gear.calculator.inputs, gear.inputs, "uk")
    powers = (f"{14 + turn / 100:g}" for turn in count())  # A power that was seen before is not computed again.

    def send() -> None:
        typed = form | {"_part": "0", "power": next(powers)}
        client.post("/project?lang=uk", data=typed, headers={"HX-Request": "true"}).raise_for_status()

    return send


def main() -> None:
    whole = Project.parse(EXAMPLES["pump"].project("uk"))
    # The gears and all that they load: ten copies of the side chapters too would be more than a project may hold.
    loaded = whole.downstream_of("gear") - {"radial-force"}
    pump = replace(whole, parts=tuple(part for part in whole.parts if part.name in loaded))
    large = multiplied(pump)
    unlinked = [(part.calculator, part.calculator.example) for part in pump.parts]
    alone = seconds(lambda: [calculator.run(inputs) for calculator, inputs in unlinked], REPEAT)
    with (
        tempfile.TemporaryDirectory() as folder,
        TestClient(create_app(Settings(f"sqlite:///{folder}/p.db"))) as client,
    ):
        for what, small_action, large_action in (
            ("recalculated", recalculation(pump), recalculation(large)),
            ("whole live page", keystroke(client, pump), keystroke(client, large)),
        ):
            one, ten = seconds(small_action, REPEAT), seconds(large_action)
            baseline = f"the same {len(unlinked)} calculators on their own examples"
            report(f"Pump project, {what}", one, baseline, alone, f"under {LIMIT * 1000:g} ms", one < LIMIT)
            target = f"about {COPIES}×, at most {MOST_GROWTH}×"
            report(f"{len(large.parts)} parts, {what}", ten, "the pump project", one, target, ten <= MOST_GROWTH * one)


if __name__ == "__main__":
    main()
