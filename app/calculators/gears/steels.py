"""The steels of a pair and their endurance limits by GOST 21354, for checking, sizing and search alike."""

from collections.abc import Callable
from dataclasses import dataclass

from app.calculators.gears.geometry import SIDES, Side
from app.calculators.gears.inputs import DUTY, PINION, WHEEL
from app.catalog import TYPICAL, gear_steels, gears
from app.catalog.gear_steels import BLANKS, STEELS, TREATMENTS
from app.catalog.gears import GOST_1987, TEXTBOOK
from app.catalog.hardness import Hardness, as_brinell_or_rockwell
from app.engine import Auto, Choice, Condition, Expr, Flag, Group, Inputs, Number, Override, Quantity, Sheet, Source, _
from app.engine.functions import choose, clamp, minimum, nroot
from app.engine.tables import tabulated
from app.engine.units import HARDNESS, MPA, UM

MATERIALS = Group(_("Steels"))
MAKING = Group(_("Accuracy and mounting"))
CONTACT = Group(_("Automatic values: contact"), folded=True)
BENDING = Group(_("Automatic values: bending"), folded=True)

LAYOUTS = {
    "central": _("midway between its bearings"),
    "off-centre": _("nearer to one bearing"),
    "overhung-roller": _("overhung, on roller bearings"),
    "overhung-ball": _("overhung, on ball bearings"),
}
_AS_GIVEN = Source(_("the flank hardness of the initial data"), citable=False)
_LEAST_BRINELL, _MOST_ROCKWELL = 100, 70
# How far a given hardness, and a given strength, may be from what the steel's other inputs say.
_HARDNESS_SCATTER, _STRENGTH_SCATTER = 0.1, 0.3
# Induction hardens finer teeth right through, and they lose their tough core.
_FINEST_CASED = 3
_HARDENED_THROUGH_1987 = (480, 580)
_NITRIDED_RA, _NITRIDED_GRADE = 1.25, 6


def _core_hardness(side: Side) -> Number:
    when = {f"treatment{side.key}": ["nitrided"]}
    label, symbol = _("Core hardness, HRC"), f"H_c{side.number}"
    return Number(label, HARDNESS, default=30, min=20, max=45, of=side.of, symbol=symbol, group=MATERIALS, when=when)


def _hardness(side: Side) -> Number:
    hint = _("In HB for a normalised or tempered steel; in HRC for any other.")
    label, symbol = _("Flank hardness"), f"H{side.number}"
    return Hardness(
        label, as_brinell_or_rockwell, min=20, max=500, of=side.of, symbol=symbol, group=MATERIALS, help=hint
    )


class BuildInputs(Inputs):
    """How a pair is made, mounted and loaded, whatever its size."""

    overload = Number(
        _("Peak torque over nominal"),
        default=2,
        min=1,
        max=20,
        symbol=_("K_over"),
        group=DUTY,
        help=_("For a motor's start, take it from the motor's catalogue."),
    )
    reversing = Flag(_("The load reverses"), group=DUTY)

    steel1, steel2 = Choice(
        _("Steel grade"),
        {key: steel.label for key, steel in STEELS.items()},
        default="other",
        group=MATERIALS,
        help=_("Nickel raises the bending limits of hardened teeth."),
    ).each(PINION, WHEEL)
    treatment1, treatment2 = Choice(
        _("Heat treatment"), {key: each.label for key, each in TREATMENTS.items()}, default="improved", group=MATERIALS
    ).each(PINION, WHEEL)
    hardness1, hardness2 = map(_hardness, SIDES)
    core_hardness1, core_hardness2 = map(_core_hardness, SIDES)
    blank = Choice(
        _("Gear blanks"), {key: blank.label for key, blank in BLANKS.items()}, default="forged", group=MATERIALS
    )

    grade = Number(
        _("Accuracy grade"),
        default=8,
        min=gears.FINEST_GRADE,
        max=gears.COARSEST_GRADE,
        whole=True,
        symbol=_("n_gr"),
        group=MAKING,
    )
    layout = Choice(_("The pair sits"), LAYOUTS, default="off-centre", group=MAKING)
    Ra = Number(_("Flank roughness"), UM, default=1.6, above=0, max=50, group=MAKING)


