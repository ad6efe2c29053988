"""Drivesheet: machine design calculations that show every formula with its numbers."""

__version__ = "0.2.0"
