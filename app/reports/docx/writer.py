from app.reports.document import Document, Progress
from app.reports.errors import ReportFailed


def write_docx(document: Document, progress: Progress) -> bytes:
    raise ReportFailed
