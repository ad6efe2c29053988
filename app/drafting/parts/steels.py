"""The material and the hardness that a drawing asks for, from those that were checked."""

from app.catalog.shafts import STEELS
from app.engine import Message, Sheet, _

DENSITY = 7.85e-6  # kg/mm³

_CARBON, _ALLOY = _("DSTU 7809:2015"), _("DSTU 7806:2015")
_GRADES: dict[str, tuple[Message | str, Message | str]] = {
    "20": ("20", _CARBON),
    "45": ("45", _CARBON),
    "St5": (_("St5"), ""),
    "40X": (_("40Kh"), _ALLOY),
    "40XH": (_("40KhN"), _ALLOY),
    "35XM": (_("35KhM"), _ALLOY),
    "20X": (_("20Kh"), _ALLOY),
    "18XGT": (_("18KhGT"), _ALLOY),
    "12XH3A": (_("12KhN3A"), _ALLOY),
    "38X2MYA": (_("38Kh2MYuA"), _ALLOY),
}
# For a steel that the calculation does not name: without nickel, and with it.
_USUAL = {"carburized": ("20X", "12XH3A"), "nitrided": ("38X2MYA", "40XH")}
_BRINELL_RANGES = {250: (235, 262), 285: (269, 302)}


def material(grade: str, *, typical: bool = False) -> Message:
    name, standard = _GRADES.get(grade, (grade, ""))
    return _("Steel {grade}{sign} {standard}", grade=name, sign="*" * typical, standard=standard)


def named_grade(stage: Sheet, side: int) -> str:
    grade = stage.inputs.bound.get(f"steel{side}", "")
    return str(grade) if grade in _GRADES else ""


def _brinell_range(hardness: int) -> tuple[int, int]:
    return _BRINELL_RANGES.get(hardness, (hardness - 15, hardness + 15))


def least_brinell(stage: Sheet, side: int) -> int:
    """What the requirement for a gear's teeth ensures of its whole body; 0 if they are hardened on their own."""
    tempered = stage.inputs.bound[f"treatment{side}"] == "improved" and f"hardness{side}" in stage.values
    return _brinell_range(round(stage[f"hardness{side}"]))[0] if tempered else 0


def gear_material(stage: Sheet, side: int, otherwise: str = "") -> Message:
    """`otherwise` is the grade that the gear's own shaft was checked with."""
    grade, treatment = (stage.inputs.bound.get(f"{name}{side}", "other") for name in ("steel", "treatment"))
    if known := named_grade(stage, side) or otherwise:
        return material(known)
    return material(_USUAL.get(treatment, ("40X", "40XH"))[grade == "other-nickel"], typical=True)


def tooth_hardness(stage: Sheet, side: int) -> Message:
    treatment = stage.inputs.bound[f"treatment{side}"]
    if f"hardness{side}" not in stage.values:  # A worm is rated by its treatment alone.
        hard = _("Threads: harden to 45 HRC or more, then grind.")
        return _("Temper to at most 350 HB.") if treatment == "improved" else hard
    hardness, module = round(stage[f"hardness{side}"]), stage["m_n"]
    if treatment == "improved":
        return _("{span} HB.", span="{}…{}".format(*_brinell_range(hardness)))
    span = f"{hardness - 3}…{hardness + 3}"
    if treatment == "carburized":
        least, most = (max(round(share * module, 1), share) for share in (0.2, 0.3))
        return _("Teeth: carburise h {least}…{most} mm, {span} HRC.", least=least, most=most, span=span)
    if treatment == "nitrided":
        core = stage[f"core_hardness{side}"]
        return _("Teeth: nitride to {span} HRC; core at least {core} HRC.", span=span, core=core)
    if treatment == "surface-hardened":
        return _("Teeth: induction harden to {span} HRC.", span=span)
    return _("Harden through to {span} HRC.", span=span)


def shaft_steel(sections: list[Sheet]) -> tuple[str, int] | None:
    """The grade and least hardness of the strongest steel that a section of the shaft was checked with."""
    rows = [STEELS[section.inputs.bound["steel"]].row for section in sections]
    strongest = max(rows, key=lambda row: float(row["ultimate_mpa"]), default=None)
    return (strongest["grade"], int(strongest["hardness_min_hb"])) if strongest else None
