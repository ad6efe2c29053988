"""What the pages of saved work need: its archive, and its comparisons."""
