"""Backups. One is a SQLite database whichever kind it was taken from, so it also carries data between the two."""

import shutil
import tempfile
from pathlib import Path

from alembic.migration import MigrationContext
from sqlalchemy import URL, Engine, MetaData, func, insert, select
from sqlalchemy.exc import DBAPIError

from app.locale import _
from app.storage.database import connect, explained, migrate
from app.storage.errors import StorageError
from app.storage.models import Base, Document

_ROWS_AT_ONCE = 500


def back_up(engine: Engine, target: Path) -> int:
    """Write one consistent moment of a database in use to a new file; gives the number of documents."""
    if target.exists():
        raise StorageError(_("{file} exists already. Name a new file.", file=str(target)))
    with explained(), engine.connect() as connection:
        revision = MigrationContext.configure(connection).get_current_revision()
    if revision is None:
        raise StorageError(_("This database holds no Drivesheet data. Check DRIVESHEET_DATABASE_URL."))
    # The file gets its name only when it is whole.
    with tempfile.TemporaryDirectory(dir=target.resolve().parent) as folder:
        unfinished = Path(folder, "backup.db")
        copy = connect(_url(unfinished))
        try:
            migrate(copy, revision)
            count = _copy_rows(engine, copy)
        finally:
            copy.dispose()
        unfinished.rename(target)
    return count


def restore(source: Path, engine: Engine) -> int:
    """Fill an empty database from a backup of this or an earlier release, which itself stays untouched."""
    with tempfile.TemporaryDirectory() as folder:
        copy = shutil.copyfile(source, Path(folder, "backup.db"))
        # A database that was copied while in use has its latest saves in a log beside it.
        for ending in ("-wal", "-journal"):
            if (log := Path(f"{source.resolve()}{ending}")).exists():
                shutil.copyfile(log, f"{copy}{ending}")
        backup = connect(_url(copy))
        try:
            try:
                _count(backup)
            except DBAPIError:
                raise StorageError(_("{file} is not a Drivesheet backup.", file=str(source))) from None
            if _count(engine):
                raise StorageError(_("The database holds saved work already. Restore into an empty one."))
            migrate(backup)
            return _copy_rows(backup, engine)
        finally:
            backup.dispose()


def _url(path: Path) -> URL:
    """Not a string, in which a path's `%20` or `?` would mean something else."""
    return URL.create("sqlite", database=str(path))


def _count(engine: Engine) -> int:
    with engine.connect() as connection:
        return connection.execute(select(func.count()).select_from(Document)).scalar_one()


def _copy_rows(source: Engine, target: Engine) -> int:
    with explained(), source.connect() as reading, target.begin() as writing:
        sqlite = source.dialect.name == "sqlite"
        reading.exec_driver_sql("BEGIN" if sqlite else "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
        # The source's own tables, since a backup before an upgrade finds those of the release before.
        tables = MetaData()
        tables.reflect(reading, only=lambda name, _tables: name in Base.metadata.tables)
        for table in tables.sorted_tables:
            target_table = Base.metadata.tables[table.name]
            for rows in (
                reading.execute(select(table).execution_options(yield_per=_ROWS_AT_ONCE)).mappings().partitions()
            ):
                writing.execute(insert(target_table), [dict(row) for row in rows])
    return _count(target)
