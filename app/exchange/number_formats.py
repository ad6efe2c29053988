"""What a workbook's number format adds to a number: a date, a percentage, a unit or a scale."""

import operator
import re
from typing import NamedTuple

from app.engine import _
from app.exchange.cells import Cell, Spoilt

DATE = Spoilt(_("The spreadsheet turned this cell into a date or a time. Format it as a number and type it again."))
_SCALED = Spoilt(_("This cell shows its number in thousands, with no unit. Format it as a plain number."))

_DATE_FORMATS = (*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59))
BUILT_IN = {"9": "0%", "10": "0%"} | dict.fromkeys(map(str, _DATE_FORMATS), "d")

_TOKEN = re.compile(r'"[^"]*"?|[\\_*].|\[[^\]]*\]|general|e[+-]|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?\d+(?:\.\d+)?)\]")
_RELATIONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
# Signs, brackets and money around a number say nothing about its unit.
_ORNAMENT = " \N{NO-BREAK SPACE}+-−±().,:#№$€£¥₴"
_MONEY = frozenset({"грн", "uah", "р", "руб", "₽", "usd", "eur"})
_LONGEST_CODE = 255


class _Section(NamedTuple):
    relation: str = ""
    bound: float = 0
    date: bool = False
    before: str = ""
    after: str = ""
    scale: float = 1

    def shown(self, value: float) -> Cell:
        if self.date:
            return DATE
        if not self.after and self.scale != 1:
            return _SCALED
        if not self.before and not self.after:
            return value
        number = f"{value * self.scale:.13g}"
        # With an exponent the point cannot be taken for a thousands mark.
        number += "e0" if re.fullmatch(r"-?\d{1,3}\.\d{3}", number) else ""
        return f"{self.before}{number} {self.after}".strip()


class NumberFormat:
    def __init__(self, code: str) -> None:
        parts: list[list[str]] = [[]]
        for token in _TOKEN.findall(code[:_LONGEST_CODE]):
            if token == ";":
                parts.append([])
            else:
                parts[-1].append(token)
        self._sections = [_section(tokens) for tokens in parts[:3]]
        text = next((tokens for tokens in parts if "@" in tokens), ["@"])
        self._around_text = _words(text[: text.index("@")]), _words(text[text.index("@") + 1 :])
        self.plain = all(each[2:] == _Section()[2:] for each in self._sections) and not any(self._around_text)

    def shown_text(self, text: str) -> str:
        """A number stored as text takes only what the format's section for text adds."""
        before, after = self._around_text
        return text and f"{before}{text} {after}".strip()

    def shown(self, value: float) -> Cell:
        """The number, or the text that a person reads in its cell."""
        first, *others = self._sections
        if not first.relation:
            place = 1 if value < 0 and others else 2 if value == 0 and len(others) > 1 else 0
            return self._sections[place].shown(value)
        fitting = (each for each in self._sections if not each.relation or _RELATIONS[each.relation](value, each.bound))
        return next(fitting, _Section()).shown(value)


def _section(tokens: list[str]) -> _Section:
    condition = next(filter(None, map(_CONDITION.fullmatch, tokens)), None)
    section = _Section(condition[1], float(condition[2])) if condition else _Section()
    if any(re.fullmatch(r"[dmyhs]|\[[hms]+\]", token, re.IGNORECASE) for token in tokens):
        return section._replace(date=True)
    digits = [index for index, token in enumerate(tokens) if token in ("0", "#", "?") or token.lower() == "general"]
    if not digits:
        return section
    tail = tokens[digits[-1] + 1 :]
    commas = next((index for index, token in enumerate(tail) if token != ","), len(tail))
    scale = 100 ** tokens.count("%") / 1000**commas
    return section._replace(before=_words(tokens[: digits[0]]), after=_words(tail), scale=scale)


def _words(tokens: list[str]) -> str:
    def literal(token: str) -> str:
        if token.startswith("[$"):
            return token[2:-1].partition("-")[0]
        return "" if token[0] in "[_*" else token.strip('"') if token[0] == '"' else token[-1]

    words = "".join(map(literal, tokens)).strip(_ORNAMENT)
    return "" if words.casefold() in _MONEY else words
