import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import select

from app.storage.backup import back_up, restore
from app.storage.errors import Conflict, NotAllowed, NotFound, StorageError, Unavailable
from app.storage.keys import edit_secret, new_key
from app.storage.models import Base
from app.storage.store import Draft, Store

AUTHOR, OTHER = new_key(), new_key()


def draft(title="Шпонка", T=1):
    return Draft(
        "case", {"calculator": "key", "title": title, "inputs": {"T": T}}, {"values": {"T": T}, "passed": True}
    )


def created(store, **changes):
    document = store.create(draft(**changes), AUTHOR)
    return document, edit_secret(AUTHOR, document)


def dump(store):
    with store.engine.connect() as connection:
        return [sorted(map(repr, connection.execute(select(table)))) for table in Base.metadata.sorted_tables]


def test_migrations_give_the_models_schema(store):
    with store.engine.connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), Base.metadata) == []


def test_each_revision_keeps_its_own_link(store):
    document, secret = created(store)
    first = store.load(document).revision.id
    assert store.save(document, secret, 1, draft(T=0.1 + 0.2)) == 2
    assert store.load(document).revision.content["inputs"] == {"T": 0.1 + 0.2}
    assert store.load(first).revision.content["inputs"] == {"T": 1}
    assert [entry.number for entry in store.history(document)] == [2, 1]


def test_no_link_and_no_other_secret_grants_editing(store):
    document, secret = created(store)
    for guess in ("", document, store.load(document).revision.id, edit_secret(OTHER, document), created(store)[1]):
        with pytest.raises(NotAllowed):
            store.save(document, guess, 1, draft())
        with pytest.raises(NotAllowed):
            store.delete(document, guess)
    assert secret not in str(dump(store))
    assert AUTHOR not in str(dump(store))


def test_private_link_brings_a_document_to_another_browser(store):
    document, secret = created(store)
    store.unlock(document, secret, OTHER)
    store.unlock(document, secret, OTHER)
    assert store.save(document, edit_secret(OTHER, document), 1, draft()) == 2
    assert [each.id for each, _time in store.listed(OTHER)] == [document]


def test_delete_leaves_nothing(store):
    document, secret = created(store)
    store.delete(document, secret)
    with pytest.raises(NotFound):
        store.load(document)
    assert dump(store) == [[], [], []]


def test_search_folds_cyrillic_and_takes_wildcards_literally(store):
    for title in ("Редуктор НАСОСА", "100% load", "1000 load"):
        created(store, title=title)
    found = {text: [each.title for each, _time in store.listed(AUTHOR, text)] for text in ("насос ред", "0%", "' OR 1")}
    assert found == {"насос ред": ["Редуктор НАСОСА"], "0%": ["100% load"], "' OR 1": []}
    assert store.listed(OTHER) == []


def test_of_saves_on_one_revision_exactly_one_wins(store):
    document, secret = created(store)
    together = threading.Barrier(8)

    def save(T):
        together.wait()
        try:
            store.save(document, secret, 1, draft(T=T))
        except Conflict as conflict:
            assert conflict.head == 2
            return None
        return T

    with ThreadPoolExecutor(8) as pool:
        (winner,) = filter(None, pool.map(save, range(2, 10)))
    assert store.load(document).revision.content["inputs"] == {"T": winner}


def test_concurrent_new_cases_are_all_kept(store):
    with ThreadPoolExecutor(8) as pool:
        documents = list(pool.map(lambda T: created(store, T=T)[0], range(40)))
    assert [store.load(each).revision.content["inputs"]["T"] for each in documents] == list(range(40))


def test_backup_under_writes_is_consistent_and_restores_whole(store, new_database, tmp_path):
    document, secret = created(store)
    done = threading.Event()

    def keep_saving():
        for base in range(1, 2000):
            store.save(document, secret, base, draft(T=base + 1))
            if done.is_set():
                return

    with ThreadPoolExecutor(1) as pool:
        writer = pool.submit(keep_saving)
        back_up(store.engine, tmp_path / "busy.db")
        done.set()
        writer.result()
    busy = Store(f"sqlite:///{tmp_path}/busy.db")
    assert len(busy.history(document)) == busy.load(document).document.head

    back_up(store.engine, tmp_path / "quiet.db")
    restored = Store(new_database())
    assert restore(tmp_path / "quiet.db", restored.engine) == 1
    assert dump(restored) == dump(store)
    assert restored.may_edit(document, secret)


def test_backup_and_restore_overwrite_nothing(store, tmp_path):
    created(store)
    back_up(store.engine, tmp_path / "backup.db")
    (tmp_path / "letter.txt").write_text("Not a database, however long this text goes on." * 9)
    with pytest.raises(StorageError, match="exists already"):
        back_up(store.engine, tmp_path / "backup.db")
    with pytest.raises(StorageError, match="empty one"):
        restore(tmp_path / "backup.db", store.engine)
    with pytest.raises(StorageError, match="not a Drivesheet backup"):
        restore(tmp_path / "letter.txt", store.engine)


def test_database_of_a_newer_release_is_refused(new_database):
    url = new_database()
    with Store(url).engine.begin() as connection:
        connection.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    with pytest.raises(Unavailable, match="newer release"):
        Store(url)
