"""A sheet's offers within a project: each changes its own part, adds a linked one, or adds rows to another."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from app.calculators import find
from app.engine import Choice, Flag, Message, Offer, Refusal, Sheet, _
from app.engine.inputs import Plain, value_at, with_value
from app.engine.offers import Carried
from app.engine.owners import owned
from app.projects import editing
from app.projects.evaluation import Evaluation, Outcome
from app.projects.links import keep_inputs
from app.projects.placeholders import numbers_in, title_at, without_row
from app.projects.project import Part, Project


class Offers:
    """Those of one computed part. What takes an offer gives the new project, and the index of the part to show."""

    def __init__(self, project: Project, outcome: Outcome, lang: str) -> None:
        assert outcome.sheet is not None
        self.project, self.part, self.lang = project, outcome.part, lang
        self.sheet: Sheet = outcome.sheet
        self.index = [each.name for each in project.parts].index(self.part.name)
        listed = (offer for listing in self.sheet.listings for offer in listing.offers if offer)
        self.every = [*self.sheet.offers, *listed]

    def number_of(self, offer: Offer) -> int:
        return next(number for number, each in enumerate(self.every) if each is offer)

    def changes_this(self, offer: Offer) -> bool:
        return offer.calculator == self.part.calculator.slug

    def obstacle(self, offer: Offer) -> str:
        """The path of a linked input that the offer would give another value."""
        offered = ((path, value_at(offer.inputs, path)) for path in self.part.links if self.changes_this(offer))
        return next((path for path, value in offered if value is not None and not self._holds(path, value)), "")

    def taken_by(self, offer: Offer) -> int | None:
        """The index of the part that this offer has led to already."""
        own = {(path.rpartition(".")[2], *carried) for path, carried in self._own_links(offer).items()}
        shared = {
            index: len(own & self._links_from_here(part))
            for index, part in enumerate(self.project.parts)
            if part.calculator.slug == offer.calculator
        }
        return max(shared, key=shared.__getitem__) if any(shared.values()) else None

    def hosts(self, offer: Offer) -> list[int]:
        """The parts that can take the offer's rows: none that has rows from this part, or that this part follows."""
        return [
            index
            for index, part in enumerate(self.project.parts)
            if offer.appends
            and part.calculator.slug == offer.calculator
            and not any(
                link.part == self.part.name and path.startswith(f"{offer.appends}.")
                for path, link in part.links.items()
            )
            and self.part.name not in self.project.downstream_of(part.name)
        ]

    @property
    def routine(self) -> list[Offer]:
        """Those that are still to be taken. Another kind of part may have taken one's load, as a bearing pair does."""
        if self.part.origin:  # A designed drive came with all of them.
            return []
        used = {value for part in self.project.parts for _name, value, _factor in self._links_from_here(part)}
        open_ones = [offer for offer in self.every if offer.routine and self.taken_by(offer) is None]
        return [offer for offer in open_ones if not used & {each.value for each in [*offer.links.values()][:1]}]

    @property
    def routine_kinds(self) -> list[tuple[Message, int]]:
        return list(Counter(find(offer.calculator).title for offer in self.routine).items())

    def take(self, offer: Offer, host: int | None = None) -> tuple[Project, int]:
        if self.changes_this(offer):
            return editing.replaced(self.project, self.index, self._changed(offer)), self.index
        if host is None:
            return self._added(self.project, offer)
        return editing.replaced(self.project, host, _with_rows(self.project.parts[host], self._new(offer), offer)), host

    def take_routine(self) -> tuple[Project, int]:
        """They make one chapter with this part, so that the note prints like ones side by side."""
        project = self.project
        if not self.part.chapter and not any(self.part.name in each.sources for each in project.parts):
            chapter = self.part.title or self.part.calculator.title.render(self.lang)
            project = editing.replaced(project, self.index, replace(self.part, chapter=chapter))
        for offer in self.routine:
            project, _index = self._added(project, offer)
        return project, self.index

    def _links_from_here(self, part: Part) -> set[tuple[str, str, float]]:
        links = ((path, link) for path, link in part.links.items() if link.part == self.part.name)
        return {(path.rpartition(".")[2], link.value, link.factor) for path, link in links}

    def _holds(self, path: str, value: object) -> bool:
        held = value_at(self.sheet.inputs.plain, path)
        return isinstance(value, int | float) and held is not None and math.isclose(value, held, rel_tol=1e-9)

    def _changed(self, offer: Offer) -> Part:
        declared = self.part.calculator.inputs
        if path := self.obstacle(offer):
            message = _(
                "This would change “{label}”, which is linked. Unlink it first.", label=title_at(declared, path)
            )
            raise Refusal.of("parts", message)
        inputs = keep_inputs(declared, offer.inputs, "en")
        for path in self.part.links:
            if value_at(inputs, path) is not None:
                inputs = with_value(inputs, path, value_at(self.part.inputs, path))
        return replace(self.part, inputs=inputs)

    def _added(self, project: Project, offer: Offer) -> tuple[Project, int]:
        """What belongs to this part stands after it and in its chapter; any other step onward goes to the end."""
        new, parts = self._new(offer), project.parts
        if not any(each.routine for each in self.every):
            return editing.inserted(project, len(parts), new), len(parts)
        chapter, index = parts[self.index].chapter, self.index + 1
        while index < len(parts) and parts[index].chapter == chapter:
            if not chapter and self.part.name not in parts[index].sources:
                break
            index += 1
        return editing.inserted(project, index, replace(new, chapter=chapter)), index

    def _new(self, offer: Offer) -> Part:
        """A required number that is neither linked nor this part's own is a first guess, and is marked as one."""
        calculator, inputs = find(offer.calculator), _linked_inputs(offer, self.part)
        guessed = {
            path: value
            for path, value in numbers_in(calculator.inputs, inputs)
            if (field := calculator.inputs.field_at(path))
            and field.required
            and value != value_at(self.sheet.inputs.plain, path)
        }
        steps = (self.sheet.steps.get(carried.value) for carried in self._own_links(offer).values())
        owners = {step.of for step in steps if step and step.of}
        title = owned(calculator.title, owners.pop() if len(owners) == 1 and not offer.appends else None)
        return Part("", calculator, inputs, title.render(self.lang), example=guessed)

    def _own_links(self, offer: Offer) -> Mapping[str, Carried]:
        """Those that tell it from the other offers for its calculator, as support A's load does from support B's."""
        like = [each for each in self.sheet.offers if each is not offer and each.calculator == offer.calculator]
        shared = {carried for each in like for carried in each.links.values()}
        return {path: carried for path, carried in offer.links.items() if carried not in shared} or offer.links


