"""Saving and finding documents. The store knows their JSON, not what it means."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any, NamedTuple

from sqlalchemy import delete, select, update
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from app import __version__
from app.storage.database import connect, explained, migrate
from app.storage.errors import Conflict, NotAllowed, NotFound
from app.storage.keys import edit_secret, hashed, is_key, new_key
from app.storage.models import Document, Grant, Revision


class Draft(NamedTuple):
    """What one save holds. `results` has `values` and `passed`; `keywords` are searched along with the title."""

    kind: str
    content: Mapping[str, Any]
    results: Mapping[str, Any]
    keywords: str = ""


@dataclass(frozen=True, slots=True)
class Saved:
    """A revision, as found by `link`: the document's own id for the newest one, or the revision's."""

    link: str
    document: Document
    revision: Revision

    @property
    def pinned(self) -> bool:
        return self.link != self.document.id


class RevisionEntry(NamedTuple):
    id: str
    number: int
    saved_at: datetime


class Store:
    def __init__(self, database_url: str) -> None:
        self.engine = connect(database_url)
        migrate(self.engine)

    def close(self) -> None:
        self.engine.dispose()

    def ping(self) -> None:
        with self._session() as session:
            session.execute(select(Document.id).limit(1))

    def create(self, draft: Draft, author: str) -> str:
        """The new document's id. Its edit secret is `edit_secret(author, id)`."""
        return self.create_all([draft], author)[0]

    def create_all(self, drafts: Sequence[Draft], author: str) -> list[str]:
        """All of them, or none."""
        ids = [new_key() for _draft in drafts]
        with self._session() as session:
            for document_id, draft in zip(ids, drafts, strict=True):
                session.add(Document(id=document_id, kind=draft.kind, head=1, **_summary(draft)))
                session.flush()
                session.add_all([_revision(document_id, 1, draft), _grant(document_id, author)])
        return ids

    def save(self, document_id: str, secret: str, base: int, draft: Draft) -> int:
        """Add a revision on top of number `base`, and give its number. Raises Conflict if `base` is not the newest."""
        with self._session() as session:
            _require_grant(session, document_id, secret)
            if _document(session, document_id).kind != draft.kind:
                raise NotFound
            # The one statement both tests and moves the head, so two saves cannot both win.
            moved = session.scalar(
                update(Document)
                .where(Document.id == document_id, Document.head == base)
                .values(head=base + 1, **_summary(draft))
                .returning(Document.head)
            )
            if moved is None:
                session.expire_all()
                raise Conflict(_document(session, document_id).head)
            session.add(_revision(document_id, moved, draft))
            session.execute(update(Grant).where(Grant.document_id == document_id).values(updated_at=_now()))
        return base + 1

    def delete(self, document_id: str, secret: str) -> None:
        with self._session() as session:
            _require_grant(session, document_id, secret)
            session.execute(delete(Document).where(Document.id == document_id))

    def load(self, link: str) -> Saved:
        if not is_key(link):
            raise NotFound
        both = select(Document, Revision).join(Revision)
        with self._session() as session:
            found = (
                session.execute(both.where(Document.id == link, Revision.number == Document.head)).first()
                or session.execute(both.where(Revision.id == link)).first()
            )
        if found is None:
            raise NotFound
        return Saved(link, *found)

    def history(self, document_id: str) -> list[RevisionEntry]:
        """Newest first."""
        query = select(Revision.id, Revision.number, Revision.saved_at).where(Revision.document_id == document_id)
        with self._session() as session:
            return [RevisionEntry(*row) for row in session.execute(query.order_by(Revision.number.desc()))]

    def may_edit(self, document_id: str, secret: str) -> bool:
        with self._session() as session:
            return _granted(session, document_id, secret)

    def unlock(self, document_id: str, secret: str, author: str) -> None:
        """Let another browser, which has shown an edit secret, edit and list the document."""
        # The same browser may open a private link twice.
        with suppress(IntegrityError), self._session() as session:
            _require_grant(session, document_id, secret)
            session.add(_grant(document_id, author))

    def share_all(self, owner: str, author: str) -> None:
        """Let a browser that has shown the key of `owner` edit and list all that the owner does."""
        held = select(Grant.document_id).where(Grant.author_hash == hashed(author))
        lacking = select(Grant).where(Grant.author_hash == hashed(owner), Grant.document_id.not_in(held))
        with suppress(IntegrityError), self._session() as session:
            for theirs in session.scalars(lacking).all():
                grant = _grant(theirs.document_id, author)
                grant.updated_at = theirs.updated_at
                session.add(grant)

    def contents(self, author: str) -> list[dict[str, Any]]:
        """The newest revision of each of an author's documents, the last changed first."""
        query = select(Revision.content).join(Document).join(Grant).where(Revision.number == Document.head)
        with self._session() as session:
            mine = query.where(Grant.author_hash == hashed(author))
            return list(session.scalars(mine.order_by(Grant.updated_at.desc())))

    def listed(self, author: str, search: str = "", start: int = 0, count: int = 50) -> list[tuple[Document, datetime]]:
        """An author's documents, the last changed first."""
        query = select(Document, Grant.updated_at).join(Grant).where(Grant.author_hash == hashed(author))
        for word in search.casefold().replace("\0", "").split()[:10]:
            query = query.where(Document.search_text.contains(word, autoescape=True))
        with self._session() as session:
            rows = session.execute(query.order_by(Grant.updated_at.desc()).offset(start).limit(count))
            return [(document, updated_at) for document, updated_at in rows]

    @contextmanager
    def _session(self) -> Iterator[Session]:
        with explained(), Session(self.engine, expire_on_commit=False) as session, session.begin():
            yield session


def _now() -> datetime:
    return datetime.now(UTC).replace(tzinfo=None)


def _summary(draft: Draft) -> dict[str, object]:
    title = draft.content.get("title", "")
    return {
        "title": title,
        "calculator": draft.content.get("calculator", ""),
        "search_text": f"{title} {draft.keywords}".casefold(),
        "passed": draft.results["passed"],
    }


def _revision(document_id: str, number: int, draft: Draft) -> Revision:
    return Revision(
        id=new_key(),
        document_id=document_id,
        number=number,
        content=dict(draft.content),
        results=dict(draft.results),
        version=__version__,
        saved_at=_now(),
    )


def _grant(document_id: str, author: str) -> Grant:
    secret_hash = hashed(edit_secret(author, document_id))
    return Grant(document_id=document_id, author_hash=hashed(author), secret_hash=secret_hash, updated_at=_now())


def _document(session: Session, document_id: str) -> Document:
    document = session.get(Document, document_id) if is_key(document_id) else None
    if document is None:
        raise NotFound
    return document


def _granted(session: Session, document_id: str, secret: str) -> bool:
    query = select(Grant.document_id).where(Grant.document_id == document_id, Grant.secret_hash == hashed(secret))
    return is_key(document_id) and session.scalar(query.limit(1)) is not None


def _require_grant(session: Session, document_id: str, secret: str) -> None:
    if not _granted(session, document_id, secret):
        pinned = is_key(document_id) and session.get(Revision, document_id) is not None
        if not pinned:
            _document(session, document_id)
        raise NotAllowed
