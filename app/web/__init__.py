"""The FastAPI application: pages and the JSON API."""
