"""Everything that the home page leads to, and the search through it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

from app.calculators import FEATURED, SUBJECTS, by_subject
from app.calculators.own.templates import TEMPLATES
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
    keywords: Message

    @cached_property
    def icon(self) -> str:
        own = f"icons/{self.slug}.svg"
        return own if (STATIC / own).exists() else "icons/logo.svg"


# Tiles under their headings.
Groups = Mapping[Message, Sequence[Tile]]

_GEAR_TOOLS = (
    Tile(
        "search",
        "/search",
        _("Search for the best gear pair"),
        _("Tries the standard sizes for a duty, and offers the best pairs that pass."),
        _("design optimise lightest smallest variants"),
    ),
    Tile(
        "gost-iso",
        "/gost-iso",
        _("GOST beside ISO"),
        _("One gear pair rated by both standards, factor by factor."),
        _("compare comparison DSTU 21354 6336"),
    ),
)
_PROJECT_STARTS = (
    Tile(
        "reducer",
        "/reducer",
        _("Design a drive with its reducer"),
        _("From a conveyor's assignment to a linked project: motor, transmissions, shafts, bearings and housing."),
        _("gearbox one-stage two-stage cylindrical bevel worm belt chain conveyor winch drum coursework schemes"),
    ),
    Tile(
        "project",
        "/project",
        _("Start an empty project"),
        _("Link your own calculations, and print them as one explanatory note."),
        _("new blank machine"),
    ),
)


@cache
def subject_groups() -> Groups:
    return {
        SUBJECTS[subject]: [
            *(Tile(each.slug, f"/calc/{each.slug}", each.title, each.summary, each.keywords) for each in calculators),
            *(_GEAR_TOOLS if subject == "gears" else ()),
        ]
        for subject, calculators in by_subject().items()
    }


@cache
def project_groups() -> Groups:
    keywords = _("example sample")
    examples = [Tile(slug, f"/examples/{slug}", each.title, each.summary, keywords) for slug, each in EXAMPLES.items()]
    return {_("Projects"): _PROJECT_STARTS, _("Example projects"): examples}


@cache
def template_groups() -> Groups:
    tiles = [
        Tile(name, f"/calc/own?_template={name}", each.title, each.title, each.keywords)
        for name, each in TEMPLATES.items()
    ]
    return {_("Templates"): tiles}


def featured_tiles() -> list[Tile]:
    by_slug = {tile.slug: tile for tiles in subject_groups().values() for tile in tiles}
    return [by_slug[slug] for slug in FEATURED]


def matching(groups: Groups, query: str) -> Groups:
    """The tiles that have every word of the query, whatever its ending, in their texts or their group's heading."""
    stems = [_ENDING.sub("", word) for word in _words(query)]
    # A long stem may end a compound (гідроциліндр), but a short one would turn up inside unrelated words.
    wanted = [stem if len(stem) > _LONGEST_SHORT_STEM else f" {stem}" for stem in stems]
    return {
        heading: found
        for heading, tiles in groups.items()
        if (found := [tile for tile in tiles if all(stem in _search_text(heading, tile) for stem in wanted)])
    }


@cache
def _search_text(heading: Message, tile: Tile) -> str:
    texts = [text.render(lang) for text in (heading, tile.title, tile.summary, tile.keywords) for lang in LANGUAGES]
    return " " + " ".join(_words(" ".join([tile.slug, *texts])))


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", re.sub("[’'ʼ`]", "", text.casefold()))
