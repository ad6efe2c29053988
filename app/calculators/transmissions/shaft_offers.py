"""A pulley, a sprocket or a coupling, carried onto a shaft as its load."""

import math

from app.engine import Expr, Message, Sheet


def offer_pull(sheet: Sheet, label: Message, kind: str, F: Expr, T: Expr, n: Expr | None, hub: Expr) -> None:
    """On a new shaft it overhangs the first bearing, and the torque leaves between the bearings."""
    if not sheet.single:
        return
    reach = 10 * math.ceil(float(hub) / 20)
    first = 2 * reach + 40
    span = 4 * reach + 80
    loads = [{"kind": kind, "x": reach, "F": F, "T": T}, {"x": first + span / 2, "balances": True}]
    speed = {} if n is None else {"n": n}
    sheet.offer(label, "shaft", {"supports": [first, first + span], "loads": loads, **speed}, appends="loads")
