"""Cast iron housing of a reducer, by the course books' proportions. It is no strength calculation."""

import math

from app.calculators.estimates import ROUGH_MM
from app.calculators.transmissions.housing_inputs import BASE, BEARING, COVER, FLANGE, FOOT, HousingInputs
from app.calculators.transmissions.housing_oil import choose_oil, fill_bath, settled
from app.catalog import TYPICAL, housings
from app.engine import Calculator, Expr, Message, Physics, Quantity, Remedy, Sheet, Source, Trend, _
from app.engine.functions import ceil, choose, maximum
from app.engine.owners import owned
from app.engine.remedies import Change, larger
from app.engine.tables import next_up
from app.engine.units import MM

THINNEST_CASTING = 8


def calculate(sheet: Sheet, housing: HousingInputs) -> None:
    sheet.table(_("Walls of the housing"))
    sheet.state(_("Basis of the sizes"), _("usual proportions of a cast iron housing, not a strength calculation"))
    # Only the cylindrical reducer's proportions were checked against the books.
    source = None if housing.kind == "cylindrical" else TYPICAL
    base, cover = _wall_formulas(housing)
    label = _("Wall by the proportions")
    wall_calc = sheet.step("wall_calc", label, ROUGH_MM, base, symbol="delta′", of=BASE, source=source)
    cover_calc = sheet.step("wall_cover_calc", label, ROUGH_MM, cover, symbol="delta′_1", of=COVER, source=source)
    wall = _wall(sheet, housing, "wall", wall_calc, BASE)
    wall_cover = _wall(sheet, housing, "wall_cover", cover_calc, COVER)
    sheet.step("flange", _("Flange thickness"), MM, ceil(1.5 * wall), symbol="s", of=BASE)
    sheet.step("flange_cover", _("Flange thickness"), MM, ceil(1.5 * wall_cover), symbol="s1", of=COVER)
    sheet.step("rib", _("Rib thickness"), MM, ceil(0.85 * wall), symbol="e", of=BASE)
    sheet.step("rib_cover", _("Rib thickness"), MM, ceil(0.85 * wall_cover), symbol="e1", of=COVER)
    sheet.step("foot", _("Thickness of the feet"), MM, ceil(2.35 * wall), symbol="p")
    sheet.step("gap_side", _("Gap from the wheels to the walls"), MM, ceil(maximum(1.2 * wall, 10)), symbol="Delta")
    gap_floor = sheet.auto(housing.gap_floor, ceil(3.5 * wall))

    sheet.table(_("Bolts of the housing"))
    size, shares = (
        (housing.R_e, (0.06, 0.066, 0.072)) if housing.kind == "bevel" else (housing.a_w, (0.03, 0.033, 0.036))
    )
    d_foot = _bolt(sheet, housing, "foot", FOOT, [share * size + 12 for share in shares], source)
    d_bearing = _bolt(sheet, housing, "bearing", BEARING, [share * d_foot for share in (0.7, 0.725, 0.75)])
    d_flange = _bolt(sheet, housing, "flange", FLANGE, [share * d_foot for share in (0.5, 0.55, 0.6)])
    for name, mark, d, owner in (
        ("foot", "I", d_foot, FOOT),
        ("bearing", "II", d_bearing, BEARING),
        ("flange", "III", d_flange, FLANGE),
    ):
        edge, axis = wall + 3 + housings.seat(d, "edge_from_wall"), wall + 3 + housings.seat(d, "axis_from_wall")
        sheet.step(f"width_{name}", _("Flange width, from the inner face"), MM, edge, symbol=f"K_{mark}", of=owner)
        sheet.step(f"axis_{name}", _("Bolt axis, from the inner face"), MM, axis, symbol=f"C_{mark}", of=owner)

    choose_oil(sheet, housing)
    fill_bath(sheet, housing, gap_floor)
    _warn_of_range(sheet, housing)


def _wall_formulas(housing: HousingInputs) -> tuple[Expr, Expr]:
    """Of the base and of the cover."""
    if housing.kind == "bevel":
        return 0.05 * housing.R_e + 1, 0.04 * housing.R_e + 1
    if housing.kind == "worm":
        return 0.04 * housing.a_w + 2, 0.032 * housing.a_w + 2
    extra = choose((housing.stages == 1, 1), otherwise=3, explain=False) if housing.kind == "cylindrical" else 3
    return 0.025 * housing.a_w + extra, 0.02 * housing.a_w + extra