class RatingInputs(BuildInputs):
    """The automatic values that checking and sizing share."""

    HB1, HB2 = Auto(_("Brinell hardness"), HARDNESS, min=_LEAST_BRINELL, max=800, group=CONTACT).each(PINION, WHEEL)
    sigma_Hlimb1, sigma_Hlimb2 = Auto(_("Contact endurance limit"), MPA, min=50, max=3000, group=CONTACT).each(
        PINION, WHEEL
    )
    S_H1, S_H2 = Auto(_("Safety factor for contact"), min=1, max=5, group=CONTACT).each(PINION, WHEEL)
    N_H01, N_H02 = Auto(_("Base number of cycles"), min=1e5, max=1e10, group=CONTACT).each(PINION, WHEEL)
    K_HL1, K_HL2 = Auto(_("Life factor for contact"), min=0.5, max=3, group=CONTACT).each(PINION, WHEEL)
    K_Halpha = Auto(_("Transverse load factor for contact"), min=0.5, max=10, group=CONTACT)
    K_Hbeta = Auto(_("Face load factor for contact"), min=1, max=10, group=CONTACT)
    K_Hv = Auto(_("Dynamic factor for contact"), min=1, max=20, group=CONTACT)

    K_Falpha = Auto(_("Transverse load factor for bending"), min=0.2, max=10, group=BENDING)
    K_Fbeta = Auto(_("Face load factor for bending"), min=1, max=10, group=BENDING)
    K_Fv = Auto(_("Dynamic factor for bending"), min=1, max=20, group=BENDING)
    Y_F1, Y_F2 = Auto(_("Tooth form factor"), min=1, max=10, group=BENDING).each(PINION, WHEEL)
    Y_beta = Auto(_("Helix factor for bending"), min=0.3, max=1.5, group=BENDING)
    sigma_Flimb1, sigma_Flimb2 = Auto(_("Bending endurance limit"), MPA, min=20, max=3000, group=BENDING).each(
        PINION, WHEEL
    )
    S_F1, S_F2 = Auto(_("Safety factor for bending"), min=1, max=10, group=BENDING).each(PINION, WHEEL)
    K_Fc1, K_Fc2 = Auto(_("Factor for reversing load"), min=0.3, max=1, group=BENDING).each(PINION, WHEEL)


@dataclass(frozen=True, slots=True, eq=False)
class Steel:
    """One gear's material. `kind` is the key of its treatment."""

    side: Side
    kind: str
    nickel: bool
    hardness: Quantity
    HB: Quantity
    sigma_Hlimb: Quantity
    S_H: Quantity

    @property
    def treatment(self) -> gear_steels.Treatment:
        return TREATMENTS[self.kind]

    @property
    def soft(self) -> Condition:
        return self.HB <= gears.HARDEST_SOFT

    @property
    def tempered_HB(self) -> Expr:
        """The hardness as far as it strengthens the root of a tempered steel."""
        return choose((self.soft, self.HB), otherwise=gears.HARDEST_SOFT, explain=False)

    @property
    def most_life_factor(self) -> float:
        """For contact."""
        return 2.6 if self.treatment.uniform else 1.8

    def vickers(self) -> Expr:
        # Up to 350 HB the two scales agree within 5%.
        return self.HB if self.kind == "improved" else gears.from_rockwell(self.hardness, "HV")


def steels(sheet: Sheet, edition: str) -> tuple[Steel, Steel]:
    """Write each gear's hardness, contact limit and safety factor."""
    pinion, wheel = (steel_of(sheet, side, edition) for side in SIDES)
    return pinion, wheel


def base_cycles(sheet: Sheet, steel: Steel) -> Quantity:
    return sheet.auto(steel.side.read(sheet, "N_H0"), minimum(30 * steel.HB**2.4, 120e6))


