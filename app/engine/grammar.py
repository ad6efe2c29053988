"""The one grammar of what users write: arithmetic in a field, and the lines of their own calculations."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import cache
from itertools import accumulate
from typing import Any, NamedTuple

from lark import Lark, Token, Transformer, UnexpectedCharacters, UnexpectedToken, v_args

from app.engine.errors import Unreadable
from app.locale import Message, _

MOST_BRACKETS = 50
# Whatever prints a formula walks it by recursion.
MOST_HEIGHT = 110
MOST_SIZE = 5_000
TOO_LONG = _("Written out in full, this formula has over {most} terms. Split it into steps.", most=MOST_SIZE)

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = str.maketrans(_RAISED + "⁻⁺", "0123456789-+")
_LETTER = rf"[^\W\d_{_RAISED}¼-¾⅐-⅞]"
_IN_NAME = rf"[^\W{_RAISED}¼-¾⅐-⅞]"
NAME = f"{_LETTER}{_IN_NAME}*"
QUOTED = r"""(?:"[^"]*"|«(?:[^«»]|«[^«»]*»)*»|[“„”"][^“”"]*[“”"])"""
# A word that opens a line is still free to be a name: `rows = 3`.
_OPENING = rf"(?!{_IN_NAME}|\s*[=:])"

_GRAMMAR = rf"""
line: NAME _EQUALS sum (";" sum)* [UNIT] [TEXT]  -> definition
    | _ROWS TEXT (";" TEXT)*                     -> rows
    | _CHECK either [TEXT]                       -> check
    | _SAY TEXT [_IF either]                     -> say
    | _CHART NAME [TEXT]                         -> chart
formula: sum

?either: both | either _OR both                  -> or_
?both: comparison | both _AND comparison         -> and_
?comparison: sum | sum (RELATION sum)+           -> compare
?sum: product | sum "+" product -> add | sum _MINUS product -> subtract
?product: signed | product _TIMES signed -> multiply | product _OVER signed -> divide
?signed: power | _MINUS signed -> negate | "+" signed
?power: marked | marked _POWER signed            -> power
?marked: atom | marked "%" -> percent | marked RAISED -> raised | marked "°" -> degrees
?atom: NUMBER -> number
    | NAME [ITEM] -> name
    | NAME "(" [either (";" either)*] ")" -> call
    | "√" atom -> root
    | "(" either ")"

