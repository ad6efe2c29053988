"""Cases and projects as users save, export and import them."""
