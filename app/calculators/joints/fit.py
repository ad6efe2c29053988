"""An ISO 286 fit: limits, clearances and their probability."""

from collections.abc import Mapping

from app.calculators.joints import fit_scatter, fit_search
from app.calculators.joints.toleranced import (
    DESIGNATION,
    LIMIT_MM,
    Designation,
    Limits,
    mates_of,
    names_a_hole,
    read_class,
    refuse_undefined,
    relocated,
    split_designation,
    write_limits,
)
from app.catalog.fits import COMMON, Fit
from app.catalog.tolerances import ISO_286, LARGEST_SIZE, ToleranceClass
from app.engine import (
    Auto,
    Calculator,
    Choice,
    Group,
    Inputs,
    Message,
    Numbers,
    OptionalNumber,
    Physics,
    Quantity,
    Refusal,
    Remedy,
    Sheet,
    Text,
    Trend,
    _,
)
from app.engine.inputs import Plain, is_blank
from app.engine.units import MM, UM

PARTS = Group(_("Or the size and classes one by one"))
SEARCH = Group(_("Find a fit by its clearance"))
BATCHES = Group(_("Measured batches"), folded=True)
_BATCH_HELP = _("Sizes of real parts, parted by semicolons or pasted from a column. They replace the assumed scatter.")


def _common_classes(side: int) -> list[str]:
    return sorted({fit.split("/")[side] for fit in COMMON})


class FitInputs(Inputs):
    designation = Text(_("Fit as on the drawing"), help=_("The size with both classes, Ø50 H7/k6, or with one, 25 h6."))
    mates = Choice(_("Mating parts"), {"round": _("hole and shaft"), "key": _("slot and key")}, default="round")
    size = Auto(_("Nominal size"), MM, above=0, max=LARGEST_SIZE, group=PARTS, symbol="D")
    hole = Text(_("Tolerance class of the hole"), suggestions=lambda: _common_classes(0), group=PARTS)
    shaft = Text(_("Tolerance class of the shaft"), suggestions=lambda: _common_classes(1), group=PARTS)

    wanted_min = OptionalNumber(
        _("Least allowed clearance"),
        UM,
        min=-20000,
        max=25000,
        group=SEARCH,
        symbol="[S_min]",
        help=_("Interference is a negative clearance: for 10 to 60 µm of it, enter −60 here and −10 below."),
    )
    wanted_max = OptionalNumber(
        _("Greatest allowed clearance"), UM, min=-20000, max=25000, group=SEARCH, symbol="[S_max]"
    )
    system = Choice(
        _("System of fits"),
        {"any": _("hole or shaft basis"), "hole": _("hole basis"), "shaft": _("shaft basis")},
        default="any",
        group=SEARCH,
    )

    hole_sizes = Numbers(
        _("Measured holes"), MM, count=(0, 1000), above=0, max=600, group=BATCHES, symbol="D_i", help=_BATCH_HELP
    )
    shaft_sizes = Numbers(
        _("Measured shafts"), MM, count=(0, 1000), above=0, max=600, group=BATCHES, symbol="d_i", help=_BATCH_HELP
    )

    @classmethod
    def parse(cls, raw: Mapping[str, object], lang: str = "en") -> Plain:
        for name in ("size", "hole", "shaft"):
            raw = relocated(raw, name, "designation", classes=2)
            if is_blank(raw.get("designation")):
                raw = relocated(raw, name, "designation", classes=1)
        return super().parse(raw, lang)


