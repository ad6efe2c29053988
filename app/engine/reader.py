"""Numbers and designations as people type them: the one reader for fields, API values and spreadsheet cells."""

import re
import unicodedata

from app.engine.conversion import SCALES, conversion
from app.engine.errors import Unreadable
from app.engine.formulas import constant_value
from app.engine.grammar import NAME, parse_formula
from app.engine.operations import CALLABLE, CONSTANTS
from app.engine.spelling import fold, latin, tidy
from app.engine.units import HARDNESS, PERCENT, Unit
from app.locale import _

__all__ = [
    "DOUBTFUL", "decimal_mark", "fold", "has_unit", "is_arithmetic", "is_plain", "latin", "question", "read_number",
    "split_list", "split_outside_brackets", "starts_as_number",
]  # fmt: skip

# One mark before exactly three digits: 1,250 and 1.250 are each a thousand in one country and a fraction in another.
DOUBTFUL = re.compile(r"(?<![\d.,])([1-9]\d{0,2})([.,])(\d{3})(?![\d.,]|[eEеЕ][-+−]?\d)", re.ASCII)

_PROGRAMMERS = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?", re.ASCII)
_DECIMAL_COMMA = re.compile(r"[+-]?(?![1-9]\d{0,2},\d{3}$)\d+,\d+", re.ASCII)
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_POWER = r"10[ ]?(?:(?:\^|\*\*)[ ]?(?:[+-]?\d+|\([+-]?\d+\))|[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)"
_NUMBER = re.compile(
    rf"""(?: (?P<bare_power>{_POWER})
           | (?P<digits> [1-9]\d{{0,2}} (?P<group>[ ']) \d{{3}} (?:(?P=group)\d{{3}})* (?:[.,]\d*)? | [.,]?\d[\d.,]* )
             (?: [eEеЕ](?P<exponent>[+-]?\d+) | [ ]?[·⋅∙•*×xXхХ][ ]?(?P<power>{_POWER}) )? )
        [ ]? (?P<unit> (?:1[ ]?/|[^\d.,+^ -]).* )?""",
    re.VERBOSE | re.ASCII,
)
_GROUPED = re.compile(r"([1-9]\d{0,2}(?:([.,])\d{3})(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?", re.ASCII)
_PART = r"(\d+(?:[.,]\d+)?)"
_ANGLE = re.compile(rf"""(\d+) ?[°º˚] ?{_PART} ?(?:'(?: ?{_PART} ?(?:''|["″”])?)?)?""", re.ASCII)
_INCHES = re.compile(r"""(?:(\d{1,3})[ -])?(\d{1,2})/(2|4|8|16|32|64) ?(in|inch|["″”]|''|дюйм\D*)""", re.ASCII)
_VULGAR = re.compile(r"(?<![\d.,])(\d*)[ -]?([¼-¾⅐-⅞])")
_MIXED = re.compile(r"(\d{1,3}) (\d{1,2})/([1-9]\d?)(?![\d.,]) ?([^\d.,+*/^ -].*)?", re.ASCII)
_FEET = re.compile(
    r"""(\d{1,4}) ?(?:'|ft\.?|feet|foot)[ -]{0,3}(\d[\d.,/ -]*?) ?(?:in\.?|inch|inches|["″”]|'')""", re.ASCII
)
# So many teeth to an inch of the diameter, or threads to an inch: a module, or a pitch.
_PER_INCH = re.compile(rf"(?:DP|TPI) ?{_PART}|{_PART} ?(?:DP|D\.P\.|TPI)", re.ASCII | re.IGNORECASE)
_SCALE_FIRST = re.compile(r"^([^\W\d]+) ?([\d.,]+)$")  # HB 240
_DIAMETER_SIGNS = "Øø⌀∅Фф"

