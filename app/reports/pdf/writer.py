"""A document as PDF."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from weasyprint import CSS, HTML
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from app.reports.document import Document, Progress
from app.reports.errors import MAX_PDF_ROWS, ReportTooLong
from app.reports.outline.blocks import Outline, Table
from app.reports.outline.page import PAGE_HEIGHT, POINTS_PER_MM
from app.reports.outline.report import outline_of
from app.reports.pdf import margins
from app.reports.pdf.markup import Pages, pages_of
from app.reports.pdf.overlay import draw_over
from app.reports.pdf.pictures import with_pictures_fitted
from app.reports.pdf.rows import BASELINE_DROP, Setter
from app.reports.typeset.boxes import Placed
from app.reports.typeset.fonts import FILES, Face, font_file, glyphs

_POINTS_PER_PIXEL = 0.75
_ROWS_PER_PAGE = 10
_FONT_FACES: dict[Face, str] = {
    "regular": 'font-family: "Drivesheet Serif"',
    "italic": 'font-family: "Drivesheet Serif"; font-style: italic',
    "bold": 'font-family: "Drivesheet Serif"; font-weight: bold',
    "math": 'font-family: "Drivesheet Math"',
}


class OwnFonts(URLFetcher):  # type: ignore[misc]
    """Serves the package's fonts, and nothing else from the disk or the network."""

    def fetch(self, url: str, headers: object = None) -> Any:
        for face in FILES:
            if url == f"font:{face}":
                return URLFetcherResponse(url, font_file(face))
        raise ValueError(f"A report fetches only its own fonts, not {url}")


def write_pdf(document: Document, progress: Progress) -> bytes:
    outline = outline_of(document)
    if outline.length > MAX_PDF_ROWS:
        raise ReportTooLong
    progress(0.05)
    setter = Setter(outline.lang)
    outline = with_pictures_fitted(outline, setter=setter)
    pages = pages_of(outline, setter)
    progress(0.1)
    with _reporting_pages(outline, progress):
        laid_out = lay_out(pages)
    if len(laid_out.pages) > outline.page_count:
        # Some page overflowed its plan, and left a line or two on one of their own.
        outline = replace(outline, breaks=())
        pages = pages_of(outline, setter)
        laid_out = lay_out(pages)
    progress(0.75)
    return finish(laid_out, overlays(outline, pages, laid_out), progress)


def lay_out(pages: Pages) -> Any:
    """WeasyPrint's document."""
    fonts, fetcher = FontConfiguration(), OwnFonts()
    needs_math = not set(pages.html) - {"\n"} <= glyphs("regular").keys()
    rules = "".join(
        f"@font-face {{ {rule}; src: url(font:{face}) }}"
        for face, rule in _FONT_FACES.items()
        if face != "math" or needs_math
    )
    faces = CSS(string=rules, font_config=fonts, url_fetcher=fetcher)
    return HTML(string=pages.html, url_fetcher=fetcher).render(font_config=fonts, stylesheets=[faces])


def overlays(outline: Outline, pages: Pages, laid_out: Any) -> list[list[Placed]]:
    """What is to be drawn over each page."""
    tables = {f"rows-{index}": block for index, block in enumerate(outline.blocks) if isinstance(block, Table)}
    begun: set[str] = set()
    found = []
    for index, page in enumerate(laid_out.pages):
        items = list(margins.frame(outline, index, len(laid_out.pages)))
        for name, (left, top, _right, bottom) in page.anchors.items():
            if name in pages.slots:
                x, y = left * _POINTS_PER_PIXEL, PAGE_HEIGHT * POINTS_PER_MM - (top + bottom) / 2 * _POINTS_PER_PIXEL
                items += [box._replace(x=x + box.x, y=y + box.y - BASELINE_DROP) for box in pages.slots[name].boxes]
            elif name in begun:
                items.append(margins.continuation(outline, tables[name].continuation))
        begun |= page.anchors.keys() & tables.keys()
        found.append(items)
    return found


def finish(laid_out: Any, items: list[list[Placed]], progress: Progress) -> bytes:
    def finisher(_document: Any, pdf: Any) -> None:
        progress(0.92)
        draw_over(pdf, items)

    for page in laid_out.pages:
        # Only headings are places to link to.
        page.anchors = {name: place for name, place in page.anchors.items() if name.startswith("heading-")}
    return bytes(laid_out.write_pdf(finisher=finisher))


@contextmanager
def _reporting_pages(outline: Outline, progress: Progress) -> Iterator[None]:
    """WeasyPrint tells that its styles are ready, and of each page that it lays out, only through its log."""
    expected, thread, reached = 1 + outline.length / _ROWS_PER_PAGE, threading.get_ident(), 0

    def listen(record: logging.LogRecord) -> bool:
        nonlocal reached
        if record.thread == thread and str(record.msg).startswith("Step 4"):
            progress(0.25)
        elif record.thread == thread and str(record.msg).endswith("Page %d"):
            reached += 1
            progress(0.4 + 0.35 * min(reached / expected, 1))
        return False

    log = logging.getLogger("weasyprint.progress")
    log.setLevel(logging.INFO)
    log.addFilter(listen)
    try:
        yield
    finally:
        log.removeFilter(listen)
        log.setLevel(logging.NOTSET)
