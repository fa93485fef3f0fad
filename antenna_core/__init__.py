"""Antenna-array patterns, solved exactly. Lengths are in wavelengths and angles in degrees.

The names in `__all__` are the public API. The submodules serve the dashboard and may change.

>>> result = analyze(LinearArray(n=10, d_wl=0.25, scan_deg=0))
>>> round(result.directivity, 6), round(result.sll_db, 4)
(10.0, -12.9662)
"""

from .analysis.cut import analyze
from .analysis.nearfield import finite_range_db
from .analysis.pattern import pattern_db, sphere_db
from .analysis.results import Analysis, Maximum, Minimum, Null
from .analysis.sphere import Lobe
from .common import ArrayError
from .model.arrays import Array, CircularArray, LinearArray, PlanarArray
from .model.custom import CustomArray
from .model.cuts import Cut
from .text.regime import describe

__all__ = [
    "Analysis",
    "Array",
    "ArrayError",
    "CircularArray",
    "CustomArray",
    "Cut",
    "LinearArray",
    "Lobe",
    "Maximum",
    "Minimum",
    "Null",
    "PlanarArray",
    "analyze",
    "describe",
    "finite_range_db",
    "pattern_db",
    "sphere_db",
]
