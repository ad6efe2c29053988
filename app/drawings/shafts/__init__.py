"""Pictures: shafts."""
