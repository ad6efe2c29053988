"""What a search for a gear pair is given, and the standard pairs that it goes through."""

from collections.abc import Iterator

import numpy as np

from app.calculators.gears.geometry import reference_distance, shift_sum, transverse_angle
from app.calculators.gears.inputs import PINION, WHEEL, PairInputs
from app.calculators.gears.stage_inputs import MethodInputs
from app.calculators.gears.steels import BuildInputs
from app.catalog import gears
from app.engine import Choice, Group, Inputs, Number, _
from app.engine.expression import Bare
from app.engine.functions import acos, cos
from app.engine.units import DEG, KW, MM, PERCENT, RPM

LIMITS = Group(_("Limits of the search"))

Columns = dict[str, np.ndarray]

_SMALLEST_HELIX = 8
_MODULE_SHARES = (0.007, 0.035)  # Of the centre distance.
_FEWEST_TEETH = 12
_PINION_SHIFTS = np.array([0, 0.15, 0.3, 0.45, 0.6])
_PINION_EXTRA_WIDTH = 5
_BLOCK = 96_000


class _Duty(Inputs):
    power = Number(_("Power on the pinion"), KW, above=0, max=1e6, symbol="P1")
    n1, n2 = Number(_("Rotational speed"), RPM, min=0.001, max=200_000).each(PINION, WHEEL)
    life = PairInputs.fields["life"]


class SearchInputs(MethodInputs, BuildInputs, _Duty):
    teeth = Choice(
        _("Kind of teeth"),
        {"any": _("spur or helical"), "spur": _("spur only"), "helical": _("helical only")},
        default="any",
        group=LIMITS,
    )
    least_reserve = Number(
        _("Least reserve"),
        default=1,
        min=1,
        max=5,
        symbol="r_min",
        group=LIMITS,
        help=_("The allowed stress over the actual one, in the tightest check."),
    )
    ratio_error = Number(
        _("Allowed deviation of the ratio"), PERCENT, default=2.5, min=0.01, max=10, symbol="Δu", group=LIMITS
    )
    a_w_max = Number(_("Largest centre distance"), MM, default=2500, min=40, max=2500, group=LIMITS)
    m_min = Number(
        _("Smallest module"), MM, default=1, min=1, max=50, group=LIMITS, help=_("Power drives seldom go below 1.5 mm.")
    )
    beta_max = Number(
        _("Largest helix angle"),
        DEG,
        default=20,
        min=_SMALLEST_HELIX,
        max=40,
        group=LIMITS,
        when={"teeth": ["any", "helical"]},
    )
    beta_step = Number(
        _("Step of the helix angle"),
        DEG,
        default=1,
        min=0.05,
        max=10,
        symbol="Δβ",
        group=LIMITS,
        when={"teeth": ["any", "helical"]},
    )


class Candidates:
    """Every pair at one centre distance. Only teeth and widths are held; `blocks` spells the pairs out."""

    def __init__(self, inputs: SearchInputs, a_w: float) -> None:
        self.a_w = a_w
        self._teeth = _teeth(inputs, a_w)
        self._widths = np.ceil(np.array(gears.WIDTH_RATIOS) * a_w - 1e-9)
        self._fits = _fitting_widths(inputs, self._teeth, self._widths, a_w)
        self.count = int(self._fits.sum()) * len(_PINION_SHIFTS)

    def blocks(self) -> Iterator[Columns]:
        """Inputs of `gear-stage`, few enough at a time to keep memory small."""
        rows, widths = np.nonzero(self._fits)
        shifts, x_sum = len(_PINION_SHIFTS), self._shift_sums()
        for start in range(0, len(rows), _BLOCK // shifts):
            part = slice(start, start + _BLOCK // shifts)
            row, b2 = np.repeat(rows[part], shifts), np.repeat(self._widths[widths[part]], shifts)
            x1 = np.tile(_PINION_SHIFTS, len(row) // shifts)
            sizes = {"x1": x1, "x2": np.round(x_sum[row] - x1, 3) + 0.0, "b1": b2 + _PINION_EXTRA_WIDTH, "b2": b2}
            yield {name: column[row] for name, column in self._teeth.items()} | sizes

    def _shift_sums(self) -> np.ndarray:
        z_sum, beta = Bare(self._teeth["z1"] + self._teeth["z2"]), Bare(self._teeth["beta"])
        alpha_t = transverse_angle(beta)
        alpha_tw = acos(reference_distance(z_sum, Bare(self._teeth["m_n"]), beta) / self.a_w * cos(alpha_t))
        # Rounded down to what a drawing states, so that the teeth never jam.
        return np.asarray(np.floor(1000 * shift_sum(z_sum, alpha_t, alpha_tw).value + 1e-6) / 1000)


def _helix_angles(inputs: SearchInputs) -> np.ndarray:
    spur = [0.0] if inputs.teeth != "helical" else []
    if inputs.teeth == "spur":
        return np.array(spur)
    helical = np.arange(_SMALLEST_HELIX, float(inputs.beta_max) + 1e-9, float(inputs.beta_step))
    return np.concatenate([spur, helical.round(4)])


def _teeth(inputs: SearchInputs, a_w: float) -> Columns:
    """The most teeth that fit, or one fewer with more shift, split in every way that keeps the ratio."""
    finest, coarsest = (share * a_w for share in _MODULE_SHARES)
    modules = gears.MODULES[(max(finest, float(inputs.m_min)) <= gears.MODULES) & (coarsest >= gears.MODULES)]
    m_n, beta, fewer = (axis.ravel() for axis in np.meshgrid(modules, _helix_angles(inputs), [0, 1], indexing="ij"))
    z_sum = np.floor(2 * a_w * np.cos(np.radians(beta)) / m_n + 1e-9) - fewer
    u, error = float(inputs.n1 / inputs.n2), float(inputs.ratio_error) / 100
    least = np.maximum(np.ceil(z_sum / (1 + u * (1 + error)) - 1e-9), _FEWEST_TEETH)
    most = np.floor(z_sum / (1 + max(u * (1 - error), 1)) + 1e-9)
    row, more = np.nonzero(np.arange((most - least).max(initial=0) + 1) <= (most - least)[:, None])
    z1 = least[row] + more
    return {"z1": z1, "z2": z_sum[row] - z1, "m_n": m_n[row], "beta": beta[row]}


def _fitting_widths(inputs: SearchInputs, teeth: Columns, widths: np.ndarray, a_w: float) -> np.ndarray:
    """No wider than the tables of load factors reach; for a helix, wide enough to overlap by a whole pitch."""
    soft = any(
        inputs.read(f"treatment{gear}") == "improved" and float(inputs.read(f"hardness{gear}")) <= gears.HARDEST_SOFT
        for gear in (1, 2)
    )
    d_w1 = 2 * a_w * teeth["z1"] / (teeth["z1"] + teeth["z2"])
    widest = np.maximum(gears.widest_face(inputs.layout, "soft" if soft else "hard") * d_w1, widths[0])
    overlap = np.outer(np.sin(np.radians(teeth["beta"])) / (np.pi * teeth["m_n"]), widths)
    return np.asarray((widths <= widest[:, None]) & ((overlap == 0) | (overlap > 1)))
