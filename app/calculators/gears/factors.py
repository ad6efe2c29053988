"""Factors that GOST 21354 and ISO 6336 find in the same way."""

from app.calculators.gears.geometry import Mesh
from app.calculators.gears.stage_inputs import SHOCKS
from app.engine import Expr, Quantity, Sheet, Source, _
from app.engine.functions import choose, cos, maximum, minimum, sqrt, tan
from app.engine.tables import tabulated
from app.engine.units import Unit

STIFFNESS = Unit(_("N/(mm·µm)"), "stiffness per width")

# By the driving machine, then by the driven one.
_APPLICATION = ((1, 1.25, 1.5, 1.75), (1.1, 1.35, 1.6, 1.85), (1.25, 1.5, 1.75, 2), (1.5, 1.75, 2, 2.25))


def application_factor(driver: str, driven: str, source: Source) -> Expr:
    return tabulated(_APPLICATION[list(SHOCKS).index(driver)][list(SHOCKS).index(driven)], source)


def shocks(sheet: Sheet, source: Source) -> Quantity:
    """Write K_A, from the inputs `driver` and `driven`."""
    inputs = sheet.inputs
    listed = application_factor(inputs.read("driver"), inputs.read("driven"), source)
    K_A = sheet.auto(inputs.read("K_A"), listed)
    milder = _("The shocks chosen for the two machines give {listed}. The smaller given factor is used.", listed=listed)
    sheet.warn(listed > K_A, milder, field="K_A")
    return K_A


def form_factor(x: Expr, z_v: Expr) -> Expr:
    """Y_FS of GOST 21354-87."""
    return 3.47 + 13.2 / z_v - 29.7 * x / z_v + 0.092 * x**2


def bounded(factor: Expr, most: Expr) -> Expr:
    """A transverse factor within its limits. Where the upper one itself falls below 1, the lower one wins."""
    return maximum(minimum(factor, most), 1)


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
