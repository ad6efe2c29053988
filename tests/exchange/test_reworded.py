import pytest

from app.calculators import find
from app.exchange.headings import read_heading


@pytest.mark.parametrize(
    ("slug", "heading", "name"),
    [
        ("shaft-section", "Діаметр вала, мм", "d"),
        ("shaft-section", "Цикл обертального моменту", "torque_cycle"),
        ("shaft", "segments.1.Shaft diameter", "segments.1.d"),
        ("speed-box", "Motor speed", "n_in"),
        ("key", "Робочу висоту прийнято як", "contact"),
    ],
)
def test_a_column_is_still_known_by_its_earlier_label(slug, heading, name):
    assert read_heading(find(slug).inputs, heading).names == (name,)
