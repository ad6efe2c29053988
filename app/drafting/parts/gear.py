"""What a cylindrical gear's drawing says: the checked teeth, on a typical body."""

import math
from itertools import pairwise
from typing import Any, NamedTuple

from app.calculators.gears.measuring import tip_chamfer
from app.catalog.drawing_sizes import hub_chamfer
from app.drafting import options
from app.drafting.options import BODY, Choices
from app.drafting.parts import steels
from app.drafting.parts.fits import HOLE_CLASSES
from app.drafting.parts.keyways import Keyway
from app.drafting.parts.requirements import requirements
from app.drafting.source import ForeignRefusal
from app.engine import MAIN, Auto, Inputs, Problem, Refusal, Sheet, _
from app.engine.fields import Field
from app.projects.reducer.diameters import HUB_STRESS
from app.projects.wheels import BODY_SIZES, Body, body_of, normal_above

_LEAST_METAL = 2.5  # Between the keyway and the roots, in modules.
_LARGEST_FORGED = 500


class Mounting(NamedTuple):
    """What a project knows of how a gear sits; 0 or None where it does not. `field` names the input of the bore."""

    d_bore: float = 0
    l_hub: float = 0
    keyway: Keyway | None = None
    field: str = ""
    fillet: float = 0


def fields(mounting: Mounting, *, ask_hand: bool) -> type[Inputs]:
    own: dict[str, Field[Any]] = dict(options.HAND) if ask_hand else {}
    if not mounting.d_bore:
        hint = _("The calculation does not know the shaft. Left empty, the bore is a typical one for the torque.")
        own["d_bore"] = options.length(_("Diameter of the bore"), "d", MAIN, least=6)
        own["d_bore"].help = hint
    if not mounting.l_hub:
        own["l_hub"] = options.length(_("Length of the hub"), "l", MAIN, least=1)
    own |= {
        "d_hub": options.length(_("Outer diameter of the hub"), "D"),
        "rim": options.length(_("Thickness of the rim"), "S"),
        "web": options.length(_("Thickness of the wheel's web"), "C"),
        "holes": Auto(_("Number of holes in the web"), min=0, max=24, whole=True, symbol="n", group=BODY),
        "d_hole": options.length(_("Diameter of these holes"), "d_0", least=1),
        "radius": options.length(_("Radius in the recess"), "R"),
        "chamfer": options.length(_("Chamfer of the tips"), "f"),
        "bore_chamfer": options.length(_("Chamfer of the bore"), "c"),
        "fit": options.choice(_("Tolerance class of the bore"), HOLE_CLASSES, BODY),
        "Ra": options.roughness(_("Roughness of the bore"), BODY),
    }
    return options.declared(own)


