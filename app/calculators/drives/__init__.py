"""Calculators: drives."""
