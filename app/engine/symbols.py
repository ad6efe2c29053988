"""From a value's name to its symbol: `sigma_HP1` is σ with the subscript HP1, and `tau_allow` is [τ]."""

import re
from functools import lru_cache

from app.engine.markup import Fenced, Node, Script, Token
from app.locale import Message, localize

# The Greek letters that names may spell out, wherever they stand: K_Hbeta.
_GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "Delta": "Δ", "delta": "δ", "epsilon": "ε", "eps": "ε", "theta": "θ",
    "eta": "η", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "rho": "ρ", "Sigma": "Σ", "sigma": "σ",
    "tau": "τ", "phi": "φ", "chi": "χ", "psi": "ψ", "omega": "ω",
}  # fmt: skip
_GREEK_NAME = re.compile("(?<![a-z]{2})(" + "|".join(_GREEK) + ")(?![a-z])")
_TRAILING_DIGITS = re.compile(r"(\D+)(\d+)")


def symbol_node(symbol: str | Message, lang: str) -> Node:
    return _node(localize(symbol, lang))


@lru_cache(maxsize=4096)
def symbol_parts(symbol: str) -> tuple[str, str, bool]:
    """The letter, its subscript, and whether it is an allowed value in square brackets. `#2` adds a row's number."""
    symbol, _mark, row = symbol.partition("#")
    allowed = "_allow" in symbol or symbol.startswith("[")
    base, *subscripts = symbol.replace("_allow", "").strip("[]").split("_")
    if numbered := _TRAILING_DIGITS.fullmatch(base):
        base, subscripts = numbered[1], [numbered[2], *subscripts]
    subscript = " ".join(_greek(part) for part in subscripts).replace("-", "−")
    gap = " " if row and subscript[-1:].isdigit() else ""
    return _greek(base), subscript + gap + row, allowed


def _greek(text: str) -> str:
    return _GREEK_NAME.sub(lambda match: _GREEK[match[1]], text)


@lru_cache(maxsize=4096)
def _node(symbol: str) -> Node:
    base, subscript, allowed = symbol_parts(symbol)
    node: Node = Token("name" if len(base.rstrip("′″")) == 1 else "word", base)
    if subscript:
        node = Script(node, Token("word", subscript))
    return Fenced(node, "[", "]") if allowed else node
