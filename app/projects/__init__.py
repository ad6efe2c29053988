"""Whole machines: calculations linked to each other."""
