"""Array tools of the beam solver. The first axis holds variants, and has length 1 where they all agree."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from app.engine.budget import checkpoint
from app.engine.expression import Value

Found = dict[str, np.ndarray]
# Takes numbers or arrays of variants, and gives the present block of them as (variants, numbers).
Stack = Callable[[Sequence[Value]], np.ndarray]

# Elements in a block's largest array. Small enough to stay in cache, whatever the number of variants and loads.
_BLOCK_ELEMENTS = 100_000
# What is this small beside the numbers it came from is round-off.
_NOISE = 1e-11


def in_blocks(analyse: Callable[[Stack], Found], values: Iterable[Value], elements: int) -> Found:
    """Analyse a few variants at a time; each needs about so many `elements`.

    `values` are all that `analyse` will stack. Variants become the results' last axis, absent for one design.
    """
    count = max((len(value) for value in values if isinstance(value, np.ndarray) and value.ndim), default=0)
    if not count:
        return {name: array[0] for name, array in analyse(stack).items()}
    size = max(_BLOCK_ELEMENTS // elements, 1)
    results: Found = {}
    for start in range(0, count, size):
        checkpoint()
        block = slice(start, start + size)
        for name, array in analyse(lambda columns, block=block: stack(columns, block)).items():  # type: ignore[misc]
            if name not in results:
                results[name] = np.empty((*array.shape[1:], count))
            results[name][..., block] = np.moveaxis(array, 0, -1)
    return results


def stack(columns: Sequence[Value], block: slice = slice(None)) -> np.ndarray:
    varied = {i: column[block] for i, column in enumerate(columns) if isinstance(column, np.ndarray) and column.ndim}
    stacked = np.array([[0.0 if i in varied else column for i, column in enumerate(columns)]], dtype=float)
    if varied:
        stacked = np.repeat(stacked, len(next(iter(varied.values()))), axis=0)
        for i, column in varied.items():
            stacked[:, i] = column
    return stacked


def join(*arrays: np.ndarray) -> np.ndarray:
    """End to end along the last axis, broadcasting the others."""
    shape = tuple(map(max, zip(*(array.shape[:-1] for array in arrays), strict=True)))
    joined = np.empty((*shape, sum(array.shape[-1] for array in arrays)))
    start = 0
    for array in arrays:
        joined[..., start : start + array.shape[-1]] = array
        start += array.shape[-1]
    return joined


def pick(array: np.ndarray, index: np.ndarray) -> np.ndarray:
    """Entries along the last axis, by an `index` of shape (variants, count)."""
    if len(index) == 1:
        return np.asarray(array.take(index[0], axis=-1))
    if len(array) == 1:
        return np.asarray(array[0].take(index, axis=-1).swapaxes(0, -2))
    firsts = np.arange(0, array.size, array.shape[-1]).reshape(*array.shape[:-1], 1)
    return np.asarray(array.take(firsts + (index[:, None] if array.ndim == 3 else index)))


def count_before(nodes: np.ndarray, x: np.ndarray, *, inclusive: bool) -> np.ndarray:
    """How many of each variant's ascending `nodes` lie to the left of each x."""
    if len(nodes) == 1:
        return np.searchsorted(nodes[0], x, side="right" if inclusive else "left")
    size = nodes.shape[1]
    count = np.zeros((len(nodes), x.shape[1]), dtype=int)
    for bit in reversed(range(size.bit_length())):
        trial = np.minimum(count + (1 << bit), size)
        node = pick(nodes, trial - 1)
        count = np.where(node <= x if inclusive else node < x, trial, count)
    return count


def sum_before(values: np.ndarray) -> np.ndarray:
    """The running sum along the last axis, without the entry itself."""
    sums = np.zeros(values.shape)
    np.cumsum(values[..., :-1], axis=-1, out=sums[..., 1:])
    return sums


def largest(values: np.ndarray) -> np.ndarray:
    found: np.ndarray = np.abs(values).max(axis=-1, keepdims=True, initial=0)
    return found


def denoised(values: Value, scale: Value) -> Value:
    """Round-off as the zero that it stands for, so that it is neither printed nor drawn."""
    return np.where(np.abs(values) <= _NOISE * scale, 0.0, values)[()]
