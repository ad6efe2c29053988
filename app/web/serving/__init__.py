"""How the server behaves, whatever the page: static files, long requests, and its start."""
