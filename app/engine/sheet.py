"""The sheet that a calculator writes on, from top to bottom."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np

from app.engine.budget import checkpoint
from app.engine.errors import Refusal
from app.engine.expression import Comparison, Condition, Expr, Operand, Quantity, Source, Value, wrap
from app.engine.fields import Override
from app.engine.inputs import Inputs
from app.engine.offers import Offer
from app.engine.records import Check, Listing, Remark, Statement, Step, StepRow, Table
from app.engine.units import Unit
from app.locale import Message, _


class Sheet:
    """Steps, checks and warnings for one design (`single`) or for arrays of variants.

    One design is refused by raising. Among variants the impossible ones drop out of `valid`, and the rest go on.
    """

    def __init__(self, calculator: str, inputs: Inputs, *, single: bool = True) -> None:
        self.calculator = calculator
        self.inputs = inputs
        self.single = single
        self.tables: list[Table] = []
        self.steps: dict[str, Step] = {}
        self.checks: list[Check] = []
        self.warnings: list[Remark] = []
        self.refusals: list[Remark] = []
        self.listings: list[Listing] = []
        self.offers: list[Offer] = []
        self.sources: list[Source] = []
        self.unchecked: list[Message] = []
        self.headline: tuple[str, ...] = ()
        self.designations: list[Message | str] = []
        self.provisional = False  # In a project: it rests on example numbers, so passing proves nothing.
        self.data: dict[str, Any] = {}  # Whatever else the picture needs.
        self.values: dict[str, Value] = {}
        self.quantities: dict[str, Quantity] = {}
        self.valid: Value = np.True_
        self._active: Value = np.True_
        self._rows: dict[tuple[Message, Unit], StepRow] = {}
        for field, quantity in inputs.quantities():
            self.values[quantity.name], self.quantities[quantity.name] = quantity.value, quantity
            if not single:
                self.refuse(quantity.name, Condition(~field.admits(quantity.value)), field.range_message)

    def __getitem__(self, name: str) -> float:
        """One design's value, for pictures."""
        return float(self.values[name])

    @property
    def passed(self) -> Value:
        """None without checks; otherwise true or false, for each variant if there are many."""
        if not self.checks:
            return None
        passed = self.valid
        for check in self.checks:
            passed = passed & check.passed
        return bool(passed) if self.single else passed

    @property
    def utilisation(self) -> float | None:
        """Of one design's worst check."""
        return max((float(check.utilisation) for check in self.checks), default=None)

    def table(self, title: Message) -> None:
        """Start the next table."""
        self.tables.append(Table(title))
        self._rows = {}

    def step(
        self,
        name: str,
        label: Message,
        unit: Unit,
        expression: Operand,
        *,
        symbol: str | Message = "",
        of: Message | None = None,
        source: Source | None = None,
        listed: bool = False,
    ) -> Quantity:
        """Compute a row. Steps of one table with the same label share it; `of` says whose each value is.

        A `listed` one gets no row, since a listing shows its value.
        """
        if name in self.values:
            raise ValueError(f"{name} is already on the sheet")
        expression = wrap(expression)
        # Adding zero turns −0 into 0.
        value = expression.value + 0.0 if self.single else expression.value
        quantity = Quantity(name, symbol or name, unit, value, expression.blame)
        return self._record(Step(quantity, label, expression, of, source), listed)

    def auto(
        self,
        override: Override,
        found: Operand | Callable[[], Operand],
        *,
        name: str = "",
        symbol: str | Message = "",
        of: Message | None = None,
        source: Source | None = None,
    ) -> Quantity:
        """The user's value if there is one, else `found`. Pass a function if finding it needs further inputs.

        In a list's row, give the step a `name` such as `eta_2`.
        """
        field, given = override.field, override.given
        symbol = symbol or name or field.symbol
        name = name or override.path
        if given is None:
            expression = wrap(found() if callable(found) else found)
            quantity = Quantity(name, symbol, field.unit, expression.value, expression.blame or override.path)
            step = Step(quantity, field.label, expression, of or field.of, source, override.path)
        else:
            quantity = Quantity(name, symbol, field.unit, given.value, override.path, given=True)
            step = Step(quantity, field.label, None, of or field.of, None, override.path)
        return self._record(step)

    def check(
        self,
        name: str,
        label: Message,
        comparison: Comparison,
        advice: Message,
        *,
        strength: bool = True,
        fitted: bool = False,
    ) -> None:
        """Write it as `demand <= capacity` or `reserve >= least`. `advice` says what to change if it fails."""
        if self._skipped:
            return
        for side in (comparison.left, comparison.right):
            self._accept(side, label)
        check = Check(name, label, comparison, advice, strength, self._active, fitted)
        self.checks.append(check)
        self._add_row(check)

    def warn(self, condition: Condition | bool, message: Message, *, field: str = "") -> None:
        """Say that the design is outside the method or good practice. The verdict stays."""
        where = self._where(condition)
        if _anywhere(where):
            self.warnings.append(Remark(where, field, message))

    def refuse(self, field: str, condition: Condition | bool, message: Message) -> None:
        """Give no result where the condition holds."""
        where = self._where(condition)
        if _anywhere(where):
            if self.single:
                raise Refusal.of(field, message)
            self.refusals.append(Remark(where, field, message))
            self.valid = self.valid & ~where

    @contextmanager
    def when(self, condition: Condition) -> Iterator[None]:
        """Rows, checks and refusals inside exist only where the condition holds. The code itself always runs."""
        outer = self._active
        self._active = outer & condition.value
        try:
            yield
        finally:
            self._active = outer

    def state(self, label: Message, text: Message, *, outcome: bool = False) -> None:
        """A row in words. Guard with `if sheet.single` whatever takes `float()` of a value to write it."""
        if self.single and not self._skipped:
            self._add_row(Statement(label, text, outcome))

    def listing(
        self,
        title: Message,
        columns: Sequence[Message],
        rows: Sequence[Sequence[object]],
        offers: Sequence[Offer | None] = (),
        *,
        detail: bool = False,
    ) -> None:
        if not self._skipped:
            self.listings.append(Listing(title, columns, rows, offers, detail))

    def offer(
        self, label: Message, calculator: str, inputs: Mapping[str, object], *, appends: str = "", routine: bool = False
    ) -> None:
        """Carry results into another calculator, or into this one. Pass quantities, and a project links them."""
        if self.single and not self._skipped:
            self.offers.append(Offer.carrying(label, calculator, inputs, appends, routine))

    def designate(self, name: Message | str) -> None:
        """Name what was chosen, in a few characters such as 308 or H7/k6. The summary starts with it."""
        if self.single and not self._skipped and name not in self.designations:
            self.designations.append(name)

    def leave_unchecked(self, what: Message) -> None:
        """A way to fail that goes unchecked with these inputs, beside those that the calculator always lists."""
        if not self._skipped and what not in self.unchecked:
            self.unchecked.append(what)

    def cite(self, *sources: Source) -> None:
        """Name the method's sources. Those of the tables are gathered from the steps."""
        self.sources += [source for source in sources if source not in self.sources]

    def trial(self) -> Sheet:
        """A scratch sheet for trying a size: nothing is printed or raised, and `passed` tells how it went."""
        return Sheet(self.calculator, self.inputs, single=False)

    @property
    def _skipped(self) -> bool:
        return self._active is np.False_

    def _where(self, condition: Condition | bool) -> Value:
        where = condition.value if isinstance(condition, Condition) else np.bool_(condition)
        return where if self._active is np.True_ else where & self._active

    def _record(self, step: Step, listed: bool = False) -> Quantity:
        checkpoint()
        quantity = step.quantity
        if self._skipped:
            return quantity
        if step.expression is not None:
            self._accept(step.expression, step.label)
        value = quantity.value if self._active is np.True_ else np.where(self._active, quantity.value, np.nan)
        name = quantity.name
        self.steps[name], self.values[name], self.quantities[name] = step, value, quantity
        if self.single and not listed:
            key = (step.label, quantity.unit)
            row = self._rows.get(key)
            if row is None:
                row = self._rows[key] = StepRow(step.label, quantity.unit, [])
                self._add_row(row)
            row.steps.append(step)
        return quantity

    def _accept(self, expression: Expr, label: Message) -> None:
        """Take over a value's warnings, and refuse the variants for which it is no number."""
        for where, message in expression.caveats:
            if _anywhere(where):
                self.warn(Condition(np.asarray(where)[()]), _("{label}: {message}", label=label, message=message))
        value = expression.value
        if not (np.isfinite(value).all() if isinstance(value, np.ndarray) else math.isfinite(value)):
            message = _("With these inputs “{label}” has no value. Check this input.", label=label)
            self.refuse(expression.blame or next(iter(self.inputs.fields)), Condition(~np.isfinite(value)), message)

    def _add_row(self, row: StepRow | Statement | Check) -> None:
        if not self.tables:
            self.table(_("Calculation"))
        self.tables[-1].rows.append(row)


def _anywhere(where: Value) -> bool:
    """Numpy's `any` is slow on a single value."""
    return bool(where.any() if isinstance(where, np.ndarray) else where)
