"""Calculators: gears."""
