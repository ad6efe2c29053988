"""The pump of a hydraulic drive: named, chosen from the catalogue, or known only by its given ratings."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from app.catalog import pumps
from app.catalog.pumps import PUMPS
from app.engine import Condition, Expr, Offer, Quantity, Refusal, Sheet, _
from app.engine.expression import Bare, Value
from app.engine.functions import choose, maximum
from app.engine.remedies import Change
from app.engine.tables import tabulated
from app.engine.units import RPM

if TYPE_CHECKING:
    from app.calculators.hydraulics.drive import DriveInputs

SLOWEST_PUMP = 500  # rpm
OF_ONE_PUMP = ("designation", "Q_rated", "p_rated", "eta_pump")


class Ratings(NamedTuple):
    flow: Quantity
    pressure: Quantity | None
    efficiency: Quantity


def ratings(sheet: Sheet, drive: DriveInputs, Q_pump: Quantity, p_pump: Quantity) -> Ratings:
    """A typed flow with no pump named describes the user's own pump, which borrows nothing from the catalogue."""
    mechanical = tabulated(pumps.TYPICAL_MECHANICAL_EFFICIENCY, pumps.ESTIMATE)
    named = _named_pump(sheet, drive)
    if named is not None or (flow := drive.Q_rated.given) is None:
        return _catalogue_ratings(sheet, drive, _choose_pump(sheet, drive, named, Q_pump, p_pump), mechanical)
    unused = _("The speed applies only to a pump from the catalogue; the given rated flow is taken as it is.")
    sheet.warn("n_pump" in drive.plain, unused, field="n_pump")
    flow, pressure = sheet.auto(drive.Q_rated, flow), drive.p_rated.given
    if pressure is None:
        sheet.warn(True, _("The pump's rated pressure is not given, so it is not checked."), field="p_rated")
        sheet.leave_unchecked(_("the pump's pressure"))
    else:
        pressure = sheet.auto(drive.p_rated, pressure)
    typical = tabulated(pumps.TYPICAL_VOLUMETRIC_EFFICIENCY, pumps.ESTIMATE) * mechanical
    return Ratings(flow, pressure, sheet.auto(drive.eta_pump, typical))


def _named_pump(sheet: Sheet, drive: DriveInputs) -> pumps.Pump | None:
    listed = next((pump for pump in PUMPS if pump.key == drive.pump), None)
    if not drive.designation:
        return listed
    found = pumps.named(drive.designation)
    if found is None:
        message = _("The catalogue has no pump “{name}”. Give its rated flow and pressure.", name=drive.designation)
        raise Refusal.of("designation", message)
    pump, exact = found
    if listed not in (None, pump):
        raise Refusal.of("designation", _("This is not the pump that is chosen in the list. Leave only one of them."))
    message = _("“{name}” is rated as {base}; its maker's figures may differ.", name=drive.designation, base=pump.name)
    sheet.warn(not exact, message, field="designation")
    return pump


def _catalogue_ratings(sheet: Sheet, drive: DriveInputs, chosen: Value, mechanical: Expr) -> Ratings:
    def rating(name: str) -> Expr:
        value = np.array([getattr(pump, name) for pump in PUMPS])[chosen]
        known = Condition(np.array([pump.listed or name == "pressure" for pump in PUMPS])[chosen])
        return choose((known, tabulated(value, pumps.CATALOGUE)), otherwise=tabulated(value, pumps.ESTIMATE))

    n, flow = drive.n_pump, rating("flow")
    if drive.Q_rated.given is None or n is not None:
        rated = sheet.step("n_rated", _("Rated speed of the pump"), RPM, rating("speed"), symbol=_("n_rated"))
        flow = flow if n is None else flow * n / rated
    if n is not None:
        top = sheet.step("n_top", _("Highest speed of the pump"), RPM, rating("top_speed"), symbol="n_max")
        advice = _("The pump must run slower.")
        sheet.check("speed", _("Speed of the pump"), n <= top, advice, strength=False)
        slow = _("Below {low} rpm leakage takes much of a gear pump's flow, so it is overstated.", low=SLOWEST_PUMP)
        sheet.warn(n < SLOWEST_PUMP, slow, field="n_pump")
    Q_rated, p_rated = sheet.auto(drive.Q_rated, flow), sheet.auto(drive.p_rated, rating("pressure"))
    for typed, listed in ((Q_rated, flow), (p_rated, rating("pressure"))):
        label = drive.fields[typed.name].label
        message = _("“{label}” is above the catalogue's {listed} for this pump.", label=label, listed=listed)
        sheet.warn(typed > 1.05 * listed, message, field=typed.name)
    return Ratings(Q_rated, p_rated, sheet.auto(drive.eta_pump, rating("volumetric_efficiency") * mechanical))


def _choose_pump(
    sheet: Sheet, drive: DriveInputs, named: pumps.Pump | None, Q_pump: Quantity, p_pump: Quantity
) -> Value:
    """The index in the catalogue: of the named pump, or the smallest that suffices, or else the nearest to it."""
    n = drive.n_pump
    flows = [pump.flow if n is None else pump.flow * n.value / pump.speed for pump in PUMPS]
    shortfalls = [
        maximum(Q_pump / Bare(flow), p_pump / pump.pressure, 1 if n is None else n / pump.top_speed, 1).value
        for pump, flow in zip(PUMPS, flows, strict=True)
    ]
    if named is None:
        chosen = np.argmin(shortfalls, axis=0)
        none = Condition(np.min(shortfalls, axis=0) > 1)
        sheet.warn(none, _("No pump in the catalogue suffices; the nearest is shown."), field="pump")
    else:
        chosen = np.intp(PUMPS.index(named))
    if sheet.single:
        sheet.data["pump"] = PUMPS[chosen].name
        sheet.designate(PUMPS[chosen].name)
        sheet.state(_("Gear pump"), PUMPS[chosen].name, outcome=True)
        _list_pumps(sheet, drive, [(PUMPS[i], flows[i]) for i, short in enumerate(shortfalls) if short <= 1])
    return chosen


def _list_pumps(sheet: Sheet, drive: DriveInputs, sufficient: list[tuple[pumps.Pump, float]]) -> None:
    if not sufficient:
        return
    rest = {name: value for name, value in drive.plain.items() if name not in OF_ONE_PUMP}
    speed = drive.plain.get("n_pump")
    sheet.listing(
        _("Pumps of the catalogue that suffice"),
        [_("Gear pump"), _("Displacement, cm³"), _("Pump speed, rpm"), _("Flow, l/min"), _("Pressure, MPa")],
        [
            [pump.name, pump.displacement, float(speed or pump.speed), round(float(flow), 1), pump.pressure]
            for pump, flow in sufficient
        ],
        [Offer(_("Take this pump"), "hydraulic-drive", rest | {"pump": pump.key}) for pump, _flow in sufficient],
        detail=True,
    )


def other_pumps(sheet: Sheet) -> list[Change]:
    return [{"pump": pump.key, **dict.fromkeys(OF_ONE_PUMP)} for pump in PUMPS]
