"""A keystroke in the user's own formulas, through a real server; and how its cost grows with the text."""

import itertools
import statistics
import tempfile
from collections.abc import Callable

import httpx

from benchmarks.timing import report, timings
from tests.pages import form_of
from tests.server import running_server

ROUNDS, KEYSTROKES = 7, 12


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        running_server(f"sqlite:///{folder}/bench.db") as server,
        server.client(headers={"HX-Request": "true"}) as client,
    ):
        keystrokes = [
            _in_the_gear_stage(client),
            _in_the_text(client, 100, 0),
            _in_the_text(client, 100, 50),
            _in_the_text(client, 45, 0),
            _in_the_text(client, 450, 0),
        ]
        # In turns, so that a busy moment weighs on all alike.
        rounds = [[statistics.median(timings(each, KEYSTROKES)) for each in keystrokes] for _turn in range(ROUNDS)]
    gear, first, middle, short, long = map(min, zip(*rounds, strict=True))
    report("100 formulas, a keystroke that changes them all", first, "gear stage", gear, "no slower", first <= gear)
    report("100 formulas, a keystroke in the 50th", middle, "gear stage", gear, "no slower", middle <= gear)
    report("450 formulas", long, "45 formulas", short, "about 10× the time, or less", long <= 12 * short)


def _in_the_gear_stage(client: httpx.Client) -> Callable[[], object]:
    form, turns = form_of(client.get("/calc/gear-stage?lang=uk")), itertools.count(1)
    return lambda: _post(client, "gear-stage", form | {"power": f"{28 - next(turns) / 1000:.3f}"})


def _in_the_text(client: httpx.Client, formulas: int, line: int) -> Callable[[], object]:
    """Each text is new to the server, and each formula needs the one before it."""
    shapes = ["{x}*b/(a + b) + {n}", "sqrt({x}^2 + a^2)", "{x} - a*cos(20)", "1,05*{x}"]
    lines = ['x0 = 12,5 "Початок"'] + [
        f'x{n} = {shapes[n % 4].format(x=f"x{n - 1}", n=n)} "Величина {n}"' for n in range(1, formulas + 1)
    ]
    turns = itertools.count(1)

    def keystroke() -> object:
        edited = lines[line].replace(' "', f'{" + " if line else ""}{next(turns)} "')
        text = "\n".join(["a = 3", "b = 40", *lines[:line], edited, *lines[line + 1 :]])
        return _post(client, "own", {"method": text})

    return keystroke


def _post(client: httpx.Client, slug: str, form: dict[str, str]) -> None:
    page = client.post(f"/calc/{slug}?lang=uk", data=form).raise_for_status()
    assert b"aria-invalid" not in page.content


if __name__ == "__main__":
    main()
