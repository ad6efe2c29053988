"""The bearing that is being rated: from the catalogue, or known only by what the user gives."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from app.catalog import bearing_factors as factors
from app.catalog import bearing_names
from app.catalog.bearings import STANDARDS, TYPES, Bearing
from app.engine import Condition, Expr, Message, Quantity, Refusal, Sheet, Source, _
from app.engine.errors import Unreadable
from app.engine.expression import Value
from app.engine.functions import atan, choose, const, degrees, tan
from app.engine.tables import one_of, tabulated

USUAL = Source(_("usual for such bearings"), verified=False)

_USUAL_ANGLES = {"angular": 26, "tapered": 14}
_USUAL_F0 = 14
# Makers' ratings of one size differ by up to about this share.
_SAME_BEARING = 0.25


@dataclass(frozen=True, slots=True)
class Pick:
    """A catalogue bearing for each variant, by its `index` among `bearings` of one type."""

    bearings: Sequence[Bearing]
    index: Value = 0

    @property
    def first(self) -> Bearing:
        """The bearing of one design."""
        return self.bearings[int(np.ravel(self.index)[0])]

    def read(self, name: str) -> Expr:
        source = self.first.source if name in ("C", "C0") else STANDARDS[self.first.type]
        return tabulated(np.array([getattr(bearing, name) for bearing in self.bearings])[self.index], source)


@dataclass(frozen=True, slots=True)
class Place:
    """Which bearing of a calculator is meant: the names of its inputs and steps end in `suffix`."""

    suffix: str = ""
    of: Message | None = None

    def field(self, sheet: Sheet, name: str) -> Any:
        return sheet.inputs.read(name + self.suffix)

    def gives(self, sheet: Sheet, *names: str) -> bool:
        return any(name + self.suffix in sheet.inputs.plain for name in names)


@dataclass(frozen=True, slots=True)
class Specimen:
    type: str
    pick: Pick | None
    C: Quantity
    C0: Quantity | None
    alpha: Expr
    f0: Quantity | None

    @property
    def roller(self) -> bool:
        return self.type in ("tapered", "cylindrical")

    @property
    def exponent(self) -> Expr:
        return const(10) / 3 if self.roller else const(3)

    def factor(self, name: factors.Factor, F_a: Expr) -> Expr:
        """e, or X or Y above e. Cylindrical bearings have none."""
        if self.type == "tapered":
            if name == "X":
                return tabulated(0.4, factors.DYNAMIC)
            if self.pick:
                return self.pick.read(name)
            return 1.5 * tan(self.alpha) if name == "e" else 0.4 / tan(self.alpha)
        # Without C0 the callers admit only contact angles at which the load has no effect.
        C0 = self.C if self.C0 is None else self.C0
        if self.f0 is not None:
            return factors.ball_factor(name, factors.DYNAMIC, self.alpha, self.f0 * F_a / C0)
        textbook = factors.ball_factor(name, factors.TEXTBOOK, self.alpha, F_a / C0)
        if self.pick or self.type == "ball":
            return textbook
        standard = factors.ball_factor(name, factors.DYNAMIC, self.alpha, _USUAL_F0 * F_a / C0)
        listed = Condition(one_of(self.alpha, factors.TEXTBOOK_ANGLES))
        return choose((listed, textbook), otherwise=standard, explain=False)

    def static_factors(self) -> tuple[Expr, Expr]:
        """X0 and Y0."""
        if self.type == "ball":
            return tabulated(0.6, factors.STATIC), tabulated(0.5, factors.STATIC)
        X0 = tabulated(0.5, factors.STATIC)
        if self.type == "angular":
            return X0, factors.static_axial_factor(self.alpha)
        return X0, self.pick.read("Y0") if self.pick else 0.22 / tan(self.alpha)


def named(sheet: Sheet, place: Place) -> Pick | None:
    """The bearing that the designation names, if one is given."""
    text, field = place.field(sheet, "designation"), "designation" + place.suffix
    if not text:
        return None
    kind, usual = sheet.inputs.plain.get("type", ""), sheet.inputs.fields["type"].default
    try:
        bearing, remark = bearing_names.find(text, kind, usual)
    except Unreadable as error:
        raise Refusal.of(field, error.message) from None
    if remark:
        sheet.warn(True, remark, field=field)
    # A form always sends its default type, so only another one shows what the user meant.
    sheet.warn(
        kind not in ("", usual, bearing.type),
        _("{name} is rated as what it is: {kind}.", name=bearing.designation, kind=TYPES[bearing.type]),
        field="type",
    )
    if (d := sheet.inputs.read("d").given) is not None:
        other_bore = _(
            "The bore of {name} is {d} mm. Clear the designation to choose by the bore, or clear the bore.",
            name=bearing.designation,
            d=bearing.d,
        )
        sheet.refuse("d", ~Condition(one_of(d, [bearing.d])), other_bore)
    return Pick([bearing])


def describe(sheet: Sheet, place: Place, kind: str, pick: Pick | None) -> Specimen:
    """Write the bearing's ratings and contact angle."""
    C0 = None
    if pick:
        C, C0 = (sheet.auto(place.field(sheet, name), pick.read(name)) for name in ("C", "C0"))
        sheet.warn(
            (pick.read("provisional") > 0) & Condition(np.bool_(not C.given)),
            _("The standard gives the ratings of this bearing as provisional."),
            field="designation" + place.suffix,
        )
        _mind_typed_rating(sheet, pick, "C", C, C0)
        _mind_typed_rating(sheet, pick, "C0", C0, C)
    else:
        C = sheet.auto(place.field(sheet, "C"), lambda: sheet.inputs.need("C" + place.suffix))
        if place.gives(sheet, "C0"):
            C0 = sheet.auto(place.field(sheet, "C0"), 0)
    f0 = sheet.inputs.read("f0") if kind in ("ball", "angular") else None
    return Specimen(kind, pick, C, C0, _contact_angle(sheet, place, kind, pick), f0)


