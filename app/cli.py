"""The `drivesheet` command."""

import argparse
import atexit
import gc
import io
import json
import os
import sys
import traceback
from collections.abc import Callable, Iterator, Sequence
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from app import __version__
from app.calculators import find
from app.documents.case import Case
from app.documents.detail import with_detail
from app.engine import Refusal, _
from app.engine.budget import Stopped
from app.exchange.cells import MAX_FILE_BYTES
from app.exchange.csv_file import write_csv
from app.locale import LANGUAGES
from app.projects.evaluation import Evaluation, evaluate
from app.projects.files import method_in, open_file
from app.reports.data import errors_json, evaluation_json, sheet_json, sheet_lines
from app.reports.errors import ReportError
from app.reports.printed import verdict
from app.reports.render import render
from app.settings import Settings
from app.storage.errors import StorageError

if TYPE_CHECKING:
    from app.storage.store import Store

PASSED, FAILED, BAD_INPUT, CRASHED = 0, 1, 2, 3
_OBJECTS_PER_COLLECTION = 1_000_000

Opened = TypeVar("Opened")


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    arguments = _parser().parse_args(argv)
    if argv is None and arguments.action is _run:
        # This process ends with its one job, so looking for garbage, also at its exit, is time lost.
        gc.set_threshold(_OBJECTS_PER_COLLECTION)
        atexit.register(gc.freeze)
    lang = getattr(arguments, "lang", "en")
    try:
        return int(arguments.action(arguments))
    except Refusal as refusal:
        if getattr(arguments, "json", False):
            _print_json({"errors": errors_json(refusal.problems, lang)})
        complaint = "\n".join(f"{field}: {message.render(lang)}" for field, message in refusal.problems)
    except (ReportError, StorageError, Stopped) as error:
        complaint = error.message.render(lang)
    except BrokenPipeError:
        return BAD_INPUT
    except OSError as error:
        complaint = _("Cannot open {file}: {reason}", file=str(error.filename), reason=error.strerror).render(lang)
    except Exception:
        # Python's own code for a crash is 1, which here says that a check failed.
        traceback.print_exc()
        return CRASHED
    print(complaint, file=sys.stderr)
    return BAD_INPUT


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="drivesheet", description="Machine design calculations with every formula.")
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    serve = commands.add_parser("serve", help="serve the pages and the API")
    serve.add_argument("--host", default="127.0.0.1")
    serve.add_argument("--port", type=int, default=8000)
    serve.add_argument("--workers", type=int, default=1, metavar="N", help="server processes")
    serve.add_argument("--open", action="store_true", help="open the home page in the browser once it is served")
    serve.set_defaults(action=_serve)

    run = commands.add_parser("run", help="compute a case or project; exit 0 passed, 1 failed, 2 bad input, 3 a bug")
    run.add_argument("file", type=Path, metavar="FILE")
    run.add_argument("--json", action="store_true", help="print the results as JSON")
    run.add_argument("--pdf", type=Path, metavar="OUT", help="also write the report as PDF")
    run.add_argument("--docx", type=Path, metavar="OUT", help="also write the report for Word")
    run.add_argument("--drawings", type=Path, metavar="OUT", help="also write the drawings: DXF in a .zip, or a .pdf")
    run.add_argument("--detail", choices=("brief", "standard", "full"), help="of the reports")
    run.add_argument("--lang", choices=LANGUAGES, default="en")
    run.set_defaults(action=_run)

    batch = commands.add_parser("batch", help="compute a design for each row of a CSV or XLSX file; exits as run does")
    batch.add_argument("calculator", metavar="CALCULATOR", help="its name in the address, such as gear-stage")
    batch.add_argument("file", type=Path, metavar="FILE")
    batch.add_argument("--method", type=Path, metavar="TEXT", help="for own: a file of formulas, or a case with them")
    batch.add_argument("--lang", choices=LANGUAGES, default="en")
    batch.set_defaults(action=_batch)

    backup = commands.add_parser("backup", help="copy the database to a new file, also while it is in use")
    backup.add_argument("file", type=Path, metavar="FILE", nargs="?", help="by default named after the time")
    backup.set_defaults(action=_backup)

    restore = commands.add_parser("restore", help="fill an empty database from a backup")
    restore.add_argument("file", type=Path, metavar="FILE")
    restore.set_defaults(action=_restore)
    return parser


