"""What the user may type over on a sheet. None of it enters a check."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from app.drafting.paper.forms import FORMATS
from app.drafting.paper.lettering import number
from app.drafting.paper.sheets import SCALES
from app.engine import MAIN, Auto, Choice, Group, Inputs, Message, Problem, Text, _, verbatim
from app.engine.fields import Field
from app.engine.inputs import Plain
from app.engine.units import MM, UM

BODY = Group(_("Typical sizes"), folded=True)
SHEET = Group(_("Sheet and title block"), folded=True)
NOTES = Group(_("Technical requirements"), folded=True)

AUTOMATIC = _("automatic")
LEFT_OUT = "-"
_ABOUT_NOTES = _("Type over a requirement to reword it, or a hyphen to leave it out.")


def choice(label: Message, keys: Sequence[str], group: Group) -> Choice:
    return Choice(label, {"": AUTOMATIC} | {key: verbatim(key) for key in keys}, default="", group=group)


def length(label: Message, symbol: str, group: Group = BODY, least: float = 0.1) -> Auto:
    return Auto(label, MM, min=least, max=10_000, symbol=symbol, group=group)


def roughness(label: Message, group: Group) -> Auto:
    return Auto(label, UM, min=0.01, max=100, symbol="Ra", group=group)


def _note(label: Message) -> Text:
    return Text(label, group=NOTES, help=_ABOUT_NOTES)


class ListOptions(Inputs):
    code = Text(_("Document code"), group=SHEET)
    name = Text(_("Name in the title block"), group=SHEET)


class SheetOptions(ListOptions):
    format = choice(_("Format of the sheet"), list(FORMATS), SHEET)
    scale = choice(_("Scale"), list(SCALES), SHEET)


class PartOptions(SheetOptions):
    material = Text(_("Material"), group=SHEET)
    note_hardness = _note(_("Hardness and heat treatment"))
    note_radii = _note(_("Unmarked radii"))
    note_edges = _note(_("Sharp edges"))
    note_limits = _note(_("Unmarked tolerances"))
    note_own = _note(_("A requirement of your own"))


SEAL_NOTE = {"note_seal": _note(_("Surface under the seal"))}
HAND = {
    "hand": Choice(
        _("Hand of the wheel's teeth"),
        {"": _("typical: right"), "right": _("right-hand"), "left": _("left-hand")},
        default="",
        group=MAIN,
        help=_("The pinion gets the opposite hand."),
    )
}


def declared(fields: Mapping[str, Field[Any]], base: type[Inputs] = PartOptions) -> type[Inputs]:
    """A part's own fields, which depend on what its calculation leaves open, before those of every sheet."""
    own = type("OwnOptions", (Inputs,), dict(fields))
    return type("Options", (base, own), {})


@dataclass(slots=True)
class Choices:
    """What was `given` for one sheet. While it is drawn, this gathers what was `found` for the rest, and warnings."""

    given: Plain
    lang: str
    found: dict[str, str] = field(default_factory=dict)
    warnings: list[Problem] = field(default_factory=list)

    def size(self, name: str, typical: float) -> float:
        self.found[name] = number(typical, self.lang)
        return float(self.given.get(name, typical))

    def words(self, name: str, typical: Message | str) -> str:
        self.found[name] = self.say(typical)
        return str(self.given.get(name) or self.found[name])

    def say(self, text: Message | str) -> str:
        return text if isinstance(text, str) else text.render(self.lang)

    def warn(self, condition: object, message: Message, name: str = "") -> None:
        if condition and Problem(name, message) not in self.warnings:
            self.warnings.append(Problem(name, message))
