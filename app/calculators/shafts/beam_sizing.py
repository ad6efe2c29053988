"""The lightest rolled section that carries a beam's loads."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from app.calculators.shafts.arrays import Found
from app.calculators.shafts.beam_analysis import Beam, Distributed, analyse
from app.calculators.shafts.beam_inputs import BeamInputs
from app.catalog.rolled_sections import Shape
from app.engine import Condition, Expr
from app.engine.budget import checkpoint
from app.engine.expression import Bare, Value
from app.engine.functions import G, const


def weight_per_length(count: Expr, mass: Expr) -> Expr:
    return count * mass * G / 1000


def stress(M_max: Expr, count: Expr, W_x: Expr) -> Expr:
    return 1000 * M_max / (count * W_x)


def web_stress(Q_max: Expr, S_x: Expr, count: Expr, I_x: Expr, t_w: Expr) -> Expr:
    return Q_max * S_x / (count * I_x * t_w)


def deflection(EIw: Expr, E: Expr, count: Expr, I_x: Expr) -> Expr:
    return EIw / (E * count * I_x)


def with_weight(beam: Beam, weight: Expr) -> Beam:
    return replace(beam, distributed=[*beam.distributed, Distributed(weight, const(0), beam.length)])


@dataclass
class Sizing:
    beam: Beam
    inputs: BeamInputs
    sigma_allow: Expr
    tau_allow: Expr | None = None
    possible: Value = np.True_  # The variants that are worth solving.
    _by_weight: dict[bytes, Found] = field(default_factory=dict, init=False)
    _last: tuple[Value, Found] | None = field(default=None, init=False)

    @cached_property
    def weightless(self) -> Found:
        return analyse(self.beam)

    def weighing(self, weight: Expr) -> Found:
        """Choosing a section, checking it and offering it ask for the same weights, and each is solved once."""
        key = weight.value.tobytes()
        if key not in self._by_weight:
            self._by_weight[key] = self._solved(with_weight(self.beam, weight), weight.value)
        return self._by_weight[key]

    def lightest(self, shape: Shape) -> tuple[Value, Value]:
        """Its row in the catalogue, and whether it passes; where none does, the last row."""
        if not self.inputs.own_weight:
            return self._first_passing(shape, self.weightless, 0)
        # A heavier section loads the beam more, so go up until one carries its own weight too.
        row, previous = np.int_(0), np.int_(-1)
        while np.any(row != previous):
            checkpoint()
            weight = weight_per_length(self.inputs.count, Bare(shape.column("mass_kg_per_m")[row]))
            previous, (row, passes) = row, self._first_passing(shape, self.weighing(weight), row)
        return row, passes

    def _solved(self, beam: Beam, weight: Value) -> Found:
        """Of many variants, only those that differ from each other and from the last time."""
        varied = [value for value in self.beam.values() if np.ndim(value)]
        if not varied:
            if not np.ndim(weight):
                return analyse(beam)
            _weights, firsts, back = np.unique(weight, return_index=True, return_inverse=True)
            return {name: each[..., back] for name, each in analyse(beam.among(firsts)).items()}
        before, known = self._last or (np.nan, {})
        wanted = np.broadcast_to(self.possible & (weight != before), varied[0].shape)
        # Some variant has to be solved, for the results to have their shapes.
        changed = np.flatnonzero(wanted) if wanted.any() or known else np.zeros(1, dtype=int)
        found = dict(known)
        for name, part in analyse(beam.among(changed)).items() if changed.size else ():
            found[name] = known[name].copy() if known else np.zeros((*part.shape[:-1], len(wanted)))
            found[name][..., changed] = part
        self._last = weight, found
        return found

    def _first_passing(self, shape: Shape, found: Found, start: Value) -> tuple[Value, Value]:
        inputs = self.inputs
        # The catalogue's rows run along a first axis, before that of the variants.
        W_x, I_x, S_x, t_w = (Bare(shape.column(name)[:, None]) for name in ("wx_cm3", "ix_cm4", "sx_cm3", "web_mm"))
        holds: Condition = stress(Bare(found["M_max"] / 1000), inputs.count, W_x) <= self.sigma_allow
        if self.tau_allow is not None:
            holds &= web_stress(Bare(found["Q_max"]), S_x, inputs.count, I_x, t_w) <= self.tau_allow
        if inputs.w_allow is not None:
            holds &= deflection(Bare(found["EIw"]), inputs.E, inputs.count, I_x) <= inputs.w_allow
        fit = holds.value & (np.arange(len(shape.numbers))[:, None] >= start)
        passes = fit.any(axis=0)
        row = np.where(passes, fit.argmax(axis=0), len(shape.numbers) - 1)
        return (row[0], passes[0]) if len(row) == 1 else (row, passes)
