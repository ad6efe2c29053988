"""Reactions and bending moments of a shaft's two planes, written case by case and then put together."""

from collections.abc import Sequence
from string import ascii_uppercase

import numpy as np

from app.calculators.shafts.arrays import Found
from app.calculators.shafts.shaft_analysis import Shaft
from app.calculators.shafts.shaft_loads import LoadCase
from app.calculators.shafts.statics import (
    EQUILIBRIUM,
    THREE_MOMENTS,
    Action,
    Term,
    bending_moment,
    check_balance,
    reaction,
    signed_sum,
    support_name,
)
from app.engine import Condition, Expr, Message, Quantity, Sheet, _
from app.engine.expression import Value
from app.engine.functions import total
from app.engine.tables import tabulated
from app.engine.units import NM, N

AXES = ("y", "z")

_NUMERALS = {"C": 100, "XC": 90, "L": 50, "XL": 40, "X": 10, "IX": 9, "V": 5, "IV": 4, "I": 1}


def roman(number: int) -> str:
    text = ""
    for numeral, worth in _NUMERALS.items():
        count, number = divmod(number, worth)
        text += numeral * count
    return text


def section_name(index: int) -> Message:
    return _("section {name}", name=roman(index + 1))


class Planes:
    """Writes a table for each plane of each load case. `reaction` and `moment` then give the worst components.

    Where nothing reverses, a plane's own steps are those components already.
    """

    def __init__(self, sheet: Sheet, shaft: Shaft, found: Found) -> None:
        self.sheet, self.shaft, self.found = sheet, shaft, found
        cases = shaft.loads.cases
        self._alone = len(cases) == 1
        self._parts: dict[str, dict[int, Quantity]] = {}
        for plane, axis in enumerate(AXES):
            if not self.shaft.reactions_written:
                self._write_totals(plane, axis)
                continue
            for number, case in enumerate(cases):
                if case.actions[f"F_{axis}"] or case.actions[f"M_x{axis}"]:
                    self._write_case(number, case, plane, axis)

    def reaction(self, index: int, plane: int) -> Quantity:
        name = f"R_{index + 1}{AXES[plane]}"
        if name in self.sheet.quantities:
            return self.sheet.quantities[name]
        if self.shaft.reactions_written:
            return self._reaction_step(index, plane, self._superposed(name, self.found["R_signs"][:, index]))
        return self._reaction_step(index, plane, self._solved(self.found["R"][plane, index]))

    def moment(self, index: int, plane: int) -> Quantity:
        name = f"M_{index + 1}x{AXES[plane]}"
        if name in self.sheet.quantities:
            return self.sheet.quantities[name]
        if self.shaft.moments_written:
            return self._moment_step(index, plane, self._superposed(name, self.found["M_signs"][:, index]))
        return self._moment_step(index, plane, tabulated(self.found["M"][plane, index], EQUILIBRIUM))

    def _write_case(self, number: int, case: LoadCase, plane: int, axis: str) -> None:
        sheet, supports = self.sheet, self.shaft.supports
        forces, couples = (_acting(case.actions[name]) for name in (f"F_{axis}", f"M_x{axis}"))
        if self._alone:
            sheet.table(_("Equilibrium in plane x{axis}", axis=axis))
        elif case.row:
            sheet.table(_("Equilibrium in plane x{axis} under reversing load {row}", axis=axis, row=case.row))
        else:
            sheet.table(_("Equilibrium in plane x{axis} under the steady loads", axis=axis))
        row = None if self._alone else case.row
        reactions = []
        for index, x in enumerate(supports):
            if len(supports) == 2:
                formula = reaction(x, supports[1 - index], forces, couples)
            else:
                formula = self._solved(self.found["R_cases"][number, plane, index])
            reactions.append(self._reaction_step(index, plane, formula, row))
            self._parts.setdefault(f"R_{index + 1}{axis}", {})[number] = reactions[-1]
        check_balance(sheet, f"_{axis}{_tag(row)}", axis, reactions, signed_sum((1, each.size) for each in forces))
        forces = [*map(Action, supports, reactions), *forces]
        for index, x in enumerate(self.shaft.sections if self.shaft.moments_written else ()):
            past = Condition(self.found["past"][index] > 0)
            formula = bending_moment(x, forces, couples, past, from_left=_fewer_on_left(x, [*forces, *couples]))
            self._parts.setdefault(f"M_{index + 1}x{axis}", {})[number] = self._moment_step(index, plane, formula, row)

    def _write_totals(self, plane: int, axis: str) -> None:
        """Too many loads to write out: the solver's reactions, and their zero check."""
        self.sheet.table(_("Equilibrium in plane x{axis}, with the loads directed as entered", axis=axis))
        solved = self.found["R_as_entered"][plane]
        row = None if self._alone else 0
        reactions = [self._reaction_step(index, plane, self._solved(each), row) for index, each in enumerate(solved)]
        applied = total(force.size for case in self.shaft.loads.cases for force in case.actions[f"F_{axis}"])
        check_balance(self.sheet, f"_{axis}{_tag(row)}", axis, reactions, tabulated(applied.value, EQUILIBRIUM))

    def _solved(self, value: Value) -> Expr:
        return tabulated(value, EQUILIBRIUM if len(self.shaft.supports) == 2 else THREE_MOMENTS)

    def _superposed(self, name: str, signs: np.ndarray) -> Expr:
        terms: list[Term] = []
        for number, part in self._parts.get(name, {}).items():
            sign = signs[number]
            terms.append((1, tabulated(sign, EQUILIBRIUM) * part) if np.ndim(sign) else (int(sign), part))
        return signed_sum(terms)

    def _reaction_step(self, index: int, plane: int, formula: Expr, row: int | None = None) -> Quantity:
        axis = AXES[plane]
        return self.sheet.step(
            f"R_{index + 1}{axis}{_tag(row)}",
            _("Reaction along {axis}", axis=axis),
            N,
            formula,
            symbol=f"R_{ascii_uppercase[index]}{axis}{_mark(row)}",
            of=support_name(index),
        )

    def _moment_step(self, index: int, plane: int, formula: Expr, row: int | None = None) -> Quantity:
        axis = AXES[plane]
        return self.sheet.step(
            f"M_{index + 1}x{axis}{_tag(row)}",
            _("Bending moment in plane x{axis}", axis=axis),
            NM,
            formula,
            symbol=f"M_x{axis}_{roman(index + 1)}{_mark(row)}",
            of=section_name(index),
        )


def _tag(row: int | None) -> str:
    return "" if row is None else f"_case{row}"


def _mark(row: int | None) -> str:
    return "" if row is None else f"_{row}"


def _acting(actions: Sequence[Action]) -> list[Action]:
    """A zero, such as a gear's couple in the other plane, would only lengthen the formulas."""
    return [action for action in actions if np.any(action.size.value != 0)]


def _fewer_on_left(x: Expr, actions: Sequence[Action]) -> bool:
    """Either side gives the same moment; the one with fewer loads gives the shorter formula."""
    return sum(np.sign(action.x.value - x.value).sum() for action in actions) >= 0
