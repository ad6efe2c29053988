"""Pictures: gears."""
