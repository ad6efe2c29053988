"""Where a shaft's results go next: its bearings, its keys and its sections."""

from itertools import accumulate
from string import ascii_uppercase

from app.calculators.shafts.shaft_analysis import Shaft
from app.calculators.shafts.shaft_inputs import ShaftInputs
from app.calculators.shafts.shaft_planes import roman
from app.calculators.shafts.statics import SAME_PLACE
from app.engine import Quantity, Sheet, _

# A fillet that clears the chamfer of a bearing or a hub, over the diameter. It is on the sharp, safe side.
_FILLET_SHARE = 0.02


def offer(sheet: Sheet, inputs: ShaftInputs, shaft: Shaft) -> None:
    _bearings(sheet, shaft)
    _keys(sheet, inputs, shaft)
    dangerous = _section(sheet, inputs, shaft, sheet["x_d"], "d")
    if any(sheet[name] for name in ("M_d", "T_d", "N_d")):
        sheet.offer(_("Check the most dangerous section"), "shaft-section", dangerous, routine=True)
    for number, x in enumerate(shaft.sections, 1):
        if any(sheet[f"{name}_{number}"] for name in "MTN"):
            section = _section(sheet, inputs, shaft, float(x), str(number))
            sheet.offer(_("Check the strength of section {name}", name=roman(number)), "shaft-section", section)


def _bearings(sheet: Sheet, shaft: Shaft) -> None:
    """A built-in support passes a couple, which one bearing cannot."""
    known = sheet.quantities
    duty = {name: known[name] for name in ("n", "life") if name in known}
    places = [float(x) for x in shaft.supports]
    clamped = [x for x, built_in in zip((min(places), max(places)), shaft.clamps, strict=True) if built_in]
    for number, (letter, x) in enumerate(zip(ascii_uppercase, places, strict=False), 1):
        if x not in clamped:
            loads = {"F_r": known[f"R_{number}"], "F_a": known[f"R_{number}a"]}
            label = _("Choose a bearing for support {name}", name=letter)
            sheet.offer(label, "bearing", loads | duty | {"d": known[f"d_seat{number}"]}, routine=True)
    if len(places) == 2 and not clamped:
        # Face to face, the bearing on the right takes a force to the right.
        reaction = known[f"R_{shaft.axial_support + 1}x"]
        loads = {"F_r1": known["R_1"], "F_r2": known["R_2"]}
        thrust = {"F_a": -reaction if places[0] < places[1] else reaction}
        bore = min(known["d_seat1"], known["d_seat2"], key=float)
        label = _("Choose a pair of tapered bearings, face to face")
        sheet.offer(label, "bearing-pair", loads | thrust | duty | {"d": bore})


def _keys(sheet: Sheet, inputs: ShaftInputs, shaft: Shaft) -> None:
    for row in shaft.hubs:
        if sheet[f"T_hub{row}"] > 0:
            key = {"T": sheet.quantities[f"T_hub{row}"], "d": sheet.quantities[f"d_hub{row}"]}
            load = {"load": "varying"} if _reverses(inputs) else {}
            sheet.offer(_("Choose a key under load {number}", number=row), "key", key | load, routine=True)


def _reverses(inputs: ShaftInputs) -> bool:
    return any(row.reversing and (row.kind != "force" or row.T is not None) for row in inputs.loads)


def _section(sheet: Sheet, inputs: ShaftInputs, shaft: Shaft, x: float, tag: str) -> dict[str, object]:
    known, d = sheet.quantities, sheet.quantities[f"d_{tag}"]
    loads = {"d": d, "M": known[f"M_{tag}"], "T": known[f"T_{tag}"], "F_a": known[f"N_{tag}"]}
    cycle = {"torque_cycle": "reversing"} if _reverses(inputs) else {}
    return {**loads, **cycle, **_notch(shaft, x, d)}


def _notch(shaft: Shaft, x: float, d: Quantity) -> dict[str, object]:
    """A hub is taken as keyed and tight, and a bearing as pressed on."""
    edges = list(accumulate(map(float, shaft.lengths), initial=0.0))
    hubs = [float(shaft.places[row - 1]) for row in shaft.hubs]
    supports = [float(each) for each in shaft.supports]

    def any_within(places: list[float], low: float, high: float) -> bool:
        return any(low - SAME_PLACE <= place <= high + SAME_PLACE for place in places)

    if any_within(hubs, x, x):
        return {"notch": "keyway", "pressed": True}
    for left in range(len(shaft.lengths) - 1):
        thin, thick = sorted((left, left + 1), key=lambda segment: float(shaft.diameters[segment]))
        D = shaft.diameters[thick]
        if abs(edges[left + 1] - x) <= SAME_PLACE and float(D) > float(d):
            pressed = any_within([*hubs, *supports], edges[thin], edges[thin + 1])
            return {"notch": "fillet", "D": D, "r": _FILLET_SHARE * d, "pressed": pressed}
    return {"notch": "press-fit"} if any_within(supports, x, x) else {}
