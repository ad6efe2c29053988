"""A cylindrical reducer designed from its duty, as an ordinary linked project."""
