"""Drafting by the ESKD, in millimetres on paper with y up. Nothing here knows a machine part."""
