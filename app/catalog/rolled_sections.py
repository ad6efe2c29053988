"""Hot-rolled channels and I-beams, lightest first."""

from dataclasses import dataclass

import numpy as np

from app.catalog import column, references
from app.engine import Expr, Message, Source, _
from app.engine.tables import band


@dataclass(frozen=True, slots=True)
class Shape:
    name: Message
    standard: Message
    source: Source
    table: str

    @property
    def numbers(self) -> np.ndarray:
        return column(self.table, "number")

    def column(self, name: str) -> np.ndarray:
        """In mm³ and mm⁴, where the standard gives cm³ and cm⁴."""
        return np.asarray(column(self.table, name) * {"wx_cm3": 1e3, "ix_cm4": 1e4}.get(name, 1))

    def of(self, number: Expr, name: str) -> Expr:
        return band(number, self.numbers, self.column(name), self.source)


SHAPES = {
    "channel": Shape(
        _("Channel"),
        _("GOST 8240"),
        Source(_("GOST 8240, hot-rolled channels"), reference=references.GOST_8240),
        "channels_gost8240",
    ),
    "i-beam": Shape(
        _("I-beam"),
        _("GOST 8239"),
        Source(_("GOST 8239, hot-rolled I-beams"), reference=references.GOST_8239),
        "i_beams_gost8239",
    ),
}
VERIFIED_UP_TO = 30
