"""A formula as it looks. MathML, the PDF's boxes, Word's OMML and plain text are all printed from these nodes."""

from __future__ import annotations

from typing import NamedTuple, TypeAlias


class Token(NamedTuple):
    """`kind` is `name` (italic), `word` (upright), `number`, `operator`, `sign` (a leading minus) or `space`."""

    kind: str
    text: str


class Run(NamedTuple):
    items: tuple[Node, ...]


class Fraction(NamedTuple):
    top: Node
    bottom: Node


class Script(NamedTuple):
    base: Node
    sub: Node | None = None
    sup: Node | None = None


class Radical(NamedTuple):
    body: Node
    degree: Node | None = None
    sign: str = "√"  # Nodes compare as tuples and serve as cache keys; without this, ∛x would equal x/3.


class Fenced(NamedTuple):
    body: Node
    left: str = "("
    right: str = ")"


class Call(NamedTuple):
    """A function and its argument: cos²β."""

    name: str
    argument: Node
    power: Node | None = None

    def spread(self) -> Run:
        """The same in simpler nodes, for printers that set it as written."""
        name: Node = Token("word", self.name)
        head = name if self.power is None else Script(name, sup=self.power)
        return Run((head, self.argument) if isinstance(self.argument, Fenced) else (head, THIN_SPACE, self.argument))


Node: TypeAlias = Token | Run | Fraction | Script | Radical | Fenced | Call

THIN_SPACE = Token("space", " ")
EQUALS = Token("operator", "=")

_FENCE_NAMES = {"|": "abs", "⌊": "floor", "⌈": "ceil"}
_TIGHT = frozenset("·/")


def plain_text(node: Node) -> str:
    """One line of text, with the brackets that a fraction bar or a root sign stood for."""
    match node:
        case Token("operator", text) if text not in _TIGHT:
            return "; " if text == ";" else f" {text} "
        case Token(_, text):
            return text
        case Run(items):
            return "".join(plain_text(item) for item in items)
        case Fraction(top, bottom):
            return f"{_grouped(top)}/{_grouped(bottom)}"
        case Script(base, sub, sup):
            text = plain_text(base) + ("" if sub is None else f"_{plain_text(sub)}")
            return text if sup is None else f"{text}^{_grouped(sup)}"
        case Radical(body, degree):
            return f"√({plain_text(body)})" if degree is None else f"root({plain_text(body)}; {plain_text(degree)})"
        case Fenced(body, left, right):
            name = _FENCE_NAMES.get(left)
            return f"{name}({plain_text(body)})" if name else f"{left}{plain_text(body)}{right}"
        case Call(name, argument, power):
            bracketed = isinstance(argument, Fenced) and argument.left == "("
            text = name + plain_text(argument if bracketed else Fenced(argument))
            return text if power is None else f"{text}^{_grouped(power)}"


def _grouped(node: Node) -> str:
    return f"({plain_text(node)})" if isinstance(node, Run | Fraction) else plain_text(node)
