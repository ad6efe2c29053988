"""Sheets kept between keystrokes, most of which change only a few parts of a project."""

import threading
from collections import OrderedDict
from collections.abc import Mapping, Sequence

from app.engine import Calculator, Sheet
from app.projects.links import run_linked


class Memory:
    """Whoever adds to a sheet from here must copy it first. It holds the latest ones, up to a number of values."""

    def __init__(self, most_values: int) -> None:
        self._most_values, self._held = most_values, 0
        self._sheets: OrderedDict[tuple[Calculator, str], Sheet] = OrderedDict()
        self._lock = threading.Lock()

    def run(self, calculator: Calculator, inputs: Mapping[str, object], computed: Sequence[str] = ()) -> Sheet:
        key = calculator, repr((sorted(inputs.items()), computed))
        with self._lock:
            if key in self._sheets:
                self._sheets.move_to_end(key)
                return self._sheets[key]
        sheet = run_linked(calculator, inputs, computed)
        with self._lock:
            if key not in self._sheets:
                self._sheets[key] = sheet
                self._held += _weight(sheet)
            while self._held > self._most_values:
                self._held -= _weight(self._sheets.popitem(last=False)[1])
        return sheet


def _weight(sheet: Sheet) -> int:
    return 1 + len(sheet.values)
