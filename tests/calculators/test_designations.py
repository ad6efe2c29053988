"""What was chosen leads the summary."""

import pytest

from app.locale import Message
from tests.worked import run


@pytest.mark.parametrize(
    ("slug", "inputs", "name"),
    [
        ("fit", {"designation": "Ø50 H7/k6"}, "H7/k6"),
        ("fit", {"designation": "25 h6"}, "h6"),
        ("key", {"T": 267.4, "d": 42, "l": 50}, "12×8×50"),
        ("spline", {"T": 320, "size": "8x36x42", "l": 45}, "8×36×42"),
        ("drive", {"motor": "4А225М8У3", "T_out": 500, "stages": [{"kind": "gear", "u": 4}]}, "4A225M8"),
        ("hydraulic-drive", {"p": 10, "Q": 40, "designation": "НШ32У-3Л"}, "NSh32"),
        ("screw-yoke", {"T": 2500, "arm": 200, "thread": "Tr44x7", "starts": 2}, "Tr44×14(P7)"),
    ],
)
def test_the_choice_is_named(slug, inputs, name):
    (named,) = run(slug, inputs).designations
    assert (named.render("en") if isinstance(named, Message) else named).startswith(name)
