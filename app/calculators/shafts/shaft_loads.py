"""From the rows of loads to forces, couples and torques on the shaft's axis."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from app.calculators.shafts.arrays import denoised
from app.calculators.shafts.shaft_inputs import MESHES, WRAPPED, LoadInputs
from app.calculators.shafts.statics import Action, Distributed, Term, signed_sum
from app.engine import Condition, Expr, Message, Quantity, Sheet, _, in_row
from app.engine.expression import Bare
from app.engine.fields import owned
from app.engine.functions import cos, sin, tan, total
from app.engine.units import NM, N

COMPONENTS = ("F_y", "F_z", "F_x", "M_xy", "M_xz")
# Torques worked out from rounded forces never add up exactly; this share of the largest may be left over.
TORQUE_TOLERANCE = 0.005
_MOST_RESOLVED_IN_FULL = 20
# The steps of a row. Under a reversing mesh, those that end in r are the part that stays.
_RESOLVED = ("T", "F_y", "F_z", "M_xy", "M_xz", "F_yr", "F_zr", "M_xyr", "M_xzr")
_STAYS, _REVERSES = _("the part that stays"), _("the part that reverses")

Spread = dict[str, dict[int, Distributed]]  # By the axis, then by the row's number.


@dataclass(slots=True)
class LoadCase:
    """Loads that keep their directions together: all the steady ones (`row` 0), or one row's reversing ones."""

    row: int
    actions: dict[str, list[Action]] = field(default_factory=lambda: {name: [] for name in COMPONENTS})

    def add(self, x: Expr, components: dict[str, Quantity]) -> None:
        for name, size in components.items():
            self.actions[name].append(Action(x, size))


@dataclass(frozen=True, slots=True)
class ShaftLoads:
    """The steady case is the first of `cases`. Each `turning` one is a force of unknown direction, laid along y."""

    cases: list[LoadCase]
    torques: list[Action]
    torque_rows: Sequence[int] = ()  # The number of each torque's row.
    turning: Sequence[LoadCase] = ()
    distributed: Spread = field(default_factory=lambda: {"y": {}, "z": {}})

    @property
    def every_case(self) -> list[LoadCase]:
        return [*self.cases, *self.turning]

    def torque_of(self, row: int) -> Expr:
        return self.torques[self.torque_rows.index(row)].size


def resolve(sheet: Sheet, rows: list[LoadInputs], distributed: Spread | None = None) -> ShaftLoads:
    if any(row.kind != "force" or row.balances for row in rows):
        sheet.table(_("Loads reduced to the shaft's axis"))
    for row in rows:
        _mind_foreign_values(sheet, row)
    torques = _torques(sheet, rows)
    cases, turning = [LoadCase(0)], []
    for row in rows:
        if row.kind == "coupling" or row.any_direction:
            turning.append(LoadCase(row.row_number))
            turning[-1].add(row.x, {"F_y": row.F})
            continue
        if row.kind in MESHES:
            steady, reversing = _gear(sheet, row)
        elif row.kind in WRAPPED:
            steady, reversing = _pull(sheet, row), {}
        elif row.kind == "cardan":
            steady, reversing = {}, _cardan(sheet, row, torques[row.row_number])
        else:
            given = {name: row.read(name) for name in COMPONENTS if name in row.plain}
            steady, reversing = ({}, given) if row.reversing else (given, {})
        cases[0].add(row.x, steady)
        if reversing:
            cases.append(LoadCase(row.row_number))
            cases[-1].add(row.x, reversing)
    if _crowded(sheet):
        _list_resolved(sheet, rows)
    placed = [Action(rows[number - 1].x, torque) for number, torque in torques.items()]
    loads = ShaftLoads(cases, placed, list(torques), turning)
    return replace(loads, distributed=distributed) if distributed else loads


def _list_resolved(sheet: Sheet, rows: list[LoadInputs]) -> None:
    """One line for each load, in place of five formulas."""
    names = [name for name in _RESOLVED if any(f"{name}_load{row.row_number}" in sheet.steps for row in rows)]
    if sheet.single and names:
        cells = [
            [row.row_number, *(sheet.quantities.get(f"{name}_load{row.row_number}", "") for name in names)]
            for row in rows
        ]
        columns = [_("No."), *(_heading(name) for name in names)]
        sheet.listing(_("Loads reduced to the shaft's axis"), columns, cells, detail=True)


def _heading(name: str) -> Message:
    declared = LoadInputs.fields[name.removesuffix("r")]
    label = owned(declared.label, _STAYS if name.endswith("r") else None)
    return _("{label}, {owner}", label=label, owner=declared.unit)  # type: ignore[attr-defined]


def _mind_foreign_values(sheet: Sheet, row: LoadInputs) -> None:
    """A gear's force in a row that is not a gear must not vanish without a word."""
    type_forgotten = "kind" not in row.plain and not any(name in row.plain for name in (*COMPONENTS, "T"))
    for name, value in row.plain.items():
        if not row.applies(name, row.plain) and not np.array_equal(value, row.fields[name].default):
            if name == "reversing" and row.kind in ("cardan", "coupling"):
                continue  # These act either way in any case.
            text = _("“{label}” does not belong to this type of load.", label=row.fields[name].label)
            sheet.refuse(row.path("kind"), type_forgotten, in_row(row.row_number, text))
            sheet.warn(True, in_row(row.row_number, text), field=row.path(name))


def _crowded(sheet: Sheet) -> bool:
    return len(sheet.inputs.read("loads")) > _MOST_RESOLVED_IN_FULL


