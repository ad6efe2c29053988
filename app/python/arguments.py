"""Python's values as a calculator's inputs: numpy's scalars become plain, and arrays are set apart by their paths."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from app.engine import Inputs, Refusal, _
from app.engine.fields import Field
from app.engine.inputs import Plain
from app.engine.lists import Numbers, Rows

MOST_VARIANTS = 1_000_000


@dataclass(slots=True)
class Arguments:
    """`fixed` holds None where `arrays` has an entry. The arrays are broadcast to one shape."""

    fixed: Plain = field(default_factory=dict)
    arrays: dict[str, np.ndarray] = field(default_factory=dict)

    @property
    def shape(self) -> tuple[int, ...]:
        return next(iter(self.arrays.values())).shape if self.arrays else ()


def read_arguments(inputs: type[Inputs], given: Mapping[str, object]) -> Arguments:
    arrays: dict[str, np.ndarray] = {}

    def row(declared: type[Inputs], values: Mapping[str, object], prefix: str) -> Plain:
        return {name: one(declared.fields.get(name), value, f"{prefix}{name}") for name, value in values.items()}

    def one(declared: Field[Any] | None, value: object, path: str) -> object:
        value = plain(value)
        if declared is None or not isinstance(value, list | tuple | range | np.ndarray):
            return value
        if isinstance(declared, Rows):
            return [
                row(declared.row, item, f"{path}.{number}.") if isinstance(item, Mapping) else item
                for number, item in enumerate(value, 1)
            ]
        if isinstance(declared, Numbers):
            return [one(declared.item, item, f"{path}.{number}") for number, item in enumerate(value, 1)]
        arrays[path] = _array(path, value)
        return None

    return Arguments(row(inputs, given, ""), _broadcast(arrays))


def plain(value: object) -> object:
    """An array that carries a unit or a mask is left as it is, and so refused: its bare numbers would mislead."""
    if hasattr(value, "to_numpy"):
        value = value.to_numpy()
    if isinstance(value, np.ndarray) and type(value) is not np.ndarray:
        return object()
    if isinstance(value, np.generic) or (isinstance(value, np.ndarray) and not value.ndim):
        return value.item()
    return float(value) if isinstance(value, Decimal | Fraction) else value


def _array(path: str, value: Any) -> np.ndarray:
    # As objects, True among numbers does not become 1, nor 10 among texts "10".
    array = value if isinstance(value, np.ndarray) else np.array(value, dtype=object)
    if not array.size:
        raise Refusal.of(path, _("The array is empty."))
    return array


def _broadcast(arrays: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
    shape: tuple[int, ...] = ()
    for path, array in arrays.items():
        try:
            shape = np.broadcast_shapes(shape, array.shape)
        except ValueError:
            message = _(
                "An array of shape {own} does not go with the others, of shape {others}.",
                own=str(array.shape),
                others=str(shape),
            )
            raise Refusal.of(path, message) from None
        if np.prod(shape, dtype=float) > MOST_VARIANTS:
            raise Refusal.of(path, _("The arrays give over {limit} variants.", limit=MOST_VARIANTS))
    return {path: np.broadcast_to(array, shape) for path, array in arrays.items()}
