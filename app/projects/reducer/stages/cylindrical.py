"""A spur or helical stage. Pinions are pushed left and wheels right, so the two thrusts on one shaft oppose."""

from app.engine import Message, Sheet, _
from app.engine.inputs import Plain
from app.projects.reducer import names
from app.projects.reducer.draft import Draft, link
from app.projects.reducer.duty import Duty
from app.projects.reducer.pairs import Candidates, add_check, add_sizing
from app.projects.reducer.stages.base import Gearing, Ratios


class Cylindrical(Gearing):
    kind = "gear"
    ratios = Ratios(1.6, 2, 5.6, 6.3)

    def __init__(self, duty: Duty, stage: int, count: int, turning: int) -> None:
        super().__init__(duty, stage, count, turning, names.sizing(stage))

    def options(self, plan: Sheet) -> Candidates:
        return Candidates(self.duty, plan, self.stage, self.count)

    def add_to(self, draft: Draft) -> bool:
        add_sizing(draft, self.duty, self.stage, self.count, self.pair)
        return bool(add_check(draft, self.duty, self.stage, self.count, self.turning).passed)

    @property
    def on_shaft(self) -> list[Message]:
        nominal = _("The forces of cylindrical gears are the nominal ones, without the factor for shocks.")
        return [nominal] * (self.duty.K_A > 1)

    def load(self, side: int) -> Plain:
        """y points to the next shaft. The mesh brakes the pinion, and turns the wheel the other way."""
        nominal = round(1 / self.duty.K_A, 6)
        row = {
            "kind": "gear",
            "F_t": link(self.rated, "F_t", -self.turning * nominal),
            "F_r": link(self.rated, "F_r", nominal),
            "radius": link(self.rated, f"d{side + 1}", 0.5),
            "angle": 180 * side,
        }
        return row | {"F_a": link(self.rated, "F_a", nominal if side else -nominal)} if self.duty.helical else row

    def housing(self) -> Plain:
        return {name: link(self.rated, name) for name in ("sigma_H", "v", "d2", "m_n")}

    def describe(self, sheet: Sheet) -> Message:
        return _("a = {a} mm", a=sheet["a_w"])
