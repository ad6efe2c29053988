"""A coupling at either end of the reducer, and an output end that carries nothing known."""

from functools import lru_cache

from app.calculators import find
from app.catalog.couplings import BORES
from app.engine import Message, Refusal, Sheet, _
from app.engine.inputs import Plain
from app.projects.reducer import names
from app.projects.reducer.diameters import Diameters
from app.projects.reducer.draft import Chapter, Draft, Work, link
from app.projects.reducer.duty import Duty
from app.projects.reducer.stages.base import Connection

# The input end over the motor's shaft, at the least; and how far an end is thickened to reach a coupling's least bore.
_OF_THE_MOTOR, _TO_A_BORE = 0.8, 1.3
_SOLID = 0.4 * 7.85e-6 * 0.785  # kg/mm³ of D²·L: metal fills about 40% of a coupling's envelope.
_ASSIGNED = _("The overhung load of the assignment is stated as a share of the tangential force of the mesh.")
_ESTIMATED = _("The overhung load is estimated from the torque, and stated as a share of the mesh's tangential force.")


class FreeEnd(Connection):
    kind = ""
    label = _("no transmission")

    def __init__(self, duty: Duty, number: int) -> None:
        super().__init__(duty, number, names.COUPLINGS[number > 1])
        self.typed = "F_in" if self.at_input else "F_out"

    @property
    def on_shaft(self) -> list[Message]:
        if self.typed in self.duty.plain:
            return [_ASSIGNED] * bool(self.duty.plain[self.typed])
        return [] if self.kind else [_ESTIMATED]

    def load(self, draft: Draft, mesh: Plain) -> Plain:
        """A share of the mesh's force, so that it follows the torque."""
        part, _dot, force = mesh["F_t"]["from"].partition(".")
        torque = draft[names.KINEMATICS][self.flow("T", self.at_input)]
        share = self.duty.overhung_load(self.typed, torque) / draft[part][force]
        digits = 6 if self.typed in self.duty.plain else 3
        return {"F_z": link(part, force, float(f"{share:.{digits}g}")), "reversing": True} if share else {}

    def impossible(self) -> Refusal:
        return Refusal.of(self.field, _("No standard coupling takes this torque and speed."))


class Coupling(FreeEnd):
    """An overhung load that the assignment gives stands in for the coupling's own force."""

    kind = "coupling"
    label = _("shaft coupling")

    def suited(self, shaft: Diameters, duty: Sheet, flow: Sheet) -> Diameters:
        other = duty["d_motor"] if self.at_input else shaft.end
        bores = BORES.get(self._least(flow, other)["T_nom"], [0])
        listed = bores[0] if bores[0] <= _TO_A_BORE * other else 0
        return shaft.with_end(max(_OF_THE_MOTOR * other * self.at_input, listed), long=True)

    def mount(self, draft: Draft, end: float) -> Plain:
        size = self._least(draft[names.KINEMATICS], max(draft[names.DUTY]["d_motor"] * self.at_input, end))
        inputs = {"T": self.linked("T"), "n": self.linked("n"), "load": self.duty.load, "T_nom": size["T_nom"]}
        inputs |= {"d1": link(names.DUTY, "d_motor"), "d2": end} if self.at_input else {"d1": end}
        inputs |= {"type": "gear"} if size.inputs.read("type") == "gear" else {}
        title = _("Coupling of the motor") if self.at_input else _("Coupling of the output")
        chapter = Chapter(Work.COUPLINGS, 0, _("Couplings") if self.duty.before == self.duty.after else title)
        draft.add(self.part, "coupling", inputs, title, chapter=chapter)
        return link(self.part, "d2" if self.at_input else "d1")

    def load(self, draft: Draft, mesh: Plain) -> Plain:
        if self.typed in self.duty.plain:
            return super().load(draft, mesh)
        return {"kind": "coupling", "F": link(self.part, "F_r")}

    def mass(self, draft: Draft) -> float:
        return _SOLID * draft[self.part]["D"] ** 2 * draft[self.part]["L"]

    def _least(self, flow: Sheet, bore: float) -> Sheet:
        torque, speed = (flow[self.flow(letter)] for letter in "Tn")
        found = _least_coupling(torque, speed, bore, self.duty.load, self.locks.get("T_nom"))
        if found is None:
            raise self.impossible()
        return found


@lru_cache(maxsize=64)
def _least_coupling(torque: float, speed: float, bore: float, load: str, size: float | None) -> Sheet | None:
    """An elastic one if there is one."""
    inputs = {"T": torque, "n": speed, "d1": bore, "load": load} | ({"T_nom": size} if size else {})
    for kind in ("pin-bush", "gear"):
        if (sheet := find("coupling").compute(inputs | {"type": kind}, single=False)).passed:
            return sheet
    return None
