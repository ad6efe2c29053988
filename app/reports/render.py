"""A case or a project as a file. The libraries behind each kind are slow to import, so they load when first used."""

import contextlib
import gc
import io
from collections.abc import Iterator, Mapping
from typing import Any, Literal

from app import drafting
from app.reports.compose import compose
from app.reports.document import Document, Progress
from app.reports.errors import PangoMissing

Kind = Literal["pdf", "docx"] | drafting.Kind

_OBJECTS_PER_COLLECTION = 500_000


def render(content: Mapping[str, Any], lang: str, kind: Kind, progress: Progress = lambda share: None) -> bytes:
    """`content` is the JSON of a case or a project. Raises Refusal and ReportError."""
    if kind == "pdf" or kind == "docx":
        return render_document(compose(content, lang), kind, progress)
    from app.drafting import files

    return files.render(content, lang, kind, progress)


@contextlib.contextmanager
def _seldom_collecting() -> Iterator[None]:
    """Pages are a great many objects that live until the end. Searching them for garbage took a third of the time."""
    usual = gc.get_threshold()
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


@_seldom_collecting()
def render_document(document: Document, kind: Kind, progress: Progress = lambda share: None) -> bytes:
    if kind == "docx":
        from app.reports.docx.writer import write_docx

        return write_docx(document, progress)
    try:
        # Without Pango, WeasyPrint prints advice of its own into what may be the command's JSON output.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint  # noqa: F401
    except OSError as error:
        raise PangoMissing from error
    from app.reports.pdf.writer import write_pdf

    return write_pdf(document, progress)
