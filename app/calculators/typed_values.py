"""Values typed over automatic ones. They are used as typed, but one that flatters the design is named.

`usual` must write no rows, since it is found for a typed value too.
"""

from app.engine import Expr, Message, Override, Quantity, Sheet, Source, _


def auto_capacity(
    sheet: Sheet, override: Override, usual: Expr, times: float, source: Source | None = None
) -> Quantity:
    """As `sheet.auto`, for a value that helps as it grows: other books give up to `times` the usual one."""
    warn_above(sheet, override, usual, times)
    return sheet.auto(override, usual, source=source)


def auto_demand(sheet: Sheet, override: Override, usual: Expr, share: float = 0.85, symbol: str = "") -> Quantity:
    """As `sheet.auto`, for a value that loads as it grows: other books give down to this `share` of the usual one."""
    warn_below(sheet, override, usual, share)
    return sheet.auto(override, usual, symbol=symbol)


def warn_above(sheet: Sheet, override: Override, usual: Expr, times: float) -> None:
    if override.given is not None:
        sheet.warn(override.given > times * usual, _flattering(override, usual), field=override.path)


def warn_below(sheet: Sheet, override: Override, usual: Expr, share: float) -> None:
    if override.given is not None:
        sheet.warn(override.given < share * usual, _flattering(override, usual), field=override.path)


def _flattering(override: Override, usual: Expr) -> Message:
    return _(
        "“{label}” is given as {given}, far on the unsafe side of the {usual} that this method would take.",
        label=override.field.title,
        given=override.given,
        usual=usual,
    )
