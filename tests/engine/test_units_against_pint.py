import pint
import pytest

from app.engine import units
from app.engine.reader import read_number

REGISTRY = pint.UnitRegistry()
# Our unit and Pint's name for it; then spellings that users type, with Pint's name for each.
SPELLINGS = [
    (units.MM, "mm", {"мкм": "um", "см": "cm", "м": "m", "in": "inch", "ft": "foot"}),
    (units.N, "N", {"кН": "kN", "daN": "daN", "кгс": "kgf", "тс": "force_metric_ton", "lbf": "lbf", "kip": "kip"}),
    (units.NM, "N*m", {"кН·м": "kN*m", "N*mm": "N*mm", "кгс·см": "kgf*cm", "lbf*ft": "lbf*foot"}),
    (units.MPA, "MPa", {"бар": "bar", "кгс/см²": "kgf/cm**2", "psi": "psi", "ksi": "ksi", "atm": "atm", "ГПа": "GPa"}),
    (units.KW, "kW", {"Вт": "W", "к.с.": "metric_horsepower", "л.с.": "metric_horsepower", "hp": "horsepower"}),
    (units.RPM, "rpm", {"рад/с": "rad/s", "об/хв": "rpm", "об/с": "rps"}),
    (units.DEG, "degree", {"рад": "rad"}),
    (units.HOUR, "hour", {"с": "s", "хв": "min", "days": "day"}),
    (units.L_PER_MIN, "l/min", {"м³/год": "m**3/hour", "l/s": "l/s"}),
    (units.KG_PER_M3, "kg/m**3", {"г/см³": "g/cm**3"}),
    (units.MM4, "mm**4", {"см⁴": "cm**4"}),
    (units.MM2_PER_S, "mm**2/s", {"cSt": "cSt"}),
    (units.L_PER_MIN, "l/min", {"gpm": "gallon/min", "gph": "gallon/hour", "cfm": "foot**3/min"}),
    (units.NM, "N*m", {"ftlb": "lbf*foot", "inlb": "lbf*inch", "ozin": "force_ounce*inch"}),
    (units.MM, "mm", {"thou": "thou", "yd": "yard"}),
    (units.M_PER_S, "m/s", {"fpm": "foot/min", "mph": "mile/hour", "kph": "km/hour"}),
    (units.KELVIN, "K", {"°C": "degC", "°F": "degF"}),
]


@pytest.mark.parametrize(
    ("typed", "unit", "source", "target"),
    [(typed, unit, source, target) for unit, target, spellings in SPELLINGS for typed, source in spellings.items()],
)
def test_conversion_agrees(typed, unit, source, target):
    expected = REGISTRY.Quantity(2.5, source).to(target).magnitude
    assert read_number(f"2,5 {typed}", unit, "uk") == pytest.approx(expected, rel=1e-9)
