"""The structures that a speed box is offered for its range, and the changes that make one pass."""

import math

import numpy as np

from app.calculators import find
from app.calculators.drives import structures
from app.engine import Offer, Remedy, Sheet, _
from app.engine.remedies import Change


def offer_structures(sheet: Sheet, phi: float, steps: int) -> None:
    found = structures.structures(min(steps, structures.MOST_SPEEDS + 1), phi)
    none = _("No simple structure covers this range. Take a larger φ, or add a back gear or a multi-speed motor.")
    sheet.warn(not found, none, field="n_max")
    read = sheet.inputs.read
    lowest = round(math.log(float(read("n_min") / (read("n_in") * read("fixed_ratio"))), phi))
    rows, offers = [], []
    for structure in found:
        exponents = structures.exponents_of(structure, phi, lowest)
        groups = [{"exponents": list(each)} for each in exponents]
        fixed_ratio, worst = _fitting_fixed_ratio(sheet, groups, math.prod(structure.pairs))
        written = " | ".join("; ".join(map(str, each)) for each in exponents).replace("-", "−")
        rows.append([str(structure), written, fixed_ratio, round(worst, 2)])
        inputs = sheet.inputs.plain | {"fixed_ratio": fixed_ratio, "groups": groups}
        offers.append(Offer(_("Take this structure"), "speed-box", inputs))
    if found:
        columns = [_("Structure formula"), _("Exponents of the pairs"), _("Ratio of the constant pairs")]
        sheet.listing(_("Structures that cover the range"), [*columns, _("Deviation, %")], rows, offers, detail=True)


def _fitting_fixed_ratio(sheet: Sheet, groups: object, count: int) -> tuple[float, float]:
    """The user's own ratio if the speeds pass with it, else the one that centres them; and their largest deviation."""
    trial = _tried(sheet, groups)
    return (sheet["fixed_ratio"], trial["delta_max"]) if trial.passed else _centred(trial, count)


def _tried(sheet: Sheet, groups: object) -> Sheet:
    """The same box with these groups, whatever range it was to cover."""
    plain = {name: value for name, value in sheet.inputs.plain.items() if name != "n_max"}
    return find(sheet.calculator).compute(plain | {"groups": groups}, single=False)


def _centred(sheet: Sheet, count: int) -> tuple[float, float]:
    """The ratio of the constant pairs that centres the speeds on the series, and their largest deviation with it."""
    own = sheet["fixed_ratio"]
    shares = np.array([sheet[f"n_{j}"] / sheet[f"n_standard_{j}"] for j in range(1, count + 1)])
    centred = float(f"{2 * own / (shares.min() + shares.max()):.4g}")
    return centred, float(100 * np.abs(shares * centred / own - 1).max())


def _other_fixed_ratio(sheet: Sheet) -> list[Change]:
    """With the present teeth, then with the sums of teeth found anew."""
    groups = [{"exponents": list(each)} for each in sheet.data["exponents"]]
    count = math.prod(map(len, sheet.data["exponents"]))
    anew = _tried(sheet, groups)
    return [
        {"fixed_ratio": _centred(sheet, count)[0]},
        {"fixed_ratio": _centred(anew, count)[0], **_sums_of(anew, len(groups))},
    ]


def _sums_of(sheet: Sheet, groups: int) -> Change:
    return {f"groups.{g}.tooth_sum": sheet[f"tooth_sum_{g}"] for g in range(1, groups + 1)}


def _larger_sum(g: int) -> Remedy:
    path = f"groups.{g}.tooth_sum"

    def changes(sheet: Sheet) -> list[Change]:
        present = sheet.values.get(f"tooth_sum_{g}")
        return [] if present is None else [{path: float(total)} for total in range(int(present) + 1, 121)]

    return Remedy(path, changes)


REMEDIES = (Remedy("fixed_ratio", _other_fixed_ratio), *map(_larger_sum, range(1, structures.MOST_GROUPS + 1)))
