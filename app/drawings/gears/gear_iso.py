"""The picture of `gear-iso`."""

from app.drawings.gears.mesh import draw

__all__ = ["draw"]