class GearPart:
    """Without a `body` it is a pinion too small for a bore, drawn as teeth on a shaft. Raises Refusal."""

    def __init__(self, stage: Sheet, side: int, mounting: Mounting, choices: Choices) -> None:
        self.stage, self.side, self.mounting, self.choices = stage, side, mounting, choices
        self.m_n = stage["m_n"]
        self.d, self.d_a, self.d_f, self.b = (stage[f"{name}{side}"] for name in ("d", "d_a", "d_f", "b"))
        self.chamfer = self._within("chamfer", float(tip_chamfer(self.m_n)), min((self.d_a - self.d_f) / 2, self.b / 3))
        by_torque = normal_above(math.cbrt(16_000 * stage[f"T{side}"] / (math.pi * HUB_STRESS)))
        d_bore = mounting.d_bore or choices.size("d_bore", by_torque)
        self.keyway = mounting.keyway or Keyway.standard(d_bore)
        self.body: Body | None = None
        self.radius = self.bore_chamfer = 0.0
        reach = math.hypot(d_bore / 2 + self.keyway.t2, self.keyway.b / 2)
        thin = self.d_f / 2 - d_bore / 2 - self.keyway.t2 < _LEAST_METAL * self.m_n or reach >= self.d_f / 2
        if thin and not mounting.d_bore and "d_bore" not in choices.given:
            del choices.found["d_bore"]
            solid = _("This gear is too small for the bore that its torque needs, so it is drawn cut on its shaft.")
            choices.warn(True, solid, "d_bore")
            return
        if reach >= self.d_f / 2:
            message = _(
                "The keyway would reach the roots of the teeth. Take a smaller bore, or cut the teeth on the shaft."
            )
            raise ForeignRefusal(Problem(mounting.field, message)) if mounting.d_bore else Refusal.of("d_bore", message)
        choices.warn(thin, _("Less than 2.5 modules of metal are left between the keyway and the roots."), "d_bore")
        self.body = self._body(d_bore)
        if self.body.has_hub and reach >= self.body.d_hub / 2:
            raise Refusal.of("d_hub", _("The keyway would cut through the hub."))
        large = self.d_a > _LARGEST_FORGED and stage.inputs.bound["blank"] != "cast"
        choices.warn(large, _("A wheel over 500 mm is seldom forged; it is usually cast or welded."))

    def _within(self, name: str, typical: float, most: float) -> float:
        most = math.floor(10 * most + 1e-9) / 10
        size = self.choices.size(name, min(typical, most))
        if size > most:
            raise Refusal.of(name, _("There is room for at most {most} mm here.", most=most))
        return size

    def _body(self, d_bore: float) -> Body:
        choices, keyed = self.choices, self.keyway.length
        l_hub = self.mounting.l_hub or choices.size("l_hub", max(self.b, math.ceil(1.2 * d_bore), keyed))
        if l_hub < keyed and not self.mounting.l_hub:
            raise Refusal.of("l_hub", _("The hub is shorter than its key of {length} mm.", length=keyed))
        given = {name: choices.given[name] for name in BODY_SIZES if name in choices.given}
        body = body_of(self.stage, self.side, d_bore, l_hub, given)
        sizes = body._asdict() | {"rim": (self.d_f - body.d_rim) / 2 * bool(body.web)}
        for name in (name for name in BODY_SIZES if sizes[name]):
            choices.size(name, sizes[name])
        if body.web:
            beside_holes = (body.d_rim - body.d_hub) / 4 - body.d_hole / 2
            self.radius = self._within("radius", 5, min((min(self.b, l_hub) - body.web) / 2, beside_holes))
        typical = max(hub_chamfer(d_bore), math.ceil(2 * self.mounting.fillet + 0.6 - 1e-9) / 2)
        wall = (body.d_hub if body.has_hub else self.d_f) - d_bore
        self.bore_chamfer = self._within("bore_chamfer", typical, min(wall / 3, l_hub / 3))
        tight = _("The chamfer does not clear the shaft's fillet of {r} mm.", r=self.mounting.fillet)
        choices.warn(self.bore_chamfer <= self.mounting.fillet, tight, "bore_chamfer")
        return body

    @property
    def mass(self) -> float:
        """With the teeth as a cylinder of the reference diameter; 0 without a body."""
        if (body := self.body) is None:
            return 0
        face = [*body.face, (self.b / 2, self.d / 2)]
        turned = sum(2 * math.pi * x * (outer**2 - inner**2) for (x, inner), (_x, outer) in pairwise(face))
        holes = body.holes * math.pi / 4 * body.d_hole**2 * body.web
        return steels.DENSITY * (turned - holes - self.keyway.number * self.keyway.b * self.keyway.t2 * body.l_hub)

    def requirements(self) -> list[str]:
        radii = _("Unmarked radii {r} mm*.", r=self.radius) if self.radius else ""
        editable = {"note_hardness": steels.tooth_hardness(self.stage, self.side), "note_radii": radii}
        faces = _("Both faces of the hub have the runout and roughness shown on one.")
        solid = _("The teeth are cut on the shaft, which this sheet does not define.")
        return requirements(self.choices, editable, [faces if self.body else solid])
