"""Timing and printing, the same for every benchmark."""

import statistics
import time
from collections.abc import Callable, Sequence


def timings(action: Callable[[], object], repeat: int) -> list[float]:
    """Seconds of each run, after one run to warm up."""
    action()
    found = []
    for _turn in range(repeat):
        start = time.perf_counter()
        action()
        found.append(time.perf_counter() - start)
    return found


def seconds(action: Callable[[], object], repeat: int = 5) -> float:
    return statistics.median(timings(action, repeat))


def p95(samples: Sequence[float]) -> float:
    return statistics.quantiles(samples, n=20)[-1]


def report(what: str, measured: float, baseline_name: str, baseline: float, target: str, met: bool) -> None:
    """One line: a time in seconds, its baseline, their ratio, and whether the target is met."""
    ratio = f"{measured / baseline:.2f}× the time" if measured > baseline / 2 else f"{baseline / measured:.1f}× faster"
    outcome = "met" if met else "MISSED"
    print(f"{what}: {_time(measured)} | {baseline_name}: {_time(baseline)} | {ratio} | {target}: {outcome}", flush=True)


def _time(value: float) -> str:
    return f"{value:.2f} s" if value >= 1 else f"{value * 1e3:.3g} ms" if value >= 1e-3 else f"{value * 1e6:.3g} µs"
