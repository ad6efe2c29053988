import pytest

from app.engine import Choice, Flag, Inputs, Number, Refusal, Rows, Text, _
from app.engine.units import MM, NM
from app.exchange.paste import pasted_rows


class Seat(Inputs):
    d = Number(_("Shaft diameter"), MM, min=0, max=1e4)
    T = Number(_("Torque"), NM, min=-1e6, max=1e6, default=0)
    hub = Choice(_("Hub material"), {"steel": _("steel"), "cast-iron": _("cast iron")}, default="steel")
    sliding = Flag(_("The hub slides along the key"))
    name = Text(_("Designation"))


class Shaft(Inputs):
    seats = Rows(_("Keyed joint"), Seat, count=(1, 3))


def read(text, lang="en"):
    return Shaft.seats.parse(pasted_rows(Shaft.seats, text, lang), lang)


@pytest.mark.parametrize(
    "text",
    [
        "40\t1500\r\n42,5\t−20\r\n",
        "40;1 500\n\n42.5;-20",
        "40 1500\n42,5 -20",
        "d\tT\n40\t1500\n42.5\t-20",
        "Обертальний момент, кН·м\tДіаметр вала, см\n1,500\t4\n-20 Н·м\t4,25",
        "Seats\nd,T (kN m)\n40,1.5\n42.5,-0.02",
        "№\tD\tt\n\tм\tкНм\n1\t0,04\t1,5\n2\t0,0425\t-0,02",
    ],
)
def test_rows_with_and_without_a_header(text):
    assert read(text) == [{"d": 40, "T": 1500}, {"d": 42.5, "T": -20}]


@pytest.mark.parametrize(("lang", "shown"), [("uk", "1,250"), ("en", "1.250")])
def test_the_other_cells_settle_a_doubtful_comma(lang, shown):
    assert pasted_rows(Shaft.seats, "42,5\t1,250", lang) == [{"d": "42,5", "T": shown}]


def test_choices_and_flags_come_as_the_form_holds_them():
    rows = pasted_rows(Shaft.seats, "40\t\tчавун\tтак\tT\n50\t\t\tno", "uk")
    assert rows == [{"d": "40", "hub": "cast-iron", "sliding": "true", "name": "T"}, {"d": "50"}]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("100 255", "one number or several"),
        ("40\t1\twood", "Row 1, column C: Choose"),
        ("40\t1\t\t\t\t7", "column F"),
        ("d\tTorqe\n40\t1", "Did you mean “T”"),
        ("d, kN\n40", "cannot be converted"),
        ("1\n2\n3\n4", "from 1 to 3"),
    ],
)
def test_what_cannot_be_placed_is_refused_by_the_list(text, said):
    with pytest.raises(Refusal, match=f"^seats: .*{said}"):
        pasted_rows(Shaft.seats, text, "en")
