"""What a shaft's drawing says: the checked sizes, and the typical ones that complete them."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from app.calculators.gears.measuring import tip_chamfer
from app.catalog import drawing_sizes
from app.catalog.shaft_ends import ends
from app.drafting import options
from app.drafting.options import Choices
from app.drafting.paper.dimensions import Size
from app.drafting.paper.signs import LETTERS, Finish, Tolerance
from app.drafting.parts import steels
from app.drafting.parts.fits import SHAFT_CLASSES, grade, preferred, toleranced
from app.drafting.parts.keyways import Keyway, standard_length
from app.drafting.parts.requirements import requirements
from app.drafting.parts.shaft_reading import ShaftReading, Step, keyed_places
from app.drafting.parts.teeth import TURNED_RA, tip_diameter, tip_finish
from app.drafting.source import ForeignRefusal, field_of
from app.engine import MAIN, Choice, Group, Inputs, Message, Problem, Refusal, _
from app.engine.fields import Field
from app.projects.reducer.bodies import SPUR, TOLERANCE, WORM, Box, Gear, Role, fillet, thread_pitch

MOST_STEPS, MOST_KEYWAYS = 30, 8
_ROLES: dict[Role, Message] = {
    "end": _("shaft end"),
    "seat": _("seat of a bearing"),
    "hub": _("seat of a hub"),
    "body": _("free surface"),
}
_SHOULDER_RA, _FILLET_RA, _GROUND_RA = 1.6, 1.6, 0.32
_GROUND_WORM_RA, _TURNED_WORM_RA = 0.8, 1.6
_BEYOND_SEAL = 3


class Surface(NamedTuple):
    """A step with what it must meet. `datum` is its letter, if it has one; `fit` is its tolerance class."""

    step: Step
    diameter: Size
    finish: Finish
    datum: str = ""


class Shoulder(NamedTuple):
    """Between two steps, at `x`. Its face looks right (1) or left (−1), at the step of diameter `d`."""

    x: float
    facing: int
    d: float
    D: float
    r: float
    typical: bool
    finish: Finish | None


def fields(reading: ShaftReading) -> type[Inputs]:
    own: dict[str, Field[Any]] = {}
    for number, x in enumerate(reading.drives[:MOST_KEYWAYS], 1):
        label = _("Length of the keyway at x = {x}; 0 for none", x=float(x))
        own[f"keyway{number}"] = options.length(label, "l", MAIN, least=0)
    own["chamfer"] = options.length(_("Chamfer of the ends"), "c", MAIN)
    steps = reading.steps[:MOST_STEPS]
    for number, step in enumerate(steps, 1):
        title = _("Step {number}: Ø{d} × {length}", number=number, d=float(step.box.d), length=float(step.box.length))
        group = Group(title, folded=True)
        if step.role not in ("teeth", "thread"):
            if not reading.designed:
                roles = {"": options.AUTOMATIC, **{str(role): label for role, label in _ROLES.items()}}
                own[f"role{number}"] = Choice(_("What the step is for"), roles, default="", group=group)
            own[f"fit{number}"] = options.choice(_("Tolerance class"), SHAFT_CLASSES, group)
            own[f"Ra{number}"] = options.roughness(_("Roughness"), group)
        if number < len(steps) and _is_step(step, steps[number]) and not _checked_fillet(reading, step, steps[number]):
            own[f"r{number}"] = options.length(_("Fillet radius at its right end"), "r", group)
    return options.declared(own | (options.SEAL_NOTE if reading.shaft.seals else {}))


def _is_step(left: Step, right: Step) -> bool:
    return abs(_at_edge(left) - _at_edge(right)) >= 0.4


def _at_edge(step: Step) -> float:
    """A bevel pinion meets its shaft at the roots."""
    return step.gear.root if step.gear and step.gear.facing else step.box.d


def _checked_fillet(reading: ShaftReading, left: Step, right: Step) -> float:
    """A section beside teeth was checked against their roots."""
    d, D = sorted(reading.shaft.segments[step.segment - 1].d for step in (left, right))
    fillets = (section for section in reading.sections if section.inputs.bound["notch"] == "fillet")
    return max((each["r"] for each in fillets if math.dist((each["d"], each["D"]), (d, D)) < TOLERANCE), default=0)


def class_of(role: Role, d: float) -> str:
    end = "j6" if d <= 30 else "k6" if d <= 50 else "m6"
    return {"seat": "k6", "hub": "p6", "seal": "h11", "end": end}.get(role, "")


def _of_teeth(gear: Gear) -> Iterator[Message]:
    """The requirements for teeth that are cut on the shaft."""
    if gear.kind == WORM:
        ground = gear.stage.inputs.bound["treatment1"] != "improved"
        yield _("Flanks of the thread: Ra {Ra}*.", Ra=_GROUND_WORM_RA if ground else _TURNED_WORM_RA)
    elif "Ra" in gear.stage.values:
        yield _("Flanks of the teeth: Ra {Ra}.", Ra=gear.stage["Ra"])
    if gear.kind == SPUR:
        yield _("Chamfer the tips of the teeth {c}×45°*.", c=float(tip_chamfer(gear.stage["m_n"])))
    else:
        yield _("The table gives the main parameters only, without the thickness and tolerances of the teeth.")


class ShaftPart:
    """Raises Refusal for what cannot be drawn."""

    def __init__(self, reading: ShaftReading, choices: Choices) -> None:
        self.reading, self.choices, self.shaft = reading, choices, reading.shaft
        self._require_drawable()
        self.steps = [self._with_role(number, step) for number, step in enumerate(reading.steps, 1)]
        self.keyways = sorted([*reading.keyways, *self._typical_keyways()], key=lambda each: each.x)
        self._require_room_for_keys()
        letters, seats = choices.say(LETTERS), [step for step in self.steps if step.role == "seat"]
        self.cuts = letters[: len(self.keyways)]
        self._datums = dict(zip(dict.fromkeys(seats[:1] + seats[-1:]), letters[len(self.keyways) :], strict=False))
        self.axis = "".join(self._datums.values())
        self.sealed = list(self._sealed())
        self.surfaces = [self._surface(number, step) for number, step in enumerate(self.steps, 1)]
        pairs = enumerate(pairwise(self.steps), 1)
        self.shoulders = [self._shoulder(number, *pair) for number, pair in pairs if _is_step(*pair)]
        self.chamfers = self._chamfer(self.steps[0]), self._chamfer(self.steps[-1])
        usual = Counter(each.r for each in self.shoulders if each.typical).most_common(1)
        self.unmarked_radius = usual[0][0] if usual else 0
        self._warn()

    @property
    def mass(self) -> float:
        """With teeth as a cylinder of their pitch diameter."""
        turned = sum((step.gear.pitch if step.gear else step.box.d) ** 2 * step.box.length for step in self.steps)
        slots = sum(each.b * each.t1 * each.length * each.number for each in self.keyways)
        return steels.DENSITY * (math.pi / 4 * turned - slots)

    @property
    def material(self) -> Message:
        checked = steels.shaft_steel(self.reading.sections)
        if gear := next((step.gear for step in self.steps if step.gear), None):
            return steels.gear_material(gear.stage, gear.side, checked[0] if checked else "")
        return steels.material(checked[0]) if checked else steels.material("45", typical=True)

    def requirements(self) -> list[str]:
        say, checked = self.choices.say, steels.shaft_steel(self.reading.sections)
        gears = [step.gear for step in self.steps if step.gear]
        hardness = [say(steels.tooth_hardness(gear.stage, gear.side)) for gear in gears]
        if not gears or (checked and steels.least_brinell(gears[0].stage, gears[0].side) < checked[1]):
            least = _("At least {least} HB{sign}.", least=checked[1] if checked else 200, sign="" if checked else "*")
            hardness.insert(0, say(least))
        editable: dict[str, Message | str] = {"note_hardness": " ".join(dict.fromkeys(hardness))}
        if self.sealed:
            hard = 50 if max(self._rubbing(zone.d) for zone, _finish in self.sealed) > 4 else 30
            editable["note_seal"] = _("Surface under the seal: induction harden to at least {least} HRC.", least=hard)
        radii = _("Unmarked radii {r} mm*.", r=float(self.unmarked_radius))
        return requirements(
            self.choices, editable | {"note_radii": radii if self.unmarked_radius else ""}, [*self._fixed()]
        )

    def _fixed(self) -> Iterator[Message]:
        """What a check has relied on, and so cannot be reworded."""
        sections = self.reading.sections
        if self.shoulders:
            finishes = [each.inputs.bound["finish"] for each in sections if each.inputs.bound["notch"] == "fillet"]
            yield _("Fillets: Ra {Ra}.", Ra=_GROUND_RA if "ground" in finishes else _FILLET_RA)
        treated = ((each["d"], each.inputs.bound["treatment"], each.inputs.fields["treatment"]) for each in sections)
        for d, treatment, field in dict.fromkeys(each for each in treated if each[1] != "none"):
            assert isinstance(field, Choice)
            yield _("Surface Ø{d}: {treatment}.", d=d, treatment=field.choices[treatment])
        for step in self.steps:
            if step.role == "end" and step.box.length in ends().get(step.box.d, ()):
                yield _("Shaft end Ø{d} by GOST 12080-66.", d=float(step.box.d))
            if step.gear:
                yield from _of_teeth(step.gear)

    def _require_drawable(self) -> None:
        if not self.reading.steps:
            raise self._foreign(
                "segments", _("A drawing needs the segments of the shaft: their lengths and diameters.")
            )
        if len(self.reading.steps) > MOST_STEPS:
            raise self._foreign("segments", _("A drawing holds at most {most} steps.", most=MOST_STEPS))
        for step in self.reading.steps:
            if step.gear and step.gear.seat.d > step.box.d + TOLERANCE:
                raise self._foreign(f"segments.{step.segment}.d", _("The shaft is thicker here than its gear's tips."))
        if len(self.reading.drives) + len(self.reading.keyways) > MOST_KEYWAYS:
            raise self._foreign("loads", _("A drawing holds at most {most} keyways.", most=MOST_KEYWAYS))

    def _foreign(self, path: str, message: Message, part: str = "") -> ForeignRefusal:
        return ForeignRefusal(Problem(field_of(part or self.shaft.part, path), message))

    def _with_role(self, number: int, step: Step) -> Step:
        self.choices.found[f"role{number}"] = self.choices.say(_ROLES.get(step.role, ""))
        return step._replace(role=self.choices.given.get(f"role{number}") or step.role)

    def seat_of(self, keyway: Keyway) -> Box:
        return min((step.box for step in self.steps), key=lambda box: abs(box.x - keyway.x) - box.length / 2)

    def _typical_keyways(self) -> Iterator[Keyway]:
        drives = self.reading.drives
        for number, load in enumerate(drives, 1):
            seat = self.shaft.segment_at(load)
            assert seat is not None
            places = keyed_places(self.shaft, seat, drives)
            x = min(places, key=lambda each: abs(each - load))
            room = min([seat.length - 2 * abs(x - seat.x), *(abs(x - each) for each in places if each != x)])
            most = min(room - 5, (2.5 if x == seat.x else 1.5) * seat.d)
            name, keyway = f"keyway{number}", Keyway.standard(seat.d)
            length = self.choices.size(name, standard_length(seat.d, most) if seat.d >= 6 else 0)
            if length and not (keyway.b < seat.d and keyway.b <= length <= room):
                message = _("This keyway must be {least} to {most} mm long.", least=keyway.b, most=float(room))
                raise Refusal.of(name, message)
            if length:
                yield keyway._replace(length=length, x=x)

    def _require_room_for_keys(self) -> None:
        for keyway in self.reading.keyways:
            seat = self.seat_of(keyway)
            if abs(keyway.x - seat.x) + keyway.length / 2 > seat.length / 2 + TOLERANCE:
                message = _("The key is longer than its segment of {length} mm allows.", length=float(seat.length))
                raise self._foreign("l", message, keyway.part)

    def _rubbing(self, d: float) -> float:
        """The speed under a seal, in m/s."""
        gear = self.shaft.gears[0]
        return math.pi * d * gear.size("n") / 60_000

    def _sealed(self) -> Iterator[tuple[Box, Finish]]:
        """From the end's shoulder to a little beyond the seal."""
        for seal in self.shaft.seals:
            seat = self.shaft.segment_at(seal.x)
            if seat is None:
                continue
            edge, way = (seat.left, 1) if seal.x < self.shaft.length / 2 else (seat.right, -1)
            free = min(abs(each.box.x - edge) - each.box.length / 2 for each in self.shaft.supports)
            length = min(math.ceil(abs(seal.x - edge) + seal.length / 2 + _BEYOND_SEAL), math.floor(free), seat.length)
            if length > 0:
                yield Box.between(edge, edge + way * length, seat.d), Finish(0.2 if self._rubbing(seat.d) > 5 else 0.4)

    def _surface(self, number: int, step: Step) -> Surface:
        d, role, axis = step.box.d, step.role, self.axis
        if gear := step.gear:
            if gear.kind != SPUR:
                return Surface(step, toleranced(d, "h11", "⌀"), Finish(TURNED_RA))
            return Surface(step, tip_diameter(gear.stage, gear.side), tip_finish(gear.stage, gear.side, axis))
        if role == "thread":
            pitch = self.choices.say(_("{pitch}-6g", pitch=thread_pitch(d)))
            return Surface(step, Size(d, "M", f"×{pitch}", typical=True), Finish())
        fit = self.choices.words(f"fit{number}", class_of(role, d))
        rough = {"seat": 1.6 if d > 80 else 0.8, "hub": 1.6 if d > 55 else 0.8, "end": 1.6 if d > 55 else 0.8}
        checked = [each.inputs.bound for each in self.reading.sections if abs(each["d"] - d) < TOLERANCE]
        relied = [
            {"ground": _GROUND_RA, "turned": _FILLET_RA}.get(each["finish"], 6.3)
            for each in checked
            if each["notch"] != "fillet"
        ]
        Ra = self.choices.size(f"Ra{number}", min([rough.get(role, 6.3), *relied]))
        self.choices.warn(
            Ra > 1.6 * min(relied, default=Ra), _("This is rougher than the finish that was checked."), f"Ra{number}"
        )
        runout = [Tolerance("runout", preferred(grade(d, 6)), axis)] if axis else []
        form = {"end": runout, "hub": [*runout, Tolerance("cylindricity", preferred(grade(d, 6) / 2))]}.get(role, [])
        finish = Finish(None if Ra == 6.3 else Ra, self._seat_form(step, runout) if role == "seat" else form)
        return Surface(step, toleranced(d, fit, "⌀"), finish, self._datums.get(step, ""))

    def _seat_form(self, step: Step, runout: list[Tolerance]) -> list[Tolerance]:
        """Without a known bearing, its runout stands for its coaxiality."""
        seat = drawing_sizes.bearing_seat(step.box.d)
        form = [Tolerance("profile", seat.profile / 1000), Tolerance("roundness", seat.roundness / 1000)]
        bearing = next((each.bearing for each in self.shaft.supports if each.box.beside(step.box)), None)
        if len(self.axis) < 2:
            return form
        if bearing is None:
            return [*runout, *form]
        per_width = 0.4 if bearing.type in ("ball", "angular") else 0.1
        return [Tolerance("coaxiality", preferred(per_width * bearing.B), self.axis), *form]

    def _shoulder(self, number: int, left: Step, right: Step) -> Shoulder:
        small, large = sorted((left, right), key=_at_edge)
        x, d, D = left.box.right, _at_edge(small), _at_edge(large)
        most, r = min((D - d) / 2, small.box.length / 2), _checked_fillet(self.reading, left, right)
        typical = not r
        if typical:
            roots = large.gear.root if large.gear and large.gear.root > d else D
            r = self.choices.size(f"r{number}", min(fillet(d, roots, small.role in ("seat", "hub")), most))
            if r > most:
                raise Refusal.of(f"r{number}", _("This shoulder holds a fillet of at most {most} mm.", most=most))
        faces = [face for each in self.shaft.supports for face in (each.box.left, each.box.right)]
        abuts = any(abs(face - x) < 1.5 for face in faces) if faces else large.role == "body"
        finish = None
        if small.role == "seat" and abuts:
            runout = preferred(drawing_sizes.bearing_seat(d).shoulder_runout)
            finish = Finish(_SHOULDER_RA, [Tolerance("runout", runout, self.axis)])
        return Shoulder(x, 1 if small is right else -1, d, D, r, typical, finish)

    def _chamfer(self, step: Step) -> float:
        most = math.floor(10 * min(step.box.length / 3, step.box.d / 8)) / 10
        if step.gear:
            return 0
        chamfer = self.choices.size("chamfer", min(drawing_sizes.end_chamfer(step.box.d), most))
        if chamfer > most:
            raise Refusal.of("chamfer", _("The chamfer can be at most {most} mm here.", most=most))
        return chamfer

    def _named_steels(self) -> set[str]:
        """Those that the calculations of its teeth name."""
        gears = (step.gear for step in self.steps if step.gear)
        return {steels.named_grade(gear.stage, gear.side) for gear in gears} - {""}

    def _warn(self) -> None:
        warn, steps = self.choices.warn, self.steps
        for one, other in (*pairwise(steps), *pairwise(reversed(steps))):
            if gear := one.gear:
                below = _("The roots of the teeth lie below the next step, so the cutter will run into it.")
                warn(not other.gear and other.box.d > gear.root + TOLERANCE, below)
                wider = _("The teeth are wider than their segment of the shaft, and are drawn over its neighbours.")
                warn(one.box.length > gear.seat.length + 2 * TOLERANCE, wider)
        if (checked := steels.shaft_steel(self.reading.sections)) and (named := self._named_steels()):
            differs = _("The teeth and the sections of this shaft were checked with different steels.")
            warn(named != {checked[0]}, differs, "material")
        open_ends = self.reading.designed * self.shaft.roles.count("end")
        warn(open_ends > len(self.shaft.seals), _("No standard lip seal fits the step behind the shaft's end."))
        for zone, _finish in self.sealed:
            warn(self._rubbing(zone.d) > 20, _("The seal rubs at over 20 m/s, which a standard one does not stand."))
        cutters = (each.inputs.bound["cutter"] for each in self.reading.sections)
        warn("disc-cutter" in cutters, _("Keyways are drawn end-milled, a sharper notch than the one checked."))
        warn(
            len(self.reading.keyways) < len(self.keyways),
            _("A starred keyway is typical: no key calculation checks it."),
        )
