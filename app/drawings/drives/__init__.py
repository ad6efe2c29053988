"""Pictures: drives."""
