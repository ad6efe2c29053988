"""Where the involute of an undercut tooth starts, found by rolling the rack that cuts it. Lengths are in modules."""

import numpy as np

from app.engine import Expr, Operand, Source, _
from app.engine.expression import Value, wrap
from app.engine.tables import tabulated

STANDARD_TOOL_RADIUS = 0.38

_ROLLING = Source(_("by rolling the rack that cuts the teeth"), citable=False)
_HALVINGS = 30


def start_of_involute(
    where: Value, z: Expr, x: Expr, beta: Expr, alpha_n: Expr, h_fP: Operand, rho_fP: Operand
) -> Expr:
    """The pressure angle at which the path of the tool's corner crosses the involute; 0 except `where` it is asked."""
    angle = np.zeros(())
    if where.any():
        where, *given = np.broadcast_arrays(where, *(wrap(each).value for each in (z, x, beta, alpha_n, h_fP, rho_fP)))
        angle = np.zeros(where.shape)
        angle[where] = _crossing(*(each[where] for each in given))
    return tabulated(angle, _ROLLING, z, x)


def _crossing(z: Value, x: Value, beta: Value, alpha_n: Value, h_fP: Value, rounding: Value) -> Value:
    alpha_n, slant = np.radians(alpha_n), np.cos(np.radians(beta))
    radius, alpha_t = z / (2 * slant), np.arctan(np.tan(alpha_n) / slant)
    base = radius * np.cos(alpha_t)
    centre_depth = h_fP - rounding
    centre_aside = np.pi / 4 - centre_depth * np.tan(alpha_n) - rounding / np.cos(alpha_n)
    space_at_base = (np.pi / 2 - 2 * x * np.tan(alpha_n)) / z - np.tan(alpha_t) + alpha_t

    # A point of the corner is named by its normal, and cuts when that normal passes through the pitch point.
    normal, stride = alpha_n, np.pi / 2 - alpha_n
    for _turn in range(_HALVINGS):
        stride = stride / 2
        tried = normal + stride
        depth = centre_depth - x + rounding * np.sin(tried)
        from_pitch, height = depth * slant / np.tan(tried), radius - depth
        along = (centre_aside + rounding * np.cos(tried)) / slant
        space = (along - from_pitch) / radius + np.arctan2(from_pitch, height)
        roll = np.sqrt(np.maximum((height**2 + from_pitch**2) / base**2 - 1, 0))
        spared = (roll > 0) & (space < space_at_base + roll - np.arctan(roll))
        normal = np.where(spared, tried, normal)
    return np.degrees(np.arctan(roll))
