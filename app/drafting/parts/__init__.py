"""The sheets of gears, shafts and the reducer, and what they read from the calculations."""
