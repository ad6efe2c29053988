"""The main sizes of a freshly designed drive, in a few small tables."""

from app.engine import Message, Sheet, _
from app.engine.records import Listing
from app.projects.evaluation import Evaluation
from app.projects.prose import outcomes
from app.projects.reducer import names
from app.projects.reducer.arrangement import arrangement
from app.projects.reducer.bodies import BEVEL, SPUR, WORM

# By the calculator: the values that hold its ratio, its size and its module, and then its two wheels.
_TRANSMISSIONS = {
    "v-belt": ("u_real", "a", "", "d"),
    SPUR: ("u", "a_w", "m_n", "z"),
    BEVEL: ("u", "d_e2", "m_te", "z"),
    WORM: ("u", "a_w", "m", "z"),
    "chain": ("u_real", "a", "pitch", "z"),
}


def summarise(evaluation: Evaluation) -> list[Listing]:
    sheets, shafts = evaluation.sheets, arrangement(evaluation)
    duty, real, count = sheets[names.DUTY], sheets[names.KINEMATICS].quantities, len(shafts) - 1
    motor = [duty.data["motor"], duty.quantities["P_motor"], real["P_1"], real["u_total"], real["eta_total"]]
    stages = [
        [evaluation.outcomes[name].part.chapter, *_transmission(sheet)]
        for name, sheet in sheets.items()
        if sheet.calculator in _TRANSMISSIONS
    ]
    rows = [
        [
            names.shaft_title(index, count),
            *(real[names.in_drive(letter, index)] for letter in "nT"),
            shaft.supports[0].bearing.d,
            ", ".join(dict.fromkeys(each.bearing.designation for each in shaft.supports)),
        ]
        for index, shaft in enumerate(shafts)
    ]
    bought = [
        [evaluation.outcomes[name].part.title, chosen.text]
        for name, sheet in sheets.items()
        if sheet.calculator in ("v-belt", "chain", "coupling", "housing")
        for chosen in outcomes(sheet)[:1]
    ]
    return [
        Listing(
            _("Motor and ratio"),
            [_("Electric motor"), _("Power, kW"), _("Power needed, kW"), _("Total ratio"), _("Total efficiency")],
            [motor],
        ),
        Listing(
            _("Transmissions of the drive"),
            [_("Transmission"), _("Gear ratio"), _("Size, mm"), _("Module or pitch, mm"), _("Teeth or pulleys")],
            stages,
        ),
        Listing(
            _("Shafts of the reducer"),
            [_("Shaft of the reducer"), _("Speed, rpm"), _("Torque, N·m"), _("Bearing seats, mm"), _("Bearing")],
            rows,
        ),
        Listing(_("Standard items"), [_("Part"), _("Designation")], bought),
    ]


def _transmission(sheet: Sheet) -> list[object]:
    ratio, size, module, wheels = _TRANSMISSIONS[sheet.calculator]
    found = sheet.quantities
    pair = _("{first}/{second}", first=found[f"{wheels}1"], second=found[f"{wheels}2"])
    return [round(sheet[ratio], 2), _size(size, sheet[size]), found.get(module, "—"), pair]


def _size(name: str, size: float) -> Message:
    return _("wheel Ø{d}", d=size) if name == "d_e2" else _("centres {a}", a=float(round(size)))
