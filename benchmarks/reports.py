"""What a note costs from the command and by the page, what formulas add to a PDF, and what the cache saves."""

import io
import statistics
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path
from typing import Any

from pypdf import PdfReader

from app.calculators import find
from app.reports.compose import compose
from app.reports.outline.blocks import Table
from app.reports.outline.report import outline_of
from app.reports.pdf.markup import pages_of
from app.reports.pdf.pictures import with_pictures_fitted
from app.reports.pdf.writer import finish, lay_out, overlays
from app.reports.render import Kind, render
from app.reports.workers import ReportPool
from benchmarks.timing import report, seconds

CASE: dict[str, Any] = {"calculator": "gear-stage", "inputs": dict(find("gear-stage").example)}
DUTY = {"power_out": 5, "n_out": 250, "stages": 1}
ROOT = Path(__file__).parents[1]
FIRST_RELEASE = "4b704b0"
_DESIGN = (
    f"import json; from app.projects.reducer.design import design; print(json.dumps(design({DUTY}, 'uk').to_json()))"
)
_RUN = "import sys; from app.cli import main; sys.exit(main())"


def from_the_command() -> None:
    """The first release is taken from this repository's history, and designs and prints its own note."""
    with tempfile.TemporaryDirectory() as scratch:
        folder, released = Path(scratch), Path(scratch, "released")

        def command(code: Path, kind: Kind, repeat: int) -> float:
            designed = subprocess.run([sys.executable, "-c", _DESIGN], cwd=code, capture_output=True, check=True)
            (folder / "note.json").write_bytes(designed.stdout)
            arguments = ["run", str(folder / "note.json"), "--lang", "uk", f"--{kind}", str(folder / f"note.{kind}")]
            line = [sys.executable, "-c", _RUN, *arguments]
            return seconds(lambda: subprocess.run(line, cwd=code, capture_output=True, check=True), repeat)

        pdf, word = command(ROOT, "pdf", 3), command(ROOT, "docx", 3)
        pages = len(PdfReader(folder / "note.pdf").pages)
        report("One-stage note as Word, from the command", word, "as PDF", pdf, "at most half", 2 * word <= pdf)
        archive = subprocess.run(["git", "archive", FIRST_RELEASE], cwd=ROOT, capture_output=True, check=False)
        if archive.returncode:
            print("The first release is not in this history, so the note is not compared with it.")
            return
        released.mkdir()
        subprocess.run(["tar", "-x"], input=archive.stdout, cwd=released, check=True)
        before = command(released, "pdf", 1)
    what = f"One-stage note as PDF, {pages} pages, from the command"
    report(what, pdf, "release 0.1.0", before, "at most a third", 3 * pdf <= before)


def by_length() -> None:
    def stages(count: int) -> dict[str, Any]:
        """Each with its own numbers and its own picture."""
        inputs = [CASE["inputs"] | {"b1": 60 + index / 10, "b2": 40 + index / 10} for index in range(count)]
        return {"parts": [CASE | {"name": f"stage{index}", "inputs": each} for index, each in enumerate(inputs)]}

    def page(count: int) -> float:
        start = time.perf_counter()
        file = render(stages(count), "uk", "pdf")
        return (time.perf_counter() - start) / len(PdfReader(io.BytesIO(file)).pages)

    page(1)
    short, long = page(4), page(32)
    report("A page of a note of 32 gear stages", long, "of 4", short, "no more, within 10%", long <= 1.1 * short)
    few, many = (seconds(partial(render, stages(count), "uk", "docx"), 1) / count for count in (10, 100))
    report("A gear stage in a Word file of 100", many, "of 10", few, "no more, within 20%", many <= 1.2 * few)


def formulas() -> None:
    outline = with_pictures_fitted(outline_of(compose(CASE, "uk")))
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
    from_the_command()
    by_length()
    formulas()
    downloads()


if __name__ == "__main__":
    main()
