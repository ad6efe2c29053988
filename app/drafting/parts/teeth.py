"""The table of a gear's parameters, by GOST 2.403; and the main ones of a worm or a bevel pinion."""

from app.drafting.options import Choices
from app.drafting.paper.dimensions import TYPICAL_SIGN, Size
from app.drafting.paper.forms import Row
from app.drafting.paper.lettering import angle, number, signed
from app.drafting.paper.marks import Text
from app.drafting.paper.signs import Finish, Tolerance
from app.drafting.parts.fits import preferred, toleranced
from app.engine import Sheet, _
from app.locale.numbers import spell
from app.projects.reducer.bodies import BEVEL, WORM

TURNED_RA = 3.2

_HANDS = {1: _("right-hand"), -1: _("left-hand")}
_MATE = _("Drawing of the mating gear")
_NO_TOLERANCES = _(
    "The deviations of the tooth thickness are left blank: the gear is outside the tables of GOST 1643-81."
)


def by_span(stage: Sheet, side: int) -> bool:
    return f"W_k{side}" in stage.values


def tip_diameter(stage: Sheet, side: int) -> Size:
    """The chord is measured from the tips, which must then be truer."""
    return toleranced(stage[f"d_a{side}"], "h11" if by_span(stage, side) else "h8", "⌀")


def tip_finish(stage: Sheet, side: int, datum: str) -> Finish:
    """Turned, and running truer than the teeth that are cut from them."""
    runout = stage.values.get(f"F_r{side}")
    return Finish(TURNED_RA, [Tolerance("runout", preferred(0.6 * runout), datum)] if runout and datum else [])


def table(stage: Sheet, side: int, hand: tuple[int, bool], mate: str, choices: Choices) -> list[Row]:
    """`hand` is 1 for right or −1 for left, with whether that is only typical. `mate` is the other gear's code."""
    lang = choices.lang
    handed = choices.say(_HANDS.get(hand[0], "")) + TYPICAL_SIGN * hand[1]
    if stage.calculator == WORM:
        return _worm(stage, choices)
    if stage.calculator == BEVEL:
        return _bevel(stage, side, choices)
    helix = [Row(_("Helix angle"), "β", angle(stage["beta"])), Row(_("Hand of the teeth"), "–", handed)]
    checking = _checking(stage, side, choices)
    return [
        Row(_("Module"), "m", number(stage["m_n"], lang)),
        Row(_("Number of teeth"), "z", number(stage[f"z{side}"], lang)),
        *(helix if stage["beta"] else ()),
        Row(_("Basic rack"), "–", choices.say(_("GOST 13755-81"))),
        Row(_("Shift coefficient"), "x", signed(stage[f"x{side}"], lang)),
        Row(_("Accuracy by GOST 1643-81"), "–", f"{stage['grade']:.0f}-{stage.inputs.bound['mating']}", True),
        *checking[:-1],
        checking[-1]._replace(last=True),
        Row(_("Reference diameter"), "d", number(stage[f"d{side}"], lang)),
        Row(_MATE, "", mate),
    ]


def _checking(stage: Sheet, side: int, choices: Choices) -> list[Row]:
    lang = choices.lang

    def measured(name: str, upper: str, lower: str) -> Text:
        known = f"{lower}{side}" in stage.values
        choices.warn(not known, _NO_TOLERANCES)
        limits = (stage[f"{upper}{side}"] / 1000, stage[f"{lower}{side}"] / 1000) if known else None
        return Size(0, limits=limits).text(lang, spell(f"{stage[f'{name}{side}']:.3f}", lang))

    runout = number(stage[f"F_r{side}"] / 1000, lang) if f"F_r{side}" in stage.values else ""
    rows = [Row(_("Radial runout tolerance"), "F_r", runout)]
    if by_span(stage, side):
        return [
            Row(_("Mean base tangent length"), "W_m", measured("W_k", "E_Wms", "E_Wmi")),
            Row(_("Teeth in the base tangent length"), "z_W", number(stage[f"k_span{side}"], lang)),
            *rows,
        ]
    if f"s_c{side}" not in stage.values:
        choices.warn(
            True, _("Neither the span nor the constant chord can be measured, so the table gives no thickness.")
        )
        return rows
    choices.warn(True, _("The anvils would miss the involute or the face, so the table gives the constant chord."))
    return [
        Row(_("Constant chord"), "s_c", measured("s_c", "E_cs", "E_ci")),
        Row(_("Height to the constant chord"), "h_c", number(stage[f"h_c{side}"], lang)),
        *rows,
    ]


def _worm(stage: Sheet, choices: Choices) -> list[Row]:
    lang, given = choices.lang, stage.inputs.bound
    return [
        Row(_("Module"), "m", number(stage["m"], lang)),
        Row(_("Number of starts"), "z_1", number(stage["z1"], lang)),
        Row(_("Kind of worm"), "–", given["worm_type"]),
        Row(_("Reference lead angle"), "γ", angle(stage["gamma"])),
        Row(_("Hand of the thread"), "–", choices.say(_HANDS[1 if given["hand"] == "right" else -1])),
        Row(_("Accuracy grade"), "–", number(stage["grade"], lang), True),
        Row(_("Reference diameter"), "d_1", number(stage["d1"], lang)),
        Row(_("Lead of the thread"), "p_z", number(stage["p_z"], lang)),
        Row(_("Diameter factor of the worm"), "q", number(stage["q"], lang)),
        Row(_("Centre distance"), "a_w", number(stage["a_w"], lang)),
    ]


def _bevel(stage: Sheet, side: int, choices: Choices) -> list[Row]:
    lang, hand = choices.lang, 1 if stage.inputs.bound["hand"] == "right" else -1
    spiral = [
        Row(_("Mean spiral angle"), "β_n", angle(stage["beta"])),
        Row(_("Hand of the teeth"), "–", choices.say(_HANDS[hand])),
        Row(_("Mean normal module"), "m_n", number(stage["m_n"], lang, 4)),
    ]
    return [
        Row(_("Outer transverse module"), "m_te", number(stage["m_te"], lang, 4)),
        Row(_("Number of teeth"), "z", number(stage[f"z{side}"], lang)),
        *(spiral if stage["beta"] else ()),
        Row(_("Shift coefficient"), "x", signed(stage[f"x{side}"], lang)),
        Row(_("Tangential shift coefficient"), "x_τ", signed(stage["x_t1"], lang)),
        Row(_("Pitch cone angle"), "δ", angle(stage[f"delta{side}"])),
        Row(_("Accuracy grade"), "–", number(stage["grade"], lang), True),
        Row(_("Tip cone angle"), "δ_a", angle(stage[f"delta_a{side}"])),
        Row(_("Root cone angle"), "δ_f", angle(stage[f"delta_f{side}"])),
        Row(_("Outer cone distance"), "R_e", number(stage["R_e"], lang)),
        Row(_("Face width"), "b", number(stage["b"], lang)),
    ]
