"""The values that an input can be linked to, or a paragraph can quote, as people know them."""

import re
from dataclasses import dataclass

from app.engine import Message, Offer, Quantity, Sheet
from app.engine.fields import Numeric
from app.engine.lists import numeric_of
from app.engine.markup import plain_text
from app.engine.symbols import symbol_node
from app.projects.evaluation import Evaluation
from app.projects.placeholders import title_at
from app.projects.project import Part
from app.projects.prose import with_its_unit

_MOST_LIKELY = 6
_LEAST_LIKELIHOOD = 2.0


@dataclass(frozen=True, slots=True)
class Candidate:
    source: str
    label: Message
    quantity: Quantity

    @property
    def part(self) -> str:
        return self.source.partition(".")[0]

    def render(self, lang: str) -> str:
        symbol = plain_text(symbol_node(self.quantity.symbol, lang))
        return f"{symbol} = {with_its_unit(self.quantity, lang)} — {self.label.render(lang)}"


def value_of(part: str, sheet: Sheet, name: str) -> Candidate:
    label = sheet.steps[name].title if name in sheet.steps else title_at(type(sheet.inputs), name)
    return Candidate(f"{part}.{name}", label, sheet.quantities[name])


def values_of(part: str, sheet: Sheet) -> list[Candidate]:
    """The main results come first."""
    names = dict.fromkeys([*(name for name in sheet.headline if name in sheet.quantities), *sheet.quantities])
    return [value_of(part, sheet, name) for name in names]


def candidates(evaluation: Evaluation, part: Part, path: str) -> tuple[list[Candidate], list[Candidate]]:
    """The likeliest values for an input, best first, and all the others of a fitting unit that close no circle."""
    field = part.calculator.inputs.field_at(path)
    wanted = numeric_of(field) if field else None
    if wanted is None:
        return [], []
    dependent = evaluation.project.downstream_of(part.name)
    like = [each for each in evaluation.project.parts if each.calculator is part.calculator and each is not part]
    used = {each.links[path].source for each in like if path in each.links}
    likelihood: dict[str, float] = {}
    fitting: list[Candidate] = []
    for name, sheet in evaluation.sheets.items():
        if name in dependent:
            continue
        linked, offered = evaluation.outcomes[name].part.links, _offered(sheet.offers, part, path)
        for each in values_of(name, sheet):
            if each.quantity.unit.dimension == wanted.unit.dimension:
                value = each.quantity.name
                signs = (
                    (6, value in offered),
                    (1, name in part.sources),
                    (0.5, value in sheet.headline),
                    (-1, each.source in used),
                    (-4, value in linked),  # It only passes another part's value on.
                    (-3, float(each.quantity) == 0),
                )
                likelihood[each.source] = _likeness(wanted, each) + sum(weight for weight, holds in signs if holds)
                fitting.append(each)
    fitting.sort(key=lambda each: -likelihood[each.source])
    count = sum(likelihood[each.source] >= _LEAST_LIKELIHOOD for each in fitting[:_MOST_LIKELY])
    return fitting[:count], fitting[count:]


def _offered(offers: list[Offer], part: Part, path: str) -> set[str]:
    """The values that a sheet itself would carry into such an input."""
    return {
        carried.value
        for offer in offers
        if offer.calculator == part.calculator.slug
        for into, carried in offer.links.items()
        if _in_any_row(into) == _in_any_row(path)
    }


def _in_any_row(path: str) -> str:
    return re.sub(r"\.\d+", "", path)


def _likeness(wanted: Numeric[object], candidate: Candidate) -> float:
    name = candidate.quantity.name.rpartition(".")[2]
    by_name = 3 if name == wanted.name else 2 if _stem(name) == _stem(wanted.name) else 0
    words, own = (set(re.findall(r"\w{4,}", each.render("en").lower())) for each in (wanted.title, candidate.label))
    return by_name + 2 * len(words & own) / max(len(words | own), 1)


def _stem(name: str) -> str:
    return name.rstrip("0123456789_")
