"""Calculators: machining."""
