"""Holds each picture of a frame to a plain sum over the elements.

Only the array's positions and currents are taken from the core. A kind of picture or a curve that
has no check here fails, so nothing new can go unchecked.
"""

from dataclasses import replace
from functools import cache, partial

import numpy as np
import pytest

from antenna_core import CustomArray
from antenna_core.model.pipeline import EFFECTS, without
from antenna_core.state.query import analyze_state, build_array, read_query
from tests.core import oracles
from tests.core.hardware_oracle import cells
from tests.core.real_oracle import Plain
from tests.support.frames import field, numbers, pictures

# Of the peak's field. Angles and levels travel with seven digits, and the sphere's with four.
CLOSE = 1e-3
# These hold no level, and their numbers are checked against the tables or with their own views.
_NO_LEVELS = (
    "path",
    "text",
    "flag",
    "offer",
    "automatic",
    "table",
    "children",
    "grid",
    "store",
    "waves",
)


class Sum(Plain):
    def __init__(self, array, *, bare=False):
        self.array, self.is_bare = array, bare
        super().__init__(array)

    def _feed(self):
        return self.array.currents

    def _impedances(self):
        """Such that the currents stay as they are: they have been coupled already."""
        return (1 - self.array.zs_ohm) * np.eye(len(self.places))

    def element(self, toward):
        return np.ones(toward.shape[:-1]) if self.is_bare else super().element(toward)

    def factor(self, toward):
        """A level array's images are a factor of their own. Any other's belong to this one."""
        count = len(self.places) if np.ptp(self.places[:, 2]) < 1e-9 else None
        return np.abs(np.exp(2j * np.pi * toward @ self.sources[:count].T) @ self.weights[:count])

    def ground(self, toward):
        wave = {1: np.cos, -1: np.sin}.get(self.sign if np.ptp(self.places[:, 2]) < 1e-9 else 0)
        size = np.abs(wave(2 * np.pi * self.places[0, 2] * toward[..., 2])) if wave else 1
        return size * (toward[..., 2] > -1e-12 if self.sign else np.ones(toward.shape[:-1]))


class Factor(Sum):
    field = Sum.factor


@cache
def peak_of(kind, array):
    return kind(array).summits(12)[1][0]


def level(array, toward, kind=Sum):
    return kind(array).field(toward) / peak_of(kind, array)


def at_range(array, toward, range_wl):
    """Of isotropic elements, whose spherical waves add as plain numbers."""
    plain, reach_wl = Sum(array), range_wl * array.freq_ratio
    places_wl = plain.sources - (plain.sources.max(axis=0) + plain.sources.min(axis=0)) / 2
    apart_wl = np.linalg.norm(reach_wl * toward[:, None] - places_wl, axis=-1)
    waves = np.exp(-2j * np.pi * apart_wl) / apart_wl
    return reach_wl * np.abs(waves @ plain.weights) / peak_of(Sum, array)


