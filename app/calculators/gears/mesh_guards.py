"""Whether computed teeth can be cut and can run: contact, fillets, undercut and tips."""

from app.calculators.gears.mesh import Gear, Mesh, Pair, Side
from app.engine import Condition, Expr, Message, Quantity, Sheet, _
from app.engine.functions import (
    PI,
    atan,
    tan,
)
from app.engine.owners import owned
from app.engine.units import DEG

# Lets the customary 17 teeth through, which are undercut by 0.006 modules.
_UNDERCUT_ALLOWANCE = 0.01
# In modules along the line of action. The fillet leaves the involute so gently that backlash covers this much.
FILLET_ALLOWANCE = 0.15
_USUAL_CONTACT_RATIO = 1.1


def check_mesh(sheet: Sheet, mesh: Mesh) -> None:
    """Whether the teeth can run at all. These checks appear only when in doubt, so as not to pose as the tightest."""
    with sheet.when(mesh.eps_alpha < _USUAL_CONTACT_RATIO):
        advice = _("The teeth need no undercut, smaller shifts, and a centre distance that suits those shifts.")
        label = _("Continuity of the mesh")
        sheet.check(f"contact_ratio{mesh.pair.tag}", label, mesh.eps_alpha >= 1, advice, strength=False)
    for gear, mate in (mesh.gears, mesh.gears[::-1]):
        side, lowest = gear.side, tan(mesh.alpha_tw) - 2 * PI * mate.eps / gear.z
        with sheet.when(gear.d_b / 2 * (tan(gear.alpha_l) - lowest) > FILLET_ALLOWANCE * mesh.m_n):
            alpha_p = side.step(sheet, "alpha_p{}", _("Pressure angle where contact starts"), DEG, atan(lowest))
            advice = _("The other gear’s tips cut into these fillets. Smaller shifts or shorter tips are needed.")
            label = owned(_("Clearance of the root fillets"), side.of)
            sheet.check(f"interference{side.key}", label, alpha_p >= gear.alpha_l, advice, strength=False)


def warn_of_short_contact(sheet: Sheet, eps_alpha: Quantity) -> Condition:
    short = eps_alpha < _USUAL_CONTACT_RATIO
    sheet.warn(short, _("The transverse contact ratio is only {eps}; keep it above 1.1.", eps=eps_alpha))
    return short


def guard_tip_thickness(sheet: Sheet, side: Side, s_a: Quantity, m: Quantity, field: str) -> None:
    sheet.refuse(field, s_a <= 0, _("The teeth of the {gear} come to a point. Reduce its shift.", gear=side.of))
    thin = _("The tips of the {gear} are only {s} mm thick, less than 0.25 of the module.", gear=side.of, s=s_a)
    sheet.warn(s_a < 0.25 * m, thin, field=field)


def warn_of_undercut(sheet: Sheet, side: Side, x: Expr, x_min: Expr) -> Condition:
    cut = undercut(x, x_min)
    advice = _("The teeth of the {gear} are undercut. Add teeth, or shift it by {x} or more.", gear=side.of, x=x_min)
    sheet.warn(cut, advice, field=f"z{side.key}")
    return cut


def warn_of_brittle_tips(sheet: Sheet, mesh: Mesh, gear: Gear) -> None:
    """For teeth with a hardened case."""
    s_a = sheet.quantities[f"s_a{gear.side.key}"]
    message = _(
        "The tips of the {gear} are under 0.4 of the module thick, and may harden through and chip.", gear=gear.side.of
    )
    sheet.warn((s_a >= 0.25 * mesh.m_n) & (s_a < 0.4 * mesh.m_n), message, field=tip_field(mesh.pair, gear.side))


def undercut(x: Expr, x_min: Expr) -> Condition:
    return x < x_min - _UNDERCUT_ALLOWANCE


def about_tips(pair: Pair, side: Side, problem: Message) -> Message:
    """A given tip diameter is most often left over from another module."""
    if not tip_field(pair, side).startswith("d_a"):
        return problem
    return _("{problem} Leave both tip diameters empty, and they will suit the teeth.", problem=problem)


def tip_field(pair: Pair, side: Side) -> str:
    given = pair.d_a is not None and pair.d_a[side.number - 1].given is not None
    return f"d_a{side.key}" if given else f"x{side.key}"
