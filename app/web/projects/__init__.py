"""What the project page needs beyond its form."""