def _of_some(array, toward, which):
    """The factor of the fullest subarray, or of the first element of each."""
    along = np.array([numbers for numbers, _ in cells(array)])
    groups = np.unique(along // array.subarray, axis=0, return_inverse=True)[1].ravel()
    is_member = groups == np.bincount(groups).argmax()
    currents = array.currents * (
        ~(along % array.subarray).any(axis=1) if which == "firsts" else is_member
    )
    waves = np.exp(2j * np.pi * array.freq_ratio * toward @ array.positions_wl.T)
    return np.abs(waves @ currents) / (np.abs(currents).sum() or 1)


def curve_of(name, array, toward, asked=None):
    plain = Sum(array)
    if name.startswith("At r = "):
        is_scalar = array.element == "isotropic"
        return at_range(array, toward, float(name.split()[3])) if is_scalar else None
    return {
        "Pattern": lambda: level(array, toward),
        "Far field": lambda: level(array, toward),
        "Ideal array": lambda: level(without(array, *EFFECTS), toward),
        "Ideal element": lambda: level(without(array, *EFFECTS), toward),
        "Without nulls": lambda: level(replace(array, null_at_deg=()), toward),
        "Not adapted": lambda: level(replace(asked or array, adapt="none"), toward),
        "Sum": lambda: level(replace(array, difference=False), toward),
        "Difference": lambda: level(replace(array, difference=True), toward),
        "Array factor": lambda: level(array, toward, Factor),
        "Array": lambda: level(array, toward, Factor),
        "Element": lambda: plain.element(toward),
        "Subarray": lambda: _of_some(array, toward, "subarray"),
        "Array of subarrays": lambda: _of_some(array, toward, "firsts"),
        "Product": lambda: plain.field(toward) / np.abs(plain.weights).sum(),
        "Ground": lambda: plain.ground(toward),
        "Element × ground": lambda: plain.element(toward) * plain.ground(toward),
        "Total": lambda: (
            level(array, toward, Factor) * plain.element(toward) * plain.ground(toward)
        ),
    }[name]()


def _plane(spec, cut, aim_phi_deg=0):
    """The directions at 0° and 90°. A second plane is known only by the name in its title."""
    if spec["own"]:
        return np.array(cut.zero), np.array(cut.quarter)
    name = spec["cut"]["plane"].removesuffix(" plane")
    if name == "xy":
        return np.eye(3)[0], np.eye(3)[1]
    phi = np.radians(float({"xz": "0", "yz": "90"}.get(name, name).strip("φ =°")))
    named = oracles.directions(np.pi / 2, phi)
    # The name is rounded. The plane most often stands across the first, or holds the aim.
    likely = np.cross(cut.zero, cut.quarter), oracles.directions(np.pi / 2, np.radians(aim_phi_deg))
    return np.eye(3)[2], next((each for each in likely if each @ named > 1 - 1e-6), named)


def _cut_plot(name, spec, result, asked):
    zero, quarter = _plane(spec, result.cut, getattr(result.array, "scan_phi_deg", 0))
    for curve in spec["curves"]:
        # At a horizon the level jumps, so either side of an angle will do.
        angles = np.radians(numbers(curve["angle"]) + np.array([[0], [-1e-4], [1e-4]]))[..., None]
        toward = (np.cos(angles) * zero + np.sin(angles) * quarter).reshape(-1, 3)
        array = result.array
        if curve["name"] == "Element" and name == "array-factor" and array.ground_wl is not None:
            expected = curve_of("Element × ground", array, toward)
        elif (expected := curve_of(curve["name"], array, toward, asked)) is None:
            continue
        errors = np.abs(expected.reshape(3, -1) - field(curve["db"])).min(axis=0)
        assert errors.max() < CLOSE, curve["name"]


def _solid(_, spec, result):
    if "curveOf" in spec:
        # The page turns the array factor's curve, which has been checked, about this axis.
        along = result.array.positions_wl - result.array.positions_wl[0]
        assert np.cross(along, spec["axis"]) == pytest.approx(0 * along, abs=1e-9)
        return
    theta, phi = (np.radians(numbers(spec[part])) for part in ("theta", "phi"))
    off_horizon = np.abs(np.cos(theta[:, None]) + 0 * phi).ravel() > 1e-5
    expected = level(result.array, oracles.directions(theta[:, None], phi)).ravel()
    found = field(numbers(spec["centiDb"]) / 100)
    assert found[off_horizon] == pytest.approx(expected[off_horizon], abs=2 * CLOSE)


def _map(name, spec, result):
    x, y, found = numbers(spec["x"]), numbers(spec["y"]), field(spec["db"])
    if name == "uv":
        u, v = (part.ravel() for part in np.meshgrid(x, y))
        inside = np.hypot(u, v) < 0.9999
        toward = np.column_stack([u, v, np.sqrt(np.abs(1 - u * u - v * v))])[inside]
        assert np.abs(found[inside] - level(result.array, toward)).max() < CLOSE
        return
    assert name == "squint-map"
    toward = oracles.on_cut(result.cut, (x if x[0] < x[-1] else 90 - x)[1:-1])
    array = result.array
    if array.adapt != "none":
        array = replace(CustomArray.from_array(array), steering="phase")
    designed = replace(array, freq_ratio=1.0)
    if not designed.coupling:
        for k in (len(y) // 2 - 9, len(y) // 2 + 13):
            sizes = Sum(replace(designed, freq_ratio=y[k])).field(toward) / peak_of(Sum, designed)
            row = found.reshape(len(y), -1)[k, 1:-1]
            assert np.quantile(np.abs(np.minimum(sizes, 1) - row), 0.99) < CLOSE


def _feed(_, spec, result):
    currents = numbers(spec["amplitude"]) * np.exp(1j * np.radians(numbers(spec["phase"])))
    assert currents == pytest.approx(result.array.currents, abs=1e-5)


def _phasors(spec, result, probe_deg):
    """Each arrow is an element's wave, and all are turned and scaled alike."""
    chain = next(trace for trace in spec["data"] if trace["line"]["color"] == "--curve")
    arrows = np.diff(numbers(chain["x"]) + 1j * numbers(chain["y"]))
    array, toward = result.array, result.cut.directions(np.array([probe_deg]))[0]
    paths_wl = array.freq_ratio * array.positions_wl @ toward
    waves = array.currents * np.exp(2j * np.pi * paths_wl) / np.abs(array.currents).sum()
    turn = np.exp(1j * np.angle(np.vdot(waves, arrows)))
    assert arrows == pytest.approx(turn * waves, abs=1e-5)


def _window(spec, array):
    """The array factor within the window, against ψ."""
    x, y = next(
        (numbers(trace["x"]), numbers(trace["y"]))
        for trace in spec["data"]
        if trace.get("line", {}).get("width") == 2.5
    )
    circle = spec["probeCircle"]
    cosines = (x - circle["centre"][0]) / circle["radius"]
    waves = np.exp(2j * np.pi * array.freq_ratio * array.d_wl * np.outer(cosines, range(array.n)))
    assert y / 250 == pytest.approx(abs(waves @ array.currents) / array.amplitudes.sum(), abs=CLOSE)


def _scan_curve(spec, array):
    """Where its marker stands, against a quadrature over the sphere."""
    *_, here = spec["data"]
    directivity = 4 * np.pi * peak_of(Sum, array) ** 2 / Sum(array).power()
    assert numbers(here["y"]) == pytest.approx([10 * np.log10(directivity)], abs=0.01)


def _figure(name, spec, result, probe_deg):
    if name == "phasors":
        _phasors(spec, result, probe_deg)
    elif name == "window":
        _window(spec, result.array)
    elif name == "scan-curves" and spec["data"]:
        _scan_curve(spec, result.array)
    elif name.endswith("zeros") and spec["data"]:
        zeros = [
            numbers(t["x"]) + 1j * numbers(t["y"])
            for t in spec["data"]
            if t.get("marker", {}).get("symbol") == "circle-open"
        ]
        line = result.array
        weights = line.currents * np.exp(
            -1j * np.radians(line.operated.phase_step_deg) * np.arange(line.n)
        )
        for z in np.concatenate(zeros)[~np.isnan(np.concatenate(zeros))]:
            terms = weights * z ** np.arange(line.n)
            assert abs(terms.sum()) <= CLOSE * np.abs(terms).sum()


def assert_plain(query, paint, checked):
    """`checked` keeps the pictures that have passed, since many views show the same ones."""
    result = analyze_state(read_query(query))
    checks = {"solid": _solid, "map": _map}
    checks |= dict.fromkeys(
        ("polar", "flat"), partial(_cut_plot, asked=build_array(read_query(query)))
    )
    checks |= dict.fromkeys(("currents", "layout", "array"), _feed)
    checks["figure"] = lambda *given: _figure(*given, paint["probe-box"]["value"])
    for name, spec in pictures(paint).items():
        try:
            drawn = {part: spec[part] for part in spec if part != "sketch"}
            if spec["kind"] not in _NO_LEVELS and drawn not in checked:
                checks[spec["kind"]](name, spec, result)
                checked.append(drawn)
        except AssertionError as error:
            error.add_note(f"in {name}, for {query}")
            raise
