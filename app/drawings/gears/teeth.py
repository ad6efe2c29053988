"""The transverse outline of teeth as a rack cuts them: involute flanks, trochoid fillets and any undercut."""

import math
from typing import NamedTuple

import numpy as np

from app.calculators.gears.geometry import Gear, Mesh
from app.calculators.gears.undercut import STANDARD_TOOL_RADIUS

_ALPHA = math.radians(20)


class Flank(NamedTuple):
    """Radii from root to tip, and at each the angle from the tooth's axis to its flank, in radians."""

    radii: np.ndarray
    half: np.ndarray


def flank(mesh: Mesh, gear: Gear, count: int = 69) -> Flank:
    z, root, base, tip = float(gear.z), float(gear.d_f) / 2, float(gear.d_b) / 2, float(gear.d_a) / 2
    # The fillet turns fastest at the root, so the points crowd there.
    radii = root + (tip - root) * np.linspace(0, 1, count) ** 1.6
    at_reference = (math.pi / 2 + 2 * float(gear.x_E) * math.tan(math.radians(float(mesh.pair.alpha_n)))) / z
    pressure = np.arccos(np.minimum(base / radii, 1))
    involute = at_reference + _involute(math.radians(float(mesh.alpha_t))) - _involute(pressure)

    fillet_radii, space = _fillet(mesh, gear)
    fillet = math.pi / z - np.interp(radii, np.maximum.accumulate(fillet_radii), space)
    undercut = float(gear.x_E) < _depth_of_straight_flank(mesh) - _depth_of_base_tangent(mesh, gear)
    lower = np.where(radii > base, np.minimum(fillet, involute), fillet) if undercut else fillet
    return Flank(radii, np.clip(np.where(radii < fillet_radii[-1], lower, involute), 0, math.pi / z))


def plain_flank(z: float, x: float, m: float, inner: float, outer: float) -> Flank:
    """A flank with no fillet, between two diameters. It is also the side of a space of a ring gear."""
    radii = np.linspace(inner, outer, 25) / 2
    pressure = np.arccos(np.minimum(z * m * math.cos(_ALPHA) / 2 / radii, 1))
    at_base = (math.pi / 2 + 2 * x * math.tan(_ALPHA)) / z + _involute(_ALPHA)
    return Flank(radii, np.clip(at_base - _involute(pressure), 0, math.pi / z))


def outline(fine: Flank, axes: np.ndarray, count: int) -> np.ndarray:
    """Points about the gear's centre, for teeth whose axes lie at these ascending angles, `count` to a flank."""
    kept = np.arange(count) * (len(fine.radii) - 1) // (count - 1)
    radii, half = fine.radii[kept], fine.half[kept]
    angles = (axes[:, None] + np.concatenate([-half, half[::-1]])).ravel()
    distances = np.tile(np.concatenate([radii, radii[::-1]]), len(axes))
    return np.column_stack([distances * np.cos(angles), distances * np.sin(angles)])


def _fillet(mesh: Mesh, gear: Gear) -> tuple[np.ndarray, np.ndarray]:
    """What the rounded corner of the tool leaves: radii, and angles from the middle of the tooth space."""
    m, radius = float(mesh.m_n), float(gear.d) / 2
    alpha, slant = math.radians(float(mesh.pair.alpha_n)), math.cos(math.radians(float(mesh.beta)))
    rounding = _tool_radius(mesh)
    centre_depth = float(mesh.pair.h_fP) - rounding
    centre_aside = math.pi / 4 - centre_depth * math.tan(alpha) - rounding / math.cos(alpha)
    normal = np.linspace(math.pi / 2, alpha, 40)
    depth = m * (centre_depth - float(gear.x_E) + rounding * np.sin(normal))
    along = m * (centre_aside + rounding * np.cos(normal)) / slant
    # A point of the tool cuts when its normal passes through the pitch point.
    from_pitch = depth * slant / np.tan(normal)
    angles = (along - from_pitch) / radius + np.arctan2(from_pitch, radius - depth)
    return np.hypot(radius - depth, from_pitch), angles


def _tool_radius(mesh: Mesh) -> float:
    return STANDARD_TOOL_RADIUS if mesh.pair.rho_fP is None else float(mesh.pair.rho_fP)


def _depth_of_straight_flank(mesh: Mesh) -> float:
    return float(mesh.pair.h_fP) - _tool_radius(mesh) * (1 - math.sin(math.radians(float(mesh.pair.alpha_n))))


def _depth_of_base_tangent(mesh: Mesh, gear: Gear) -> float:
    return float(gear.d) / 2 * math.sin(math.radians(float(mesh.alpha_t))) ** 2 / float(mesh.m_n)


def _involute(angle: float | np.ndarray) -> np.ndarray:
    return np.asarray(np.tan(angle) - angle)
