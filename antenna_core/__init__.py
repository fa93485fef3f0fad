"""Antenna-array patterns, solved exactly. Lengths are in wavelengths and angles in degrees.

The names in `__all__` are the public API, with those of `studies` and of `plot`, which is imported
only on request. The other submodules serve the dashboard and may change.

>>> result = analyze(LinearArray(n=10, d_wl=0.25, scan_deg=0))
>>> round(result.directivity, 6), round(result.sll_db, 4)
(10.0, -12.9662)
"""

from . import studies
from .analysis.comparison import Comparison, Measured, compare
from .analysis.cut import analyze
from .analysis.nearfield import finite_range_db
from .analysis.pattern import far_field, pattern_db, sphere_db
from .analysis.results import Analysis, Maximum, Minimum, Null
from .analysis.sphere import Lobe
from .common import ArrayError
from .exchange import from_link, read_array, read_measured, to_link
from .model.arrays import Array
from .model.cuts import Cut
from .model.layouts.grid import PlanarArray
from .model.layouts.line import LinearArray
from .model.layouts.ring import CircularArray
from .model.layouts.table import CustomArray
from .text.regime import describe

__version__ = "1.1.0"

__all__ = [
    "Analysis",
    "Array",
    "ArrayError",
    "CircularArray",
    "Comparison",
    "CustomArray",
    "Cut",
    "LinearArray",
    "Lobe",
    "Maximum",
    "Measured",
    "Minimum",
    "Null",
    "PlanarArray",
    "analyze",
    "compare",
    "describe",
    "far_field",
    "finite_range_db",
    "from_link",
    "pattern_db",
    "read_array",
    "read_measured",
    "sphere_db",
    "studies",
    "to_link",
]
