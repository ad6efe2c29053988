"""From a designation as people type it to a bearing of the catalogue."""

import re
from collections import defaultdict
from functools import cache
from typing import NamedTuple

from app.catalog.bearings import TYPES, Bearing, catalogue
from app.catalog.designations import bare
from app.engine import Message, _
from app.engine.errors import Unreadable
from app.engine.spelling import fold

GOST, ISO = "GOST", "ISO"

_MAKERS = "SKF|FAG|INA|NSK|NTN|SNR|KOYO|TIMKEN|NACHI|ZKL|ZVL|FBJ|CRAFT|URB|FLT|KINEX|CX"
_SYSTEM_WORDS = {
    GOST: re.compile(r"ГОСТ|GOST|ДСТУ|DSTU|\d{0,2}-?ГПЗ(?:-\d{1,2}\b)?|ХАРП|HARP", re.IGNORECASE),
    ISO: re.compile(rf"(?<![A-Z])(?:{_MAKERS}|ISO|DIN)(?![A-Z])", re.IGNORECASE),
}
# A GOST accuracy class, or a maker's mark of its steel or design.
_PREFIX = re.compile(r"^(?:№|NO\.?|[A-Z]?\d{1,2}-(?=\d{3})|4T-|HR(?=3))")
_SEALS = r"2?(?:RS[H1RL]?|RZ|HRS|ZR|ZZ|Z)|DDU|LL[UB]|VV"
# Seals, clearance and accuracy leave the ratings alone. A cage, a grease or an inner design may not.
_PLAIN_MARKS = rf"{_SEALS}|C[2-5N]|P[024-6]"
_DESIGN_MARKS = r"C\d{1,2}|CM|T[NV][9GHP]?2?|XL|J[R2]?|M[1AL]?|[EKЛДБЮШУY]\d?|[GNPQRTUWX]"
_MARKS = re.compile(rf"(?:[-/.]?(?:{_PLAIN_MARKS}|{_DESIGN_MARKS})){{0,6}}")
_ONLY_PLAIN_MARKS = re.compile(rf"(?:[-/.]?(?:{_PLAIN_MARKS})){{0,6}}")
# Makers' letters for what the catalogue calls E, B and C.
_SYNONYMS = (
    (re.compile(r"^(N[A-Z]{0,2}\d{3})-?EC?(?!\d)"), r"\1E"),
    (re.compile(r"^(7\d{3})-?B(?:ECB|EGA)?"), r"\1B"),
    (re.compile(r"^(7\d{3})-?(A?C)D?(?!\d)"), r"\1\2"),
    (re.compile(r"^(3\d{4})-A"), r"\1A"),
)
_GOST_SEALED = ("60", "80", "160", "180")
# ISO letters for 15°, 25° or 30°, and 40°, by the nearest GOST contact angle.
_ANGLE_LETTERS = {12.0: ("C",), 26.0: ("AC", "A"), 36.0: ("B",)}
_KINDS = TYPES | {"self-aligning": _("self-aligning ball bearing")}
# What a number means in a system, even where the catalogue lacks that bearing.
_SERIES = (
    (re.compile(r"2[23]\d\d"), ISO, "self-aligning"),
    (re.compile(r"7[23]\d\dA?"), ISO, "angular"),
    (re.compile(r"32[23]\d\dA?"), ISO, "tapered"),
    (re.compile(r"32[23]\d\dA?"), GOST, "cylindrical"),
)


class Match(NamedTuple):
    """A `remark` says how the bearing differs from the one that was named."""

    bearing: Bearing
    remark: Message | None = None


class _Meaning(NamedTuple):
    system: str
    kind: str
    match: Match | None = None


def designations(*kinds: str) -> list[str]:
    """Of the given types, or of all."""
    return [each.designation for each in catalogue() if not each.twin and each.type in (kinds or TYPES)]


def beyond_doubt(name: str) -> str:
    """A catalogue's designation as it must be typed to get no question."""
    return f"{name} {GOST}" if len(_meanings(name)) > 1 else name


