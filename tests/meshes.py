"""Vector statics of a mesh on a shaft, to hold the gear calculators' offers against."""

import numpy as np
import pytest

from tests.worked import run

X, Y, Z = np.eye(3)
_SPAN, _PLACE = 200, 70


def offered_to_shafts(sheet):
    return [offer.inputs["loads"][0] for offer in sheet.offers if offer.calculator == "shaft"]


def assert_shaft_bears(row, force, radius, rel=1e-6):
    """`force` acts at `radius` on +y. The reactions that `shaft` finds from the row must cancel it and its moment."""
    shaft = run("shaft", supports=[0, _SPAN], loads=[{**row, "x": _PLACE}, {"x": _SPAN, "balances": True}])
    first, second = (np.array([shaft[f"R_{number}{axis}"] for axis in "xyz"]) for number in (1, 2))
    size = np.linalg.norm(force)
    assert first + second == pytest.approx(-force, abs=rel * size)
    held = np.cross(_SPAN * X, second) + 1000 * shaft["T_load2"] * X
    assert held == pytest.approx(-np.cross(_PLACE * X + radius * Y, force), abs=rel * size * _SPAN)
