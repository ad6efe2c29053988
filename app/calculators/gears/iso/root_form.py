"""The tooth's root as a rack-type tool cuts it: Y_F and Y_S by method B of ISO 6336-3. Lengths are in modules."""

from typing import NamedTuple

from app.calculators.gears.iso.members import Member, Stage
from app.engine import Expr, Message, Quantity, _
from app.engine.functions import PI, acos, choose, cos, degrees, inv, maximum, sin, solve, sqrt, tan
from app.engine.units import DEG, ONE, Unit


class RootForm(NamedTuple):
    Y_F: Quantity
    Y_S: Quantity
    q_s: Quantity


class _Section(NamedTuple):
    """The critical section, where the fillet's tangent is at 30° to the tooth's axis."""

    G: Quantity
    theta: Quantity
    s_Fn: Quantity
    rho_F: Quantity


def root_forms(stage: Stage, eps_n: Quantity) -> list[RootForm]:
    sheet, inputs = stage.sheet, stage.inputs
    alpha_n, rho_fP = inputs.alpha_n, inputs.rho_fP
    flat = PI / 4 - inputs.h_fP * tan(alpha_n) + (inputs.s_pr - (1 - sin(alpha_n)) * rho_fP) / cos(alpha_n)
    E = sheet.step("E_tool", _("Half of the flat on the tool’s tip, in modules"), ONE, flat, symbol="E_0")
    too_round = _("So large a radius does not fit on the tip of this rack. Reduce it, or the dedendum.")
    sheet.warn(E < -0.005, too_round, field="rho_fP")
    f_eps = _load_sharing(stage, eps_n) if inputs.edition == "2019" else None
    return [_form(stage, member, _section(stage, member, E), eps_n, f_eps) for member in stage.members]


def _load_sharing(stage: Stage, eps_n: Quantity) -> Quantity:
    eps_beta = stage.mesh.eps_beta
    found = choose(
        (eps_beta >= 1, 1 / sqrt(eps_n)),
        (eps_beta == 0, choose((eps_n < 2, 1), otherwise=0.7)),
        (eps_n < 2, sqrt(1 - eps_beta + eps_beta / eps_n)),
        otherwise=sqrt((1 - eps_beta) / 2 + eps_beta / eps_n),
    )
    return stage.sheet.step("f_eps", _("Load distribution factor"), ONE, found)


def _section(stage: Stage, member: Member, E: Quantity) -> _Section:
    sheet, side, z_n, rho_fP = stage.sheet, member.side, member.z_n, stage.inputs.rho_fP
    G = side.step(sheet, "G{}", _("Auxiliary value G"), ONE, rho_fP - stage.inputs.h_fP + member.gear.x_E)
    H = side.step(sheet, "H_aux{}", _("Auxiliary value H"), ONE, 2 / z_n * (PI / 2 - E) - PI / 3, symbol="H{}")
    # With G above zero the equation turns back, and only the root before its turn is the fillet's.
    turn = acos(sqrt(maximum(2 * G / z_n, 0.01)))
    angle = solve("theta", DEG, lambda theta: PI * theta / degrees(180) == 2 * G / z_n * tan(theta) - H, 0, turn)
    no_section = _("The root of the {gear} has no critical section by this method. Change its shift.", gear=side.of)
    sheet.refuse(f"x{side.number}", ~(angle > 0), no_section)
    theta = side.step(sheet, "theta{}", _("Auxiliary angle"), DEG, angle)
    chord = z_n * sin(degrees(60) - theta) + sqrt(3) * (G / cos(theta) - rho_fP)
    s_Fn = side.step(sheet, "s_Fn{}", _("Root chord, in modules"), ONE, chord)
    radius = rho_fP + 2 * G**2 / (cos(theta) * (z_n * cos(theta) ** 2 - 2 * G))
    rho_F = side.step(sheet, "rho_F{}", _("Fillet radius, in modules"), ONE, radius)
    sheet.refuse(f"x{side.number}", s_Fn <= 0, no_section)
    sheet.refuse("rho_fP", rho_F < 1e-3, _("This tool would leave a sharp corner in the root. Round its tip."))
    return _Section(G, theta, s_Fn, rho_F)


def _form(stage: Stage, member: Member, section: _Section, eps_n: Quantity, f_eps: Quantity | None) -> RootForm:
    sheet, side, gear, z_n, alpha_n = stage.sheet, member.side, member.gear, member.z_n, stage.inputs.alpha_n

    def step(name: str, label: Message, expression: Expr, unit: Unit = ONE) -> Quantity:
        return side.step(sheet, name + "{}", label, unit, expression)

    d_bn = step("d_bn", _("Virtual base diameter, in modules"), z_n * cos(alpha_n))
    d_an = step("d_an", _("Virtual tip diameter, in modules"), z_n + (gear.d_a - gear.d) / stage.mesh.m_n)
    roll = sqrt(d_an**2 - d_bn**2) - 2 * PI * cos(alpha_n) * (eps_n - 1)
    d_en = step("d_en", _("Diameter of the outer point of single contact, in modules"), sqrt(roll**2 + d_bn**2))
    alpha_en = step("alpha_en", _("Pressure angle at that point"), acos(d_bn / d_en), DEG)
    half_tooth = (PI / 2 + 2 * gear.x_E * tan(alpha_n)) / z_n + inv(alpha_n) - inv(alpha_en)
    gamma_e = step("gamma_e", _("Half angle of the tooth at that point"), degrees(180) / PI * half_tooth, DEG)
    alpha_Fen = step("alpha_Fen", _("Angle of the load"), alpha_en - gamma_e, DEG)
    G, theta, s_Fn, rho_F = section
    crossing = (cos(gamma_e) - sin(gamma_e) * tan(alpha_Fen)) * d_en
    arm = (crossing - z_n * cos(degrees(60) - theta) - G / cos(theta) + stage.inputs.rho_fP) / 2
    h_Fe = step("h_Fe", _("Bending arm, in modules"), arm)
    no_arm = _("The load on the {gear} acts below its critical section, which this method cannot rate.", gear=side.of)
    sheet.refuse(f"x{side.number}", h_Fe <= 0, no_arm)

    bending = 6 * h_Fe * cos(alpha_Fen) / (s_Fn**2 * cos(alpha_n))
    Y_F = sheet.auto(side.read(sheet, "Y_F"), bending if f_eps is None else bending * f_eps)
    L = step("L", _("Root chord over the bending arm"), s_Fn / h_Fe)
    q_s = step("q_s", _("Notch parameter"), s_Fn / (2 * rho_F))
    Y_S = sheet.auto(side.read(sheet, "Y_S"), (1.2 + 0.13 * L) * q_s ** (1 / (1.21 + 2.3 / L)))
    notch = _(
        "The stress correction factor holds for notch parameters from 1 to 8; the {gear} has {q}.", gear=side.of, q=q_s
    )
    sheet.warn((q_s < 1) | (q_s >= 8), notch, field="rho_fP")
    return RootForm(Y_F, Y_S, q_s)
