"""The body of a cylindrical gear on its shaft, which its working drawing and the reducer's layout both show."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from app.catalog.normal_sizes import RA40
from app.engine import Refusal, Sheet, _

GEARS = {1: "pinion", 2: "wheel"}  # By the side, as the sizes typed for a drawing name them.
BODY_SIZES = ("d_hub", "rim", "web", "d_hole", "holes")
_LEAST_RECESS, _LEAST_HOLED = 40, 80


class Body(NamedTuple):
    """In mm. Without a recess `d_rim` and `web` are 0, and without holes so are `d_hole` and `holes`."""

    d_f: float
    b: float
    d_bore: float
    l_hub: float
    d_hub: float
    d_rim: float = 0
    web: float = 0
    d_hole: float = 0
    holes: int = 0

    @property
    def d_holes(self) -> float:
        return (self.d_rim + self.d_hub) / 2

    @property
    def has_hub(self) -> bool:
        return bool(self.web) or not math.isclose(self.l_hub, self.b)

    @property
    def face(self) -> list[tuple[float, float]]:
        """One side of the section from the bore to the roots, as (distance from the middle, radius)."""
        corners = [(self.l_hub, self.d_bore)]
        if self.has_hub:
            recess = [(self.web, self.d_hub), (self.web, self.d_rim), (self.b, self.d_rim)]
            corners += [(self.l_hub, self.d_hub), *(recess if self.web else [(self.b, self.d_hub)])]
        return [(width / 2, d / 2) for width, d in (*corners, (self.b, self.d_f))]


def normal_above(size: float) -> float:
    return float(next((each for each in RA40 if each >= size - 1e-9), math.ceil(size)))


def body_of(stage: Sheet, side: int, d_bore: float, l_hub: float, given: Mapping[str, float]) -> Body:
    """Typical, but for those of `BODY_SIZES` that are `given`. Raises Refusal for one that does not fit."""
    m_n, d_f, b = stage["m_n"], stage[f"d_f{side}"], stage[f"b{side}"]
    widest = math.floor(max(d_f - 5 * m_n, min(1.3 * d_bore + 4, d_f)))
    d_hub = given.get("d_hub", min(normal_above(1.6 * d_bore), widest))
    if "d_hub" in given and not d_bore < d_hub <= d_f:
        raise Refusal.of("d_hub", _("The hub must be wider than its bore, and no wider than the roots of the teeth."))
    body = Body(d_f, b, d_bore, l_hub, d_hub)
    d_rim, web = math.floor(d_f - 2 * given.get("rim", max(4 * m_n, 8))), given.get("web", math.ceil(0.3 * b))
    asked = [name for name in BODY_SIZES[1:] if given.get(name)]
    if asked and d_rim - d_hub < 4:
        raise Refusal.of(asked[0], _("There is no room for a recess between the hub and the rim."))
    if "web" in given and web > min(b, l_hub):
        raise Refusal.of("web", _("The web cannot be thicker than the rim or the hub."))
    if web >= min(b, l_hub) or (d_rim - d_hub < _LEAST_RECESS and not asked):
        return body
    body = body._replace(d_rim=d_rim, web=web)
    holed = d_rim - d_hub >= _LEAST_HOLED or "d_hole" in given
    holes = int(given.get("holes", (6 if stage[f"d_a{side}"] > 300 else 4) * holed))
    d_hole = given.get("d_hole", round((d_rim - d_hub) / 4))
    if not holes:
        return body
    if d_hole >= min((d_rim - d_hub) / 2, body.d_holes * math.sin(math.pi / max(holes, 2))):
        message = _("These holes would cut into the hub, the rim or each other.")
        raise Refusal.of("d_hole" if "d_hole" in given else "holes", message)
    return body._replace(d_hole=d_hole, holes=holes)
