"""Typical constants of the cutting formulas, for carbon steel of about 750 MPa."""

from typing import NamedTuple

from app.engine import Expr, Source, _
from app.engine.tables import band, tabulated

CARBON_STEEL = Source(_("for carbon steel"), verified=False)
_ANY_FEED = float("inf")


class Preset(NamedTuple):
    """A constant is one number, or one for each range of feed that ends at `feeds`."""

    feeds: tuple[float, ...]
    constants: dict[str, float | tuple[float, ...]]

    def constant(self, name: str, feed: Expr) -> Expr:
        value = self.constants[name]
        if isinstance(value, tuple):
            return band(feed, (*self.feeds, _ANY_FEED), value, CARBON_STEEL)
        return tabulated(value, CARBON_STEEL)


_HSS_MILL_FORCE = {"C_p": 68.2, "x_p": 0.86, "y_p": 0.72, "u_p": 1, "q_p": 0.86, "w_p": 0}
_HSS_ENLARGING_LOAD = {"C_M": 0.09, "q_M": 1, "x_M": 0.9, "y_M": 0.8, "C_p": 67, "q_p": 0, "x_p": 1.2, "y_p": 0.65}
# fmt: off
PRESETS = {
    "turning": Preset((0.3, 0.7), {
        "tool_life": 60, "C_v": (420, 350, 340), "m": 0.2, "x": 0.15, "y": (0.2, 0.35, 0.45),
        "C_p": 300, "x_p": 1, "y_p": 0.75, "n_p": -0.15,
    }),
    "drilling": Preset((0.2,), {
        "tool_life": 45, "C_v": (7, 9.8), "m": 0.2, "q": 0.4, "y": (0.7, 0.5),
        "C_M": 0.0345, "q_M": 2, "y_M": 0.8, "C_p": 68, "q_p": 1, "y_p": 0.7,
    }),
    "enlarging": Preset((), {
        "tool_life": 45, "C_v": 16.2, "m": 0.2, "q": 0.4, "x": 0.2, "y": 0.5, **_HSS_ENLARGING_LOAD,
    }),
    "core-drilling": Preset((), {
        "tool_life": 40, "C_v": 16.3, "m": 0.3, "q": 0.3, "x": 0.2, "y": 0.5, **_HSS_ENLARGING_LOAD,
    }),
    "grinding": Preset((), {"C_N": 2.2, "r_N": 0.5, "x_N": 0.5, "y_N": 0.55, "q_N": 0}),
    "internal-grinding": Preset((), {"C_N": 0.27, "r_N": 0.5, "x_N": 0.4, "y_N": 0.4, "q_N": 0.3}),
    "plunge-grinding": Preset((), {"C_N": 0.14, "r_N": 0.8, "x_N": 0.8, "y_N": 1, "q_N": 0.2}),
    "face": Preset((), {
        "tool_life": 180, "C_v": 332, "m": 0.2, "q": 0.2, "x": 0.1, "y": 0.4, "u": 0.2, "p": 0,
        "C_p": 825, "x_p": 1, "y_p": 0.75, "u_p": 1.1, "q_p": 1.3, "w_p": 0.2,
    }),
    "slab": Preset((0.1,), {
        "tool_life": 180, "C_v": (55, 35.4), "m": 0.33, "q": 0.45, "x": 0.3, "y": (0.2, 0.4), "u": 0.1, "p": 0.1,
        **_HSS_MILL_FORCE,
    }),
    "end": Preset((), {
        "tool_life": 80, "C_v": 46.7, "m": 0.33, "q": 0.45, "x": 0.5, "y": 0.5, "u": 0.1, "p": 0.1,
        **_HSS_MILL_FORCE,
    }),
}
# fmt: on
PRESETS["boring"] = PRESETS["turning"]
BORING_SPEED = 0.9  # Of the speed of outer turning.

# What the presets cover, by the input's name.
_CARBIDE_TURNING = {"depth": (0.1, 15.0), "feed": (0.05, 3.0)}
_TRAVERSE_GRINDING = {"depth": (0.002, 0.05)}
RANGES: dict[str, dict[str, tuple[float, float]]] = {
    "turning": _CARBIDE_TURNING,
    "boring": _CARBIDE_TURNING,
    "drilling": {"D": (2, 80)},
    "enlarging": {"D": (10, 80), "feed": (0.1, 2)},
    "core-drilling": {"D": (10, 100), "feed": (0.2, 2.5)},
    "grinding": _TRAVERSE_GRINDING,
    "internal-grinding": _TRAVERSE_GRINDING,
    "plunge-grinding": {"depth": (0.001, 0.075)},
    "face": {"D": (40, 630), "s_z": (0.04, 0.5)},
    "slab": {"D": (40, 160), "s_z": (0.02, 0.6)},
    "end": {"D": (3, 63), "s_z": (0.005, 0.25)},
}

GEARED_MACHINE = Source(_("speeds of a geared machine, in steps of 1.26"), verified=False)
SPINDLE_SPEEDS = [
    speed * decade for decade in (0.1, 1, 10, 100) for speed in (10, 12.5, 16, 20, 25, 31.5, 40, 50, 63, 80)
] + [10000]
