"""The input of a metric thread's diameter."""

import re
from typing import Any

from app.engine import Auto, _
from app.engine.errors import Unreadable
from app.engine.spelling import fold


class ThreadDiameter(Auto):
    """Takes the thread's mark too, as M12."""

    def parse(self, raw: object, lang: str) -> Any:
        mark = re.fullmatch(r"M([\d.,]+)(X[\d.,]+)?", fold(raw)) if isinstance(raw, str) else None
        if mark and mark[2]:
            raise Unreadable(_("Give the diameter alone here, without the pitch."))
        return super().parse(mark[1] if mark else raw, lang)
