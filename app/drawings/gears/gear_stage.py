"""The picture of `gear-stage`."""

from app.drawings.gears.mesh import draw

__all__ = ["draw"]
