"""The tables. A change here needs a migration in migrations/versions/."""

from datetime import datetime
from typing import Any

from sqlalchemy import JSON, ForeignKey, Index, String, UniqueConstraint
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column


class Base(DeclarativeBase):
    """Times are in UTC."""


class Document(Base):
    """A case or a project. Its id is the read-only link to the newest revision, which the other columns sum up."""

    __tablename__ = "documents"

    id: Mapped[str] = mapped_column(String(22), primary_key=True)
    kind: Mapped[str] = mapped_column(String(16))
    head: Mapped[int]
    title: Mapped[str]
    calculator: Mapped[str]
    search_text: Mapped[str]  # In lower case already: SQLite folds ASCII only.
    passed: Mapped[bool | None]


class Revision(Base):
    """Never changed once written. Its id is a link of its own."""

    __tablename__ = "revisions"
    __table_args__ = (UniqueConstraint("document_id", "number", name="revision_number"),)

    id: Mapped[str] = mapped_column(String(22), primary_key=True)
    document_id: Mapped[str] = mapped_column(ForeignKey("documents.id", ondelete="CASCADE"))
    number: Mapped[int]
    content: Mapped[dict[str, Any]] = mapped_column(JSON)
    results: Mapped[dict[str, Any]] = mapped_column(JSON)
    version: Mapped[str]
    saved_at: Mapped[datetime]


class Grant(Base):
    """An author's right to edit a document. Only hashes of the author's key and of the edit secret are kept."""

    __tablename__ = "grants"
    __table_args__ = (Index("grants_by_author", "author_hash", "updated_at"),)

    document_id: Mapped[str] = mapped_column(ForeignKey("documents.id", ondelete="CASCADE"), primary_key=True)
    author_hash: Mapped[str] = mapped_column(String(64), primary_key=True)
    secret_hash: Mapped[str] = mapped_column(String(64))
    updated_at: Mapped[datetime]  # The document's, kept here so that "My cases" reads one index in order.
