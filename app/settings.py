"""Settings, all from `DRIVESHEET_*` environment variables."""

import os
from dataclasses import dataclass

from platformdirs import user_data_path

from app.workers.machine import usable_cores, usable_memory, workers_for


@dataclass(frozen=True, slots=True)
class Settings:
    database_url: str
    report_workers: int = 1
    costly_per_minute: int = 600
    trusted_proxies: str = "127.0.0.1"

    @classmethod
    def from_environment(cls, servers: int = 1) -> "Settings":
        """Raises ValueError with a message that names the variable."""
        from sqlalchemy import URL  # Slow to import, and the command's `run` needs no settings.

        # Only SQLAlchemy knows how it will read a name such as C:\Users\Тарас: 2.1 unquotes it, and 2.0 does not.
        file = user_data_path("drivesheet", appauthor=False) / "drivesheet.db"
        default_url = URL.create("sqlite", database=str(file)).render_as_string()
        defaults = cls(default_url)
        return cls(
            database_url=os.environ.get("DRIVESHEET_DATABASE_URL") or default_url,
            report_workers=_count("DRIVESHEET_REPORT_WORKERS", workers_for(usable_cores(), usable_memory(), servers)),
            costly_per_minute=_count("DRIVESHEET_COSTLY_PER_MINUTE", defaults.costly_per_minute),
            trusted_proxies=os.environ.get("DRIVESHEET_TRUSTED_PROXIES") or defaults.trusted_proxies,
        )


def _count(variable: str, default: int) -> int:
    text = os.environ.get(variable) or str(default)
    if not text.isdecimal() or int(text) < 1:
        raise ValueError(f"{variable} must be a whole number of at least 1, not {text!r}")
    return int(text)