def _mind_typed_rating(sheet: Sheet, pick: Pick, name: str, rating: Quantity, other: Quantity) -> None:
    """One rating far from the catalogue's, beside the other from the catalogue, describes no one bearing."""
    if rating.given and not other.given:
        listed = pick.read(name)
        message = _(
            "One rating is given as {given} N, where the catalogue has {listed} N, and the other is still the "
            "catalogue’s. If yours is another bearing, give both.",
            given=rating,
            listed=listed,
        )
        sheet.warn(abs(rating / listed - 1) > _SAME_BEARING, message, field=other.name)


def title(kind: str, pick: Pick | None) -> Message:
    if pick is None:
        return TYPES[kind]
    return _("{name} ({kind})", name=pick.first.designation, kind=TYPES[kind])


def _contact_angle(sheet: Sheet, place: Place, kind: str, pick: Pick | None) -> Expr:
    if kind not in _USUAL_ANGLES:
        return degrees(0)
    field, override = "alpha" + place.suffix, place.field(sheet, "alpha")
    if pick:
        alpha = sheet.auto(override, pick.read("alpha"))
        fixed = _("A catalogue bearing has its own contact angle. Clear this, or give the ratings of your bearing.")
        sheet.refuse(field, abs(alpha - pick.read("alpha")) > 0.01, fixed)
        return alpha
    if kind == "tapered" and place.gives(sheet, "e"):
        return sheet.auto(override, atan(place.field(sheet, "e").given / 1.5))
    if kind == "tapered" and place.gives(sheet, "Y"):
        Y = place.field(sheet, "Y").given
        sheet.refuse("Y" + place.suffix, Y <= 0, _("Give the catalogue’s Y, which is above zero, or give e as well."))
        return sheet.auto(override, atan(0.4 / Y))
    by_e = place.gives(sheet, "e")
    found = factors.angle_for_limit(place.field(sheet, "e").given) if by_e else tabulated(_USUAL_ANGLES[kind], USUAL)
    alpha = sheet.auto(override, found)
    sheet.warn(
        not alpha.given and not by_e,
        _("The contact angle is not given, so the usual {alpha}° is taken.", alpha=alpha),
        field=field,
    )
    if kind == "angular":
        too_small = _("The tables of angular-contact bearings start at {least}°.", least=factors.LEAST_ANGLE)
        sheet.refuse(field, alpha < factors.LEAST_ANGLE, too_small)
    return alpha
