"""Calculators: hydraulics."""
