"""Calculators: bearings."""
