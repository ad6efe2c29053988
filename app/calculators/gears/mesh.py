"""A pair of gears as given and as computed: what the geometry, the ratings and the pictures share."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from app.calculators.gears.inputs import PINION, WHEEL, PairInputs
from app.engine import Expr, Message, Operand, Override, Quantity, Sheet
from app.engine.functions import (
    degrees,
)
from app.engine.units import ONE, Unit

STANDARD_PRESSURE_ANGLE = degrees(20)
_UNKNOWN = Quantity("", "", ONE, np.float64("nan"))


class Side(NamedTuple):
    """The pinion or the wheel, or a gear whose names end in a `suffix` and whose symbols in a `mark`."""

    number: int
    of: Message
    suffix: str = ""
    mark: str = ""

    @property
    def key(self) -> str:
        """What the names of this gear's inputs and values end in."""
        return self.suffix or str(self.number)

    def step(
        self, sheet: Sheet, name: str, label: Message, unit: Unit, expression: Operand, **options: Any
    ) -> Quantity:
        """This gear's value in a row that both share; `name` holds `{}` for the gear's number."""
        options["symbol"] = options.get("symbol", name).format(self.mark or self.number)
        return sheet.step(name.format(self.key), label, unit, expression, of=self.of, **options)

    def read(self, sheet: Sheet, name: str) -> Any:
        """This gear's input: `read(sheet, "hardness")`."""
        return sheet.inputs.read(f"{name}{self.key}")


SIDES = (Side(1, PINION), Side(2, WHEEL))


@dataclass(frozen=True, slots=True, eq=False)
class Pair:
    """What the geometry starts from. Tuples hold the pinion's value, then the wheel's; the rack is in modules.

    Refusals point at the inputs `z1`, `z2`, `x1`, `x2`, `a_w` and, where they are passed, `d_a1` and `d_a2`.
    """

    z: tuple[Quantity, Quantity]
    m_n: Quantity
    beta: Quantity
    x: tuple[Quantity, Quantity]
    b: tuple[Quantity, Quantity]
    a_w: Override | Quantity  # A quantity if it is already on the sheet.
    alpha_n: Expr = field(default=STANDARD_PRESSURE_ANGLE)
    h_fP: Operand = 1.25
    rho_fP: Expr | None = None  # Without it the tool's straight flank reaches one module deep.
    x_E: tuple[Quantity, Quantity] | None = None  # Generating shifts, which thin the teeth and deepen the roots.
    d_a: tuple[Override, Override] | None = None
    sides: tuple[Side, Side] = SIDES
    tag: str = ""  # Ends the names that a sheet with several meshes has for each.

    @classmethod
    def of(cls, inputs: PairInputs, **rack_and_tips: Any) -> "Pair":
        z, x, b = (inputs.z1, inputs.z2), (inputs.x1, inputs.x2), (inputs.b1, inputs.b2)
        return cls(z, inputs.m_n, inputs.beta, x, b, inputs.a_w, **rack_and_tips)


@dataclass(frozen=True, slots=True, eq=False)
class Gear:
    """`eps` is the part of the transverse contact ratio that this gear's addendum gives.

    Its involute runs from the pressure angle `alpha_l` to `alpha_a`.
    """

    side: Side
    z: Quantity
    x: Quantity
    x_E: Quantity
    b: Quantity
    d: Quantity
    d_w: Quantity
    d_b: Quantity
    d_a: Quantity
    d_f: Quantity
    alpha_a: Quantity
    eps: Quantity
    x_min: Quantity = field(default=_UNKNOWN)
    alpha_l: Quantity = field(default=_UNKNOWN)


@dataclass(frozen=True, slots=True, eq=False)
class Mesh:
    pair: Pair
    gears: tuple[Gear, Gear]
    m_n: Quantity
    beta: Quantity
    beta_b: Quantity
    u: Quantity
    a_w: Quantity
    alpha_t: Quantity
    alpha_tw: Quantity
    b_w: Quantity
    eps_alpha: Quantity
    eps_beta: Quantity
    eps_gamma: Quantity

    @property
    def pinion(self) -> Gear:
        return self.gears[0]

    @property
    def wheel(self) -> Gear:
        return self.gears[1]
