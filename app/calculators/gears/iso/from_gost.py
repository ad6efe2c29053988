"""The inputs of a check by GOST 21354, carried over to ISO 6336. The two have different ways to name a steel."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from app.calculators.gears.inputs import PairInputs
from app.calculators.gears.stage_inputs import StageInputs
from app.engine import Message, _

_ALIKE = (*PairInputs.fields, "reversing", "driver", "driven", "K_A")
# ISO 6336-5 lists carbon steels up to this hardness, and alloy steels from about there on; HB.
_HARDEST_CARBON = 210
_RZ_PER_RA = 6


class Counterpart(NamedTuple):
    """The ISO code of a steel, and why it is that one."""

    material: str
    reason: Message


def iso_inputs(gost: Mapping[str, Any]) -> dict[str, Any]:
    """From the parsed inputs of `gear-stage`. What ISO alone asks for is left to its defaults."""
    inputs = {name: gost[name] for name in _ALIKE if name in gost}
    inputs |= {"grade": _read(gost, "grade"), "Rz_flank": round(_RZ_PER_RA * _read(gost, "Ra"), 6)}
    if _read(gost, "layout").startswith("overhung"):
        inputs["arrangement"] = "c"
    for number in (1, 2):
        inputs[f"material{number}"] = counterpart(gost, number).material
        inputs[f"hardness{number}"] = gost[f"hardness{number}"]
    return inputs


def counterpart(gost: Mapping[str, Any], number: int) -> Counterpart:
    """Of the pinion's steel (1) or the wheel's (2)."""
    treatment, steel = _read(gost, f"treatment{number}"), _read(gost, f"steel{number}")
    if treatment == "carburized":
        return Counterpart("Eh", _("The treatment is the same."))
    if treatment == "surface-hardened":
        return Counterpart("IF", _("The treatment is the same."))
    if treatment == "nitrided":
        if steel == "38X2MYA":
            return Counterpart("NT", _("This steel is made for nitriding."))
        return Counterpart("NV", _("This is not a special nitriding steel."))

    if steel == "other":
        carbon = treatment == "improved" and gost[f"hardness{number}"] <= _HARDEST_CARBON
        reason = _("No grade is named, so a steel of up to 210 HB counts as carbon steel, and a harder one as alloy.")
    else:
        carbon = steel == "45"
        reason = _("ISO rates carbon and alloy steels apart, so the grade decides.")
    if treatment == "through-hardened":
        reason = _("ISO has no class for steel hardened through to this hardness, so its hardest tempered one is used.")
    cast = "-cast" if _read(gost, "blank") == "cast" else ""
    return Counterpart(f"V{cast}-carbon" if carbon else f"V{cast}", reason)


def _read(gost: Mapping[str, Any], name: str) -> Any:
    return gost.get(name, StageInputs.fields[name].default)
