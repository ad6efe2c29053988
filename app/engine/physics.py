"""Which way a calculator's main inputs act. Every calculator's tests hold it to what it declares here."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from app.engine.expression import Value


@dataclass(frozen=True, slots=True)
class Trend:
    """An input that acts on some `checks` or `values` only, or a choice with its keys in rising `order`.

    A `*` in a path stands for every row, and the rows are scaled together. Checks are named by patterns.
    `values` are results that grow as the design gets worse, for a method that has no checks.
    """

    path: str
    checks: tuple[str, ...] = ("*",)
    order: tuple[str | bool, ...] = ()
    values: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Reversal:
    """A place where the method itself goes against the trend of the input at `path`.

    It holds only `across` a step of that value, or only `where` a test of the sheet's values is true.
    """

    path: str
    reason: str
    checks: tuple[str, ...] = ("*",)
    across: str = ""
    where: Callable[[Mapping[str, Value]], Value] | None = None


@dataclass(frozen=True, slots=True)
class Physics:
    """More of what is to `worsen` never improves a check, and more of what is to `improve` never worsens one.

    `held` are the sizes that the calculator would choose anew; they keep their values while an input moves.
    `steps` gives the reason for each value that may jump, by a pattern of its name.
    """

    worsen: tuple[str | Trend, ...] = ()
    improve: tuple[str | Trend, ...] = ()
    held: tuple[str, ...] = ()
    steps: Mapping[str, str] = field(default_factory=dict)
    reversals: tuple[Reversal, ...] = ()
