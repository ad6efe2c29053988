"""Everything that the home page leads to, and the search through it."""

import re
from dataclasses import dataclass
from functools import cache, cached_property

from app.calculators import FEATURED, SUBJECTS, by_subject
from app.engine import Message, _
from app.locale import LANGUAGES
from app.paths import STATIC
from app.projects.examples import EXAMPLES

# Endings of English plurals and of Ukrainian cases. At least three letters stay.
_ENDING = re.compile(r"(?<=\w{3})(ies|es|s|ами|ями|ого|ому|ими|[іїи]в|[іие]й|[иі]х|[ая][хм]|[ое][юмїк]|[аеиіїоуюяь])$")
_LONGEST_SHORT_STEM = 3


@dataclass(frozen=True)
class Tile:
    slug: str
    href: str
    title: Message
    summary: Message
    keywords: tuple[Message, ...]

    @cached_property
    def icon(self) -> str:
        own = f"icons/{self.slug}.svg"
        return own if (STATIC / own).exists() else "icons/logo.svg"

    @cached_property
    def _text(self) -> str:
        texts = (self.title, self.summary, *self.keywords)
        return " ".join(["", *_words(" ".join([self.slug, *(t.render(lang) for t in texts for lang in LANGUAGES)]))])

    def matches(self, query: str) -> bool:
        stems = [_ENDING.sub("", word) for word in _words(query)]
        # A long stem may end a compound (гідроциліндр), but a short one would turn up inside unrelated words.
        return all((stem if len(stem) > _LONGEST_SHORT_STEM else f" {stem}") in self._text for stem in stems)


_GEAR_TOOLS = (
    Tile(
        "search",
        "/search",
        _("Search for the best gear pair"),
        _("Tries the standard sizes for a duty, and offers the best pairs that pass."),
        (SUBJECTS["gears"], _("design optimise lightest smallest variants")),
    ),
    Tile(
        "gost-iso",
        "/gost-iso",
        _("GOST beside ISO"),
        _("One gear pair rated by both standards, factor by factor."),
        (SUBJECTS["gears"], _("compare comparison DSTU 21354 6336")),
    ),
)
_PROJECT_STARTS = (
    Tile(
        "reducer",
        "/reducer",
        _("Design a reducer"),
        _("From the duty to a linked project: motor, gears, shafts, bearings and keys."),
        (_("Projects"), _("gearbox one-stage two-stage three-stage cylindrical coursework")),
    ),
    Tile(
        "project",
        "/project",
        _("Start an empty project"),
        _("Link your own calculations, and print them as one explanatory note."),
        (_("Projects"),),
    ),
)


@cache
def subject_tiles() -> dict[str, list[Tile]]:
    tiles = {
        subject: [
            Tile(each.slug, f"/calc/{each.slug}", each.title, each.summary, (each.keywords, SUBJECTS[subject]))
            for each in group
        ]
        for subject, group in by_subject().items()
    }
    tiles["gears"] += _GEAR_TOOLS
    return tiles


def featured_tiles() -> list[Tile]:
    by_slug = {tile.slug: tile for group in subject_tiles().values() for tile in group}
    return [by_slug[slug] for slug in FEATURED]


@cache
def project_tiles() -> list[Tile]:
    keywords = (_("Projects"), _("example sample"))
    examples = [Tile(slug, f"/examples/{slug}", each.title, each.summary, keywords) for slug, each in EXAMPLES.items()]
    return [*_PROJECT_STARTS, *examples]


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", re.sub("[’'ʼ`]", "", text.casefold()))
