"""Hot-rolled channels and I-beams, lightest first."""

import re
from dataclasses import dataclass

import numpy as np

from app.catalog import column, references
from app.engine import Expr, Message, Source, _
from app.engine.errors import Unreadable
from app.engine.tables import band

# The table has no first moment above No. 30. From No. 12 on it is under this share of the section modulus.
_FIRST_MOMENT_SHARE = 0.586
_MARK = re.compile(
    r"(?:(?P<channel>швел+ер|channel|\[)|(?P<beam>дв[оу]тавр|i-beam|i))?\s*(?:№|no\.?|#)?\s*(?P<number>\d\d?(?:[.,]5)?)"
    r"\s*(?P<series>(?:[^\W\d_]{1,2}\d?)??)\s*(?:(?:гост|дсту|gost|dstu)\s*(?P<standard>\d+)[-–:\d]*)?"
)
_CHANNEL_SERIES = ("у", "п", "u", "y", "p")
_STANDARDS = {"8240": "channel", "3436": "channel", "8239": "i-beam"}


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
        if name == "sx_cm3":
            listed = 1e3 * column(self.table, name)
            return np.asarray(np.where(np.isnan(listed), _FIRST_MOMENT_SHARE * self.column("wx_cm3"), listed))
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


class Mark(float):
    """A section's number, with the `shape` that its mark names, and whether that is a `variant` of the listed one."""

    shape = ""
    variant = False


def read_mark(text: str) -> Mark | None:
    """«10П», «№10» or «Двотавр 20 ГОСТ 8239-89»; None for a plain number or other text. Raises Unreadable."""
    parts = _MARK.fullmatch(text.casefold())
    if parts is None or parts["number"] == text:
        return None
    series = parts["series"].lstrip("aа")
    if series not in ("", *_CHANNEL_SERIES) or parts["standard"] not in (None, *_STANDARDS):
        other = _(
            "“{name}” is of a series that the catalogue lacks. Leave this empty, and give its W and I.", name=text
        )
        raise Unreadable(other)
    mark = Mark(parts["number"].replace(",", "."))
    named = "channel" if parts["channel"] or series else "i-beam" if parts["beam"] else ""
    mark.shape, mark.variant = (
        named or _STANDARDS.get(parts["standard"], ""),
        parts["series"] not in ("", "у", "u", "y"),
    )
    return mark
