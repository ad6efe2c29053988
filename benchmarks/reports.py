"""What formulas add to a PDF, and what the cache saves."""

import statistics
import time

from app.calculators import find
from app.reports.compose import compose
from app.reports.outline.blocks import Table
from app.reports.outline.report import outline_of
from app.reports.pdf.markup import pages_of
from app.reports.pdf.writer import finish, lay_out, overlays
from app.reports.render import render
from app.reports.workers import ReportPool
from benchmarks.timing import report, seconds

CASE = {"calculator": "gear-stage", "inputs": dict(find("gear-stage").example)}


def formulas() -> None:
    outline = outline_of(compose(CASE, "uk"))
    pages = pages_of(outline)
    blank = pages._replace(slots={})

    def empty_cells() -> bytes:
        """The same rows, picture and frames, from ready HTML: no formula is computed, typeset or drawn."""
        laid_out = lay_out(blank)
        return finish(laid_out, overlays(outline, blank, laid_out), lambda share: None)

    whole, empty = seconds(lambda: render(CASE, "uk", "pdf")), seconds(empty_cells)
    rows = sum(len(block.rows) for block in outline.blocks if isinstance(block, Table))
    report(f"Gear stage as PDF, {rows} rows", whole, "empty formula cells", empty, "at most 2×", whole <= 2 * empty)


def downloads() -> None:
    pool = ReportPool()

    def download(title: str) -> float:
        start = time.perf_counter()
        pool.submit(CASE | {"title": title}, "uk", "pdf").future.result()
        return time.perf_counter() - start

    try:
        download("Starts the worker")
        first = statistics.median(download(title) for title in "ABC")
        repeated = statistics.median(download(title) for title in "ABC")
    finally:
        pool.close()
    report("Repeated download", repeated, "the first", first, "at least 10× faster", 10 * repeated <= first)


def main() -> None:
    formulas()
    downloads()


if __name__ == "__main__":
    main()
