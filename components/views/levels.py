"""The level that a scene's plots and tables are shown against, and the band of random errors.

Descriptions keep their levels against the pattern's own peak. Their `level` says where that peak
stands, and the page moves everything by as much.
"""

import math

import numpy as np

from antenna_core import Array
from antenna_core import terms as t
from antenna_core.analysis.levels import image_gain, peak_db
from antenna_core.analysis.scatter import error_band
from antenna_core.model.steps import errors
from antenna_core.sketch.array import Sketch

from ..protocol import specs
from .base import Scene

_TOP_STEP_DB = 5
# Directions × elements, for each draw.
_MOST_TERMS = 200_000


def level_of(scene: Scene, *, bare: bool = False) -> str:
    """An array factor alone has no directivity, so it stays against full drive."""
    return "full" if bare and scene.state["level"] == "dbi" else scene.state["level"]


def above_the_peak_db(scene: Scene, other: Sketch) -> tuple[float, t.Value]:
    """How far another array's peak is above the live one: at rest, and in a sketch."""
    if (level := scene.state["level"]) == "peak":
        return 0.0, 0.0
    resting_db = peak_db(other.array, level) - peak_db(scene.result.array, level)
    if level == "dbi":
        return resting_db, resting_db
    return resting_db, other.peak_level_db() - scene.sketch.peak_level_db()


def lone_above_the_factor_db(scene: Scene) -> tuple[float, t.Value]:
    """The same for the element with any image, so that the two curves add up to the pattern."""
    if scene.state["level"] == "peak":
        return 0.0, 0.0
    own_db = 20 * math.log10(image_gain(scene.aperture) / image_gain(scene.aperture, bare=True))
    resting_db = own_db - peak_db(scene.result.array, "full", bare=True)
    return resting_db, own_db - scene.sketch.peak_level_db(bare=True)


def at_its_level(scene: Scene, spec: specs.Spec, *others: Array, bare: bool = False) -> specs.Spec:
    """The axis ends at a round number, which steering and tapers seldom move."""
    if (level := level_of(scene, bare=bare)) == "peak":
        return spec
    peaks_db = [peak_db(array, level, bare=bare) for array in (scene.result.array, *others)]
    usual_db = 10 * math.log10(len(scene.result.array.currents)) if level == "dbi" else 0
    if level == "dbi" and scene.state["measured"]:
        usual_db = max(usual_db, scene.state["measured_dbi"] or 0)
    if bare and scene.aperture.ground_row:
        usual_db = 20 * math.log10(2)
    top_db = _TOP_STEP_DB * math.ceil((max(*peaks_db, usual_db) - 0.005) / _TOP_STEP_DB)
    # A sketch cannot integrate the power, so in dBi it takes the latest frame's directivity.
    moving_db = scene.sketch.peak_level_db(bare=bare) if level == "full" else t.control("dbi", None)
    spec["sketch"]["fields"]["peakDb"] = moving_db
    return {**spec, "level": level, "peakDb": peaks_db[0], "topDb": top_db}


def band_of_errors(scene: Scene, *, bare: bool = False) -> specs.Spec:
    array = scene.result.array
    if not errors.STEP.is_on(array) or array.adapt != "none":
        return {}
    angle_deg = scene.samples.angle_deg
    most = min(_MOST_TERMS // len(array.currents) + 180, 1000)
    angle_deg = angle_deg[np.unique(np.linspace(0, len(angle_deg) - 1, most).astype(int))]
    band = error_band(array, scene.result.cut.directions(angle_deg), bare=bare)
    rows = {"angle": angle_deg, "low": band.low_db, "high": band.high_db, "floor": band.floor_db}
    return {"band": {name: specs.packed(row) for name, row in rows.items()}}