_ROWS.2: /rows{_OPENING}/
_CHECK.2: /check{_OPENING}/
_SAY.2: /say{_OPENING}/
_CHART.2: /chart{_OPENING}/
_IF: /if(?!{_IN_NAME})/
_AND: /and(?!{_IN_NAME})/
_OR: /or(?!{_IN_NAME})/
_EQUALS: /:?=/
_MINUS: /[-−–—‐‑‒]/
_TIMES: /\*(?!\*)|[·×⋅∙•]/
_OVER: /[\/÷]/
_POWER: /\^|\*\*/
RELATION: /<=|>=|==|!=|<>|[<>=≤≥≠⩽⩾]/
RAISED: /[⁻⁺]?[{_RAISED}]+/
NUMBER: /(?:(?:[1-9][0-9]{{0,2}}(?:\s[0-9]{{3}})+(?![0-9])|[0-9]+)(?:[.,][0-9]+)?|\.[0-9]+)(?:[eEеЕ][-+−]?[0-9]+)?/
NAME: /{NAME}/
ITEM: /\.[0-9]{{1,6}}/
UNIT: /\[[^\[\]]*\]/
TEXT: /{QUOTED}/
%ignore /[\s\u200b-\u200f\u2060\ufeff]+/
"""
_RELATIONS = {"<=": "≤", "⩽": "≤", ">=": "≥", "⩾": "≥", "==": "=", "!=": "≠", "<>": "≠"}
RELATIONS = ("<", "≤", ">", "≥", "=", "≠")
_WORDS = re.compile(rf"{QUOTED}|\[[^\[\]]*\]")


class Term(NamedTuple):
    """A node of a formula. `kind` is `number`, `name`, `call`, an operator, a relation, `and` or `or`.

    The `number` of a name is the item taken from its list, as in `t.2`; without one it is None.
    """

    kind: str
    parts: tuple[Term, ...] = ()
    name: str = ""
    number: float | None = None
    height: int = 1
    size: int = 1

    def walk(self) -> Iterator[Term]:
        yield self
        for part in self.parts:
            yield from part.walk()


class Line(NamedTuple):
    """`kind` is `definition`, `rows`, `check`, `say` or `chart`; `texts` are what stood in quotes."""

    kind: str
    name: str = ""
    terms: tuple[Term, ...] = ()
    unit: str = ""
    texts: tuple[str, ...] = ()


def parse_line(text: str) -> Line:
    """Raises Unreadable."""
    line: Line = _parse(text, "line")
    return line


def parse_formula(text: str) -> Term:
    """Raises Unreadable."""
    term: Term = _parse(text, "formula")
    return term


def _node(kind: str, *parts: Term, name: str = "") -> Term:
    height = 1 + max((part.height for part in parts), default=0)
    return _bounded(Term(kind, parts, name, None, height, 1 + sum(part.size for part in parts)))


def _bounded(term: Term) -> Term:
    if term.size > MOST_SIZE:  # The middle of `a < b < c` counts twice, so a short text can be a huge tree.
        raise Unreadable(TOO_LONG)
    if term.height > MOST_HEIGHT:
        raise Unreadable(_("This formula is over {most} operations deep. Split it into steps.", most=MOST_HEIGHT))
    return term


def _joining(kind: str) -> Callable[[Any, Term, Term], Term]:
    """A long sum or product is one flat node."""

    def join(_self: Any, left: Term, right: Term) -> Term:
        if left.kind != kind:
            return _node(kind, left, right)
        height, size = max(left.height, right.height + 1), left.size + right.size
        return _bounded(Term(kind, (*left.parts, right), "", None, height, size))

    return join


def _applying(kind: str) -> Callable[..., Term]:
    return lambda _self, *parts: _node(kind, *parts)


def _unquoted(*texts: Token | None) -> tuple[str, ...]:
    return tuple(text[1:-1].strip() for text in texts if text is not None)


@v_args(inline=True)
class _Builder(Transformer[Token, Any]):
    add, multiply, and_, or_ = map(_joining, ("+", "*", "and", "or"))
    subtract, divide, power, negate, percent, degrees = map(_applying, ("-", "/", "^", "neg", "%", "°"))

    def number(self, digits: Token) -> Term:
        spelt = re.sub("[еЕ]", "e", "".join(digits.split())).replace(",", ".").replace("−", "-")
        return Term("number", number=float(spelt))

    def name(self, name: Token, item: Token | None) -> Term:
        return Term("name", name=str(name), number=None if item is None else int(item[1:]))

    def raised(self, base: Term, exponent: Token) -> Term:
        return _node("^", base, Term("number", number=float(exponent.translate(_LOWERED))))

    def root(self, body: Term) -> Term:
        return _node("call", body, name="sqrt")

    def call(self, name: Token, *arguments: Term | None) -> Term:
        return _node("call", *filter(None, arguments), name=str(name))

    def compare(self, *chain: Any) -> Term:
        """`1 < K < 10` is two comparisons."""
        links = [
            _node(_RELATIONS.get(relation, str(relation)), left, right)
            for left, relation, right in zip(chain[::2], chain[1::2], chain[2::2], strict=False)
        ]
        return links[0] if len(links) == 1 else _node("and", *links)

    def formula(self, term: Term) -> Term:
        return term

    def definition(self, name: Token, *rest: Any) -> Line:
        *terms, unit, label = rest
        return Line("definition", str(name), tuple(terms), unit[1:-1].strip() if unit else "", _unquoted(label))

    def rows(self, *names: Token) -> Line:
        return Line("rows", texts=_unquoted(*names))

    def check(self, condition: Term, label: Token | None) -> Line:
        return Line("check", terms=(condition,), texts=_unquoted(label))

    def say(self, text: Token, condition: Term | None) -> Line:
        return Line("say", terms=(condition,) if condition else (), texts=_unquoted(text))

    def chart(self, name: Token, label: Token | None) -> Line:
        return Line("chart", str(name), texts=_unquoted(label))


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr", start=["line", "formula"], transformer=_Builder())


def _parse(text: str, start: str) -> Any:
    bare = _WORDS.sub("", text)
    depths = list(accumulate(1 if bracket == "(" else -1 for bracket in re.findall("[()]", bare)))
    if max(depths, default=0) > MOST_BRACKETS:
        raise Unreadable(_("Brackets may be at most {most} levels deep.", most=MOST_BRACKETS))
    try:
        return _parser().parse(text, start=start)
    except UnexpectedToken as error:
        place = len(text) if error.token.type == "$END" else error.token.start_pos or 0
    except UnexpectedCharacters as error:
        place = error.pos_in_stream or 0
    raise Unreadable(_unclosed(bare, depths) or _out_of_place(text[:place].strip(), text[place:].strip(), start))


def _unclosed(bare: str, depths: list[int]) -> Message | None:
    if re.search('["“”„«»]', bare):
        return _("A quotation mark is not closed.")
    if re.search(r"[\[\]]", bare):
        return _("A unit stands between two square brackets, as in [mm].")
    if min(depths, default=0) < 0:
        return _("A bracket is closed that was never opened.")
    return _("A bracket is not closed. Add “)”.") if depths and depths[-1] else None


def _out_of_place(before: str, rest: str, start: str) -> Message:
    if start == "line" and (not before or (re.fullmatch(NAME, before) and before not in ("check", "say", "chart"))):
        return _("Write a line as “name = formula”, or start it with #, rows, check, say or chart.")
    if not rest:
        return _("Something is missing at the end, after “{before}”.", before=before[-12:])
    if rest[0] == ",":
        return _("A comma is the decimal mark. Part values with a semicolon.")
    if rest[0] == "[":
        return _("The unit comes once, after the formula and before the label.")
    if re.match(r"[\w(]", rest) and re.search(r"[\w)]$", before):
        return _("Put a sign such as * before “{rest}”, or square brackets around a unit.", rest=rest[:12])
    return _("“{rest}” cannot stand here.", rest=rest[:12])