_CALLED = "|".join(sorted((*CALLABLE, *CONSTANTS), key=len, reverse=True))
_OPERATION = re.compile(
    rf"[\d)%°] ?(?:[-+*/^·×⋅∙•÷] ?[-+]? ?(?:[\d.(√]|{_CALLED})|[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹])|√|\b(?i:{_CALLED}) ?\(|^(?:pi|π)\b"
)
_PIECES = re.compile(rf"\d[eEеЕ][-+]?\d|(?<=[\d)] )1 ?/ ?(?!(?:{_CALLED}) ?\(|pi\b|π)(?={NAME})|{NAME}|.")
# These look like arithmetic, and more often are a range, a date, 1-1/2, or a power that lost its superscript.
_RANGE = re.compile(rf"{_PART}-{_PART}")
_LOOK_ALIKE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?([-/])\d\d?\1(?:19|20)\d\d|\d+-\d\d?/\d\d?|[\d.,]+ ?[·×⋅∙] ?10[2-9]")

_LIST_BREAK = re.compile(r"[\t\r\n]|,\s")
_SPACED_GROUP = re.compile(r"(?<![\d.,])([1-9]\d{0,2}) [1-9]\d\d(?!\d)", re.ASCII)
_CERTAIN_GROUP = re.compile(r"(?<![\d.,])[1-9]\d{0,2} 0\d\d(?!\d)", re.ASCII)


def read_number(text: str, unit: Unit, lang: str) -> float:
    """The value of `text` in `unit`. Raises Unreadable."""
    if _PROGRAMMERS.fullmatch(text):
        return float(text)
    if _DECIMAL_COMMA.fullmatch(text):
        return float(text.replace(",", "."))
    text = _spelt_out(text)
    if unit.dimension == "length":
        text = text.lstrip(_DIAMETER_SIGNS).lstrip()
    elif unit == HARDNESS:
        text = _SCALE_FIRST.sub(r"\2 \1", text)
    try:
        sign = -1 if text.startswith("-") else 1
        value, typed_unit = _magnitude(text[1:].lstrip() if text.startswith(("+", "-")) else text, unit, lang)
        return _converted(sign, value, typed_unit, unit)
    except Unreadable:
        if not (text.startswith("=") or _OPERATION.search(_split_unit(text)[0])):
            raise
    return _converted(1, *_worked_out(text, unit, lang), unit)


def _converted(sign: int, value: float, typed_unit: str, unit: Unit) -> float:
    if unit == HARDNESS and (scale := SCALES.get(fold(typed_unit))) and not scale[0] <= value <= scale[1]:
        raise Unreadable(_("The {scale} scale has no such number.", scale=typed_unit))
    return conversion(typed_unit, unit)(sign * value) if typed_unit else sign * value


def _spelt_out(text: str) -> str:
    """With single spaces, and 1¼ as 1 1/4."""
    text = _VULGAR.sub(lambda found: f"{found[1]} {unicodedata.normalize('NFKC', found[2])}", tidy(text))
    return " ".join(text.replace("⁄", "/").split())


def _split_unit(text: str) -> tuple[str, str]:
    """Arithmetic, and the unit after it: all from the first word that is no function."""
    depth = 0
    for piece in _PIECES.finditer(text):
        word, rest = piece[0], text[piece.end() :].lstrip()
        depth += (word == "(") - (word == ")")
        reciprocal = word.startswith("1") and "/" in word  # 1/min
        named = reciprocal or (word[0].isalpha() and word not in CONSTANTS and not rest.startswith("("))
        if not depth and (named or word in "\"″”'‰" or (word == "°" and not re.match(r"[-+*/·×]", rest))):
            return text[: piece.start()].rstrip(), text[piece.start() :]
    return text, ""