def _run(arguments: argparse.Namespace) -> int:
    lang = arguments.lang
    document = open_file(arguments.file.read_bytes(), lang)
    if isinstance(document, Case):
        sheet = document.compute()
        passed, complete = sheet.passed, True
        results, lines = partial(sheet_json, sheet, lang), sheet_lines(sheet, lang)
    else:
        evaluation = evaluate(document)
        evaluation.require_sound_links()
        passed, complete = evaluation.passed, evaluation.complete
        results, lines = partial(evaluation_json, evaluation, lang), _project_lines(evaluation, lang)
    if arguments.json:
        _print_json(document.to_json() | results())
    else:
        print(document.heading(lang), *lines, sep="\n")
    if not complete:
        for outcome in evaluation.outcomes.values():
            for path, message in outcome.problems:
                print(f"{outcome.part.field_name(path)}: {message.render(lang)}", file=sys.stderr)
        return BAD_INPUT
    content = with_detail(document.to_json(), arguments.detail) if arguments.detail else document.to_json()
    if arguments.pdf:
        arguments.pdf.write_bytes(render(content, lang, "pdf"))
    if arguments.docx:
        arguments.docx.write_bytes(render(content, lang, "docx"))
    if arguments.drawings:
        from app.drafting.files import save

        for field, message in save(content, lang, arguments.drawings, "drawings"):
            print(f"{field}: {message.render(lang)}", file=sys.stderr)
    return FAILED if passed is False else PASSED


def _project_lines(evaluation: Evaluation, lang: str) -> Iterator[str]:
    for outcome in evaluation.outcomes.values():
        yield f"\n== {outcome.part.heading(lang)} =="
        if outcome.sheet:
            yield from sheet_lines(outcome.sheet, lang)
        yield from (f"{path}: {message.render(lang)}" for path, message in outcome.errors)
    if evaluation.complete:
        yield f"\n== {verdict(evaluation.passed, evaluation.provisional).render(lang)} =="


def _batch(arguments: argparse.Namespace) -> int:
    from app.studies import batch as batches
    from app.studies.batch_files import results_for_programs, with_origin

    lang = arguments.lang
    calculator = find(arguments.calculator, method_in(arguments.method.read_bytes()) if arguments.method else None)
    if bool(calculator.source) != bool(arguments.method):
        raise Refusal.of("method", _("The calculator own needs --method, and no other takes it."))
    with arguments.file.open("rb") as file:
        batch = batches.run_batch(calculator, file.read(MAX_FILE_BYTES + 1), lang)
    # Windows would double the line ends of text.
    table = with_origin(results_for_programs(batch, lang), batch, "row")
    sys.stdout.buffer.writelines(line.encode() for line in write_csv(table))
    sys.stdout.flush()
    for notice in batch.designs.notices:
        print(notice.render(lang), file=sys.stderr)
    for index in sorted(batch.problems):
        print(batch.errors(index, lang), file=sys.stderr)
    return BAD_INPUT if batch.problems else FAILED if batch.count(batches.FAILED) else PASSED


def _print_json(data: dict[str, Any]) -> None:
    print(json.dumps(data, ensure_ascii=False, indent=1))


# The server and the database take a second to import, which `run` and `batch` should not pay.
def _serve(arguments: argparse.Namespace) -> int:
    import uvicorn

    # Opening the database here first turns its failure into one plain message.
    _open_store().close()
    settings = Settings.from_environment(max(arguments.workers, 1))
    os.environ["DRIVESHEET_REPORT_WORKERS"] = str(settings.report_workers)
    if arguments.open:
        from app.web.serving.opening import open_when_served

        open_when_served(arguments.host, arguments.port)
    uvicorn.run(
        "app.web.application:create_app",
        factory=True,
        host=arguments.host,
        port=arguments.port,
        workers=arguments.workers,
        forwarded_allow_ips=settings.trusted_proxies,
        # An address is the right to read a case, and holds a form's inputs; neither belongs in a log.
        access_log=False,
        server_header=False,
        timeout_graceful_shutdown=10,
    )
    return PASSED


def _backup(arguments: argparse.Namespace) -> int:
    from app.storage.backup import back_up
    from app.storage.database import connect

    target = arguments.file or Path(f"drivesheet-{datetime.now():%Y%m%d-%H%M%S}.db")
    source = _opened(lambda url: connect(url, existing=True))
    print(f"{target}: {back_up(source, target)} cases and projects")
    return PASSED


def _restore(arguments: argparse.Namespace) -> int:
    from app.storage.backup import restore

    print(f"Restored {restore(arguments.file, _open_store().engine)} cases and projects")
    return PASSED


def _open_store() -> "Store":
    from app.storage.store import Store

    return _opened(Store)


def _opened(open_database: Callable[[str], Opened]) -> Opened:
    from sqlalchemy.exc import ArgumentError

    try:
        return open_database(Settings.from_environment().database_url)
    except ModuleNotFoundError:
        complaint = "The database's driver is missing. For PostgreSQL: pip install 'psycopg[binary]'"
    except ArgumentError:
        examples = "sqlite:////var/lib/drivesheet.db or sqlite:///C:/data/drivesheet.db"
        complaint = f"DRIVESHEET_DATABASE_URL is not a database URL, such as {examples}"
    except ValueError as error:
        complaint = str(error)
    print(complaint, file=sys.stderr)
    raise SystemExit(BAD_INPUT)


if __name__ == "__main__":
    sys.exit(main())
