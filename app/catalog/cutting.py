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

GEARED_MACHINE = Source(_("speeds of a geared machine, in steps of 1.26"), verified=False)
SPINDLE_SPEEDS = [
    speed * decade for decade in (0.1, 1, 10, 100) for speed in (10, 12.5, 16, 20, 25, 31.5, 40, 50, 63, 80)
] + [10000]
