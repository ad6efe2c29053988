"""Calculators: shafts."""
