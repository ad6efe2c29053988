"""Which sheets a case or a project has, and drawing each. One that is refused does not stop the others."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import NamedTuple

from app.documents.case import Case
from app.drafting import DRAWN, has_drawings, options
from app.drafting.options import Choices
from app.drafting.paper.forms import Row, Stamp
from app.drafting.paper.lettering import number
from app.drafting.paper.sheets import FOR_A_LAYOUT, FOR_A_PART, Page, Subject, fitted
from app.drafting.parts import gear, layout, shaft, steels, teeth
from app.drafting.parts.gear import GearPart, Mounting
from app.drafting.parts.gear_view import gear_figures
from app.drafting.parts.items import gear_name, items_of, shaft_name
from app.drafting.parts.keyways import Keyway
from app.drafting.parts.parts_list import Entry, list_pages
from app.drafting.parts.requirements import numbered
from app.drafting.parts.shaft import ShaftPart
from app.drafting.parts.shaft_reading import ShaftReading, read_shaft
from app.drafting.parts.shaft_view import shaft_figures
from app.drafting.source import ForeignRefusal, Source, field_of
from app.engine import Inputs, Message, Problem, Refusal, _
from app.engine.inputs import Plain
from app.projects.project import Project
from app.projects.reducer.arrangement import collisions
from app.projects.reducer.bodies import PITCHES, SPUR, Box, Gear, Shaft, fillet
from app.projects.reducer.views import layout_of
from app.projects.wheels import GEARS

MOST_SHEETS = 60
LAYOUT, LIST = "layout", "list"
NOTHING = _("There is nothing to draw here. Cylindrical gear stages, shafts and designed reducers have drawings.")
UNDRAWN = _("Bevel and worm wheels have no working drawing.")
_DOCUMENT_SUFFIX = re.compile(r"\s+(ПЗ|РР|EN)$")


class Plan(NamedTuple):
    """A sheet to be drawn. `key` starts the names of its `fields`, and `about` tells it from its like."""

    key: str
    name: Message
    about: str
    fields: type[Inputs]
    draw: Callable[["Plan", Choices], list[Page]]


@dataclass(slots=True)
class Drawing:
    """A sheet as it came out: its pages, or the `problems` that it was refused for."""

    plan: Plan
    choices: Choices
    pages: list[Page] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    @property
    def title(self) -> str:
        name = self.plan.name.render(self.choices.lang)
        return f"{name} — {self.plan.about}" if self.plan.about else name


class Album:
    def __init__(self, document: Case | Project, lang: str) -> None:
        """Raises Refusal if there is nothing to draw."""
        if not has_drawings(document):
            raise Refusal.of("calculator" if isinstance(document, Case) else "parts", NOTHING)
        self.source, self.lang = Source(document, lang), lang
        self._designed = isinstance(document, Project) and bool(document.assignment)
        self._shafts = {part.name: read_shaft(self.source, part) for part, _sheet in self.source.computed("shaft")}
        self._items = items_of(self.source)
        self._formats: dict[str, str] = {}
        self.plans = [*self._layout_plans(), *self._part_plans()]
        if self.plans[0].key == LAYOUT and self._items:
            self.plans.append(Plan(LIST, _("Parts list"), "", options.ListOptions, self._list))
        if len(self.plans) > MOST_SHEETS:
            raise Refusal.of(
                "parts", _("A project can have at most {most} drawings. Split it in two.", most=MOST_SHEETS)
            )

    def drawings(self) -> Iterator[Drawing]:
        for plan in self.plans:
            drawing = Drawing(plan, Choices({}, self.lang))
            try:
                drawing.choices.given = plan.fields.parse(self.typed(plan))
                drawing.pages = plan.draw(plan, drawing.choices)
                self._formats[plan.key] = drawing.pages[0].paper
            except ForeignRefusal as refusal:
                drawing.problems = list(refusal.problems)
            except Refusal as refusal:
                drawing.problems = [Problem(f"{plan.key}.{name}", message) for name, message in refusal.problems]
            yield drawing

    def typed(self, plan: Plan) -> Plain:
        """A stored size that the sheet no longer asks for is passed over."""
        named = ((name, f"{plan.key}.{name}") for name in plan.fields.fields)
        return {name: self.source.typed[path] for name, path in named if path in self.source.typed}

    @property
    def has_undrawn_wheels(self) -> bool:
        return any(self.source.parts(*(kind for kind in PITCHES if kind != SPUR)))

    def _layout_plans(self) -> Iterator[Plan]:
        """Also where a reducer has been edited out of shape, so that its refusal says why."""
        stepped = (part for part in self.source.parts("shaft") if part.inputs.get("segments"))
        meshing = sum(any(path.endswith(".radius") for path in part.links) for part in stepped)
        if self._designed or self._items or meshing > 1:
            yield Plan(LAYOUT, _("Layout drawing"), "", options.SheetOptions, self._layout)

    def _part_plans(self) -> list[Plan]:
        plans = []
        for part in self.source.parts(*DRAWN):
            name, about, is_shaft = part.name, self.source.about(part.name), part.calculator.slug == "shaft"
            if name not in self.source.sheets:
                title = _("Shaft") if is_shaft else gear_name(SPUR, 2)
                key = field_of(name, "shaft" if is_shaft else GEARS[2])
                plans.append(Plan(key, title, about, Inputs, partial(self._uncomputed, name)))
            elif is_shaft:
                reading = self._shafts[name]
                draw = partial(self._shaft, reading)
                plans.append(
                    Plan(field_of(name, "shaft"), shaft_name(reading.shaft), about, shaft.fields(reading), draw)
                )
            else:
                plans += self._gear_plans(name, about)
        order = {item.sheet: position for position, item in enumerate(self._items)}
        return sorted(plans, key=lambda plan: order.get(plan.key, len(order)))

    def _gear_plans(self, name: str, about: str) -> Iterator[Plan]:
        for side in GEARS:
            seated = self._seated(name, side)
            if not (seated and seated[1].cut_on_shaft):
                mounting = self._mounting(name, side)
                ask = side == 2 and self.source.sheets[name]["beta"] > 0 and not (seated and seated[1].hand)
                draw = partial(self._gear, name, side, mounting)
                yield Plan(
                    field_of(name, GEARS[side]), gear_name(SPUR, side), about, gear.fields(mounting, ask_hand=ask), draw
                )

    def _seated(self, stage: str, side: int) -> tuple[ShaftReading, Gear] | None:
        mounted = ((reading, each) for reading in self._shafts.values() for each in reading.shaft.gears)
        return next(((reading, each) for reading, each in mounted if (each.part, each.side) == (stage, side)), None)

    def _mounting(self, stage: str, side: int) -> Mounting:
        """From its shaft, or else from a key that takes its torque."""
        if seated := self._seated(stage, side):
            reading, seat = seated[0], seated[1].seat
            keyways = sorted(reading.keyways, key=lambda each: abs(each.x - seated[1].x))
            keyway = next((each for each in keyways if reading.shaft.segment_at(each.x) == seat), None)
            at = reading.shaft.segments.index(seat)
            shoulder = max(each.d for each in reading.shaft.segments[max(at - 1, 0) : at + 2])
            checked = [each["r"] for each in reading.sections if "r" in each.values and each["d"] == seat.d]
            radius = max([fillet(seat.d, shoulder, True), *checked]) if shoulder > seat.d else 0
            path = field_of(reading.shaft.part, f"segments.{at + 1}.d")
            return Mounting(seat.d, seat.length * reading.designed, keyway, path, radius)
        for part, key in self.source.computed("key"):
            if "T" in part.links and part.links["T"].source == f"{stage}.T{side}":
                return Mounting(key["d"], 0, Keyway.checked(key, part.name), field_of(part.name, "d"))
        return Mounting()

    @cached_property
    def _base_code(self) -> str:
        return _DOCUMENT_SUFFIX.sub("", self.source.block.code)

    def _numbered_code(self, position: int) -> str:
        return ".".join(filter(None, [self._base_code, f"{position:03}"]))

    def _usual_code(self, key: str) -> str:
        if key in (LAYOUT, LIST):
            suffix = _("GA").render(self.lang) if key == LAYOUT and self._base_code else ""
            return f"{self._base_code} {suffix}".strip()
        made = [item.sheet for item in self._items if not item.standard]
        made += [plan.key for plan in self.plans if plan.key not in (*made, LAYOUT, LIST)]
        if key not in made:
            return ""
        return self._base_code if len(made) == 1 else self._numbered_code(made.index(key) + 1)

    def _given(self, key: str, name: str, otherwise: str) -> str:
        """What was typed for another sheet, as far as it can be used."""
        plan = next((plan for plan in self.plans if plan.key == key), None)
        try:
            return str(plan.fields.parse(self.typed(plan)).get(name) or otherwise) if plan else otherwise
        except Refusal:
            return otherwise

    def _code(self, key: str) -> str:
        return self._given(key, "code", self._usual_code(key))

    def _stamp(self, plan: Plan, choices: Choices, material: Message | None = None, mass: float = 0) -> Stamp:
        code = choices.words("code", self._usual_code(plan.key))
        if material is None:
            subtitle = choices.say(plan.name) if plan.key == LAYOUT else ""
            return Stamp(self.source.block, self.lang, code, choices.words("name", self.source.title), subtitle)
        weight = number(float(f"{mass:.3g}"), self.lang) if mass else ""
        name, steel = choices.words("name", plan.name), choices.words("material", material)
        return Stamp(self.source.block, self.lang, code, name, plan.about, steel, weight)

    def _fitted(self, subject: Subject, choices: Choices) -> list[Page]:
        usual = FOR_A_PART if subject.machined else FOR_A_LAYOUT
        subject = subject._replace(notes=[*self._caution, *subject.notes])
        page, scale = fitted(subject, usual, choices.given.get("format", ""), choices.given.get("scale", ""))
        choices.found |= {"format": page.paper, "scale": scale}
        return [page]

    @property
    def _caution(self) -> list[str]:
        return [self.source.caution.render(self.lang)] if self.source.caution else []

    def _uncomputed(self, name: str, _plan: Plan, _choices: Choices) -> list[Page]:
        errors = self.source.evaluation.outcomes[name].errors
        raise ForeignRefusal(*(Problem(field_of(name, path), message) for path, message in errors))

    def _table(self, stage: str, side: int, choices: Choices) -> list[Row]:
        seated, mate = self._seated(stage, side), self._seated(stage, 3 - side)
        cut = mate and mate[1].cut_on_shaft
        mate_key = field_of(mate[0].shaft.part, "shaft") if mate and cut else field_of(stage, GEARS[3 - side])
        wheel = self._given(field_of(stage, GEARS[2]), "hand", "")
        hand = (-1 if wheel == "left" else 1) * (1 if side == 2 else -1), not wheel
        known = (seated[1].hand, False) if seated and seated[1].hand else hand
        return teeth.table(self.source.sheets[stage], side, known, self._code(mate_key), choices)

    def _gear(self, stage: str, side: int, mounting: Mounting, plan: Plan, choices: Choices) -> list[Page]:
        part = GearPart(self.source.sheets[stage], side, mounting, choices)
        stamp = self._stamp(plan, choices, steels.gear_material(part.stage, side), part.mass)
        figures, table = partial(gear_figures, part), self._table(stage, side, choices)
        return self._fitted(Subject(stamp, figures, (part.b, part.d_a), part.requirements(), table), choices)

    def _shaft(self, reading: ShaftReading, plan: Plan, choices: Choices) -> list[Page]:
        part = ShaftPart(reading, choices)
        table = [
            row for step in part.steps if step.gear for row in self._table(step.gear.part, step.gear.side, choices)
        ]
        extent = reading.shaft.length, max(step.box.d for step in part.steps)
        stamp = self._stamp(plan, choices, part.material, part.mass)
        return self._fitted(Subject(stamp, partial(shaft_figures, part), extent, part.requirements(), table), choices)

    def _shaft_class(self, of: Shaft, segment: Box) -> str:
        steps = self._shafts[of.part].steps
        at, step = next(
            (at, step) for at, step in enumerate(steps, 1) if step.segment == of.segments.index(segment) + 1
        )
        return self._given(field_of(of.part, "shaft"), f"fit{at}", shaft.class_of(step.role, segment.d))

    def _bore_class(self, of: Gear) -> str:
        return self._given(field_of(of.part, GEARS[of.side]), "fit", "H7")

    def _layout(self, plan: Plan, choices: Choices) -> list[Page]:
        if isinstance(self.source.reducer, Problem):
            raise ForeignRefusal(self.source.reducer)
        assembly = layout_of(self.source.evaluation)
        assert assembly is not None
        if clashes := collisions(assembly.shafts):
            message = _("A gear or a bearing of this shaft runs into another part, so the layout cannot be drawn.")
            names = dict.fromkeys(assembly.shafts[index].part for index, _box in sorted(clashes))
            raise ForeignRefusal(*(Problem(field_of(name, "segments"), message) for name in names))
        remarks = [
            _("* Typical size. So are the fits, and the housing and covers, which are shown in thin lines."),
            *[UNDRAWN] * self.has_undrawn_wheels,
        ]
        notes = [
            choices.say(_("Technical characteristics")),
            *numbered([*map(choices.say, layout.characteristics(assembly.shafts))]),
            *map(choices.say, remarks),
        ]
        subject = Subject(
            self._stamp(plan, choices),
            lambda scale: [
                layout.LayoutView(assembly, scale, self.lang).drawn(self._items, self._shaft_class, self._bore_class)
            ],
            layout.extent(assembly),
            notes,
            machined=False,
        )
        return self._fitted(subject, choices)

    def _list(self, plan: Plan, choices: Choices) -> list[Page]:
        say, made, bought = choices.say, [], []
        for position, item in enumerate(self._items, 1):
            entry = Entry(say(item.name), "", str(position), "", str(item.count), say(item.remark))
            if item.standard:
                bought.append(entry)
            else:
                code = self._code(item.sheet) if item.sheet else self._numbered_code(position)
                paper = self._formats.get(item.sheet, "") if item.sheet else say(_("ND"))
                made.append(entry._replace(name=self._given(item.sheet, "name", entry.name), paper=paper, code=code))
        documents = [
            Entry(say(_("Layout drawing")), self._formats.get(LAYOUT, ""), code=self._code(LAYOUT)),
            Entry(say(_("Explanatory note")), "A4", code=self.source.block.code),
        ]
        sections = (_("Documents"), documents), (_("Made parts"), made), (_("Standard products"), bought)
        notes = [
            _("ND: no drawing."),
            *[UNDRAWN] * self.has_undrawn_wheels,
            _("The housing, covers and fasteners are not included."),
        ]
        return list_pages(self._stamp(plan, choices), sections, [*self._caution, *map(say, notes)])
