"""From the rows of loads to forces, couples and torques on the shaft's axis."""

from dataclasses import dataclass, field

import numpy as np

from app.calculators.shafts.arrays import denoised
from app.calculators.shafts.shaft_inputs import LoadInputs
from app.calculators.shafts.statics import Action, Term, signed_sum
from app.engine import Condition, Expr, Quantity, Sheet, _, in_row
from app.engine.expression import Bare
from app.engine.functions import cos, sin, tan, total
from app.engine.units import NM

COMPONENTS = ("F_y", "F_z", "F_x", "M_xy", "M_xz")
# Torques worked out from rounded forces never add up exactly; this share of the largest may be left over.
TORQUE_TOLERANCE = 0.005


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
    cases: list[LoadCase]
    torques: list[Action]


def resolve(sheet: Sheet, rows: list[LoadInputs]) -> ShaftLoads:
    sheet.table(_("Loads reduced to the shaft's axis"))
    for row in rows:
        _mind_foreign_values(sheet, row)
    torques = _torques(sheet, rows)
    cases = [LoadCase(0)]
    for row in rows:
        if row.kind == "gear":
            steady, reversing = _gear(sheet, row)
        elif row.kind == "cardan":
            steady, reversing = {}, _cardan(sheet, row, torques[row.row_number])
        else:
            given = {name: row.read(name) for name in COMPONENTS if name in row.plain}
            steady, reversing = ({}, given) if row.reversing else (given, {})
        cases[0].add(row.x, steady)
        if reversing:
            cases.append(LoadCase(row.row_number))
            cases[-1].add(row.x, reversing)
    return ShaftLoads(cases, [Action(rows[number - 1].x, torque) for number, torque in torques.items()])


def _mind_foreign_values(sheet: Sheet, row: LoadInputs) -> None:
    """A gear's force in a row that is not a gear must not vanish without a word."""
    type_forgotten = "kind" not in row.plain and not any(name in row.plain for name in (*COMPONENTS, "T"))
    for name, value in row.plain.items():
        if not row.applies(name, row.plain) and not np.array_equal(value, row.fields[name].default):
            if name == "reversing":
                continue  # A cardan joint always reverses.
            text = _("“{label}” does not belong to this type of load.", label=row.fields[name].label)
            sheet.refuse(row.path("kind"), type_forgotten, in_row(row.row_number, text))
            sheet.warn(True, in_row(row.row_number, text), field=row.path(name))


def _record(sheet: Sheet, row: LoadInputs, name: str, formula: Expr, part: str = "") -> Quantity:
    declared, number = row.fields[name], row.row_number
    return sheet.step(
        f"{name}{part}_load{number}",
        declared.label,
        declared.unit,  # type: ignore[attr-defined]
        formula,
        symbol=f"{name}{part}#{number}",
        of=_("load {number}", number=number),
    )


def _torques(sheet: Sheet, rows: list[LoadInputs]) -> dict[int, Quantity]:
    torques, balancing = {}, None
    for row in rows:
        if row.kind == "gear":
            torques[row.row_number] = _record(sheet, row, "T", row.F_t * row.radius / 1000)
        elif row.balances:
            second = _("Only one row can balance the torque.")
            sheet.refuse(row.path("balances"), balancing is not None, in_row(row.row_number, second))
            typed = _("This row balances the torque, so leave its torque empty.")
            sheet.refuse(row.path("T"), row.T is not None, in_row(row.row_number, typed))
            balancing = row
        elif row.T is not None or row.kind == "cardan":
            torques[row.row_number] = row.need("T")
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
        sheet.refuse(last.path("F_t" if last.kind == "gear" else "T"), unbalanced, in_row(last.row_number, message))
    return torques


def _direction(row: LoadInputs) -> tuple[Expr, Expr]:
    along_y, along_z = cos(row.angle), sin(row.angle)
    for share in (along_y, along_z):
        share.value = denoised(share.value, 1e-3)
    return along_y, along_z


def _gear(sheet: Sheet, row: LoadInputs) -> tuple[dict[str, Quantity], dict[str, Quantity]]:
    """When the drive reverses, the tangential and axial forces turn round, and the radial one does not."""
    along_y, along_z = _direction(row)
    radial: dict[str, Term] = {"F_y": (-1, row.F_r * along_y), "F_z": (-1, row.F_r * along_z)}
    tangential: dict[str, Term] = {"F_y": (-1, row.F_t * along_z), "F_z": (1, row.F_t * along_y)}
    if row.reversing:
        steady = {name: _record(sheet, row, name, signed_sum([term]), "r") for name, term in radial.items()}
        driving = {name: _record(sheet, row, name, signed_sum([term])) for name, term in tangential.items()}
    else:
        steady = driving = {
            name: _record(sheet, row, name, signed_sum([tangential[name], radial[name]])) for name in radial
        }
    if row.F_a is not None:
        driving["F_x"] = row.F_a
        driving["M_xy"] = _record(sheet, row, "M_xy", -(row.F_a * row.radius * along_y / 1000))
        driving["M_xz"] = _record(sheet, row, "M_xz", -(row.F_a * row.radius * along_z / 1000))
    return steady, driving if row.reversing else {}


def _cardan(sheet: Sheet, row: LoadInputs, torque: Quantity) -> dict[str, Quantity]:
    along_y, along_z = _direction(row)
    return {
        "M_xy": _record(sheet, row, "M_xy", torque * tan(row.gamma) * along_y),
        "M_xz": _record(sheet, row, "M_xz", torque * tan(row.gamma) * along_z),
    }
