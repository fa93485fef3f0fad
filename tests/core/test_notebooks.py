"""What a notebook asks of the package: reprs, NumPy's arrays, files, links and figures."""

import inspect
import json
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import plotly.io
import pytest

import antenna_core
from antenna_core import (
    ArrayError,
    CircularArray,
    CustomArray,
    LinearArray,
    Measured,
    PlanarArray,
    analyze,
    far_field,
    from_link,
    plot,
    read_array,
    sphere_db,
    studies,
    to_link,
)

ROOT = Path(__file__).parents[2]
DIPOLES = {"element": "half_wave_dipole", "axis": "x"}
SCATTERED = np.random.default_rng(1).uniform(-2, 2, (40, 3))
ARRAYS = [
    LinearArray(),
    LinearArray(n=256, d_wl=10, beta_deg=-33.3),
    LinearArray(n=9, d_wl=1 / 3, scan_deg=40, weighting="taylor", sll_db=25, nbar=3, off=[2, 5]),
    LinearArray(n=4, weighting="zeros", zeros_deg=[100, 180, -100]),
    LinearArray(n=20, weighting="woodward", sector_deg=(60, 100), bits=5),
    LinearArray(weighting="kaiser", kaiser_beta=3, difference=True, null_at_deg=[30]),
    LinearArray(n=4, coupling=True, zs_ohm=75, ground_wl=0.5, **DIPOLES),
    LinearArray(n=1, element="short_dipole", ground_wl=0),
    LinearArray(n=2, ground_wl=0, **DIPOLES),
    LinearArray(scan_deg=60, element="cosine", q=1.5, freq_ratio=1.2, steering="delay"),
    PlanarArray(
        n=4, ny=6, dy_wl=0.7, scan_deg=30, scan_phi_deg=45, element="small_loop", orient="x"
    ),
    PlanarArray(n=6, null_at_deg=[40], null_phi_deg=30),
    CircularArray(n=12, radius_wl=1.5, scan_deg=90, null_at_deg=[100], null_cut="azimuth"),
    CustomArray.from_currents(SCATTERED[:3], [1, 0.5j, -1], bits=3),
    CustomArray.from_currents(SCATTERED, np.exp(1j * SCATTERED[:, 0])),
]
THETA_DEG, PHI_DEG = np.arange(3.0, 180, 13)[:, None], np.arange(1.0, 360, 37)


def test_plotly_and_the_workbook_reader_load_only_on_request():
    code = "import sys, antenna_core; print({'plotly', 'dash', 'openpyxl'} & set(sys.modules))"
    printed = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True)
    assert printed.strip() == "set()"


@pytest.mark.parametrize("module", [antenna_core, plot, studies])
def test_every_public_name_has_its_own_docstring(module):
    for name in module.__all__:
        assert not inspect.getdoc(getattr(module, name)).startswith(f"{name}("), name


@pytest.mark.parametrize("array", ARRAYS, ids=repr)
class TestEveryKindOfArray:
    def test_it_and_its_analysis_print_on_one_line(self, array):
        result = analyze(array)
        assert "\n" not in repr(array) + repr(result)
        assert max(len(repr(array)), len(repr(result))) < 160
        assert f"{result.directivity_dbi:.2f} dBi" in repr(result)
        assert result._repr_html_().count("<tr>") < 35

    def test_its_link_gives_it_back(self, array):
        again = from_link(to_link(array, "https://example.edu/arrays/"))
        assert type(again) is type(array)
        np.testing.assert_allclose(again.currents, array.currents, atol=1e-12)
        np.testing.assert_allclose(
            sphere_db(again, THETA_DEG, PHI_DEG), sphere_db(array, THETA_DEG, PHI_DEG), atol=1e-9
        )

    def test_its_complex_field_has_the_levels_of_its_pattern(self, array):
        result = analyze(array)
        peak = abs(far_field(array, result.peak_theta_deg, result.peak_phi_deg))
        expected = 10 ** (sphere_db(array, THETA_DEG, PHI_DEG) / 20)
        np.testing.assert_allclose(
            abs(far_field(array, THETA_DEG, PHI_DEG)) / peak, expected, atol=1e-9
        )


def test_a_repr_is_code_for_the_same_array():
    for array in ARRAYS[:-2]:
        assert eval(repr(array), vars(antenna_core)) == array


