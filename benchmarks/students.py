"""What each student of a class drags, and how to know the reply to that very request."""

import math
import random
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import cycle
from typing import Any

from antenna_core.model.layouts import LAYOUTS
from components.page import VIEWS

Paint = Mapping[str, Any]
# A query, and whether a reply's figures are those of that query.
Update = tuple[str, Callable[[Paint], bool]]
Drag = Callable[[random.Random], Update]

# Neither flat nor even, so that it has no shortcut.
_TABLE_WL = [(0, 0, 0), (0.5, 0, 0), (0, 0.6, 0), (0.5, 0.6, 0.2), (1.1, 0.3, 0), (0.2, 1.1, 0.1)]


def _between(rng: random.Random, low: float, high: float) -> float:
    return round(rng.uniform(low, high), 2)


def _line(settings: str, rng: random.Random) -> Update:
    scan_deg = _between(rng, 20, 160)
    query = f"n=16&d={_between(rng, 0.4, 0.7)}&scan={scan_deg}{settings}"

    def is_its_own(paint: Paint) -> bool:
        """Rounded phases miss the aim, by as much as their note says."""
        note = re.search(r"Pointing error ([\d.]+)°", paint["bits-note"])
        off_aim_deg = abs(float(paint["metric-main"].rstrip("°")) - scan_deg)
        return abs(off_aim_deg - (float(note[1]) if note else 0)) < 0.006

    return query, is_its_own


def _aim(rng: random.Random) -> tuple[float, float, Callable[[Paint], bool]]:
    theta_deg, phi_deg = _between(rng, 5, 80), _between(rng, 0, 359)
    beam = f"{theta_deg:.2f}°, {phi_deg:.2f}°"
    return theta_deg, phi_deg, lambda paint: paint["metric-beam"] == beam


def _steered(layout: str, size: str, limits_wl: tuple[float, float], rng: random.Random) -> Update:
    theta_deg, phi_deg, is_its_own = _aim(rng)
    query = f"{layout}&{size}={_between(rng, *limits_wl)}&scan={theta_deg}&scan_phi={phi_deg}"
    return query, is_its_own


def _table(rng: random.Random) -> Update:
    """Its phases change with every update, so that nothing solved for it is used again."""
    theta_deg, phi_deg, is_its_own = _aim(rng)
    theta, phi = math.radians(theta_deg), math.radians(phi_deg)
    u, v, w = math.sin(theta) * math.cos(phi), math.sin(theta) * math.sin(phi), math.cos(theta)
    rows = (f"{x},{y},{z},1,{-360 * (x * u + y * v + z * w):.6f}" for x, y, z in _TABLE_WL)
    return f"elements={';'.join(rows)}&cut_phi={_between(rng, 0, 360)}", is_its_own


LINES: dict[str, Drag] = {
    "an ideal line": partial(_line, ""),
    "3-bit phases": partial(_line, "&bits=3"),
    "two elements off": partial(_line, "&off=3,7"),
}
DRAGS: dict[str, Drag] = {
    **LINES,
    "an 8 × 8 grid": partial(_steered, "geometry=planar&n=8", "d", (0.4, 0.7)),
    "a ring of 12": partial(_steered, "geometry=circular&n=12", "radius", (0.7, 1.3)),
    "a table of 6": _table,
}


@dataclass(frozen=True)
class Student:
    view: str
    drag: Drag

    def update(self, rng: random.Random) -> Update:
        query, is_its_own = self.drag(rng)
        return f"{query}&view={self.view}", is_its_own


def class_of(count: int) -> list[Student]:
    """Spread evenly over the views, and within each view over the arrays that it can show."""
    lines, any_array, students = cycle(LINES.values()), cycle(DRAGS.values()), []
    for number, view in enumerate(VIEWS):
        drags = any_array if view.geometries == tuple(LAYOUTS) else lines
        students += [Student(view.name, next(drags)) for _ in range(number, count, len(VIEWS))]
    return students
