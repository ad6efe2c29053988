"""Text files and spreadsheets, as people really save them."""
