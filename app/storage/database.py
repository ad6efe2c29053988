"""Connecting to the database and bringing its schema up to date."""

import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from alembic import command
from alembic.config import Config
from alembic.util import CommandError
from sqlalchemy import URL, Engine, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError, DBAPIError, IntegrityError, OperationalError
from sqlalchemy.exc import TimeoutError as PoolTimeout

from app.locale import _
from app.paths import MIGRATIONS
from app.storage.errors import Unavailable

LOCK_WAIT_SECONDS = 5
_MIGRATION_LOCK = 0x647269766573  # Any number that no other program takes as an advisory lock.
_MIGRATION_TRIES = 20

log = logging.getLogger(__name__)


def connect(database_url: str | URL, *, existing: bool = False) -> Engine:
    """An `existing` database is neither created nor set up."""
    try:
        url = make_url(database_url)
    except ValueError as error:  # In sqlite://C:/… the drive is taken for a host and a port.
        raise ArgumentError(str(error)) from None
    if url.get_backend_name() != "sqlite":
        if url.drivername in ("postgres", "postgresql"):
            url = url.set(drivername="postgresql+psycopg")
        return create_engine(url, pool_pre_ping=True, hide_parameters=True, connect_args={"connect_timeout": 10})
    if not url.database or url.database == ":memory:":
        raise ValueError("DRIVESHEET_DATABASE_URL must name a file: every connection would get its own empty database")
    if existing and not Path(url.database).is_file():
        raise Unavailable(_("There is no database {file}. Check DRIVESHEET_DATABASE_URL.", file=url.database))
    Path(url.database).parent.mkdir(parents=True, exist_ok=True)
    waiting = {} if "timeout" in url.query else {"timeout": LOCK_WAIT_SECONDS}
    engine = create_engine(url, hide_parameters=True, connect_args=waiting, pool_size=10, max_overflow=40)
    if not existing:
        event.listen(engine, "connect", _configure_sqlite)
    return engine


def _configure_sqlite(connection: Any, _record: object) -> None:
    # FULL syncs the log at every commit, so an acknowledged save outlives a power cut as well as a kill.
    for pragma in ("journal_mode = WAL", "synchronous = FULL", "foreign_keys = ON"):
        connection.execute(f"PRAGMA {pragma}")


def migrate(engine: Engine, revision: str = "head") -> None:
    """Processes that start together take turns; the first one migrates and the others find nothing to do."""
    with explained():
        for tries_left in reversed(range(_MIGRATION_TRIES)):
            try:
                return _migrate_under_lock(engine, revision)
            except OperationalError as error:
                # Turning a new file to WAL fails at once, without waiting, if another process is doing the same.
                if not tries_left or "locked" not in str(error.orig):
                    raise
                time.sleep(0.1)
    return None


def _migrate_under_lock(engine: Engine, revision: str) -> None:
    config = Config()
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    with engine.begin() as connection:
        sqlite = engine.dialect.name == "sqlite"
        connection.exec_driver_sql("BEGIN IMMEDIATE" if sqlite else f"SELECT pg_advisory_xact_lock({_MIGRATION_LOCK})")
        config.attributes["connection"] = connection
        try:
            command.upgrade(config, revision)
        except CommandError as error:
            raise Unavailable(_("This database was written by a newer release of Drivesheet.")) from error


@contextmanager
def explained() -> Iterator[None]:
    """Turn the database's own failures into words for the user."""
    try:
        yield
    except IntegrityError:
        raise
    except (DBAPIError, PoolTimeout) as error:
        cause = str(getattr(error, "orig", "locked")).lower()
        log.error("database: %s", cause.partition("\n")[0])
        if "full" in cause or "no space" in cause or "disk i/o" in cause:
            message = _("The server's disk is full or failing, so nothing was saved. Tell its administrator.")
        elif "lock" in cause:
            message = _("The database is busy, so nothing was saved. Try again in a moment.")
        else:
            message = _("The database does not answer. Try again in a moment.")
        raise Unavailable(message) from error
