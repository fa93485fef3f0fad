"""Seeded links with a real array's effects switched on."""

from urllib.parse import urlencode

from antenna_core import ArrayError
from antenna_core.model.arrays import aperture_of
from antenna_core.state.query import build_array, read_query

TABLE = "0,0,0,1,0;0.6,0.1,0,0.7,50;0.1,0.8,0.3,1,-70;0.9,0.9,0,0.5,10"


def is_accepted(state):
    try:
        aperture_of(build_array(read_query(urlencode(state))))
    except ArrayError:
        return False
    return True


def _drawn(rng, geometry):
    def number(low, high):
        return round(rng.uniform(low, high), 2)

    element = rng.choice(["cosine", "half_wave_dipole", "half_wave_dipole", "small_loop"])
    state = {"geometry": geometry, "element": element, "orient": rng.choice(["auto", *"xyz"])}
    if element == "cosine":
        state["q"] = rng.choice([0, 1, number(0.3, 3)])
    elif rng.random() < 0.6:
        state["ground"] = rng.choice([0, 0.25, number(0.3, 1.4), number(0.3, 1.4)])
    if element == "half_wave_dipole" and rng.random() < 0.6:
        state |= {"coupling": 1, "zs": rng.choice([0, 50])}
    if rng.random() < 0.5:
        state |= {"freq_ratio": number(0.6, 1.4), "steering": rng.choice(["phase", "delay"])}
    state |= rng.choice([{}, {}, {"bits": 3}, {"frequency": 2400}])
    if geometry == "custom":
        return state | {"elements": TABLE}
    state |= {"n": rng.randint(3, 6), "d": number(0.4, 0.9), "scan": number(0, 180)}
    state |= rng.choice([{}, {}, {"off": 2}, {"weighting": "chebyshev"}, {"n": 1}])
    if geometry == "linear":
        return state | {"axis": rng.choice("xz"), "ref": rng.choice(["axis", "broadside"])}
    return state | {"scan_phi": number(0, 360), "cut": rng.choice(["elevation"] * 3 + ["azimuth"])}


def real_state(
    rng, geometries=("linear",) * 3 + ("planar", "circular", "custom"), *, may_be_refused=False
):
    geometry = rng.choice(geometries)
    while not is_accepted(state := _drawn(rng, geometry)) and not may_be_refused:
        pass
    return state
