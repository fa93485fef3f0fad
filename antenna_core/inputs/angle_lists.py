"""Parameters that hold several angles. The state keeps them as plain numbers joined by commas."""

import re
from collections.abc import Callable, Iterable

from ..formats import number_text
from .errors import InputError, quoted
from .values import read_number


def listed_angles(text: str) -> tuple[float, ...]:
    return tuple(map(float, text.split(",")))


def angles_text(angles_deg: Iterable[float]) -> str | None:
    return ",".join(map(number_text, angles_deg)) or None


def _read(name: str, text: str, limits: tuple[float, float], most: int) -> list[float]:
    """Commas part the angles, unless semicolons do: then a comma may be a decimal mark."""
    bare = text[:2000].strip().strip("[]()")
    cells = bare.split(";") if ";" in bare else re.split(r",|(?<=[\d°])\s+(?=[-−+.\d])", bare)
    angles_deg = []
    for cell in filter(str.strip, cells):
        angle_deg = read_number(cell, "°")
        if angle_deg is None or not limits[0] <= angle_deg <= limits[1]:
            low, high = (f"{end:g}".replace("-", "−") for end in limits)
            raise InputError(
                f"{name} must be angles from {low} to {high}° joined by commas, "
                f"not {quoted(cell.strip())}"
            )
        angles_deg.append(angle_deg)
    if len(angles_deg) > most or len(text) > 2000:
        raise InputError(f"{name} may hold at most {most} angles")
    return angles_deg


def list_reader(name: str, limits: tuple[float, float], most: int) -> Callable[[str], str | None]:
    return lambda text: angles_text(_read(name, text, limits, most))


def sector_text(text: str) -> str | None:
    edges_deg = sorted(_read("sector", text, (0, 180), 2))
    if edges_deg and edges_deg[-1] - edges_deg[0] < 0.01:
        raise InputError(f"sector must be two different angles, as in 45,135, not {quoted(text)}")
    return angles_text(edges_deg)