def test_jupyters_table_lists_the_nulls():
    cells = re.findall(r"<td>([\d.]+)</td><td>null", analyze(LinearArray(n=4))._repr_html_())
    assert cells == ["0.00", "60.00", "120.00", "180.00"]


def test_a_long_table_travels_after_the_hash():
    assert "#elements=" in to_link(ARRAYS[-1])
    assert "#" not in to_link(ARRAYS[-2])


def test_a_link_with_a_bad_value_is_refused():
    with pytest.raises(ArrayError, match="n must be"):
        from_link("?n=0")


def test_the_complex_field_is_the_plain_sum():
    currents = np.exp(1j * SCATTERED[:, 1]) * np.linspace(1, 0.2, 40)
    theta, phi = np.radians([50, 20])
    toward = [np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)]
    expected = np.sin(theta) * currents @ np.exp(2j * np.pi * SCATTERED @ toward)
    array = CustomArray.from_currents(SCATTERED, 7 * currents, element="short_dipole")
    assert far_field(array, 50, 20) == pytest.approx(expected, abs=1e-12)


def test_positions_may_leave_out_axes():
    assert CustomArray.from_currents([0, 0.5]).positions_wl[1].tolist() == [0, 0, 0.5]
    assert CustomArray.from_currents([[0, 0], [1, 2]]).positions_wl[1].tolist() == [1, 2, 0]
    with pytest.raises(ArrayError, match=r"not \(3, 40\)"):
        CustomArray.from_currents(SCATTERED.T)
    with pytest.raises(ArrayError, match="each of the 40 positions"):
        CustomArray.from_currents(SCATTERED, [1, 2])


def test_a_file_gives_an_array_and_warns_of_what_it_assumed(tmp_path):
    path = tmp_path / "pair.txt"
    path.write_text("0 0\n50 0")
    with pytest.warns(UserWarning, match="taken as x, y"):
        array = read_array(path, unit="mm", frequency_mhz=2997.92458, element="cosine")
    assert (array.positions_wl[1, 0], array.element) == (pytest.approx(0.5), "cosine")
    with pytest.raises(ArrayError, match="need a frequency"):
        read_array(path, unit="mm")


def test_the_plots_draw_the_closed_form():
    def field(angle_deg):
        return np.maximum(abs(np.cos(np.pi / 2 * np.cos(np.radians(angle_deg)))), 0.01)

    pair = LinearArray(n=2)
    (polar,), (curve,) = plot.polar(pair).data, plot.array_factor(pair).data
    assert plot.polar(pair).layout.polar.angularaxis.ticktext[5:8] == ("150°", "180°", "150°")
    assert (polar.theta.min(), polar.theta.max()) == (0, 360)
    np.testing.assert_allclose(10 ** (polar.r / 20), field(polar.theta), atol=1e-9)
    np.testing.assert_allclose(10 ** (curve.y / 20), field(curve.x), atol=1e-9)
    (surface,) = plot.pattern_3d(pair).data
    radius = np.sqrt(surface.x**2 + surface.y**2 + surface.z**2)
    seen = radius > 0.01
    theta_deg = np.degrees(np.arccos(np.clip(surface.z[seen] / radius[seen], -1, 1)))
    np.testing.assert_allclose(radius[seen], 1 + np.log10(field(theta_deg)) / 2, atol=1e-6)


def test_a_plot_takes_names_a_cut_and_a_measurement():
    ring = analyze(CircularArray(scan_deg=90, scan_phi_deg=45), cut="azimuth")
    measured = Measured([30, 45, 60], [-55, -50, -56])
    model, points = plot.polar(ring, names=["Ring"], measured=measured).data
    assert (model.name, model.theta[np.argmax(model.r)]) == ("Ring", pytest.approx(45))
    np.testing.assert_allclose(points.r, [-5, 0, -6], atol=1e-9)
    with pytest.raises(ArrayError, match="one name for each"):
        plot.polar(ring, names=["a", "b"])


def test_the_example_notebook_runs(tmp_path, monkeypatch):
    cells = json.loads((ROOT / "docs" / "example.ipynb").read_text("utf-8"))["cells"]
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(plotly.io.renderers, "default", "")
    names = {}
    for cell in cells:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), names)
    assert names["comparison"].main_deg == pytest.approx(60, abs=1)
    assert "notebook" in plotly.io.renderers.default
    assert from_link(names["link"]) == names["line"]
