"""Pictures: bearings."""
