"""Numbers, angles, lengths and lists, as the page and its sentences write them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from .common import wavelength_m
from .terms import Value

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


def counted(count: int, noun: str) -> str:
    return {0: f"no {noun}s", 1: f"1 {noun}"}.get(count, f"{count:,} {noun}s")


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def number_text(value: float) -> str:
    """The shortest text that reads back as the same number."""
    return repr(float(value) + 0.0).removesuffix(".0").replace("e+", "e")


def fixed(value: float, digits: int = 2) -> str:
    return f"{round(value, digits) + 0.0:.{digits}f}".replace("-", "−")


def brief(value: float, figures: int = 4) -> str:
    rounded = float(f"{round(value, 12):.{figures}g}") + 0.0
    return f"{rounded:.12g}".replace("-", "−")


def metres(length_wl: float, frequency_mhz: float) -> str:
    length_m = length_wl * wavelength_m(frequency_mhz)
    return f"{brief(1000 * length_m)} mm" if abs(length_m) < 1 else f"{brief(length_m)} m"


def hertz(frequency_mhz: float) -> str:
    if frequency_mhz < 1000:
        return f"{brief(frequency_mhz, 6)} MHz"
    return f"{brief(frequency_mhz / 1000, 6)} GHz"


@dataclass(frozen=True)
class Units:
    """How the page shows quantities.

    The cut's angles show as they are, or from broadside (90° − γ). `decimals` is for the figures
    and tables. With a design frequency, lengths also show in metres.
    """

    symbol: str
    from_broadside: bool = False
    decimals: int = 2
    frequency_mhz: float | None = None

    def shown(self, angle_deg: Value) -> Value:
        return 90 - angle_deg if self.from_broadside else angle_deg

    def angle(self, angle_deg: float) -> str:
        return plain_degrees(self.shown(angle_deg))

    @property
    def angle_name(self) -> str:
        return "From broadside" if self.from_broadside else f"Angle {self.symbol}"

    def length(self, *lengths_wl: float) -> str:
        text = f"{' × '.join(map(brief, lengths_wl))} λ"
        if self.frequency_mhz is None:
            return text
        return f"{text} ({' × '.join(metres(each, self.frequency_mhz) for each in lengths_wl)})"

    def frequency(self, ratio: float) -> str:
        if self.frequency_mhz is None:
            return f"{brief(ratio)} f₀"
        return f"{brief(ratio)} f₀ ({hertz(float(brief(ratio * self.frequency_mhz)))})"
