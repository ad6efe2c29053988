import gc

import pytest
from fastapi.testclient import TestClient

from app.settings import Settings
from app.web.application import create_app
from tests.server import running_server


def pytest_collection_finish():
    """As the server does: searching the libraries' objects for garbage again and again takes a tenth of the time."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture(scope="session")
def application(tmp_path_factory):
    app = create_app(Settings(f"sqlite:///{tmp_path_factory.mktemp('data')}/test.db", costly_per_minute=100_000))
    with TestClient(app):
        yield app


@pytest.fixture
def client(application):
    """A browser with no cookies yet."""
    return TestClient(application)


@pytest.fixture
def stranger(application):
    return TestClient(application)


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """A real server process."""
    with running_server(f"sqlite:///{tmp_path_factory.mktemp('server')}/test.db") as running:
        yield running
