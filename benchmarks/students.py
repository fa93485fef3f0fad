"""What each student of a class drags, and how to know the reply to that very request."""

import math
import random
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import cycle

from antenna_core.model.layouts import LAYOUTS
from components.page import VIEWS

# A query, given the scan angle's slider and the size's, each from 0 to 1.
Array = Callable[[float, float], str]

# Neither flat nor even, so that it has no shortcut.
_TABLE_WL = [(0, 0, 0), (0.5, 0, 0), (0, 0.6, 0), (0.5, 0.6, 0.2), (1.1, 0.3, 0), (0.2, 1.1, 0.1)]
_SOURCES = "sources=80:10,50:20"


def _line(settings: str, scan: float, size: float) -> str:
    return f"n=16&d={0.4 + 0.3 * size:.3f}&scan={20 + 140 * scan:.1f}{settings}"


def _steered(layout: str, least_wl: float, scan: float, size: float) -> str:
    return f"{layout}={least_wl * (1 + 0.75 * size):.3f}&scan={5 + 75 * scan:.1f}&scan_phi=30"


def _table(scan: float, size: float) -> str:
    """Its phases change with every update, so that nothing solved for it is used again."""
    theta, phi = math.radians(5 + 75 * scan), 2 * math.pi * size
    u, v, w = math.sin(theta) * math.cos(phi), math.sin(theta) * math.sin(phi), math.cos(theta)
    rows = (f"{x},{y},{z},1,{-360 * (x * u + y * v + z * w):.6f}" for x, y, z in _TABLE_WL)
    return f"elements={';'.join(rows)}"


LINES: dict[str, Array] = {
    "an ideal line": partial(_line, ""),
    "3-bit phases": partial(_line, "&bits=3"),
    "two elements off": partial(_line, "&off=3,7"),
}
ARRAYS: dict[str, Array] = {
    **LINES,
    "an 8 × 8 grid": partial(_steered, "geometry=planar&n=8&d", 0.4),
    "a ring of 12": partial(_steered, "geometry=circular&n=12&radius", 0.7),
    "a table of 6": _table,
}


@dataclass(frozen=True)
class Student:
    view: str
    array: Array

    def drags(self, rng: random.Random) -> Callable[[], Callable[[float], str]]:
        """Each call starts a drag: of the scan angle or of the size, from where the last ended."""
        sliders = [rng.random(), rng.random()]
        view = f"{self.view}&{_SOURCES}" if self.view == "receive" else self.view

        def start() -> Callable[[float], str]:
            held, end = rng.randrange(2), rng.random()
            first = sliders[held]

            def query(part: float) -> str:
                sliders[held] = first + part * (end - first)
                return f"{self.array(*sliders)}&view={view}"

            return query

        return start


def class_of(count: int, *, receives: bool = True) -> list[Student]:
    """Spread evenly over the views, and within each view over the arrays that it can show."""
    lines, any_array, students = cycle(LINES.values()), cycle(ARRAYS.values()), []
    for number, view in enumerate(VIEWS):
        arrays = any_array if view.geometries == tuple(LAYOUTS) else lines
        name = view.name if receives or view.name != "receive" else "pattern"
        students += [Student(name, next(arrays)) for _ in range(number, count, len(VIEWS))]
    return students
