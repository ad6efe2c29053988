"""A duty cycle: modes of load and speed, combined by Miner's rule."""

from dataclasses import dataclass

from app.calculators.bearings import inputs
from app.calculators.bearings.specimen import Specimen
from app.engine import Expr, Inputs, Message, Number, Quantity, Sheet, _
from app.engine.functions import cbrt, const, maximum, total
from app.engine.units import PERCENT, RPM, N

_SHARE_SLACK = 0.05  # Three thirds may be typed as 33.34 each.


class DutyRow(Inputs):
    F_r = inputs.radial_load()
    F_a = inputs.axial_load()
    n = inputs.speed()
    share = Number(_("Share of the time"), PERCENT, min=0, max=100, symbol="q")


@dataclass(frozen=True, slots=True)
class Mode:
    """One load and speed. The names of its steps end in `suffix`, which the main mode does not have."""

    F_r: Quantity
    F_a: Quantity
    n: Quantity
    share: Expr
    suffix: str = ""
    of: Message | None = None


def modes(sheet: Sheet, F_r: Quantity, F_a: Quantity, n: Quantity, rows: list[DutyRow]) -> list[Mode]:
    """The main mode, which has the time that the rows leave, and then the rows."""
    if not rows:
        return [Mode(F_r, F_a, n, const(100))]
    taken = total(row.share for row in rows)
    too_much = _("The shares of time add up to {total}%, which is more than the whole.", total=taken)
    sheet.refuse(rows[-1].path("share"), taken > 100 + _SHARE_SLACK, too_much)
    share = sheet.step("q", _("Share of the time under the main load"), PERCENT, maximum(100 - taken, 0))
    others = [
        Mode(row.F_r, row.F_a, row.n, row.share, f"_{row.row_number}", _("mode {number}", number=row.row_number))
        for row in rows
    ]
    return [Mode(F_r, F_a, n, share, of=_("main load")), *others]


def mean_speed(sheet: Sheet, cycle: list[Mode]) -> Quantity:
    return sheet.step("n_m", _("Mean rotational speed"), RPM, total(mode.share * mode.n for mode in cycle) / 100)


def damage(bearing: Specimen, mode: Mode, P: Expr) -> Expr:
    """What a mode adds to the fatigue, up to a factor common to all."""
    return mode.share * mode.n * P**bearing.exponent


def mean_load(sheet: Sheet, bearing: Specimen, cycle: list[Mode], loads: list[Quantity], n_m: Expr) -> Quantity:
    mean = total(damage(bearing, mode, P) for mode, P in zip(cycle, loads, strict=True)) / (100 * n_m)
    return sheet.step("P_m", _("Equivalent load of the duty cycle"), N, mean**0.3 if bearing.roller else cbrt(mean))
