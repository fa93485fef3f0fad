"""Arrays drawn at random from the whole accepted range, the same for the same seed."""

import numpy as np

from antenna_core import CircularArray, CustomArray, LinearArray, PlanarArray
from tests.core.line_oracle import WEIGHTINGS
from tests.core.oracles import ELEMENT_NAMES

# Round values put features exactly on the ends and on each other, which random ones never do.
ROUND_SPACINGS_WL = (0.1, 0.125, 0.25, 0.5, 0.75, 1.0, 1.5, 2.0)
ROUND_ANGLES_DEG = (0, 30, 45, 60, 90, 120, 180)


def pick(random, choices):
    return choices[random.integers(len(choices))]


def log_uniform(random, low, high):
    return float(low * (high / low) ** random.random())


def _angle_deg(random):
    return pick(random, ROUND_ANGLES_DEG) if random.random() < 0.5 else random.uniform(0, 180)


def _spacing_wl(random, most_wl):
    if random.random() < 0.5:
        return min(pick(random, ROUND_SPACINGS_WL), most_wl)
    return log_uniform(random, 0.01, most_wl)


def line(seed, most=256, most_wl=10, **fixed):
    random = np.random.default_rng(seed)
    steering = pick(
        random,
        [
            {"scan_deg": _angle_deg(random)},
            {"beta_deg": pick(random, (1, -1)) * _angle_deg(random)},
            {"beta_deg": random.uniform(-3600, 3600)},
        ],
    )
    settings = {
        "n": int(log_uniform(random, 1.5, most + 1)),
        "d_wl": _spacing_wl(random, most_wl),
        "weighting": pick(random, WEIGHTINGS),
        "sll_db": pick(random, (10, 30, 100, random.uniform(10, 100))),
        "nbar": int(random.integers(2, 21)),
        "element": pick(random, ELEMENT_NAMES),
        "axis": pick(random, "zx"),
    }
    return LinearArray(**{**settings, **steering, **fixed})


def _steered(random):
    return {
        "scan_deg": _angle_deg(random),
        "scan_phi_deg": pick(random, (1, -1, 2)) * _angle_deg(random),
        "element": pick(random, ELEMENT_NAMES),
    }


def grid(seed, most=8, most_wl=1.2, **fixed):
    random = np.random.default_rng(seed)
    settings = {
        "n": int(random.integers(2, most + 1)),
        "ny": int(random.integers(2, most + 1)),
        "d_wl": _spacing_wl(random, most_wl),
        "dy_wl": _spacing_wl(random, most_wl),
        "weighting": pick(random, WEIGHTINGS),
    }
    return PlanarArray(**{**settings, **_steered(random), **fixed})


def ring(seed, most=24, most_wl=3, **fixed):
    random = np.random.default_rng(seed)
    settings = {"n": int(random.integers(2, most + 1)), "radius_wl": _spacing_wl(random, most_wl)}
    return CircularArray(**{**settings, **_steered(random), **fixed})


def scatter(seed, dimensions, most=16, most_wl=4, **fixed):
    """Random currents at random places in a line, a plane or a box, upright or tilted."""
    random = np.random.default_rng(seed)
    count = int(random.integers(dimensions + 1, most + 1))
    frame = np.linalg.qr(random.normal(size=(3, 3)))[0] if random.random() < 0.5 else np.eye(3)
    places = random.random((count, dimensions)) * log_uniform(random, 0.2, most_wl)
    rows = np.column_stack(
        [
            places @ random.permutation(frame)[:dimensions] + random.normal(size=3),
            random.uniform(0.1, 1, count),
            random.uniform(-180, 180, count),
        ]
    )
    return CustomArray(**{"rows": rows, "element": pick(random, ELEMENT_NAMES), **fixed})
