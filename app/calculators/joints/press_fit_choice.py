"""The interference of a press fit: measured, from the given classes, or from the lightest usual fit that grips."""

import numpy as np

from app.calculators.joints.press_fit_inputs import PressFitInputs
from app.calculators.joints.toleranced import read_class, refuse_undefined, write_deviation, write_tolerance
from app.catalog import press_fits
from app.catalog.fits import Fit
from app.catalog.tolerances import ISO_286, LARGEST_SIZE, range_index
from app.engine import Expr, Message, Offer, Quantity, Refusal, Sheet, _
from app.engine.expression import Bare, Value
from app.engine.functions import sqrt
from app.engine.tables import tabulated
from app.engine.trials import best
from app.engine.units import UM

Span = tuple[Quantity, Quantity]


def is_chosen(joint: PressFitInputs) -> bool:
    return joint.interference is None and not joint.hole


def interference(sheet: Sheet, joint: PressFitInputs, N_required: Expr, N_allow: Expr) -> Span:
    """The least and the greatest that the checks take."""
    _guard_classes(sheet, joint)
    if joint.interference is not None:
        return _taken(sheet, joint.interference, joint.interference)
    sheet.cite(ISO_286)
    d = joint.d
    fits, place = (
        (press_fits.USUAL, _lightest(sheet, joint, N_required, N_allow))
        if is_chosen(joint)
        else (_given(sheet, joint), 0)
    )
    if sheet.single:
        fit = fits[place]
        sheet.data |= {"hole": str(fit.hole), "shaft": str(fit.shaft)}
        sheet.designate(str(fit))
        sheet.state(_("Fit"), Message("Ø{size} {fit}", (("size", d), ("fit", str(fit)))), outcome=True)
    spans = _write_fit(sheet, d, press_fits.deviations(fits)[:, place, range_index(d)])
    N_min, N_max = _taken(sheet, *spans[joint.basis])
    low, high = spans["limits"]
    only_probably = (N_min >= N_required) & (N_max <= N_allow) & ((low < N_required) | (high > N_allow))
    message = _("The fit passes by its probable interference, but not at the limits of its tolerances.")
    sheet.warn(only_probably, message, field="basis")
    return N_min, N_max


def _guard_classes(sheet: Sheet, joint: PressFitInputs) -> None:
    if joint.interference is not None:
        if joint.hole or joint.shaft:
            raise Refusal.of("interference", _("Give the tolerance classes or a measured interference, not both."))
        return
    if bool(joint.hole) != bool(joint.shaft):
        raise Refusal.of("shaft" if joint.hole else "hole", _("Give both tolerance classes, or neither."))
    message = _("The fits end at {limit} mm. For a larger seat, give the interference.", limit=LARGEST_SIZE)
    sheet.refuse("d", joint.d > LARGEST_SIZE, message)


def _given(sheet: Sheet, joint: PressFitInputs) -> tuple[Fit]:
    fit = Fit(read_class("hole", joint.hole, hole=True), read_class("shaft", joint.shaft, hole=False))
    if joint.hole[0].islower() and joint.shaft[0].isupper():
        raise Refusal.of("hole", _("The classes are swapped: the hole's is in capitals and comes first, as H7/k6."))
    refuse_undefined(sheet, "hole", joint.d, fit.hole)
    refuse_undefined(sheet, "shaft", joint.d, fit.shaft)
    return (fit,)


def _write_fit(sheet: Sheet, d: Expr, deviations: Value) -> dict[str, Span]:
    """Gives the least and the greatest interference by each basis."""
    ES, EI, es, ei = (
        write_deviation(sheet, tabulated(value, ISO_286, d), hole=place < 2, upper=place % 2 == 0)
        for place, value in enumerate(deviations)
    )
    T_D, T_d = write_tolerance(sheet, ES - EI, hole=True), write_tolerance(sheet, es - ei, hole=False)
    label = _("Limits of the interference")
    low = sheet.step("N_limit_min", label, UM, ei - ES, symbol="N′_min")
    high = sheet.step("N_limit_max", label, UM, es - EI, symbol="N′_max")
    mean = sheet.step("N_mean", _("Mean interference"), UM, (low + high) / 2, symbol="N_m")
    label, half = _("Probable interference"), sqrt(T_D**2 + T_d**2) / 2
    probable = (
        sheet.step("N_probable_min", label, UM, mean - half, symbol="N_P_min"),
        sheet.step("N_probable_max", label, UM, mean + half, symbol="N_P_max"),
    )
    return {"limits": (low, high), "probable": probable}


def _taken(sheet: Sheet, least: Expr, most: Expr) -> Span:
    N_min = sheet.step("N_min", _("Least interference"), UM, least)
    return N_min, sheet.step("N_max", _("Greatest interference"), UM, most)


def _lightest(sheet: Sheet, joint: PressFitInputs, N_required: Expr, N_allow: Expr) -> Value:
    """Of the fits that grip, the one with the least N_max; if none does, the tightest."""
    deviations = press_fits.deviations(press_fits.USUAL)[:, :, np.atleast_1d(range_index(joint.d))]
    least, most = (each.value for each in _write_fit(sheet.trial(), joint.d, deviations)[joint.basis])
    if sheet.single:
        _list_fits(sheet, least[:, 0], most[:, 0], float(N_required), float(N_allow))
    return best(np.where(least >= N_required.value, most, np.where(np.isnan(least), np.inf, 1e6 - least)))


def _list_fits(sheet: Sheet, least: Value, most: Value, N_required: float, N_allow: float) -> None:
    rows, offers = [], []
    for fit, low, high in zip(press_fits.USUAL, least, most, strict=True):
        if np.isfinite(low):
            verdicts = [_("yes") if holds else _("no") for holds in (low >= N_required, high <= N_allow)]
            rows.append([str(fit), Bare(low.round(1)), Bare(high.round(1)), *verdicts])
            taken = {**sheet.inputs.plain, "hole": str(fit.hole), "shaft": str(fit.shaft)}
            offers.append(Offer(_("Take {name}", name=str(fit)), sheet.calculator, taken))
    columns = [
        _("Fit"),
        _("Least interference, µm"),
        _("Greatest interference, µm"),
        _("It grips"),
        _("The parts hold"),
    ]
    sheet.listing(_("The usual interference fits"), columns, rows, offers, detail=True)