def calculate(sheet: Sheet, inputs: FitInputs) -> None:
    sheet.cite(ISO_286)
    sheet.data["mates"] = inputs.read("mates")
    whole = _read_designation(inputs.designation)
    wanted = fit_search.wanted_range(sheet, inputs)
    texts = _class_texts(inputs, whole)
    alone = len(texts) == 1 and not wanted
    sheet.table(_("Limits of the size") if alone else _("Limits and clearances of the fit"))
    size = _nominal_size(sheet, inputs, whole)
    if alone:
        _one_class(sheet, size, *_read_classes(sheet, inputs, whole, size, *texts))
        return
    if texts or not wanted:
        hole, shaft = _write_fit(sheet, size, Fit(*_read_classes(sheet, inputs, whole, size, "hole", "shaft")))
    elif sheet.single:
        hole, shaft = _write_fit(sheet, size, fit_search.best_fit(size, wanted))
    else:
        hole, shaft = fit_search.write_best_limits(sheet, size, wanted)
    _limit_sizes(sheet, size, hole, "D", mates_of(sheet).of_hole)
    _limit_sizes(sheet, size, shaft, "d", mates_of(sheet).of_shaft)
    least, most = _clearances(sheet, hole, shaft)
    if wanted:
        advice = _("The joint needs another fit, whose clearances stay within the allowed range.")
        sheet.check("least", _("Least clearance"), least >= wanted.least, advice, strength=False)
        sheet.check("most", _("Greatest clearance"), most <= wanted.most, advice, strength=False)
        if sheet.single:
            fit_search.list_fits(sheet, size, wanted)
    fit_scatter.write(sheet, size, hole, shaft)


def _write_fit(sheet: Sheet, size: Quantity, fit: Fit) -> tuple[Limits, Limits]:
    sheet.data["fit"] = fit
    sheet.designate(str(fit))
    text = Message(mates_of(sheet).sign + "{size} {fit}", (("size", size), ("fit", str(fit))))
    sheet.state(_("Fit"), text, outcome=True)
    return write_limits(sheet, size, fit.hole), write_limits(sheet, size, fit.shaft)


def _one_class(sheet: Sheet, size: Quantity, zone: ToleranceClass) -> None:
    """A toleranced size by itself, such as 25 h6."""
    sheet.data["zone"] = zone
    sheet.designate(str(zone))
    part, mate = ("hole", "shaft") if zone.hole else ("shaft", "hole")
    limits = write_limits(sheet, size, zone)
    mates = mates_of(sheet)
    _limit_sizes(sheet, size, limits, *(("D", mates.of_hole) if zone.hole else ("d", mates.of_shaft)))
    signed = Message(mates.sign + "{size}", (("size", size),))
    text = _("{size} {name} ({upper}/{lower} µm)", size=signed, name=str(zone), upper=limits.upper, lower=limits.lower)
    sheet.state(_("Toleranced size"), text, outcome=True)
    if sheet.inputs.read(f"{mate}_sizes"):
        raise Refusal.of(mate, _("Enter the tolerance class of the parts that were measured."))
    fit_scatter.write_batch(sheet, size, limits, part)


def _limit_sizes(sheet: Sheet, size: Quantity, limits: Limits, letter: str, of: Message) -> None:
    sheet.step(f"{letter}_max", _("Upper limit of size"), LIMIT_MM, size + limits.upper / 1000, of=of)
    sheet.step(f"{letter}_min", _("Lower limit of size"), LIMIT_MM, size + limits.lower / 1000, of=of)


def _read_designation(text: str) -> Designation:
    whole = split_designation(text) if text else Designation(None, ())
    if whole is None:
        raise Refusal.of("designation", _("Write the size and its classes, such as Ø50 H7/k6 or 25 h6."))
    return whole


def _designated(whole: Designation) -> dict[str, str]:
    """The designation's classes by their parts. A lone one is a hole's if it is in capitals."""
    lone_shaft = len(whole.classes) == 1 and not names_a_hole(whole.classes[0])
    return dict(zip(("shaft",) if lone_shaft else ("hole", "shaft"), whole.classes, strict=False))


def _class_texts(inputs: FitInputs, whole: Designation) -> dict[str, str]:
    return _designated(whole) | {name: inputs.read(name) for name in ("hole", "shaft") if inputs.read(name)}


