import pytest

from app.paths import STATIC
from app.projects.examples import EXAMPLES
from app.web.directory import project_groups, subject_groups
from tests.pages import parsed


def links(client, section, **query):
    return parsed(client.get("/", params=query)).xpath(f"//*[@id='{section}']//a/@href")


def test_projects_are_one_click_away(client):
    assert links(client, "projects") == ["/reducer", "/project", *(f"/examples/{slug}" for slug in EXAMPLES)]


@pytest.mark.parametrize(
    ("query", "href"),
    [
        ("підшипники", "/calc/bearing"),
        ("Bearings", "/calc/bearing"),
        ("шпонок", "/calc/key"),
        ("валів", "/calc/shaft"),
        ("зубчастих передач", "/calc/gear-stage"),
        ("циліндри", "/calc/cylinder"),
        ("ISO 286", "/calc/fit"),
        ("редуктори", "/reducer"),
        ("з'єднання комбайна", "/examples/harvester"),
        ("pumps", "/examples/pump"),
        ("приклади", "/examples/shaper"),
        ("проєкти", "/project"),
        ("ГОСТ", "/gost-iso"),
        ("пошук", "/search"),
        ("lighting", "/calc/own?_template=lighting"),
        ("освітлення", "/calc/own?_template=lighting"),
        ("заготовки", "/calc/own?_template=blank"),
        ("окупність", "/calc/own?_template=economic-effect"),
        ("собівартість", "/calc/own?_template=machine-price"),
        ("шаблони", "/calc/own?_template=machine-load"),
    ],
)
def test_search_tolerates_endings(client, query, href):
    found = links(client, "calculators", q=query)
    assert href in found
    assert "/calc/piece-time" not in found


def test_every_tile_has_a_picture_of_its_own():
    tiles = [tile for group in (project_groups() | subject_groups()).values() for tile in group]
    assert [tile.slug for tile in tiles if tile.icon != f"icons/{tile.slug}.svg"] == []
    assert len({(STATIC / tile.icon).read_text() for tile in tiles}) == len(tiles)
