"""Putting the application together."""

import gc
import importlib
import pkgutil
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from fastapi import FastAPI

from app import __version__
from app.calculators import calculators
from app.locale import translate
from app.paths import STATIC
from app.reports.workers import ReportPool
from app.settings import Settings
from app.storage.store import Store
from app.web import api, pages
from app.web.failures import handle_failures
from app.web.guard import Guard
from app.web.serving.assets import Assets
from app.web.serving.compression import Compression
from app.web.serving.patience import Patience
from app.web.throttle import Throttle
from app.workers.crew import Crew

_MOST_MEDIUM_BATCHES = 4


def create_app(settings: Settings | None = None) -> FastAPI:
    chosen = settings or Settings.from_environment()

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        app.state.store = Store(chosen.database_url)
        app.state.reports = ReportPool(chosen.report_workers, express=1)
        app.state.medium_batches, app.state.large_batches = Crew(_MOST_MEDIUM_BATCHES), Crew(chosen.report_workers)
        app.state.throttle = Throttle(chosen.costly_per_minute)
        _warm_up()
        try:
            yield
        finally:
            for held in (app.state.reports, app.state.medium_batches, app.state.large_batches, app.state.store):
                held.close()

    # FastAPI's own documentation pages load scripts from the internet, so only the schema is served.
    app = FastAPI(title="Drivesheet", version=__version__, lifespan=lifespan, docs_url=None, redoc_url=None)
    for package in (api, pages):
        for module in pkgutil.iter_modules(package.__path__, f"{package.__name__}."):
            if router := getattr(importlib.import_module(module.name), "router", None):
                app.include_router(router, include_in_schema=package is api)
    app.mount("/static", Assets(directory=STATIC))
    app.add_middleware(Compression)
    app.add_middleware(Guard)
    app.add_middleware(Patience)
    handle_failures(app)
    return app


def _warm_up() -> None:
    """Load what lasts, then take it out of the collector's sight: a full collection would stall a keystroke."""
    calculators()
    translate("", "uk")
    gc.collect()
    gc.freeze()
    # A sheet is thousands of short-lived nodes, and a drive's page twenty thousand: frequent collections find nothing.
    gc.set_threshold(100_000)