class Outdated(NamedTuple):
    """`choices` are the labels of what the `source` would now choose otherwise, and `change` takes its choices."""

    source: Part
    choices: list[Message]
    change: Plain


def outdated(evaluation: Evaluation) -> dict[str, Outdated]:
    """By name, the parts that a routine offer would now give other choices, which no link can carry.

    The most dangerous section may move from a bearing's seat to a keyway, and its part must not keep the milder notch.
    """
    found = {}
    for outcome in evaluation.outcomes.values():
        if not outcome.sheet or outcome.part.origin or not any(offer.routine for offer in outcome.sheet.offers):
            continue
        offers = Offers(evaluation.project, outcome, "en")
        for offer in outcome.sheet.offers:
            index = offers.taken_by(offer) if offer.routine else None
            part = None if index is None else evaluation.project.parts[index]
            follows = part and _follows(part, offer)
            if part and follows and (differing := _differing_choices(part, offer)):
                found[part.name] = Outdated(outcome.part, differing, _with_choices(part, offer, outcome.part))
    return found


def _follows(part: Part, offer: Offer) -> bool:
    """Whether each of its links that the offer has too is the offer's, and not one of the user's own."""
    return all(part.links[path].value == each.value for path, each in offer.links.items() if path in part.links)


def _differing_choices(part: Part, offer: Offer) -> list[Message]:
    offered = ((part.calculator.inputs.fields[name], value) for name, value in offer.inputs.items())
    return [
        _("{label}: {message}", label=field.title, message=field.choices[str(value)])
        if isinstance(field, Choice)
        else field.title
        for field, value in offered
        if isinstance(field, Choice | Flag) and value and value != part.inputs.get(field.name, field.default)
    ]


def _with_choices(part: Part, offer: Offer, source: Part) -> Plain:
    """With the numbers that they need, and without those that they make pointless."""
    declared = part.calculator.inputs
    change = {
        name: value
        for name, value in _linked_inputs(offer, source).items()
        if name not in part.inputs or isinstance(declared.fields[name], Choice | Flag)
    }
    after = part.inputs | change
    return change | {name: None for name in after if name in declared.fields and not declared.applies(name, after)}


def _linked_inputs(offer: Offer, source: Part) -> Plain:
    raw = dict(offer.inputs)
    for path, carried in offer.links.items():
        raw = with_value(raw, path, {"from": f"{source.name}.{carried.value}", "factor": carried.factor})
    return keep_inputs(find(offer.calculator).inputs, raw, "en")


def _with_rows(host: Part, new: Part, offer: Offer) -> Part:
    """Rows that are still the example's give way. So do its other numbers, where the offer has a link for them."""
    name, declared = offer.appends, host.calculator.inputs
    rows: list[Plain] = list(host.inputs.get(name, []))
    example, numbers = host.untyped, dict(numbers_in(declared, host.inputs))
    for number in range(len(rows), 0, -1):
        cells = [path for path in (*numbers, *host.links) if path.startswith(f"{name}.{number}.")]
        if cells and all(path in host.untyped for path in cells):
            del rows[number - 1]
            example = without_row(example, f"{name}.{number}")
    for path, value in new.example.items():
        holder, *rest = path.split(".")
        if holder == name:
            example[".".join([name, str(len(rows) + int(rest[0])), *rest[1:]])] = value
    unset = {key: new.inputs[key] for key in new.links if "." not in key and (key not in host.inputs or key in example)}
    inputs = keep_inputs(declared, {**host.inputs, **unset, name: [*rows, *new.inputs[name]]}, "en")
    return replace(host, inputs=inputs, example=example)
