"""A pulley, a sprocket or a coupling, carried onto a shaft as its load."""

import math

from app.engine import Expr, Message, Sheet


def offer_pull(sheet: Sheet, label: Message, kind: str, F: Expr, n: Expr | None, hub: Expr) -> None:
    """It balances the torque of the shaft's other loads. On a new shaft it overhangs the first bearing."""
    if sheet.single:
        x = 10 * math.ceil(float(hub) / 20)
        # The sheet does not know how the drive lies in the shaft's own axes.
        row = {"kind": kind, "x": x, "F": F, "balances": True} | ({} if kind == "coupling" else {"any_direction": True})
        speed = {} if n is None else {"n": n}
        sheet.offer(label, "shaft", {"supports": [2 * x + 40, 6 * x + 120], "loads": [row], **speed}, appends="loads")
