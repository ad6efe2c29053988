"""The picture of `gear-sizing`."""

from app.drawings.gears.mesh import draw

__all__ = ["draw"]
