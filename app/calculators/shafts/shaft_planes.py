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
    Distributed,
    Term,
    acting,
    bending_moment,
    built_in,
    check_balance,
    lone_couple,
    lone_reaction,
    reaction,
    resultants,
    signed_sum,
    support_name,
)
from app.engine import Condition, Expr, Message, Quantity, Sheet, _
from app.engine.expression import Value
from app.engine.functions import sqrt, total
from app.engine.tables import tabulated
from app.engine.units import NM, N

AXES = ("y", "z")
# Stands for the axis in the names of what a force of unknown direction gives.
_ANY = "c"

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
        self._determinate = len(shaft.supports) + sum(shaft.clamps) == 2
        self._parts: dict[str, dict[int, Quantity]] = {}
        for plane, axis in enumerate(AXES):
            if not shaft.reactions_written:
                self._write_totals(plane, axis)
                continue
            for number, case in enumerate(cases):
                spread = {} if number else shaft.loads.distributed[axis]
                if case.actions[f"F_{axis}"] or case.actions[f"M_x{axis}"] or spread:
                    sheet.table(self._title(case, axis))
                    self._write_case(number, case, plane, axis, spread, None if self._alone else case.row)
        for number, case in enumerate(shaft.loads.turning if shaft.reactions_written else (), len(cases)):
            sheet.table(_("Equilibrium under load {row}, whose direction is unknown", row=case.row))
            self._write_case(number, case, 0, _ANY, {}, case.row)

    def resultant_reaction(self, index: int) -> Expr:
        resultant = sqrt(self.reaction(index, 0) ** 2 + self.reaction(index, 1) ** 2)
        if self.shaft.loads.turning and not self.shaft.reactions_written:
            return resultant + self._reaction_step(index, _ANY, self._solved(self.found["R_turning"][index]))
        return total([resultant, *map(abs, self._parts.get(f"R_{index + 1}{_ANY}", {}).values())])

    def resultant_moment(self, index: int) -> Expr:
        resultant = sqrt(self.moment(index, 0) ** 2 + self.moment(index, 1) ** 2)
        if self.shaft.loads.turning and not self.shaft.moments_written:
            return resultant + self._moment_step(index, _ANY, tabulated(self.found["M_turning"][index], EQUILIBRIUM))
        return total([resultant, *map(abs, self._parts.get(f"M_{index + 1}x{_ANY}", {}).values())])

    def reaction(self, index: int, plane: int) -> Quantity:
        name = f"R_{index + 1}{AXES[plane]}"
        if name in self.sheet.quantities:
            return self.sheet.quantities[name]
        if self.shaft.reactions_written:
            return self._reaction_step(index, AXES[plane], self._superposed(name, self.found["R_signs"][:, index]))
        return self._reaction_step(index, AXES[plane], self._solved(self.found["R"][plane, index]))

    def moment(self, index: int, plane: int) -> Quantity:
        name = f"M_{index + 1}x{AXES[plane]}"
        if name in self.sheet.quantities:
            return self.sheet.quantities[name]
        if self.shaft.moments_written:
            return self._moment_step(index, AXES[plane], self._superposed(name, self.found["M_signs"][:, index]))
        return self._moment_step(index, AXES[plane], tabulated(self.found["M"][plane, index], EQUILIBRIUM))

    def _title(self, case: LoadCase, axis: str) -> Message:
        if self._alone:
            return _("Equilibrium in plane x{axis}", axis=axis)
        if case.row:
            return _("Equilibrium in plane x{axis} under reversing load {row}", axis=axis, row=case.row)
        return _("Equilibrium in plane x{axis} under the steady loads", axis=axis)

    def _write_case(
        self, number: int, case: LoadCase, plane: int, axis: str, spread: dict[int, Distributed], row: int | None
    ) -> None:
        sheet, supports = self.sheet, self.shaft.supports
        points, couples = (acting(case.actions[name + AXES[plane]]) for name in ("F_", "M_x"))
        forces = [*points, *(each for at, load in spread.items() for each in resultants(sheet, f"{axis}{at}", load))]
        reactions = []
        for index, x in enumerate(supports):
            if not self._determinate:
                formula = self._solved(self.found["R_cases"][number, plane, index])
            elif len(supports) == 2:
                formula = reaction(x, supports[1 - index], forces, couples)
            else:
                formula = lone_reaction(forces)
            reactions.append(self._reaction_step(index, axis, formula, row))
            self._parts.setdefault(f"R_{index + 1}{axis}", {})[number] = reactions[-1]
        for clamp in built_in(supports, self.shaft.clamps):
            solved = self._solved(self.found["couples"][number, plane, clamp.side])
            couple = sheet.step(
                f"M_{clamp.name}_x{axis}{_tag(row)}",
                _("Couple at the built-in support"),
                NM,
                lone_couple(clamp.x, forces, couples) if self._determinate else solved,
                symbol=f"M_{clamp.letter}{_plane(axis)}{_mark(row)}",
                of=support_name(clamp.index),
            )
            couples.append(Action(clamp.x, couple))
        check_balance(sheet, f"_{axis}{_tag(row)}", axis, reactions, signed_sum((1, each.size) for each in forces))
        forces = [*map(Action, supports, reactions), *points]
        for index, x in enumerate(self.shaft.sections if self.shaft.moments_written else ()):
            past, from_left = Condition(self.found["past"][index] > 0), _fewer_on_left(x, [*forces, *couples])
            formula = bending_moment(x, forces, couples, past, from_left=from_left, distributed=list(spread.values()))
            self._parts.setdefault(f"M_{index + 1}x{axis}", {})[number] = self._moment_step(index, axis, formula, row)

    def _write_totals(self, plane: int, axis: str) -> None:
        """Too many loads to write out: the solver's reactions, and their zero check."""
        self.sheet.table(_("Equilibrium in plane x{axis}, with the loads directed as entered", axis=axis))
        solved = self.found["R_as_entered"][plane]
        row = None if self._alone else 0
        reactions = [self._reaction_step(index, axis, self._solved(each), row) for index, each in enumerate(solved)]
        loads = self.shaft.loads
        forces = [force for case in loads.cases for force in case.actions[f"F_{axis}"]]
        forces += [each for load in loads.distributed[axis].values() for each in resultants(None, "", load)]
        applied = total(force.size for force in forces)
        check_balance(self.sheet, f"_{axis}{_tag(row)}", axis, reactions, tabulated(applied.value, EQUILIBRIUM))

    def _solved(self, value: Value) -> Expr:
        return tabulated(value, EQUILIBRIUM if self._determinate else THREE_MOMENTS)

    def _superposed(self, name: str, signs: np.ndarray) -> Expr:
        terms: list[Term] = []
        for number, part in self._parts.get(name, {}).items():
            sign = signs[number]
            terms.append((1, tabulated(sign, EQUILIBRIUM) * part) if np.ndim(sign) else (int(sign), part))
        return signed_sum(terms)

    def _reaction_step(self, index: int, axis: str, formula: Expr, row: int | None = None) -> Quantity:
        return self.sheet.step(
            f"R_{index + 1}{axis}{_tag(row)}",
            _("Reaction to the force of unknown direction") if axis == _ANY else _("Reaction along {axis}", axis=axis),
            N,
            formula,
            symbol=f"R_{ascii_uppercase[index]}{axis}{_mark(row)}",
            of=support_name(index),
        )

    def _moment_step(self, index: int, axis: str, formula: Expr, row: int | None = None) -> Quantity:
        unknown = _("Bending moment from the force of unknown direction")
        return self.sheet.step(
            f"M_{index + 1}x{axis}{_tag(row)}",
            unknown if axis == _ANY else _("Bending moment in plane x{axis}", axis=axis),
            NM,
            formula,
            symbol=f"M_{_plane(axis)}_{roman(index + 1)}{_mark(row)}",
            of=section_name(index),
        )


def _plane(axis: str) -> str:
    return axis if axis == _ANY else f"x{axis}"


def _tag(row: int | None) -> str:
    return "" if row is None else f"_case{row}"


def _mark(row: int | None) -> str:
    return "" if row is None else f"_{row}"


def _fewer_on_left(x: Expr, actions: Sequence[Action]) -> bool:
    """Either side gives the same moment; the one with fewer loads gives the shorter formula."""
    return sum(np.sign(action.x.value - x.value).sum() for action in actions) >= 0
