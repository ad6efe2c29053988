"""Factors that GOST 21354 and ISO 6336 find in the same way."""

from app.calculators.gears.geometry import Mesh
from app.calculators.gears.stage_inputs import SHOCKS
from app.engine import Expr, Source, _
from app.engine.functions import choose, cos, sqrt, tan
from app.engine.tables import tabulated
from app.engine.units import Unit

STIFFNESS = Unit(_("N/(mm·µm)"), "stiffness per width")

# By the driving machine, then by the driven one.
_APPLICATION = ((1, 1.25, 1.5, 1.75), (1.1, 1.35, 1.6, 1.85), (1.25, 1.5, 1.75, 2), (1.5, 1.75, 2, 2.25))


def application_factor(driver: str, driven: str, source: Source) -> Expr:
    return tabulated(_APPLICATION[list(SHOCKS).index(driver)][list(SHOCKS).index(driven)], source)


def zone_factor(mesh: Mesh) -> Expr:
    return sqrt(2 * cos(mesh.beta_b) / tan(mesh.alpha_tw)) / cos(mesh.alpha_t)


def contact_ratio_factor(mesh: Mesh) -> Expr:
    return line_length_factor(mesh.eps_alpha, mesh.eps_beta)


def line_length_factor(eps_alpha: Expr, eps_beta: Expr) -> Expr:
    """Z_ε."""
    return choose(
        (eps_beta >= 1, sqrt(1 / eps_alpha)),
        (eps_beta == 0, sqrt((4 - eps_alpha) / 3)),
        otherwise=sqrt((4 - eps_alpha) * (1 - eps_beta) / 3 + eps_beta / eps_alpha),
    )


def transverse_factor(eps_gamma: Expr, t: Expr) -> Expr:
    """Before its limits, from the pitch error `t` relative to the teeth's deflection."""
    return choose(
        (eps_gamma <= 2, eps_gamma / 2 * (0.9 + t)), otherwise=0.9 + t * sqrt(2 * (eps_gamma - 1) / eps_gamma)
    )
