"""What a pattern file is compared with, from the state of a page."""

import numpy as np

from ..common import spherical_deg
from ..inputs.values import State
from ..model.arrays import aperture_of
from ..state.query import build_array, build_cut
from .pattern_file import Model
from .traces import HORIZONTAL


def model_of(state: State, *, gives_defaults: bool) -> Model:
    axis, cut = aperture_of(build_array(state)).axis, build_cut(state)
    mhz = state["frequency"] and state["frequency"] * (state["freq_ratio"] or 1)
    if axis is not None:
        name = "xyz"[int(np.argmax(np.abs(axis)))] if np.abs(axis).max() > 1 - 1e-9 else None
        return Model(True, name, 0.0, mhz, gives_defaults)
    plane = float(spherical_deg(cut.quarter)[1]) if cut.zero[2] == 1 else HORIZONTAL
    return Model(False, None, plane, mhz, gives_defaults)
