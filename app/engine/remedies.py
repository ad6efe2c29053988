"""What may be changed to make a design pass, and what must change with it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from app.engine.sheet import Sheet
from app.engine.tables import Numbers

# New values by the inputs' paths. None empties an input.
Change = Mapping[str, object]


@dataclass(frozen=True, slots=True)
class Remedy:
    """`changes` lists, for a design that fails, ever larger changes in standard sizes, led by the input at `path`.

    None may touch the duty, a required safety or an allowed stress. `releases` are typed values that cannot stay
    when that input moves: a fix, a sweep and "solve for" all empty them, so that they are found anew.
    """

    path: str
    changes: Callable[[Sheet], Iterable[Change]]
    releases: tuple[str, ...] = ()


def larger(path: str, series: Numbers, *, releases: tuple[str, ...] = ()) -> Remedy:
    """The members of an ascending series above the present value."""

    def changes(sheet: Sheet) -> list[Change]:
        return [{path: float(size)} for size in series if path in sheet.values and size > sheet[path] * (1 + 1e-9)]

    return Remedy(path, changes, releases)


def smaller(path: str, series: Numbers, *, releases: tuple[str, ...] = ()) -> Remedy:
    """The members of an ascending series below the present value, the nearest first."""

    def changes(sheet: Sheet) -> list[Change]:
        below = [size for size in series if path in sheet.values and size < sheet[path] * (1 - 1e-9)]
        return [{path: float(size)} for size in reversed(below)]

    return Remedy(path, changes, releases)


def better(name: str, order: Sequence[str | bool], *, releases: tuple[str, ...] = ()) -> Remedy:
    """The keys of a choice that come after the present one."""

    def changes(sheet: Sheet) -> list[Change]:
        inputs = sheet.inputs
        if not inputs.applies(name, inputs.plain) or inputs.bound[name] not in order:
            return []
        return [{name: key} for key in order[order.index(inputs.bound[name]) + 1 :]]

    return Remedy(name, changes, releases)
