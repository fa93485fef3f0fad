"""Angles, levels and lists as the sentences write them."""

import math
from collections.abc import Callable, Sequence

AngleText = Callable[[float], str]


def plain_degrees(angle_deg: float, decimals: int = 1) -> str:
    return f"{round(angle_deg, decimals) + 0.0:.15g}°".replace("-", "−")


def decibels(level_db: float) -> str:
    return f"{round(level_db, 1) + 0.0:g} dB".replace("-", "−")


def direction(theta_deg: float, phi_deg: float) -> str:
    theta = f"θ = {plain_degrees(theta_deg)}"
    on_axis = round(theta_deg, 1) % 180 == 0
    return theta if on_axis else f"{theta}, φ = {plain_degrees(round(phi_deg, 1) % 360)}"


def at_most_wl(limit_wl: float) -> float:
    """Rounded down, so that advice holds as printed."""
    return math.floor(limit_wl * 1000 + 1e-9) / 1000


def joined(names: Sequence[str]) -> str:
    return names[0] if len(names) == 1 else f"{', '.join(names[:-1])} and {names[-1]}"
