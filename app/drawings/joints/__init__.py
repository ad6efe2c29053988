"""Pictures: joints."""
