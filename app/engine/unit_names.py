"""The units that people type, in English, Ukrainian and Russian. Products and quotients are built from these."""

import math
from dataclasses import dataclass

from app.engine.units import GRAVITY


@dataclass(frozen=True, slots=True)
class Measure:
    """A `size` in SI, and the powers of length, mass, time and angle."""

    size: float
    powers: tuple[int, ...] = (0, 0, 0, 0)

    def __mul__(self, other: "Measure") -> "Measure":
        return Measure(self.size * other.size, tuple(a + b for a, b in zip(self.powers, other.powers, strict=True)))

    def __rmul__(self, factor: float) -> "Measure":
        return Measure(factor * self.size, self.powers)

    def __pow__(self, power: int) -> "Measure":
        return Measure(self.size**power, tuple(each * power for each in self.powers))

    def __truediv__(self, other: "Measure") -> "Measure":
        return self * other**-1


NUMBER = Measure(1)
_METRE = Measure(1, (1, 0, 0, 0))
KILOGRAM = Measure(1, (0, 1, 0, 0))
SECOND = Measure(1, (0, 0, 1, 0))
RADIAN = Measure(1, (0, 0, 0, 1))
WEIGHT = GRAVITY * _METRE / SECOND**2
TURN = 2 * math.pi * RADIAN
MINUTE = 60 * SECOND

_MM, _CM, _INCH, _FOOT = 1e-3 * _METRE, 1e-2 * _METRE, 0.0254 * _METRE, 0.3048 * _METRE
_POUND = 0.45359237 * KILOGRAM
_NEWTON = KILOGRAM * _METRE / SECOND**2
_KGF, _LBF = KILOGRAM * WEIGHT, _POUND * WEIGHT
_PASCAL = _NEWTON / _METRE**2
_JOULE = _NEWTON * _METRE
_WATT = _JOULE / SECOND
_LITRE = 1e-3 * _METRE**3
_GALLON = 231 * _INCH**3  # That of the United States, as in pump catalogues.

# A name that stands twice, such as кгсм, is ambiguous unless the dimension decides.
NAMES: tuple[tuple[str, Measure], ...] = (
    ("% percent", 0.01 * NUMBER),
    ("‰", 0.001 * NUMBER),
    ("µm μm um мкм micron microns мікрон микрон", 1e-6 * _METRE),
    ("mm мм millimetre millimetres millimeter millimeters", _MM),
    ("cm см centimetre centimetres centimeter centimeters", _CM),
    ("dm дм", 0.1 * _METRE),
    ("m м metre metres meter meters метр метри метрів метра метров", _METRE),
    ("km км", 1e3 * _METRE),
    ('in inch inches " дюйм дюйма дюйми дюймів дюймов', _INCH),
    ("thou mils", 1e-3 * _INCH),
    ("ft foot feet ' фут фути футів", _FOOT),
    ("yd yard yards", 3 * _FOOT),
    ("gal gallon gallons", _GALLON),
    ("ml мл cc", _CM**3),
    ("l L л litre litres liter liters літр літри літрів", _LITRE),
    ("g г", 1e-3 * KILOGRAM),
    ("kg kgs кг", KILOGRAM),
    ("t tonne tonnes т", 1e3 * KILOGRAM),
    ("oz", 1 / 16 * _POUND),
    ("lb lbs pound pounds", _POUND),
    ("ms мс", 1e-3 * SECOND),
    ("s sec secs second seconds с сек", SECOND),
    ("min mins minute minutes хв хвилин мин", MINUTE),
    ("h hr hrs hour hours год година години годин ч час часа часов", 60 * MINUTE),
    ("day days доба доби діб сут", 24 * 60 * MINUTE),
    ("year years yr yrs рік року роки років года лет", 365 * 24 * 60 * MINUTE),
    ("rad rads radian radians рад", RADIAN),
    ("mrad мрад", 1e-3 * RADIAN),
    ("° deg degree degrees град градус градуси градусів градуса градусов", math.pi / 180 * RADIAN),
    ("' arcmin", math.pi / 180 / 60 * RADIAN),
    ('" arcsec', math.pi / 180 / 3600 * RADIAN),
    ("rev revs r об", TURN),
    ("rpm rpms", TURN / MINUTE),
    ("rps Hz Гц", TURN / SECOND),
    ("mN мН", 1e-3 * _NEWTON),
    ("N Н newton newtons", _NEWTON),
    ("daN даН", 10 * _NEWTON),
    ("kN кН", 1e3 * _NEWTON),
    ("MN МН", 1e6 * _NEWTON),
    ("kgf kp кгс", _KGF),
    ("tf тс", 1e3 * _KGF),
    ("lbf", _LBF),
    ("kip kips", 1e3 * _LBF),
    ("Nmm Нмм", _NEWTON * _MM),
    ("Ncm Нсм", _NEWTON * _CM),
    ("Nm Нм J Дж", _JOULE),
    ("mNm мНм", 1e-3 * _JOULE),
    ("kNm кНм kJ кДж", 1e3 * _JOULE),
    ("MNm МНм", 1e6 * _JOULE),
    ("kgfm kgm кгм кгсм", _KGF * _METRE),
    ("kgfcm kgcm кгссм кгсм", _KGF * _CM),
    ("ftlb ftlbs ftlbf lbft lbsft lbfft", _LBF * _FOOT),
    ("inlb inlbs inlbf lbin lbsin lbfin", _LBF * _INCH),
    ("ozin inoz", 1 / 16 * _LBF * _INCH),
    ("Pa Па", _PASCAL),
    ("kPa кПа", 1e3 * _PASCAL),
    ("MPa МПа", 1e6 * _PASCAL),
    ("GPa ГПа", 1e9 * _PASCAL),
    ("mbar мбар", 100 * _PASCAL),
    ("bar bars barg бар бари барів бара", 1e5 * _PASCAL),
    ("at ат ати", _KGF / _CM**2),
    ("atm атм", 101325 * _PASCAL),
    ("psi psig", _LBF / _INCH**2),
    ("ksi kpsi", 1e3 * _LBF / _INCH**2),
    ("mW мВт", 1e-3 * _WATT),
    ("W Вт watt watts", _WATT),
    ("kW кВт kilowatt kilowatts", 1e3 * _WATT),
    ("MW МВт", 1e6 * _WATT),
    ("PS кс лс", 75 * _KGF * _METRE / SECOND),
    ("hp bhp horsepower", 550 * _LBF * _FOOT / SECOND),
    ("lpm", _LITRE / MINUTE),
    ("gpm", _GALLON / MINUTE),
    ("gph", _GALLON / (60 * MINUTE)),
    ("cfm", _FOOT**3 / MINUTE),
    ("fpm sfm", _FOOT / MINUTE),
    ("fps", _FOOT / SECOND),
    ("ipm", _INCH / MINUTE),
    ("ipr", _INCH / TURN),
    ("mph", 5280 * _FOOT / (60 * MINUTE)),
    ("kph kmh", 1e3 * _METRE / (60 * MINUTE)),
    ("cSt сСт", _MM**2 / SECOND),
    ("St Ст", _CM**2 / SECOND),
)

# Real units that nobody means here, each one letter's case away from a usual one. They get a question.
IMPROBABLE: tuple[tuple[str, Measure], ...] = (("Mm Мм", 1e6 * _METRE), ("mPa мПа", 1e-3 * _PASCAL))

# Each scale as (kelvins in its degree, kelvins at its zero).
TEMPERATURES = {"K": (1.0, 0.0), "C": (1.0, 273.15), "F": (5 / 9, 459.67 * 5 / 9)}
