"""Numbers for print: significant digits, a decimal comma in Ukrainian, a true minus sign."""

import math
from functools import lru_cache

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_PLAIN_FROM, _PLAIN_BELOW = 1e-4, 1e7


def split_number(value: float, digits: int) -> tuple[str, int]:
    """Round to significant digits, as (mantissa, power of ten). The whole part of a plain number is kept."""
    if value == 0:
        return "0", 0
    if not math.isfinite(value):
        return "—", 0
    size = abs(value)
    if _PLAIN_FROM <= size < _PLAIN_BELOW:
        text, exponent = f"{value:.{max(digits - 1 - math.floor(math.log10(size)), 0)}f}", "0"
    else:
        text, exponent = f"{value:.{digits - 1}e}".split("e")
    return (text.rstrip("0").rstrip(".") if "." in text else text), int(exponent)


def spell(mantissa: str, lang: str) -> str:
    return (mantissa.replace(".", ",") if lang == "uk" else mantissa).replace("-", "−")


@lru_cache(maxsize=4096)
def format_number(value: float, lang: str, digits: int = 4) -> str:
    mantissa, exponent = split_number(value, digits)
    text = spell(mantissa, lang)
    return f"{text}·10{str(exponent).translate(_SUPERSCRIPTS)}" if exponent else text


def editable_number(value: float, lang: str) -> str:
    """The number in full, as a user would type it into a field."""
    text = f"{value:.15g}"
    return text.replace(".", ",") if lang == "uk" else text