def find(text: str, kind: str = "", usual: str = "") -> Match:
    """Raises Unreadable.

    A number that means one bearing in GOST and another in ISO is settled by a standard or a maker beside it, or by
    the type `kind`. Failing those, a catalogue's own designation of the `usual` type is taken with a remark.
    """
    number, marks = _split(text)
    meanings = _meanings(number)
    system = _system(text)
    meanings = [each for each in meanings if each.system == system] or meanings
    # No GOST number takes these letters, so they speak against the type that was chosen.
    sealed = re.search(_SEALS, marks) and kind in ("tapered", "cylindrical")
    meanings = [each for each in meanings if each.kind == kind and not sealed] or meanings
    if len(meanings) > 1:
        for each in meanings:
            if each.match and each.kind == usual and each.match.bearing.designation == number + marks:
                taken = _("{name} is taken as the GOST {kind}.", name=number, kind=TYPES[usual])
                return Match(each.match.bearing, taken)
        raise Unreadable(_question(text, meanings))
    match = meanings[0].match
    if match is None:
        absent = _(
            "“{name}” is a bearing that the catalogue lacks: {kind}. Leave this empty and give its ratings C and C₀.",
            name=text,
            kind=_KINDS[meanings[0].kind],
        )
        raise Unreadable(absent)
    if match.remark or _ONLY_PLAIN_MARKS.fullmatch(marks):
        return match
    base = _("The ratings are those of the basic design {name}, and may differ for “{text}”.", name=number, text=text)
    return Match(match.bearing, base)


def _split(text: str) -> tuple[str, str]:
    """The longest number that the catalogue knows, and the marks after it."""
    code = _code(bare(text)) or _code(text)
    for pattern, plain in _SYNONYMS:
        code = pattern.sub(plain, code)
    for end in range(len(code), 0, -1):
        if code[:end] in _index() and _MARKS.fullmatch(code[end:]):
            return code[:end], code[end:]
    unknown = _(
        "The catalogue has no bearing “{name}”. Type a number such as 308, 46208, 7508A or 6208, "
        "or leave this empty and give the ratings C and C₀.",
        name=text,
    )
    raise Unreadable(unknown)


def _code(text: str) -> str:
    for words in _SYSTEM_WORDS.values():
        text = words.sub("", text)
    # A table's program may write the number 208 as 208.0.
    return _PREFIX.sub("", fold(text).strip("(),-")).removesuffix(".0")


def _system(text: str) -> str:
    named = [system for system, words in _SYSTEM_WORDS.items() if words.search(text)]
    if named:
        return named[0]
    return GOST if re.search(r"\d\s*[А-Яа-я]|^\d{1,2}-\d{3}", bare(text)) else ""


def _meanings(number: str) -> list[_Meaning]:
    held = [
        _Meaning(ISO if number.startswith(match.bearing.iso) else GOST, match.bearing.type, match)
        for match in _index()[number]
    ]
    return held + [
        _Meaning(system, kind)
        for pattern, system, kind in _SERIES
        if pattern.fullmatch(number) and all(each.kind != kind for each in held)
    ]


def _question(text: str, meanings: list[_Meaning]) -> Message:
    options = tuple(_option(each.match.bearing) for each in meanings if each.match)
    question = _(
        "“{name}” means different bearings in GOST and ISO. Which is yours? Type one of: {options}.",
        name=text,
        options=options,
    )
    for each in meanings:
        if each.match is None:
            return _(
                "{question} In {system} it is a bearing that the catalogue lacks: {kind}. For that one, leave this "
                "empty and give its ratings C and C₀.",
                question=question,
                system=_("GOST") if each.system == GOST else ISO,
                kind=_KINDS[each.kind],
            )
    return question


def _option(bearing: Bearing) -> Message:
    name, kind = bearing.designation, TYPES[bearing.type]
    if bearing.type == "angular":
        return _("{name} ({kind}, {alpha}°)", name=name, kind=kind, alpha=bearing.alpha)
    if len(_meanings(name)) > 1:
        return _("{name} GOST or {iso} ({kind})", name=name, iso=bearing.iso, kind=kind)
    return _("{name} ({kind})", name=name, kind=kind)


@cache
def _index() -> dict[str, list[Match]]:
    index: dict[str, list[Match]] = defaultdict(list)
    for bearing in catalogue():
        index[bearing.designation].append(Match(bearing))
        if bearing.type == "tapered":
            older = _(
                "The catalogue holds {name}, of increased capacity. The older bearing without the letter A "
                "carries less: give its ratings if that is yours.",
                name=bearing.designation,
            )
            index[bearing.designation.removesuffix("A")].append(Match(bearing, older))
        if bearing.type == "ball":
            sealed = _("The sizes and ratings are those of the open bearing {name}.", name=bearing.designation)
            for prefix in _GOST_SEALED:
                index[prefix + bearing.designation].append(Match(bearing, sealed))
    for bearing in catalogue():
        same_size = _(
            "ISO {iso} has the size of GOST {name}, and the ratings here are GOST’s. A maker’s own may differ.",
            iso=bearing.iso,
            name=bearing.designation,
        )
        letters = _ANGLE_LETTERS[bearing.alpha] if bearing.type == "angular" else "A" * (bearing.type == "tapered")
        for letter in ("", *letters):
            index[bearing.iso + letter].append(Match(bearing, same_size))
    return dict(index)
