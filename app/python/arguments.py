"""Python's values as a calculator's inputs: numpy's scalars become plain, and arrays are set apart by their paths."""

import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any, Protocol

import numpy as np

from app.engine import Inputs, Refusal, _
from app.engine.fields import Field, Numeric
from app.engine.inputs import Plain
from app.engine.lists import Numbers, Rows

MOST_VARIANTS = 1_000_000

_NOT_A_NUMBER = _("Give a number, a list or an array of plain numbers, or text with a unit, such as “4.2 cm”.")


class Named(Protocol):
    """A dict, a pandas table whose columns are inputs, or one of its rows."""

    def items(self) -> Iterable[tuple[Any, object]]: ...


@dataclass(slots=True)
class Arguments:
    """`fixed` holds None where `arrays` has an entry. The arrays are broadcast to one shape."""

    fixed: Plain = field(default_factory=dict)
    arrays: dict[str, np.ndarray] = field(default_factory=dict)

    @property
    def shape(self) -> tuple[int, ...]:
        return next(iter(self.arrays.values())).shape if self.arrays else ()


def by_name(given: Named | None) -> Plain:
    if given is not None and not hasattr(given, "items"):
        raise Refusal.of("inputs", _("Give the values by name."))
    return {} if given is None else dict(given.items())


def as_declared(inputs: type[Inputs], keywords: Mapping[str, object]) -> Plain:
    """Python respells a keyword, so that `ϕ=2` arrives as `φ`."""
    declared = {unicodedata.normalize("NFKC", name): name for name in inputs.fields}
    return {name if name in inputs.fields else declared.get(name, name): value for name, value in keywords.items()}


def read_arguments(inputs: type[Inputs], given: Mapping[str, object]) -> Arguments:
    arrays: dict[str, np.ndarray] = {}

    def row(declared: type[Inputs], values: Mapping[str, object], prefix: str) -> Plain:
        return {name: one(declared.fields.get(name), value, f"{prefix}{name}") for name, value in values.items()}

    def one(declared: Field[Any] | None, value: Any, path: str) -> object:
        if isinstance(declared, Rows) and hasattr(value, "iterrows"):
            value = [by_name(cells) for _index, cells in value.iterrows()]
        value = plain(value)
        if declared is None or not _is_array(value):
            if isinstance(declared, Numeric) and not isinstance(value, str | int | float | None):
                raise Refusal.of(path, _NOT_A_NUMBER)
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
    """An array that carries a unit or a mask becomes no number, and so is refused: its bare numbers would mislead."""
    if hasattr(value, "to_numpy"):
        value = value.to_numpy()
    if isinstance(value, np.ndarray) and type(value) is not np.ndarray:
        return object()
    if isinstance(value, np.generic) or (isinstance(value, np.ndarray) and not value.ndim):
        value = value.item()
    return float(value) if isinstance(value, Decimal | Fraction | np.floating) else value


def _is_array(value: object) -> bool:
    return isinstance(value, Sequence | np.ndarray) and not isinstance(value, str | bytes)


def _array(path: str, value: Any) -> np.ndarray:
    """Nested lists are walked here, since numpy would drop the unit or the mask of an array inside them."""
    if isinstance(value, np.ndarray):
        array = value
    elif len(value) > MOST_VARIANTS:
        raise _too_many(path)
    else:
        items = [item if type(item) in (int, float) else plain(item) for item in value]
        if all(isinstance(item, str | int | float | None) for item in items):
            # As objects, True among numbers does not become 1, nor 10 among texts "10".
            array = np.array(items, dtype=object)
        else:
            array = _stacked(path, items)
    if not array.size:
        raise Refusal.of(path, _("The array is empty."))
    return array


def _stacked(path: str, items: list[object]) -> np.ndarray:
    rows = [_array(path, item) for item in items if _is_array(item)]
    if not rows:
        raise Refusal.of(path, _NOT_A_NUMBER)
    if len(rows) < len(items) or len({row.shape for row in rows}) > 1:
        raise Refusal.of(path, _("The array's rows differ in length."))
    return np.stack(rows, dtype=object)


def _too_many(path: str) -> Refusal:
    return Refusal.of(path, _("The arrays give over {limit} variants.", limit=MOST_VARIANTS))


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
            raise _too_many(path)
    return {path: np.broadcast_to(array, shape) for path, array in arrays.items()}