def _worked_out(text: str, unit: Unit, lang: str) -> tuple[float, str]:
    """The value of arithmetic, and the unit typed after it."""
    formula, typed_unit = _split_unit(text.removeprefix("=").lstrip())
    if not formula:
        raise _not_a_number()
    ends = _RANGE.fullmatch(formula)
    rising = ends and float(ends[1].replace(",", ".")) < float(ends[2].replace(",", "."))
    if not text.startswith("=") and (rising or _LOOK_ALIKE.fullmatch(formula)):
        raise Unreadable(_("Enter one number. If “{typed}” is arithmetic, put = before it.", typed=formula))
    if unit is PERCENT and "%" in formula:
        if formula.count("%") > 1 or not formula.endswith((" %", ")%")):
            raise Unreadable(_("This field counts in per cent already. Leave out the % signs."))
        formula = formula[:-1]
    doubtful = next((found for found in DOUBTFUL.finditer(formula) if found[2] == ","), None)
    if lang == "en" and doubtful and not re.search(r"\d,\d", DOUBTFUL.sub("", formula)):
        raise question(doubtful)
    term = parse_formula(formula)
    if any(each.kind == "name" and each.name not in CONSTANTS for each in term.walk()):
        raise Unreadable(_("Arithmetic in a field takes numbers only, and one unit at its end."))
    # 4,5·1,2 must be 5,4 exactly, or it would miss a table's row.
    return float(f"{constant_value(term):.15g}") + 0.0, typed_unit


def is_arithmetic(text: str) -> bool:
    """Whether it is a formula of numbers, with or without = before it and a unit after it."""
    text = _spelt_out(text)
    formula, typed_unit = _split_unit(text.removeprefix("=").lstrip())
    if not (text.startswith("=") or _OPERATION.search(formula)) or (formula.endswith(".") and typed_unit):
        return False
    try:
        return all(each.kind != "name" or each.name in CONSTANTS for each in parse_formula(formula).walk())
    except Unreadable:
        return False


def is_plain(text: str) -> bool:
    """Whether a number reads as it stands, so that there is no need to show what was understood."""
    text = tidy(text)
    if DOUBTFUL.fullmatch(text.lstrip("+-")):
        return False
    return bool(_DECIMAL_COMMA.fullmatch(text) or (_PROGRAMMERS.fullmatch(text) and "e" not in text.lower()))


def starts_as_number(text: str) -> bool:
    return (bool(_unsigned(text)) and not re.match("1 ?/[^0-9]", text)) or (len(text) < 200 and is_arithmetic(text))


def has_unit(text: str) -> bool:
    """Whether anything follows the number, or the arithmetic."""
    text = _spelt_out(text)
    if mixed := _MIXED.fullmatch(text.lstrip("+- " + _DIAMETER_SIGNS)):
        return bool(mixed[4])
    bare = text.lstrip(_DIAMETER_SIGNS)
    if is_arithmetic(bare):
        return bool(_split_unit(bare.removeprefix("="))[1])
    match = _unsigned(text)
    return bool(match and match["unit"]) or bool(_INCHES.fullmatch(bare) or _PER_INCH.fullmatch(bare))


def _unsigned(text: str) -> re.Match[str] | None:
    return _NUMBER.match(" ".join(tidy(text).split()).lstrip("+- " + _DIAMETER_SIGNS))


def decimal_mark(text: str) -> str:
    """The decimal mark that a number's own spelling proves, if it proves any: 12,5 and 1.250,5 prove the comma."""
    match = _unsigned(text)
    digits = match["digits"] if match else None
    if not digits or DOUBTFUL.fullmatch(digits):
        return ""
    if grouped := _GROUPED.fullmatch(digits):
        return "." if grouped[2] == "," else ","
    marks = re.findall(r"[.,](?=\d)", digits)
    return str(marks[0]) if len(marks) == 1 else ""


def question(doubtful: re.Match[str]) -> Unreadable:
    """What to ask about a match of DOUBTFUL."""
    whole, _mark, rest = doubtful.groups()
    fraction = f"{whole}.{rest.rstrip('0') or 0}"
    if fraction == doubtful[0]:
        fraction += "0"  # A fourth decimal leaves no doubt.
    message = _(
        "Is {typed} the number {thousands} or {fraction}? Write it in one of these two ways.",
        typed=doubtful[0],
        thousands=whole + rest,
        fraction=fraction,
    )
    return Unreadable(message)


