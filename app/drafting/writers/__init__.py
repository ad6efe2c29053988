"""One finished sheet in each format. The writers add no geometry of their own."""
