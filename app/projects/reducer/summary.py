"""The main sizes of a freshly designed reducer, in three small tables."""

from app.engine import _
from app.engine.records import Listing
from app.projects.evaluation import Evaluation
from app.projects.reducer import names
from app.projects.reducer.arrangement import arrangement


def summarise(evaluation: Evaluation) -> list[Listing]:
    sheets, shafts = evaluation.sheets, arrangement(evaluation)
    duty, real, count = sheets[names.DUTY], sheets[names.KINEMATICS].quantities, len(shafts) - 1
    motor = [duty.data["motor"], duty.quantities["P_motor"], real["P_1"], real["u_total"], real["eta_total"]]
    stages = []
    for stage in range(count):
        pair = sheets[names.gears(stage)].quantities
        teeth, widths = (_("{first}/{second}", first=pair[f"{name}1"], second=pair[f"{name}2"]) for name in "zb")
        stages.append([names.stage_title(stage, count), pair["a_w"], pair["m_n"], teeth, pair["beta"], widths])
    rows = [
        [
            names.shaft_title(index, count),
            *(real[names.in_drive(letter, index)] for letter in "nT"),
            shaft.supports[0].bearing.d,
            shaft.supports[0].bearing.designation,
        ]
        for index, shaft in enumerate(shafts)
    ]
    return [
        Listing(
            _("Motor and ratio"),
            [_("Electric motor"), _("Power, kW"), _("Power needed, kW"), _("Total ratio"), _("Total efficiency")],
            [motor],
        ),
        Listing(
            _("Gears of the reducer"),
            [
                _("Stage of the reducer"),
                _("Centre distance, mm"),
                _("Module, mm"),
                _("Numbers of teeth"),
                _("Helix angle, °"),
                _("Face widths, mm"),
            ],
            stages,
        ),
        Listing(
            _("Shafts of the reducer"),
            [_("Shaft of the reducer"), _("Speed, rpm"), _("Torque, N·m"), _("Bearing seats, mm"), _("Bearing")],
            rows,
        ),
    ]
