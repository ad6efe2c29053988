"""“My cases” and a case's page with 100,000 stored cases, against 1,000. A tenth of them are one author's."""

import tempfile
from datetime import datetime, timedelta

from sqlalchemy import insert

from app.documents.case import Case
from app.storage.keys import edit_secret, hashed, new_key
from app.storage.models import Document, Grant, Revision
from app.storage.store import Store
from app.web.context import AUTHOR_COOKIE
from app.web.saving import case_draft
from benchmarks.timing import report, seconds
from tests.server import running_server

AUTHOR = new_key()
AS_FAST = 1.2


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        few, many = (_measure(f"sqlite:///{folder}/{count}.db", count) for count in (1_000, 100_000))
    for page in few:
        met = many[page] < AS_FAST * few[page]
        report(f"{page}, 100,000 stored", many[page], "1,000 stored", few[page], "as fast, within 20%", met)


def _measure(url: str, count: int) -> dict[str, float]:
    link = _fill(Store(url), count)
    with running_server(url) as server, server.client(cookies={AUTHOR_COOKIE: AUTHOR}) as client:
        pages = {"My cases": "/cases", "a case's page": f"/c/{link}"}
        return {
            name: seconds(lambda path=path: client.get(path).raise_for_status(), 200) for name, path in pages.items()
        }


def _fill(store: Store, count: int) -> str:
    draft = case_draft(Case.parse({"calculator": "key", "inputs": {"T": 100, "d": 42}}))
    summary = {"kind": "case", "head": 1, "title": "Key", "calculator": "key", "search_text": "key", "passed": True}
    revision = {"number": 1, "content": draft.content, "results": draft.results, "version": "0"}
    links, start = [new_key() for _number in range(count)], datetime(2026, 1, 1)
    grants = [
        {
            "document_id": link,
            "author_hash": hashed(author := new_key() if number % 10 else AUTHOR),
            "secret_hash": hashed(edit_secret(author, link)),
            "updated_at": start + timedelta(seconds=number),
        }
        for number, link in enumerate(links)
    ]
    with store.engine.begin() as connection:
        connection.execute(insert(Document), [summary | {"id": link} for link in links])
        connection.execute(
            insert(Revision), [revision | {"id": new_key(), "document_id": link, "saved_at": start} for link in links]
        )
        connection.execute(insert(Grant), grants)
    store.close()
    return links[count // 2]


if __name__ == "__main__":
    main()
