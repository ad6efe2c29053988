"""Where a planetary stage's results go next."""

from app.calculators.gears.forces import offer_to_shaft
from app.calculators.gears.kinds.duty import peak_ratio
from app.calculators.gears.planetary.geometry import Train
from app.calculators.gears.planetary.inputs import PLANET, SUN, PlanetaryInputs
from app.calculators.gears.stage_inputs import StageInputs
from app.engine import Sheet, _

# A planetary stage counts its cycles and reversals in its own way, so these go over as typed values.
_OWN_FACTORS = ("K_HL", "K_FL", "K_Fc")


def offer_onward(sheet: Sheet, inputs: PlanetaryInputs, train: Train) -> None:
    found = sheet.quantities
    sheet.offer(_("Open the external mesh as a gear stage"), "gear-stage", _as_stage(sheet, inputs, train))
    bearing = {"F_r": found["F_pin"], "n": found["n_planet_rel"], "life": inputs.life, "rotating_ring": "outer"}
    sheet.offer(_("Choose the planet’s bearing"), "bearing", bearing)
    # The planets' forces cancel on a central member, so its shaft gets a torque alone.
    for label, torque, n in (
        (_("Put the torque on the driving shaft"), -found["T1"], found["n1"]),
        (_("Put the torque on the driven shaft"), found["T2"], found["n2"]),
    ):
        offer_to_shaft(sheet, label, {"kind": "force", "T": torque}, n)


def _as_stage(sheet: Sheet, inputs: PlanetaryInputs, train: Train) -> dict[str, object]:
    found, plain = sheet.quantities, inputs.plain
    sides = (SUN, PLANET) if sheet["z_sun"] <= sheet["z_planet"] else (PLANET, SUN)
    stage: dict[str, object] = {
        "m_n": found["m_n"], "a_w": found["a_w"], "T1": found["T_ext"], "n1": found[f"n{sides[0].key}_rel"],
        "overload": peak_ratio(inputs), "layout": inputs.layout,
    }  # fmt: skip
    for name in ("life", "blank", "grade", "Ra", "Z_M", "Z_R", "Y_S", "S_FSt"):
        stage |= {name: found.get(name, plain[name])} if name in plain else {}
    for typed in plain:
        renamed = [typed.removesuffix("_ext")] if typed.endswith("_ext") else []
        renamed += [
            typed.removesuffix(side.key) + str(n) for n, side in enumerate(sides, 1) if typed.endswith(side.key)
        ]
        stage |= {name: found.get(typed, plain[typed]) for name in renamed if name in StageInputs.fields}
    for number, side in enumerate(sides, 1):
        stage |= {f"{name}{number}": found[name + side.key] for name in ("z", "x", *_OWN_FACTORS)}
        stage[f"b{number}"] = train.b
    return stage
