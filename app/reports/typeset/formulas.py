"""A formula as a box, one em high."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from app.engine.markup import Call, Fenced, Fraction, Node, Radical, Run, Script, Token
from app.reports.typeset.boxes import ASCENT, DESCENT, SCRIPT, Box, Letters, Placed, Stroke, beside, stacked, text_box

BREAK = Token("break", "")  # In a Run, it starts a new line.

_AXIS = 0.33  # The level of the minus sign, and so of the fraction bar.
_RULE = 0.048
_CLEARANCE = 0.11
_NESTED = 0.88
_ITALIC_OVERHANG = 0.05
_SPACES = {"·": (0.08, 0.08), "×": (0.12, 0.12), "/": (0.04, 0.04), ";": (0.0, 0.3), "+": (0.2, 0.2), "−": (0.2, 0.2)}
_RELATION_SPACES = (0.26, 0.26)
# Straight brackets are drawn: whether each has a serif at its top and at its bottom.
_SERIFS = {"|": (0, 0), "[": (1, 1), "⌈": (1, 0), "⌊": (0, 1)}


@lru_cache(maxsize=16384)
def formula_box(node: Node, *, tight: bool = False, nested: bool = False) -> Box:
    """`tight` is for scripts, where operators get no space; `nested` is inside a fraction."""
    if isinstance(node, Token):
        return _token(node, tight)
    if isinstance(node, Run):
        lines = [beside(formula_box(item, tight=tight, nested=nested) for item in line) for line in lines_of(node)]
        return lines[0] if len(lines) == 1 else stacked(lines, 0.15, "center", _AXIS)
    if isinstance(node, Script):
        return _script(formula_box(node.base, tight=tight, nested=nested), node)
    if isinstance(node, Fraction):
        top, bottom = (formula_box(part, tight=tight, nested=True) for part in node)
        return _fraction(top.scaled(_NESTED), bottom.scaled(_NESTED)) if nested else _fraction(top, bottom)
    if isinstance(node, Call):
        return formula_box(node.spread(), tight=tight, nested=nested)
    body = formula_box(node.body, tight=tight, nested=nested)
    return _radical(body, node) if isinstance(node, Radical) else _fenced(body, node)


def one_under_another(lines: Sequence[Node]) -> Run:
    return Run(tuple(item for line in lines for item in (BREAK, line))[1:])


def lines_of(run: Run) -> list[list[Node]]:
    lines: list[list[Node]] = [[]]
    for item in run.items:
        if item is BREAK:
            lines.append([])
        else:
            lines[-1].append(item)
    return lines


@lru_cache(maxsize=8192)
def _token(token: Token, tight: bool) -> Box:
    if token.kind == "space":
        return Box(0.17)
    box = text_box(token.text, "italic" if token.kind == "name" else "regular")
    if token.kind == "name":
        return replace(box, width=box.width + _ITALIC_OVERHANG)
    if token.kind != "operator" or tight:
        return box
    before, after = _SPACES.get(token.text, _RELATION_SPACES)
    return Box(before + box.width + after, box.up, box.down, (Placed(before, 0, box),))


def _script(base: Box, node: Script) -> Box:
    width, up, down, content = base.width, base.up, base.down, [Placed(0, 0, base)]
    if node.sub is not None:
        sub = formula_box(node.sub, tight=True).scaled(SCRIPT)
        drop = base.down - (0.04 if node.sup is None else -0.04)
        content.append(Placed(base.width - _ITALIC_OVERHANG / 2, -drop, sub))
        width, down = base.width + sub.width, drop + sub.down
    if node.sup is not None:
        sup = formula_box(node.sup, tight=True).scaled(SCRIPT)
        rise = max(base.up - 0.33, sup.down + 0.24)
        content.append(Placed(base.width + 0.02, rise, sup))
        width, up = max(width, base.width + sup.width + 0.02), max(up, rise + sup.up)
    return Box(width + 0.02, up, down, tuple(content))


def _fraction(top: Box, bottom: Box) -> Box:
    width = max(top.width, bottom.width) + 0.3
    rise, drop = _AXIS + _CLEARANCE + top.down, _CLEARANCE + 0.04 + bottom.up - _AXIS
    content = (
        Placed(top.indent(width, "center"), rise, top),
        Placed(0, _AXIS, Stroke(((0.07, 0), (width - 0.07, 0)), _RULE)),
        Placed(bottom.indent(width, "center"), -drop, bottom),
    )
    return Box(width, rise + top.up, drop + bottom.down, content)


def _radical(body: Box, node: Radical) -> Box:
    top, foot = body.up + _CLEARANCE + 0.03, 0.05 - body.down
    hook = foot + min(0.5 * (top - foot), 0.9)
    x, up, content = 0.04, top + _RULE, []
    if node.degree is not None:
        degree = formula_box(node.degree, tight=True).scaled(0.58)
        x, up = max(x, degree.width - 0.3), max(up, hook + 0.14 + degree.up)
        content.append(Placed(x + 0.34 - degree.width, hook + 0.14, degree))
    knee = min(0.5 + 0.06 * body.height, 0.8)
    end = knee + body.width + 0.14
    sign = ((0, hook - 0.08), (0.12, hook), (0.33, foot), (knee, top), (end, top))
    content += [
        Placed(x, 0, Stroke(sign, _RULE)),
        Placed(x, 0, Stroke(((0.125, hook - 0.02), (0.315, foot + 0.07)), 1.7 * _RULE)),
        Placed(x + knee + 0.07, 0, body),
    ]
    return Box(x + end + 0.06, up, body.down, tuple(content))


def _fenced(body: Box, node: Fenced) -> Box:
    if body.height < 1.45 and node.left in "([":
        return beside((text_box(node.left), body, text_box(node.right)))
    if node.left in _SERIFS:
        return beside((_straight(body, node.left, 1), body, _straight(body, node.left, -1)))
    return beside((_curved(body, node.left), body, _curved(body, node.right)))


def _straight(body: Box, kind: str, inwards: int) -> Box:
    upper, lower = (0.17 * inwards * serif for serif in _SERIFS[kind])
    width = 0.28 if kind == "|" else 0.36
    points = ((upper, body.up), (0, body.up), (0, -body.down), (lower, -body.down))
    stem = Placed(0.14 if inwards > 0 else width - 0.14, 0, Stroke(points, _RULE))
    return Box(width, body.up + _RULE, body.down + _RULE, (stem,))


def _curved(body: Box, bracket: str) -> Box:
    heighten = body.height / (ASCENT + DESCENT)
    widen = min(1 + 0.15 * (heighten - 1), 1.5)
    letter = Placed(0, DESCENT * heighten - body.down, Letters("regular", bracket, widen, heighten))
    return Box(text_box(bracket).width * widen, body.up, body.down, (letter,))
