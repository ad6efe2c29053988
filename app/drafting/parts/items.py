"""The items of a reducer. One list gives the numbers to the layout, the parts list and the codes of the drawings."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from app.drafting.source import Source, field_of
from app.engine import Message, _
from app.projects.reducer.bodies import BEVEL, SPUR, WORM, Gear, Shaft, thread_pitch
from app.projects.reducer.views import sleeves
from app.projects.wheels import GEARS

_WHEELS = {
    (SPUR, 1): _("Pinion gear"),
    (SPUR, 2): _("Gear wheel"),
    (BEVEL, 1): _("Bevel pinion"),
    (BEVEL, 2): _("Bevel wheel"),
    (WORM, 2): _("Worm wheel"),
}
_BEARING_STANDARDS = {"ball": "8338-75", "angular": "831-75", "tapered": "27365-87", "cylindrical": "8328-75"}
_KEY_FORMS = {"rounded": "", "square": "2-", "one-rounded": "3-"}


class Spot(NamedTuple):
    """A point of an item: on the shaft of this index, at its x, this far from its axis."""

    shaft: int
    x: float
    radius: float


@dataclass(slots=True)
class Item:
    """`sheet` is the key of its working drawing, if it has one. A `standard` item is bought."""

    name: Message
    sheet: str = ""
    remark: Message | str = ""
    standard: bool = False
    size: tuple[float, ...] = ()
    count: int = 1
    spots: list[Spot] = field(default_factory=list)


def gear_name(kind: str, side: int) -> Message:
    return _WHEELS[kind, side]


def shaft_name(shaft: Shaft) -> Message:
    cut = [gear.kind for gear in shaft.gears if gear.cut_on_shaft]
    return _("Worm shaft") if WORM in cut else _("Pinion shaft") if cut else _("Shaft")


def items_of(source: Source) -> list[Item]:
    """Made ones first, then standard ones by name and size. Equal ones are counted together."""
    merged: dict[tuple[str, Message, Message | str], Item] = {}
    for index, shaft in enumerate(source.reducer_shafts):
        for item in _on_shaft(source, index, shaft):
            first = merged.setdefault((item.sheet, item.name, item.remark), item)
            if first is not item:
                first.count += item.count
                first.spots += item.spots
    made = sorted((item for item in merged.values() if not item.standard), key=lambda item: item.size[:1])
    bought = (item for item in merged.values() if item.standard)
    return made + sorted(bought, key=lambda item: (item.name.render(source.lang).split()[0], item.size))


def _teeth(gear: Gear) -> Message:
    return _("z = {z}", z=round(gear.size("z")))


def _on_shaft(source: Source, index: int, shaft: Shaft) -> Iterator[Item]:
    def between(x: float, d: float) -> list[Spot]:
        seat = shaft.segment_at(x)
        return [Spot(index, x, (d + (seat.d if seat else 0)) / 4)]

    cut = [_teeth(gear) for gear in shaft.gears if gear.cut_on_shaft]
    plain = [box for box, role in zip(shaft.segments, shaft.roles, strict=True) if role in ("body", "seal", "teeth")]
    spots = [Spot(index, box.x, 0.3 * box.d) for box in plain or shaft.segments]
    yield Item(shaft_name(shaft), field_of(shaft.part, "shaft"), cut[0] if cut else "", size=(0,), spots=spots)
    for gear in (gear for gear in shaft.gears if not gear.cut_on_shaft):
        sheet = field_of(gear.part, GEARS[gear.side]) if gear.kind == SPUR else ""
        spots = between(gear.seat.x, min(gear.hub.d, 1.4 * gear.seat.d))
        yield Item(gear_name(gear.kind, gear.side), sheet, _teeth(gear), size=(1,), spots=spots)
    for box in sleeves(shaft):
        seat = shaft.segment_at(box.x)
        sizes = {"d": float(seat.d if seat else 0), "D": float(box.d), "length": round(float(box.length), 1)}
        yield Item(_("Spacer sleeve {d}×{D}×{length}", **sizes), size=(2,), spots=between(box.x, box.d))
    for bearing, box, *_rest in shaft.supports:
        name = _("Bearing {name} GOST {standard}", name=bearing.designation, standard=_BEARING_STANDARDS[bearing.type])
        yield Item(name, standard=True, size=(bearing.d, bearing.D), spots=[Spot(index, box.x, 0.47 * bearing.D)])
    for box in shaft.seals:
        d = float(seat.d) if (seat := shaft.segment_at(box.x)) else 0.0
        name = _("Seal 1.1-{d}×{D}-1 GOST 8752-79", d=d, D=float(box.d))
        yield Item(name, standard=True, size=(d,), spots=between(box.x, box.d))
    for box, role in zip(shaft.segments, shaft.roles, strict=True):
        if role == "thread":
            name = _("Nut, slotted, M{d}×{pitch}", d=float(box.d), pitch=thread_pitch(box.d))
            yield Item(name, standard=True, size=(box.d,), spots=between(box.right - 0.35 * box.length, 1.4 * box.d))
    for box, part in zip(shaft.keys, shaft.key_parts, strict=True):
        key = source.sheets[part]
        b, h, length = key["b"], key["h"], key["l"]
        name = _("Key {form}{b}×{h}×{l} GOST 23360-78", form=_KEY_FORMS[key.inputs.bound["ends"]], b=b, h=h, l=length)
        spots = [Spot(index, box.x + way * 0.3 * length, 0.25 * b) for way in (1, -1)]
        yield Item(name, standard=True, size=(b, length), count=int(key["count"]), spots=spots)
