"""The equations of one plane as a hand calculation writes them, and what shafts and beams refuse alike."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations
from string import ascii_uppercase
from typing import NamedTuple

import numpy as np

from app.calculators.shafts.arrays import denoised
from app.calculators.shafts.solver import Clamps
from app.engine import Choice, Condition, Expr, Message, Quantity, Sheet, Source, _, in_row
from app.engine.functions import choose, const, maximum, minimum, total
from app.engine.units import MM, N

SOLVER = Source(_("Euler-Bernoulli beam theory, integrated exactly"), citable=False)
THREE_MOMENTS = Source(_("three-moment equations of a continuous beam"), citable=False)
FURTHER_DEFLECTION = _("further deflection by shear and in the supports")
EQUILIBRIUM = Source(_("equations of static equilibrium"), citable=False)

# With more loads than this a formula outgrows the page, and the sheet gives the solver's number alone.
MOST_WRITTEN_LOADS = 8
# Positions closer than this are one place, mm.
SAME_PLACE = 1e-6
# A longer sum is one flat node, since printing goes down a chain of them by recursion.
_LONGEST_CHAIN = 40

# A sign, +1 or −1, and what is added with it.
Term = tuple[int, Expr]


@dataclass(frozen=True, slots=True)
class Action:
    """A force or a couple at `x`. A `sign` of −1 marks a force that is counted positive downwards."""

    x: Expr
    size: Expr
    sign: int = 1


class Distributed(NamedTuple):
    """A load per length that runs from `q` to `q_end`, or stays `q`. Its `sign` is as an Action's."""

    q: Expr
    start: Expr
    end: Expr
    q_end: Expr | None = None
    sign: int = -1


@dataclass(frozen=True, slots=True)
class Clamp:
    """A built-in support. `side` is 0 for the leftmost and 1 for the rightmost."""

    side: int
    x: Expr
    index: int

    @property
    def name(self) -> str:
        return Clamps._fields[self.side]

    @property
    def letter(self) -> str:
        return ascii_uppercase[self.index]


def clamped_field() -> Choice:
    return Choice(
        _("Built-in supports"),
        {
            "none": _("none, all are hinges"),
            "first": _("the leftmost one"),
            "last": _("the rightmost one"),
            "both": _("both outer ones"),
        },
        default="none",
        help=_("A cantilever has one support, which is built in."),
    )


def clamps_of(sheet: Sheet, clamped: str, supports: Sequence[Quantity]) -> Clamps:
    if len(supports) > 1:
        return Clamps(clamped in ("first", "both"), clamped in ("last", "both"))
    sheet.refuse("supports", clamped == "none", _("One hinge cannot hold it. Add a support, or build this one in."))
    sheet.warn(clamped == "both", _("There is only one support to build in."), field="clamped")
    return Clamps(first=True)


def built_in(supports: Sequence[Expr], clamps: Clamps) -> list[Clamp]:
    """Variants may list their supports in different orders; only one design needs to know which is the outer one."""
    found = []
    for side, outer in enumerate((minimum, maximum)):
        if clamps[side]:
            x = outer(*supports)
            index = 0 if np.ndim(x.value) else [float(each) for each in supports].index(float(x))
            found.append(Clamp(side, x if np.ndim(x.value) else supports[index], index))
    return found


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


def refuse_outside(sheet: Sheet, places: Sequence[Quantity | None], length: Expr, message: Message) -> None:
    for row, x in enumerate(places, 1):
        if x is None:
            continue
        outside = (x.value < 0) | (x.value > length.value + SAME_PLACE)
        if outside.any():
            sheet.refuse(x.name, Condition(outside), in_row(row, message))


def refuse_backwards(sheet: Sheet, row: int, start: Expr, end: Expr, field: str) -> None:
    sheet.refuse(field, end - start < SAME_PLACE, in_row(row, _("The load must end to the right of where it starts.")))


def acting(actions: Sequence[Action]) -> list[Action]:
    """A zero, such as a gear's couple in the other plane, would only lengthen the formulas."""
    return [action for action in actions if np.any(action.size.value != 0)]


def signed_sum(terms: Iterable[Term]) -> Expr:
    """Terms that cancel give a true zero, and not round-off."""
    terms = list(terms)
    if len(terms) > _LONGEST_CHAIN:
        flat = total(term if sign > 0 else -term for sign, term in terms)
        flat.value = denoised(flat.value, sum(np.abs(term.value) for _sign, term in terms))
        return flat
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


def lone_reaction(forces: Sequence[Action]) -> Expr:
    return signed_sum((-force.sign, force.size) for force in forces)


def lone_couple(at: Expr, forces: Sequence[Action], couples: Sequence[Action]) -> Expr:
    """Of a cantilever's support, in N·m, from the moments about it."""
    levers = [(-force.sign, force.size * (force.x - at)) for force in forces]
    return signed_sum([*([(1, signed_sum(levers) / 1000)] if levers else []), *((-1, each.size) for each in couples)])


def resultants(sheet: Sheet | None, tag: str, load: Distributed) -> list[Action]:
    """Of the load's uniform part and of its triangular one; as rows, if there is a sheet to write them on."""
    q, start, end, q_end, sign = load
    parts = [("q", _("Resultant of the distributed load"), q * (end - start), (start + end) / 2)]
    if q_end is not None:
        rising = _("Resultant of the load's triangular part")
        parts.append(("Delta", rising, (q_end - q) * (end - start) / 2, (start + 2 * end) / 3))
    actions = []
    for mark, label, size, place in parts:
        if sheet is not None:
            size = sheet.step(f"F_{mark}{tag}", label, N, size)
            place = sheet.step(f"x_{mark}{tag}", _("Place of that resultant"), MM, place)
        actions.append(Action(place, size, sign))
    return actions


def bending_moment(
    x: Expr,
    forces: Sequence[Action],
    couples: Sequence[Action],
    past_couples: Condition,
    *,
    from_left: bool,
    distributed: Sequence[Distributed] = (),
) -> Expr:
    """In N·m, from what acts on one side of x. `past_couples` puts the section just right of a couple at x itself."""
    from_left = from_left or bool(distributed)
    levers: list[Term] = []
    for force in forces:
        arm = x - force.x if from_left else force.x - x
        levers += only(arm > 0, force.sign, force.size * arm)
    for q, start, end, q_end, sign in distributed:
        levers += only(start < x, sign, q * (x - start) ** 2 / 2) + only(end < x, -sign, q * (x - end) ** 2 / 2)
        if q_end is not None:
            levers += only((start < x) & (x <= end), sign, (q_end - q) * (x - start) ** 3 / (6 * (end - start)))
            levers += only(end < x, sign, (q_end - q) * (end - start) / 2 * (x - (start + 2 * end) / 3))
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