def short_life_factor(steel: Steel, N_H0: Expr, cycles: Expr) -> Expr:
    """What contact gains from a life shorter than the base number of cycles."""
    return clamp(nroot(N_H0 / cycles, 6), 1, steel.most_life_factor)


def strength(sheet: Sheet, override: Override, usual: Expr) -> Quantity:
    """Write a limit that follows from the steel, and warn if the one given contradicts that steel."""
    limit = sheet.auto(override, usual)
    if limit.given:
        far = _(
            "“{label}” is far from the {usual} MPa of this steel. The limits that are not given remain this steel’s.",
            label=override.field.title,
            usual=usual,
        )
        sheet.warn(abs(limit - usual) > _STRENGTH_SCATTER * usual, far, field=override.path)
    return limit


def bending_limit(sheet: Sheet, steel: Steel, m_n: Expr, edition: str) -> Quantity:
    if steel.kind == "improved":
        limit = (1.8 if edition == "1975" else 1.75) * steel.tempered_HB
    else:
        limit = _at_hardness(_hardened_bending_limit(sheet, steel, m_n, edition), steel.kind, steel.hardness)
    return strength(sheet, steel.side.read(sheet, "sigma_Flimb"), limit)


def _hardened_bending_limit(sheet: Sheet, steel: Steel, m_n: Expr, edition: str) -> Expr:
    old, limits = edition == "1975", steel.treatment.sigma_Flimb_1987
    if limits is None:
        core: Quantity = steel.side.read(sheet, "core_hardness")
        return 12 * core + (tabulated(300, TYPICAL) if old else 290)
    source = TYPICAL if steel.nickel else GOST_1987
    later = tabulated(limits[steel.nickel], source)
    if steel.kind == "surface-hardened":
        fine = tabulated(550, TEXTBOOK) if old else tabulated(_HARDENED_THROUGH_1987[steel.nickel], source)
        return choose((m_n >= _FINEST_CASED, later), otherwise=fine)
    return tabulated(750 if steel.kind == "carburized" else 550, TEXTBOOK) if old else later


def _at_hardness(limit: Expr, kind: str, hardness: Quantity) -> Expr:
    """A limit that the tables give for a whole range of hardness falls in proportion below that range."""
    least = TREATMENTS[kind].usual_hardness[0]
    return choose((hardness >= least, limit), otherwise=limit * hardness / least, explain=False)


def bending_safety(sheet: Sheet, steel: Steel, edition: str) -> Quantity:
    def factor() -> Expr:
        if edition == "1987":
            return tabulated(steel.treatment.S_F_1987, GOST_1987)
        forged, blank = tabulated(steel.treatment.S_F_1975, TEXTBOOK), BLANKS[sheet.inputs.read("blank")]
        return forged if blank.S_F == 1 else forged * tabulated(blank.S_F, TYPICAL)

    return sheet.auto(steel.side.read(sheet, "S_F"), factor)


def reversing_factor(sheet: Sheet, steel: Steel, edition: str, *, idler: bool = False) -> Quantity:
    """An `idler` is bent both ways whether the load reverses or not."""
    reversed_ = tabulated(0.7, TYPICAL) if edition == "1975" else tabulated(steel.treatment.reversing_1987, GOST_1987)
    symbol = "" if edition == "1975" else f"Y_A{steel.side.number}"
    both_ways = sheet.inputs.read("reversing") or idler
    return sheet.auto(steel.side.read(sheet, "K_Fc"), reversed_ if both_ways else 1, symbol=symbol)


