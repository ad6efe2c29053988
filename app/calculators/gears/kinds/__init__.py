"""What bevel, worm and planetary stages have in common."""