def _record(sheet: Sheet, row: LoadInputs, name: str, formula: Expr, part: str = "") -> Quantity:
    declared, number = row.fields[name], row.row_number
    return sheet.step(
        f"{name}{part}_load{number}",
        declared.label,
        declared.unit,  # type: ignore[attr-defined]
        formula,
        symbol=f"{name}{part}#{number}",
        of=_("load {number}", number=number),
        listed=_crowded(sheet),
    )


def _torques(sheet: Sheet, rows: list[LoadInputs]) -> dict[int, Quantity]:
    torques, balancing = {}, None
    for row in rows:
        if row.kind in MESHES:
            torques[row.row_number] = _record(sheet, row, "T", row.F_t * row.radius / 1000)
        elif row.balances:
            second = _("Only one row can balance the torque.")
            sheet.refuse(row.path("balances"), balancing is not None, in_row(row.row_number, second))
            typed = _("This row balances the torque, so leave its torque empty.")
            sheet.refuse(row.path("T"), row.T is not None, in_row(row.row_number, typed))
            balancing = row
        elif row.T is not None or row.kind == "cardan":
            torques[row.row_number] = row.need("T")
        elif row.kind != "force":
            idle = _("This row passes no torque. Give its torque, or let it balance the others.")
            sheet.warn(True, in_row(row.row_number, idle), field=row.path("T"))
    if balancing is not None:
        remainder = signed_sum((-1, torque) for torque in torques.values())
        torques[balancing.row_number] = _record(sheet, balancing, "T", remainder)
    elif torques:
        left_over = total(torques.values()).value
        largest = np.max(np.abs(np.broadcast_arrays(*(torque.value for torque in torques.values()))), axis=0)
        last = rows[max(torques) - 1]
        message = _(
            "The torques do not balance: they add up to {sum} {unit}. Add the opposite one, or let a row balance it.",
            sum=Bare(left_over),
            unit=NM,
        )
        unbalanced = Condition(np.abs(left_over) > TORQUE_TOLERANCE * largest)
        sheet.refuse(last.path("F_t" if last.kind in MESHES else "T"), unbalanced, in_row(last.row_number, message))
    return torques


def _direction(row: LoadInputs) -> tuple[Expr, Expr]:
    along_y, along_z = cos(row.angle), sin(row.angle)
    for share in (along_y, along_z):
        share.value = denoised(share.value, 1e-3)
    return along_y, along_z


def _pull(sheet: Sheet, row: LoadInputs) -> dict[str, Quantity]:
    shares = zip(("F_y", "F_z"), _direction(row), strict=True)
    return {name: _record(sheet, row, name, row.F * share) for name, share in shares}


def _gear(sheet: Sheet, row: LoadInputs) -> tuple[dict[str, Quantity], dict[str, Quantity]]:
    """The components that stay when the drive reverses, and those that turn round."""
    if row.kind != "bevel":
        outwards = _("A negative radial force pulls the wheel into the mesh, which only a bevel gear's can.")
        sheet.warn(row.F_r < 0, in_row(row.row_number, outwards), field=row.path("F_r"))
    if not row.reversing:
        return _on_axis(sheet, row, row.F_t, row.F_r, row.F_a), {}
    F_r, F_a, r_swing, a_swing = row.F_r, row.F_a, None, None
    if row.kind != "bevel":
        F_a, a_swing = None, F_a
    if row.F_r_reverse is not None or row.F_a_reverse is not None:
        F_r, r_swing = _mean_and_swing(sheet, row, "F_r")
        F_a, a_swing = _mean_and_swing(sheet, row, "F_a")
    return _on_axis(sheet, row, None, F_r, F_a, "r"), _on_axis(sheet, row, row.F_t, r_swing, a_swing)


def _mean_and_swing(sheet: Sheet, row: LoadInputs, name: str) -> tuple[Quantity, Quantity]:
    forward, reverse, number = row.need(name), row.need(f"{name}_reverse"), row.row_number

    def part(mark: str, label: Message, formula: Expr) -> Quantity:
        label = _("{label}, {owner}", label=row.fields[name].label, owner=label)
        of = _("load {number}", number=number)
        path, symbol = f"{name}{mark}_load{number}", f"{name}{mark}#{number}"
        return sheet.step(path, label, N, formula, symbol=symbol, of=of, listed=_crowded(sheet))

    return (
        part("m", _STAYS, (forward + reverse) / 2),
        part("v", _REVERSES, (forward - reverse) / 2),
    )


def _on_axis(
    sheet: Sheet, row: LoadInputs, F_t: Quantity | None, F_r: Quantity | None, F_a: Quantity | None, part: str = ""
) -> dict[str, Quantity]:
    along_y, along_z = _direction(row)
    terms: dict[str, list[Term]] = {"F_y": [], "F_z": []}
    if F_t is not None:
        terms["F_y"].append((-1, F_t * along_z))
        terms["F_z"].append((1, F_t * along_y))
    if F_r is not None:
        terms["F_y"].append((-1, F_r * along_y))
        terms["F_z"].append((-1, F_r * along_z))
    components = {name: _record(sheet, row, name, signed_sum(each), part) for name, each in terms.items()}
    if F_a is not None:
        components["F_x"] = F_a
        components["M_xy"] = _record(sheet, row, "M_xy", -(F_a * row.radius * along_y / 1000), part)
        components["M_xz"] = _record(sheet, row, "M_xz", -(F_a * row.radius * along_z / 1000), part)
    return components


def _cardan(sheet: Sheet, row: LoadInputs, torque: Quantity) -> dict[str, Quantity]:
    along_y, along_z = _direction(row)
    return {
        "M_xy": _record(sheet, row, "M_xy", torque * tan(row.gamma) * along_y),
        "M_xz": _record(sheet, row, "M_xz", torque * tan(row.gamma) * along_z),
    }
