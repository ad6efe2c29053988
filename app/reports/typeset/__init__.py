"""Measuring, breaking and placing text and formulas, by the metrics of the package's own fonts."""
