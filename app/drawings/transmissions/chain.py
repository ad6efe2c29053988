"""The chain on its sprockets, at the slope of the drive."""

import numpy as np

from app.drawings.canvas import ACCENT, BLUE, METAL, THIN, WHITE, Canvas, Figure, Pen, Point, polar
from app.drawings.transmissions.loop import Loop, legend
from app.engine import Sheet, _

_FINEST_PITCH = 4  # Pixels; finer teeth and rollers would blur.


def draw(sheet: Sheet, lang: str) -> list[Figure]:
    canvas = Canvas(lang, 640, 330 if sheet["angle"] < 20 else 420)
    loop = Loop.fitted(sheet, (20, 16), (450, canvas.height - 50), sheet["angle"])
    pitch = loop.scale * sheet["pitch"]
    for k, (centre, radius) in enumerate(zip(loop.centres, loop.radii, strict=True), 1):
        if pitch < _FINEST_PITCH:
            canvas.circle(centre, radius, THIN, METAL)
        else:
            canvas.polygon(_teeth(sheet, k, centre, loop.scale), THIN, METAL)
    canvas.polygon(loop.path, ACCENT)
    if pitch >= _FINEST_PITCH:
        for joint in _joints(loop, int(sheet["links"])):
            canvas.circle(joint, 0.28 * pitch, Pen(BLUE, 0.9), WHITE)
    loop.annotate(canvas, sheet)
    legend(canvas, sheet, (505, canvas.height / 2 - 80), ("pitch", "z1", "z2", "d1", "d2", "links", "angle"))
    return [canvas.figure(_("Roller chain drive"))]


def _teeth(sheet: Sheet, k: int, centre: Point, scale: float) -> list[Point]:
    z, root, tip = int(sheet[f"z{k}"]), scale * sheet[f"d_f{k}"] / 2, scale * sheet[f"d_e{k}"] / 2
    profile = ((-0.2, root), (0.2, root), (0.44, tip), (0.56, tip))
    return [polar(centre, radius, 360 * (tooth + share) / z) for tooth in range(z) for share, radius in profile]


def _joints(loop: Loop, links: int) -> list[Point]:
    path = np.array([*loop.path, loop.path[0]])
    run = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(path, axis=0).T))])
    places = np.linspace(0, run[-1], links, endpoint=False)
    return list(zip(np.interp(places, run, path[:, 0]), np.interp(places, run, path[:, 1]), strict=True))
