"""Pictures of a calculation that the user writes."""
