"""A calculation that the user writes: text that compiles into an ordinary calculator."""
