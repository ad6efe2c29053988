"""Pages. Every module here with a `router` is served."""