def _wall(sheet: Sheet, housing: HousingInputs, name: str, formula: Expr, owner: Message) -> Quantity:
    least = settled(maximum(formula, THINNEST_CASTING))
    wall = sheet.auto(housing.read(name), ceil(least))
    sheet.check(
        name,
        owned(_("Wall thickness"), owner),
        wall >= least,
        _("The wall must be thicker."),
        strength=False,
        fitted=True,
    )
    return wall


def _bolt(
    sheet: Sheet, housing: HousingInputs, name: str, owner: Message, span: list[Expr], source: Source | None = None
) -> Quantity:
    """`span` holds the lower end of the books' range, its middle and its upper end."""
    override, (low, middle, high) = housing.read(f"d_{name}"), span
    symbol = override.field.symbol
    d_min = sheet.step(
        f"d_{name}_min", _("Least diameter"), ROUGH_MM, settled(low), symbol=f"{symbol}_min", of=owner, source=source
    )
    sheet.step(
        f"d_{name}_max", _("Greatest usual diameter"), ROUGH_MM, high, symbol=f"{symbol}_max", of=owner, source=source
    )
    d = sheet.auto(override, next_up(middle, housings.BOLTS, housings.THREADS))
    label, advice = owned(_("Thread diameter"), owner), _("The bolts must be thicker.")
    sheet.check(f"d_{name}", label, d >= d_min, advice, strength=False, fitted=True)
    return d


def _warn_of_range(sheet: Sheet, housing: HousingInputs) -> None:
    name, low, high = ("R_e", 40, 250) if housing.kind == "bevel" else ("a_w", 80, 500)
    size = housing.read(name)
    message = _("The proportions are meant for {low} to {high} mm.", low=low, high=high)
    sheet.warn((size < low) | (size > high), message, field=name)
    if housing.d2 is not None:
        message = _("A wheel of {d} mm is too large for this stage, so the walls are too thin for it.", d=housing.d2)
        sheet.warn(housing.d2 > 2 * size, message, field="d2")


def _refilled(sheet: Sheet) -> list[Change]:
    return [{"level": None}] if "level" in sheet.inputs.plain else []


def _deeper(sheet: Sheet) -> list[Change]:
    if not {"level_volume", "level_max"} <= set(sheet.values):
        return []
    lacking = sheet["level_volume"] - sheet["level_max"]
    return [{"gap_floor": float(math.ceil(sheet["gap_floor"] + lacking + 1e-9))}] if lacking > 0 else []


def _sized_anew(sheet: Sheet) -> list[Change]:
    """For several faults at once. A thicker foundation bolt takes the other bolts with it."""
    failed = {check.name for check in sheet.checks if not check.passed}
    names = [name for name in ("wall", "wall_cover", "d_foot", "d_bearing", "d_flange") if name in failed]
    following = ("d_bearing", "d_flange") if "d_foot" in failed else ()
    return [dict.fromkeys((*names, *following))] if len(names) > 1 else []


_WALLS = range(THINNEST_CASTING, 48)

CALCULATOR = Calculator(
    slug="housing",
    title=_("Reducer housing and oil"),
    summary=_("Walls, flanges and bolts of a cast housing, the grade of its oil and the level of the bath."),
    keywords=_("casing gearbox lubrication viscosity sump cover"),
    inputs=HousingInputs,
    method=calculate,
    example={"a_w": 160, "sigma_H": 480, "v": 3.2, "power": 5.5, "d2": 256, "m_n": 2.5, "length": 350, "width": 100},
    headline=("wall", "d_foot", "iso_vg", "V"),
    unchecked=(_("the strength and stiffness of the housing and its bolts"), _("heating of the oil")),
    detail=("flange*", "rib*", "foot", "d_*_max", "width_*", "axis_*", "dip_m*"),
    physics=Physics(
        worsen=("a_w", "power", "stages", Trend("sigma_H", checks=(), values=("iso_vg",))),
        improve=(Trend("wall", checks=("wall",)), Trend("d_foot", checks=("d_foot",)), "length", "width"),
        held=("wall", "wall_cover", "d_foot", "d_bearing", "d_flange", "gap_floor", "level"),
        steps={
            **dict.fromkeys(("flange*", "rib*", "foot", "gap_side"), "Castings are sized in whole millimetres."),
            **dict.fromkeys(("nu50", "iso_vg"), "The tables give the oil by ranges of stress and speed."),
        },
    ),
    remedies=(
        Remedy("level", _refilled),
        Remedy("gap_floor", _deeper, releases=("level",)),
        Remedy("wall", _sized_anew),
        larger("wall", _WALLS),
        larger("wall_cover", _WALLS),
        larger("d_foot", housings.BOLTS, releases=("d_bearing", "d_flange")),
        larger("d_bearing", housings.BOLTS),
        larger("d_flange", housings.BOLTS),
    ),
)
