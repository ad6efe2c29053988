"""Why a report could not be made, in words for the user."""

import sys

from app.locale import Message, _

MAX_PDF_ROWS = 5000  # About 450 pages, whose layout takes a gigabyte of memory.
MAX_WORD_ROWS = 40_000  # About 300 gear stages.

_PANGO_ON_LINUX = "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"
_PANGO_ELSEWHERE = {
    "darwin": "brew install pango",
    "win32": _(
        "{command} (in the shell of MSYS2, which is installed first from msys2.org)",
        command="pacman -S mingw-w64-ucrt-x86_64-pango",
    ),
}


class ReportError(Exception):
    message: Message

    def __str__(self) -> str:
        return self.message.render("en")


class ReportsBusy(ReportError):
    message = _("Too many reports are being prepared. Try again in a minute.")


class ReportFailed(ReportError):
    message = _("The report could not be made. Your calculation is safe; try again.")


class ReportTooLong(ReportError):
    message = _(
        "A PDF holds at most {limit} table rows. Download the Word file, or split the project in two.",
        limit=MAX_PDF_ROWS,
    )


class WordTooLong(ReportError):
    message = _(
        "A Word file holds at most {limit} table rows. Choose less detail, or split the project in two.",
        limit=MAX_WORD_ROWS,
    )


class PangoMissing(ReportError):
    message = _(
        "PDF needs the Pango library, which is not installed. Word files work without it. "
        "To install it, run: {command}",
        command=_PANGO_ELSEWHERE.get(sys.platform, _PANGO_ON_LINUX),
    )
