"""The page of the working drawings, and their files."""

from app.web.pages.drawings.routes import router

__all__ = ["router"]
