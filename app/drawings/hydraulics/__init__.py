"""Pictures: hydraulics."""
