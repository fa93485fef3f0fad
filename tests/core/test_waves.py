import numpy as np
import pytest

from antenna_core import LinearArray
from antenna_core.teaching.waves import (
    MIN_SAMPLES_PER_WL,
    WIDEST_SPAN_WL,
    fitting_span_wl,
    wave_field,
)
from tests.core import oracles
from tests.core.checks import assert_close


@pytest.mark.parametrize("axis", "zx")
@pytest.mark.parametrize("element", oracles.ELEMENT_NAMES)
def test_the_field_is_a_sum_of_spherical_waves(element, axis):
    array = LinearArray(n=5, d_wl=0.7, scan_deg=50, weighting="hann", element=element, axis=axis)
    waves = wave_field(array, 60)
    across = waves.across_wl[::7, None, None]
    distance = np.hypot(waves.along_wl[::7, None] - 0.7 * np.arange(-2, 3), across)
    shape = oracles.element_field(element, (across / distance) ** 2) if axis == "z" else 1
    total = (shape * np.exp(-2j * np.pi * distance) / distance) @ array.currents
    assert_close(waves.field[::7, ::7], total / ((1 / distance) @ array.amplitudes), 1e-4)


def test_the_beam_forms_toward_the_scan_angle():
    waves = wave_field(LinearArray(n=6, scan_deg=60), 60)
    along, across = np.meshgrid(waves.along_wl, waves.across_wl)
    size = np.abs(waves.field) * (np.hypot(along, across) > 25)
    assert np.degrees(np.arctan2(across, along)).flat[size.argmax()] == pytest.approx(60, abs=0.5)
    assert 0.99 < size.max() <= 1 + 1e-6


@pytest.mark.parametrize("span_wl", [1, 16, 70, WIDEST_SPAN_WL])
def test_the_grid_does_not_alias_up_to_the_widest_span(span_wl):
    waves = wave_field(LinearArray(n=3), span_wl)
    assert np.diff(waves.along_wl).max() <= 1 / MIN_SAMPLES_PER_WL + 1e-5
    assert waves.along_wl[-1] == pytest.approx(span_wl / 2, rel=0.01)
    assert np.isfinite(waves.field).all()


def test_the_fitting_span_holds_the_array_until_it_would_alias():
    for n in (1, 8, 64):
        extent_wl = LinearArray(n=n).extent_wl
        assert 2 * extent_wl < fitting_span_wl(extent_wl).value <= WIDEST_SPAN_WL
    assert fitting_span_wl(LinearArray(n=256, d_wl=10).extent_wl).value == WIDEST_SPAN_WL