def _magnitude(text: str, unit: Unit, lang: str) -> tuple[float, str]:
    """An unsigned number, and the unit typed with it."""
    if angle := _ANGLE.fullmatch(text):
        degrees, minutes, seconds = (float((part or "0").replace(",", ".")) for part in angle.groups())
        if minutes >= 60 or seconds >= 60:
            raise Unreadable(_("The minutes and seconds of an angle must be below 60."))
        return degrees + minutes / 60 + seconds / 3600, "°"
    if inches := _INCHES.fullmatch(text):
        return int(inches[1] or 0) + int(inches[2]) / int(inches[3]), inches[4]
    if (mixed := _MIXED.fullmatch(text)) and int(mixed[2]) < int(mixed[3]):
        return int(mixed[1]) + int(mixed[2]) / int(mixed[3]), mixed[4] or ""
    if unit.dimension == "length" and (feet := _FEET.fullmatch(text)):
        rest, typed_unit = _magnitude(f"{feet[2]} in", unit, lang)
        if typed_unit != "in" or rest >= 12:
            raise _not_a_number()
        return 12 * int(feet[1]) + rest, "in"
    if unit.dimension == "length" and (pitch := _PER_INCH.fullmatch(text)):
        if not (count := float((pitch[1] or pitch[2]).replace(",", "."))):
            raise _not_a_number()
        return 1 / count, "in"
    match = _NUMBER.fullmatch(text)
    if not match:
        raise _not_a_number()
    power = match["bare_power"] or match["power"]
    exponent = power[2:].translate(_SUPERSCRIPTS).strip(" ^*()") if power else match["exponent"]
    digits = match["digits"] or "1"
    if lang == "en" and not exponent and (doubtful := DOUBTFUL.fullmatch(digits)) and doubtful[2] == ",":
        raise question(doubtful)
    return float(f"{_ungrouped(digits)}e{exponent or 0}"), match["unit"] or ""


def _ungrouped(digits: str) -> str:
    digits = digits.replace(" ", "").replace("'", "")
    if digits.count(".") + digits.count(",") < 2:
        return digits.replace(",", ".")
    grouped = _GROUPED.fullmatch(digits)
    if not grouped:
        raise _not_a_number()
    return f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"


def _not_a_number() -> Unreadable:
    return Unreadable(_("Enter a number, such as {example}.", example=12.5))


def split_list(text: str) -> list[str]:
    """The items of a list typed or pasted into one field. Raises Unreadable where it could be split in two ways."""
    broken = [each for part in split_outside_brackets(text) for each in _LIST_BREAK.split(part)]
    pieces = [piece for each in broken if (piece := re.sub(" +", " ", tidy(each)).rstrip(","))]
    punctuated = len(pieces) > 1 and any(mark in text for mark in (";", "\t", ", "))
    return [item for piece in pieces for item in _split_piece(piece, punctuated)]


def split_outside_brackets(text: str) -> list[str]:
    """At semicolons, but not those of `max(2; 3)`."""
    pieces, start, depth = [], 0, 0
    for mark in re.finditer("[();]", text):
        depth = max(depth + (mark[0] == "(") - (mark[0] == ")"), 0)
        if mark[0] == ";" and not depth:
            pieces.append(text[start : mark.start()])
            start = mark.end()
    return [*pieces, text[start:]]


def _split_piece(piece: str, punctuated: bool) -> list[str]:
    """Spaces and bare commas part numbers too, but only where they cannot be part of one."""
    spaced = _SPACED_GROUP.search(piece)
    # Whoever writes "0; 1 250" parts numbers with semicolons, and thousands with a space.
    if spaced and not (punctuated and len(spaced[1]) < 3):
        raise _one_or_several(piece)
    if spaced or _CERTAIN_GROUP.search(piece):
        return [piece]
    words = piece.split(" ")
    if len(words) > 1 and all(_PROGRAMMERS.fullmatch(word.replace(",", ".")) for word in words):
        return words
    if "," in piece and not is_arithmetic(piece) and piece.count(",") + piece.count(".") > 1:
        words = piece.split(",")
        if "." not in piece or _GROUPED.fullmatch(piece.lstrip("+-")) or not all(map(_PROGRAMMERS.fullmatch, words)):
            raise _one_or_several(piece)
        return words
    return [piece]


def _one_or_several(piece: str) -> Unreadable:
    message = _(
        "Is “{typed}” one number or several? Put semicolons between numbers, and no spaces inside one.",
        typed=piece[:40],
    )
    return Unreadable(message)
