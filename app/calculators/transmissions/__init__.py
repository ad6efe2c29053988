"""Belts, chains, couplings and the reducer's housing."""
