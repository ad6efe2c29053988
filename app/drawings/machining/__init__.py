"""Pictures: machining."""
