"""Each stage of a drive, carried into the calculator that designs it."""

from app.calculators import find
from app.calculators.drives.drive_inputs import DriveInputs
from app.calculators.drives.power_flow import Flow
from app.calculators.drives.ratios import KINDS
from app.catalog.normal_sizes import RA40
from app.engine import Expr, Sheet, _
from app.engine.fields import Numeric

DESIGNED_BY = {
    "belt": "v-belt",
    "chain": "chain",
    "gear": "gear-sizing",
    "bevel": "bevel-stage",
    "worm": "worm-stage",
    "coupling": "coupling",
}
TEMPERED_STEELS = {"hardness1": 280, "hardness2": 250}  # HB, to begin with.
SHAFT_END_STRESS = 25  # MPa in torsion, for a first guess of a coupling's bore.


def offer_stages(sheet: Sheet, drive: DriveInputs, flow: Flow) -> None:
    for k, stage in enumerate(drive.stages):
        calculator = find(DESIGNED_BY[stage.kind])
        duty = _duty(stage.kind, flow, k)
        if (life := sheet.quantities.get("life")) is not None and "life" in calculator.inputs.fields:
            duty["life"] = life
        required = {name for name, field in calculator.inputs.fields.items() if field.required}
        duty |= {name: hardness for name, hardness in TEMPERED_STEELS.items() if name in required}
        fields = [(calculator.inputs.fields[name], value) for name, value in duty.items()]
        if all(isinstance(field, Numeric) and field.admits(float(value)) for field, value in fields):
            label = _("Design stage {number}: {kind}", number=k + 1, kind=KINDS[stage.kind].label)
            sheet.offer(label, calculator.slug, duty)


def _duty(kind: str, flow: Flow, k: int) -> dict[str, Expr | float]:
    """Index 1 is the fast shaft, which in a step-up stage is the driven one."""
    if kind == "coupling":
        bore = (1000 * float(flow.T[k]) / (0.2 * SHAFT_END_STRESS)) ** (1 / 3)
        return {"T": flow.T[k], "n": flow.n[k], "d1": float(next((d for d in RA40 if d >= max(bore, 10)), bore))}
    fast, slow, u = (k, k + 1, flow.u[k]) if float(flow.u[k]) >= 1 else (k + 1, k, 1 / flow.u[k])
    if kind in ("belt", "chain"):
        return {"power": flow.P[k], "n1": flow.n[fast], "u": u}
    return {"T2": flow.T[slow], "n1": flow.n[fast], "u": u}
