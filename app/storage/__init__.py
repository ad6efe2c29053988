"""Saved cases and projects with their revisions, in SQLite or PostgreSQL."""
