"""Fitting formulas and words into a width, which is given in ems."""

import re
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from app.engine.markup import EQUALS, Call, Fenced, Fraction, Node, Radical, Run, Script, Token
from app.reports.typeset.boxes import text_box
from app.reports.typeset.fonts import Face
from app.reports.typeset.formulas import formula_box, one_under_another

_SMALLEST = 0.84  # A formula shrinks this far rather than break.
_SMALLEST_CHAIN = 0.92
_LINE_COST = 4.0
_BREAK_COSTS = {";": 0.0, "+": 1.0, "−": 1.0, "·": 3.0, "=": 4.0} | dict.fromkeys("<>≤≥", 0.5)
_OVERFLOW_COST = 100.0
_SIGN_WIDTH = 1.1
_CROSS, _SEMICOLON = Token("operator", "×"), Token("operator", ";")
_AFTER_HYPHEN = re.compile(r"(?<=[^\W\d]{2}-)(?=[^\W\d]{2})")


class Fitted(NamedTuple):
    lines: list[Node]
    scale: float


def fit_formula(formula: Node, room: float, symbol: Node | None = None, smallest: float = _SMALLEST) -> Fitted:
    """Shrink a little; failing that, break between terms, and inside fractions, roots and brackets last.

    It reads `symbol = formula`, unless the first term needs the symbol's room: that has its own column in any case.
    """
    node = formula
    if symbol is not None:
        node = Run((symbol, EQUALS, formula))
        first, *others = _flat(formula)
        if (_width(Run((symbol, EQUALS, first))) + _SIGN_WIDTH * bool(others)) * smallest > room:
            node = formula
    width = _width(node)
    if width * smallest <= room:
        return Fitted([node], min(room / width, 1.0) if width else 1.0)
    widest = widest_term(node) + 2 * _SIGN_WIDTH
    scale = max(min(room / widest, 0.92), smallest)
    lines = _broken(node, room / scale)
    return Fitted(lines, min(room / max(map(_width, lines)), 1.0))


def fit_working(
    formula: Node, numbers: Node | None, room: float, symbol: Node | None = None, smallest: float = _SMALLEST
) -> list[Fitted]:
    """A formula and the same with its numbers: on one line if they fit, even at the cost of the symbol."""
    if numbers is None:
        return [fit_formula(formula, room, symbol, smallest)]
    chain = Run((formula, EQUALS if symbol else _SEMICOLON, numbers))
    for line in (Run((symbol, EQUALS, chain)), chain) if symbol else (chain,):
        if (width := _width(line)) * max(smallest, _SMALLEST_CHAIN) <= room:
            return [Fitted([line], min(room / width, 1.0))]
    if symbol is None:
        return [fit_formula(each, room, None, smallest) for each in (formula, numbers)]
    first = fit_formula(formula, room - _SIGN_WIDTH, symbol, smallest)
    second = fit_formula(numbers, room - _SIGN_WIDTH, None, smallest)
    return [
        first._replace(lines=[*first.lines[:-1], Run((first.lines[-1], EQUALS))]),
        second._replace(lines=[Run((EQUALS, second.lines[0])), *second.lines[1:]]),
    ]


def widest_term(formula: Node) -> float:
    return max(map(_width, _flat(formula)))


def wrap_words(text: str, room: float, face: Face = "regular", used: float = 0.0) -> list[str]:
    """Lines of the text, of which the first has `used` ems taken. A word wider than a whole line is cut."""
    lines, space = [""], text_box(" ", face).width
    for index, whole in enumerate(text.replace("\n", " ").split(" ")):
        for place, word in enumerate(pieces_of(whole, room, face)):
            width, joint = text_box(word, face).width, " " * bool(index and used and not place)
            if used and used + width + space * len(joint) > room:
                lines.append(word)
                used = width
            else:
                lines[-1] += joint + word
                used += width + space * len(joint)
    return lines


def pieces_of(word: str, room: float, face: Face = "regular") -> list[str]:
    return [piece for part in unbroken(word) for piece in _cut(part, room, face)]


def unbroken(word: str) -> list[str]:
    """The pieces that a line may end after: a double surname breaks at its hyphen."""
    return _AFTER_HYPHEN.split(word) if "-" in word else [word]


def _cut(word: str, room: float, face: Face) -> list[str]:
    if text_box(word, face).width <= room:
        return [word]
    pieces = [""]
    for char in word:
        if pieces[-1] and text_box(pieces[-1] + char, face).width > room:
            pieces.append("")
        pieces[-1] += char
    return pieces


@lru_cache(maxsize=8192)
def _width(node: Node) -> float:
    return formula_box(node).width


def _flat(node: Node) -> list[Node]:
    return [leaf for item in node.items for leaf in _flat(item)] if isinstance(node, Run) else [node]


def _broken(node: Node, room: float) -> list[Node]:
    """As Ukrainian typography has it, a sign at a break stands on both lines, and a dot there becomes a cross."""
    items = _flat(node)
    for index, item in enumerate(items):
        items[index] = _narrowed(item, room - _SIGN_WIDTH * ((index > 0) + (index < len(items) - 1)))
    lines: list[Node] = []
    start, carried = 0, list[Node]()
    for end in _breaks(items, room):
        sign = _CROSS if items[end] == ("operator", "·") else items[end]
        lines.append(Run((*carried, *items[start:end], sign)))
        start, carried = end + 1, [] if sign == ("operator", ";") else [sign]
    return [*lines, Run((*carried, *items[start:]))]


def _breaks(items: list[Node], room: float) -> list[int]:
    """The operators to break at: few lines, even ones, and the weakest joints."""
    edges = [0.0, *accumulate(map(_width, items))]
    costs = {
        index: _BREAK_COSTS[item.text]
        for index, item in enumerate(items)
        if isinstance(item, Token) and item.kind == "operator" and item.text in _BREAK_COSTS
    }
    best: dict[int, tuple[float, list[int]]] = {0: (0.0, [])}
    for end in [*costs, len(items)]:
        options = []
        for start in reversed(best):
            width = edges[min(end + 1, len(items))] - edges[start] + (0.4 if start else 0.2)
            excess = max(width - room, 0.0)
            cost = _LINE_COST + costs.get(end, 0.0) + (1 - width / room) ** 2 + _OVERFLOW_COST * excess
            options.append((best[start][0] + cost, [*best[start][1], end]))
            if excess > room:
                break
        best[end] = min(options)
    return best[len(items)][1][:-1]


def _narrowed(node: Node, room: float) -> Node:
    """The same node, with its insides on several lines."""
    excess = _width(node) - room
    if excess <= 0 or room < 4 or isinstance(node, Token):
        return node
    if isinstance(node, Run):
        return one_under_another(_broken(node, room))
    if isinstance(node, Fraction):
        return Fraction(_narrowed(node.top, room - 0.3), _narrowed(node.bottom, room - 0.3))
    if isinstance(node, Radical | Fenced):
        return node._replace(body=_narrowed(node.body, _width(node.body) - excess - 0.3))
    if isinstance(node, Script):
        return node._replace(base=_narrowed(node.base, _width(node.base) - excess))
    assert isinstance(node, Call)
    return node._replace(argument=_narrowed(node.argument, _width(node.argument) - excess))
