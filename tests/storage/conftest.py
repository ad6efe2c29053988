import os
import uuid

import pytest
from sqlalchemy import make_url

from app.storage.database import connect
from app.storage.store import Store


@pytest.fixture(params=["sqlite", "postgresql"])
def new_database(request, tmp_path):
    """Makes empty databases of one kind, and gives their URLs."""
    if request.param == "sqlite":
        yield lambda: f"sqlite:///{tmp_path}/{uuid.uuid4().hex}.db"
        return
    server = os.environ.get("DRIVESHEET_TEST_POSTGRES")
    if not server:
        pytest.skip("Set DRIVESHEET_TEST_POSTGRES to the URL of a PostgreSQL server to test it too")
    engine, names = connect(server).execution_options(isolation_level="AUTOCOMMIT"), []
    with engine.connect() as admin:

        def create():
            names.append(f"test_{uuid.uuid4().hex}")
            admin.exec_driver_sql(f"CREATE DATABASE {names[-1]}")
            return make_url(server).set(database=names[-1]).render_as_string(hide_password=False)

        yield create
        for name in names:
            admin.exec_driver_sql(f"DROP DATABASE {name} WITH (FORCE)")
    engine.dispose()


@pytest.fixture
def store(new_database):
    opened = Store(new_database())
    yield opened
    opened.close()
