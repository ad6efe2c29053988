"""Choice from the catalogue by the bore: every bearing is tried by the calculator's own method."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from app.calculators.bearings.specimen import Pick
from app.catalog.bearings import TYPES, Bearing, bores, of_type
from app.engine import Condition, Expr, Message, Offer, Quantity, Sheet, _
from app.engine.expression import Value
from app.engine.tables import one_of

Rate = Callable[[Sheet, Pick], None]


class _Trial(NamedTuple):
    bearing: Bearing
    sheet: Sheet


def lightest(sheet: Sheet, d: Quantity, kinds: Sequence[str], rate: Rate, ribs: bool = False) -> Pick:
    """The lightest bearing of the first of `kinds` that passes, else its strongest. The other kinds are listed."""
    kind = kinds[0]
    sheet.refuse("d", ~Condition(one_of(d, bores(kind))), _no_such_bore(sheet, kind, d))
    candidates = _fitting(kind, d, ribs) or of_type(kind)[:1]
    passing: Value = np.int64(-1)
    fallback: Value = np.int64(0)
    most: Value = np.float64(0)
    trials = []
    for index, bearing in enumerate(candidates):
        trial, fits = _try(sheet, bearing, rate), one_of(d, [bearing.d])
        passing = np.where((passing < 0) & fits & _passes(trial.sheet), index, passing)[()]
        stronger = fits & (most < bearing.C)
        fallback, most = np.where(stronger, index, fallback)[()], np.where(stronger, bearing.C, most)[()]
        trials += [trial] if sheet.single else []
    none = _("No bearing of this type and bore passes, so the strongest one is shown.")
    sheet.warn(Condition(passing < 0), none, field="d")
    if sheet.single:
        others = [_try(sheet, bearing, rate) for other in kinds[1:] for bearing in _fitting(other, d, ribs)]
        _list(sheet, _("Bearings of this type and bore that pass, lightest first"), trials)
        _list(sheet, _("Other types that pass"), sorted(others, key=lambda trial: trial.bearing.mass))
    return Pick(candidates, np.where(passing < 0, fallback, passing))


def _fitting(kind: str, d: Quantity, ribs: bool) -> list[Bearing]:
    wanted = {bore for bore in bores(kind) if (abs(d.value - bore) <= 1e-6 * bore).any()}
    return [bearing for bearing in of_type(kind, ribs=ribs) if bearing.d in wanted]


def _try(sheet: Sheet, bearing: Bearing, rate: Rate) -> _Trial:
    trial = sheet.trial()
    rate(trial, Pick([bearing]))
    return _Trial(bearing, trial)


def _no_such_bore(sheet: Sheet, kind: str, d: Quantity) -> Message:
    if not sheet.single:
        return _("The catalogue has no bearing of this type with this bore.")
    above = int(np.searchsorted(bores(kind), float(d)))
    nearest = bores(kind)[max(above - 1, 0) : above + 1]
    return _("The catalogue has no bearing of this type with this bore. The nearest: {bores} mm.", bores=nearest)


def _list(sheet: Sheet, title: Message, trials: list[_Trial]) -> None:
    passed = [trial for trial in trials if _passes(trial.sheet)]
    if not passed:
        return
    columns = [_("Bearing"), _("Bearing type"), _("d×D×B, mm"), _("Mass, about, kg"), _("C, N"), _("Life, h"), _("s₀")]
    rows = [
        [
            bearing.designation,
            TYPES[bearing.type],
            _("{d}×{D}×{B}", d=bearing.d, D=bearing.D, B=bearing.B),
            float(f"{bearing.mass:.2g}"),
            bearing.C,
            _worst(trial, "life"),
            _worst(trial, "static"),
        ]
        for bearing, trial in passed
    ]
    sheet.listing(title, columns, rows, [_offer(sheet, trial.bearing) for trial in passed], detail=True)


def _passes(trial: Sheet) -> Value:
    return np.False_ if trial.passed is None else trial.passed


def _worst(trial: Sheet, check: str) -> Expr | str:
    """The least value that a check of this name, or its twin in a pair, was made on."""
    values = [each.comparison.left for each in trial.checks if each.name.startswith(check)]
    return min(values, key=float) if values else "—"


def _offer(sheet: Sheet, bearing: Bearing) -> Offer:
    field = next(name for name in sheet.inputs.fields if name.startswith("designation"))
    inputs = {**sheet.inputs.plain, "type": bearing.type, field: bearing.designation}
    if bearing.type != "cylindrical":
        inputs.pop("ribs", None)
    return Offer(_("Take {name}", name=bearing.designation), sheet.calculator, inputs)
