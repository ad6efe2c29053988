"""Documents, their revisions, and who may edit them."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "documents",
        sa.Column("id", sa.String(22), primary_key=True),
        sa.Column("kind", sa.String(16), nullable=False),
        sa.Column("head", sa.Integer, nullable=False),
        sa.Column("title", sa.String, nullable=False),
        sa.Column("calculator", sa.String, nullable=False),
        sa.Column("search_text", sa.String, nullable=False),
        sa.Column("passed", sa.Boolean),
    )
    op.create_table(
        "revisions",
        sa.Column("id", sa.String(22), primary_key=True),
        sa.Column("document_id", sa.String(22), sa.ForeignKey("documents.id", ondelete="CASCADE"), nullable=False),
        sa.Column("number", sa.Integer, nullable=False),
        sa.Column("content", sa.JSON, nullable=False),
        sa.Column("results", sa.JSON, nullable=False),
        sa.Column("version", sa.String, nullable=False),
        sa.Column("saved_at", sa.DateTime, nullable=False),
        sa.UniqueConstraint("document_id", "number", name="revision_number"),
    )
    op.create_table(
        "grants",
        sa.Column("document_id", sa.String(22), sa.ForeignKey("documents.id", ondelete="CASCADE"), primary_key=True),
        sa.Column("author_hash", sa.String(64), primary_key=True),
        sa.Column("secret_hash", sa.String(64), nullable=False),
        sa.Column("updated_at", sa.DateTime, nullable=False),
    )
    op.create_index("grants_by_author", "grants", ["author_hash", "updated_at"])
