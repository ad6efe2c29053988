"""The equations of one plane as a hand calculation writes them, and what shafts and beams refuse alike."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations
from string import ascii_uppercase

import numpy as np

from app.calculators.shafts.arrays import denoised
from app.engine import Condition, Expr, Message, Quantity, Sheet, Source, _, in_row
from app.engine.functions import choose, const
from app.engine.units import N

SOLVER = Source(_("Euler-Bernoulli beam theory, integrated exactly"), citable=False)
THREE_MOMENTS = Source(_("three-moment equations of a continuous beam"), citable=False)
EQUILIBRIUM = Source(_("equations of static equilibrium"), citable=False)

# With more loads than this a formula outgrows the page, and the sheet gives the solver's number alone.
MOST_WRITTEN_LOADS = 8
# Positions closer than this are one place, mm.
SAME_PLACE = 1e-6

# A sign, +1 or −1, and what is added with it.
Term = tuple[int, Expr]


@dataclass(frozen=True, slots=True)
class Action:
    """A force or a couple at `x`. A `sign` of −1 marks a force that is counted positive downwards."""

    x: Expr
    size: Expr
    sign: int = 1


def support_name(index: int) -> Message:
    return _("support {name}", name=ascii_uppercase[index])


def renamed(quantity: Quantity, symbol: str) -> Quantity:
    return Quantity(quantity.name, symbol, quantity.unit, quantity.value, quantity.blame, quantity.given)


def lettered_supports(sheet: Sheet, supports: Sequence[Quantity]) -> list[Quantity]:
    """The supports as x_A, x_B…, refusing two at one place."""
    for (first, one), (second, other) in combinations(enumerate(supports, 1), 2):
        message = _("This support stands at the same place as support {other}.", other=first)
        sheet.refuse(other.name, abs(one - other) < SAME_PLACE, in_row(second, message))
    return [renamed(x, f"x_{letter}") for x, letter in zip(supports, ascii_uppercase, strict=False)]


def refuse_outside(sheet: Sheet, places: Sequence[Quantity], length: Expr, message: Message) -> None:
    for row, x in enumerate(places, 1):
        outside = (x.value < 0) | (x.value > length.value + SAME_PLACE)
        if outside.any():
            sheet.refuse(x.name, Condition(outside), in_row(row, message))


def signed_sum(terms: Iterable[Term]) -> Expr:
    """Terms that cancel give a true zero, and not round-off."""
    result, scale = None, 0.0
    for sign, term in terms:
        if result is None:
            result = term if sign > 0 else -term
        elif sign > 0:
            result = result + term
        else:
            result = result - term
        scale = scale + np.abs(term.value)
    if result is None:
        return const(0)
    if not isinstance(result, Quantity):
        result.value = denoised(result.value, scale)
    return result


def only(condition: Condition, sign: int, term: Expr) -> list[Term]:
    """A term where the condition holds. One design's formula leaves it out rather than print a zero."""
    if np.ndim(condition.value):
        return [(sign, choose((condition, term), otherwise=0))]
    return [(sign, term)] if condition.value else []


def reaction(at: Expr, other: Expr, forces: Sequence[Action], couples: Sequence[Action] = ()) -> Expr:
    """Of one of two supports, from the moments about the other. Each arm is measured so that the span is positive."""
    way = 1 if np.all(at.value < other.value) else -1
    span = other - at if way > 0 else at - other
    terms = [(-force.sign, force.size * (other - force.x if way > 0 else force.x - other)) for force in forces]
    terms += [(way, 1000 * couple.size) for couple in couples]
    return signed_sum(terms) / span if terms else const(0)


def bending_moment(
    x: Expr, forces: Sequence[Action], couples: Sequence[Action], past_couples: Condition, *, from_left: bool
) -> Expr:
    """In N·m, from what acts on one side of x. `past_couples` puts the section just right of a couple at x itself."""
    levers: list[Term] = []
    for force in forces:
        arm = x - force.x if from_left else force.x - x
        levers += only(arm > 0, force.sign, force.size * arm)
    terms = [(1, signed_sum(levers) / 1000)] if levers else []
    for couple in couples:
        on_left = (x - couple.x > SAME_PLACE) | ((abs(x - couple.x) <= SAME_PLACE) & past_couples)
        terms += only(on_left if from_left else ~on_left, -1 if from_left else 1, couple.size)
    return signed_sum(terms)


def check_balance(sheet: Sheet, tag: str, axis: str, reactions: Sequence[Expr], loads: Expr, sign: int = 1) -> None:
    """The zero check. The reactions came from moments, so the sum of forces is an independent test of them."""
    supported = signed_sum((1, each) for each in reactions)
    held = sheet.step(f"sum_R{tag}", _("Sum of the reactions"), N, supported, symbol=f"ΣR_{axis}")
    applied = sheet.step(f"sum_F{tag}", _("Sum of the applied forces"), N, loads, symbol=f"ΣF_{axis}")
    balance = signed_sum([(1, held), (sign, applied)])
    balance.value = denoised(balance.value, 100 * sum(np.abs(each.value) for each in reactions))
    label = _("Check of equilibrium: the sum of all forces")
    sheet.step(f"balance{tag}", label, N, balance, symbol=f"Σ{axis.upper()}")