def _nominal_size(sheet: Sheet, inputs: FitInputs, whole: Designation) -> Quantity:
    if whole.size is None:
        return sheet.auto(inputs.size, inputs.need("size"))
    if inputs.size.given is None and not 0 < whole.size <= LARGEST_SIZE:
        raise Refusal.of("designation", _("The size must be above 0 and at most {limit} mm.", limit=LARGEST_SIZE))
    size = sheet.auto(inputs.size, whole.size, source=DESIGNATION)
    message = _("{given} is taken in place of the designation's {other}.", given=size, other=whole.size)
    sheet.warn(size != whole.size, message, field="size")
    return size


def _read_classes(
    sheet: Sheet, inputs: FitInputs, whole: Designation, size: Quantity, *parts: str
) -> list[ToleranceClass]:
    in_whole, texts = _designated(whole), _class_texts(inputs, whole)
    zones: list[ToleranceClass] = []
    for name in parts:
        text = texts.get(name)
        if not text:
            raise Refusal.of(name, _("Enter a tolerance class, or a range of clearance to find the fit by."))
        field = name if inputs.read(name) else "designation"
        zone = read_class(field, text, hole=name == "hole")
        if len(texts) == 2 and names_a_hole(texts["shaft"]) and not names_a_hole(texts["hole"]):
            raise Refusal.of(field, _("The classes are swapped: the hole's is in capitals and comes first, as H7/k6."))
        message = _("“{text}” is read as {name}: capitals are for holes only.", text=text, name=str(zone))
        sheet.warn(names_a_hole(text) != zone.hole, message, field=field)
        if name in in_whole:
            message = _("{given} is taken in place of the designation's {other}.", given=text, other=in_whole[name])
            sheet.warn(in_whole[name].upper() != str(zone).upper(), message, field=field)
        refuse_undefined(sheet, field, size, zone)
        zones.append(zone)
    return zones


def _clearances(sheet: Sheet, hole: Limits, shaft: Limits) -> tuple[Quantity, Quantity]:
    most = sheet.step("clearance_max", _("Greatest clearance"), UM, hole.upper - shaft.lower, symbol="S_max")
    least = sheet.step("clearance_min", _("Least clearance"), UM, hole.lower - shaft.upper, symbol="S_min")
    with sheet.when(least < 0):
        sheet.step("interference_max", _("Greatest interference"), UM, -least, symbol="N_max")
    with sheet.when(most <= 0):
        sheet.step("interference_min", _("Least interference"), UM, -most, symbol="N_min")
    sheet.step("tolerance_fit", _("Span of the fit"), UM, hole.tolerance + shaft.tolerance, symbol="T_S")
    if sheet.single:
        sheet.state(_("Kind of fit"), fit_search.kind_of_fit(float(least), float(most)), outcome=True)
    return least, most


CALCULATOR = Calculator(
    slug="fit",
    title=_("Limits and fits"),
    summary=_("Any ISO 286 fit up to 500 mm, the probability of clearance, and the fits that give a wanted clearance."),
    keywords=_("tolerance deviation clearance interference transition hole shaft H7 ISO 286 GOST 25346 25347"),
    inputs=FitInputs,
    method=calculate,
    example={"designation": "Ø50 H7/k6"},
    headline=("clearance_max", "clearance_min", "p_clearance", "ES", "EI", "es", "ei"),
    unchecked=(_("sizes at a temperature other than 20 °C"), _("errors of form"), _("strength of an interference fit")),
    detail=("mates", "mean_hole", "mean_shaft", "count_*", "probable_*", "tolerance_fit", "p_interference"),
    physics=Physics(
        worsen=(Trend("size", values=("tolerance_fit",)),),
        held=("size",),
        steps=dict.fromkeys(("tolerance_*", "E[SI]", "e[si]"), "ISO 286 gives one value to each range of sizes."),
    ),
    remedies=(Remedy("designation", fit_search.other_fits),),
)
