"""The parts of the rating by ISO 6336."""
