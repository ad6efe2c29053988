"""Calculators: joints."""
