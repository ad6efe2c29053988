"""Alembic's entry point. `app.storage.database.migrate` hands it a connection that holds the migration lock."""

from alembic import context

from app.storage.models import Base

context.configure(
    connection=context.config.attributes["connection"], target_metadata=Base.metadata, render_as_batch=True
)
context.run_migrations()
