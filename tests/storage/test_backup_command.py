import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from app.cli import main
from app.documents.case import Case
from app.storage.keys import new_key
from app.storage.store import Store
from app.web.saving import case_draft


@pytest.fixture
def use(monkeypatch):
    return lambda path: monkeypatch.setenv("DRIVESHEET_DATABASE_URL", f"sqlite:///{path}")


@pytest.fixture
def in_use(tmp_path):
    """Three cases that are still in the write-ahead log."""
    store = Store(f"sqlite:///{tmp_path}/live.db")
    for torque in (100, 200, 300):
        store.create(case_draft(Case.parse({"calculator": "key", "inputs": {"T": torque, "d": 42}})), new_key())
    yield tmp_path / "live.db"
    store.close()


def test_restore_reads_the_log_beside_a_copied_database(in_use, use, tmp_path, capsys):
    for ending in ("", "-wal"):
        shutil.copyfile(f"{in_use}{ending}", tmp_path / f"copy.db{ending}")
    use(tmp_path / "new.db")
    assert main(["restore", str(tmp_path / "copy.db")]) == 0
    assert "Restored 3 " in capsys.readouterr().out


@pytest.mark.parametrize("name", ["my%20files", "what?", "a#b"])
def test_backup_goes_exactly_where_it_is_told(in_use, use, tmp_path, name):
    (folder := tmp_path / "out" / name).mkdir(parents=True)
    use(in_use)
    assert main(["backup", str(folder / f"{name}.db")]) == 0
    assert [each for each in folder.parent.rglob("*") if each.is_file()] == [folder / f"{name}.db"]
    with closing(sqlite3.connect(folder / f"{name}.db")) as copy:
        assert copy.execute("select count(*) from documents").fetchone() == (3,)


def test_backup_neither_creates_nor_migrates_its_source(use, tmp_path):
    use(tmp_path / "mistyped" / "live.db")
    assert main(["backup", str(tmp_path / "backup.db")]) == 2
    assert not list(tmp_path.iterdir())
    (other := Path(tmp_path, "other.db")).touch()
    use(other)
    assert main(["backup", str(tmp_path / "backup.db")]) == 2
    assert [(each.name, each.stat().st_size) for each in tmp_path.iterdir()] == [("other.db", 0)]
