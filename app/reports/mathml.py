"""Formulas as MathML, for the page."""

from functools import lru_cache
from html import escape

from app.engine.markup import Call, Fenced, Fraction, Node, Radical, Run, Script, Token

_TOKENS = {
    "name": "<mi>{}</mi>",
    "word": '<mi mathvariant="normal">{}</mi>',
    "number": "<mn>{}</mn>",
    "operator": "<mo>{}</mo>",
    "sign": '<mo form="prefix">{}</mo>',
    "space": '<mspace width="0.17em"></mspace>',
}
_TIGHT = '<mo lspace="0.1em" rspace="0.1em" stretchy="false">{}</mo>'
_BREAKS_AFTER = frozenset("+−·=;<>≤≥")


@lru_cache(maxsize=4096)
def mathml(node: Node) -> str:
    """Browsers do not wrap MathML, so the outermost terms become separate elements, which do wrap."""
    pieces: list[str] = []
    line: list[str] = []
    for item in _flat(node):
        if type(item) is Token and item.kind == "operator" and item.text in _BREAKS_AFTER:
            # The empty row keeps the operator infix, with its spacing.
            pieces.append(f"{''.join(line)}{_token(item)}<mrow></mrow>")
            line = []
        else:
            line.append(_element(item))
    pieces.append("".join(line))
    return "<wbr>".join(f'<math displaystyle="true">{piece}</math>' for piece in pieces)


def _flat(node: Node) -> list[Node]:
    return [leaf for item in node.items for leaf in _flat(item)] if isinstance(node, Run) else [node]


@lru_cache(maxsize=4096)
def _token(token: Token) -> str:
    pattern = _TIGHT if token.kind == "operator" and token.text in "·/" else _TOKENS[token.kind]
    return pattern.format(escape(token.text))


def _element(node: Node) -> str:
    if isinstance(node, Token):
        return _token(node)
    if isinstance(node, Run):
        return f"<mrow>{''.join([_element(item) for item in node.items])}</mrow>"
    if isinstance(node, Script):
        tag = "msub" if node.sup is None else "msup" if node.sub is None else "msubsup"
        return f"<{tag}>{''.join([_element(part) for part in node if part is not None])}</{tag}>"
    if isinstance(node, Fraction):
        return f"<mfrac>{_element(node.top)}{_element(node.bottom)}</mfrac>"
    if isinstance(node, Fenced):
        left, right = f'<mo form="prefix">{node.left}</mo>', f'<mo form="postfix">{node.right}</mo>'
        return f"<mrow>{left}{_element(node.body)}{right}</mrow>"
    if isinstance(node, Radical):
        if node.degree is None:
            return f"<msqrt>{_element(node.body)}</msqrt>"
        return f"<mroot>{_element(node.body)}{_element(node.degree)}</mroot>"
    assert isinstance(node, Call)
    return _element(node.spread())