def steel_of(sheet: Sheet, side: Side, edition: str) -> Steel:
    kind, hardness = side.read(sheet, "treatment"), side.read(sheet, "hardness")
    grade, treatment = STEELS[side.read(sheet, "steel")], TREATMENTS[kind]
    _inspect_hardness(sheet, side, kind, hardness)
    hardness = _with_scale(sheet, side, kind, hardness)
    unsuited = _("This treatment is not usual for {steel}.", steel=grade.label)
    sheet.warn(kind not in grade.treatments, unsuited, field=f"treatment{side.key}")

    HB = _brinell(sheet, side, kind, hardness)
    source = TEXTBOOK if edition == "1975" else GOST_1987
    limit: Callable[[], Expr] = {
        "improved": lambda: 2 * HB + 70,
        "through-hardened": lambda: 18 * hardness + 150 if edition == "1975" else 17 * hardness + 200,
        "surface-hardened": lambda: 17 * hardness + 200,
        "carburized": lambda: 23 * hardness,
        "nitrided": lambda: _at_hardness(tabulated(1050, source), kind, hardness),
    }[kind]
    sigma_Hlimb = strength(sheet, side.read(sheet, "sigma_Hlimb"), limit())
    if kind == "nitrided" and not sigma_Hlimb.given:
        _inspect_nitrided(sheet, side)
    safety = treatment.S_H_1975 if edition == "1975" else 1.1 if treatment.uniform else 1.2
    S_H = sheet.auto(side.read(sheet, "S_H"), tabulated(safety, source))
    return Steel(side, kind, grade.nickel, hardness, HB, sigma_Hlimb, S_H)


def _with_scale(sheet: Sheet, side: Side, kind: str, hardness: Quantity) -> Quantity:
    """The field holds either scale, so its symbol in the initial data and the formulas says which one it is."""
    overruled = side.read(sheet, "HB").given is not None
    scale = "H_HRC" if kind != "improved" else "H_HB" if overruled else "HB"
    symbol = f"{scale}{side.mark or side.number}"
    named = Quantity(hardness.name, symbol, hardness.unit, hardness.value, hardness.blame, given=True)
    sheet.quantities[hardness.name] = named
    return named


def _brinell(sheet: Sheet, side: Side, kind: str, hardness: Quantity) -> Quantity:
    """A tempered steel's is the flank hardness itself, unless it is typed over."""
    tempered = kind == "improved"
    converted = tabulated(hardness.value, _AS_GIVEN) if tempered else gears.from_rockwell(hardness, "HB")
    HB = sheet.auto(side.read(sheet, "HB"), converted)
    if HB.given:
        far = _("The flank hardness of the {gear} is about {HB} HB. The given HB is used.", gear=side.of, HB=converted)
        sheet.warn(abs(HB - converted) > _HARDNESS_SCATTER * converted, far, field=HB.name)
    return hardness if tempered and not HB.given else HB


def _inspect_nitrided(sheet: Sheet, side: Side) -> None:
    """The layer is thin and does not run in, so its limit holds only for smooth and accurate teeth."""
    message = _(
        "The contact limit of nitrided teeth ({gear}) holds only for Ra ≤ {Ra} µm and grade {grade} or finer.",
        gear=side.of,
        Ra=_NITRIDED_RA,
        grade=_NITRIDED_GRADE,
    )
    rough, coarse = sheet.inputs.read("Ra") > _NITRIDED_RA, sheet.inputs.read("grade") > _NITRIDED_GRADE
    sheet.warn(rough, message, field="Ra")
    sheet.warn(coarse & ~rough, message, field="grade")


def _inspect_hardness(sheet: Sheet, side: Side, kind: str, hardness: Quantity) -> None:
    field = f"hardness{side.key}"
    if kind == "improved":
        in_brinell = _("For a normalised or tempered steel give the hardness in HB, usually 180 to 350.")
        sheet.refuse(field, hardness < _LEAST_BRINELL, in_brinell)
    else:
        in_rockwell = _("For a hardened steel give the hardness in HRC, at most {most}.", most=_MOST_ROCKWELL)
        sheet.refuse(field, hardness > _MOST_ROCKWELL, in_rockwell)
    low, high = TREATMENTS[kind].usual_hardness
    unusual = _(
        "The limits for this treatment hold for a hardness of {low} to {high}; the {gear} has {hardness}.",
        low=low,
        high=high,
        gear=side.of,
        hardness=hardness,
    )
    sheet.warn((hardness < low) | (hardness > high), unusual, field=field)
