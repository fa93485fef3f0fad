"""Sources, spectra, bearings and adapted weights, against closed forms and plain sums."""

import random
import tomllib
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from antenna_core import (
    ArrayError,
    CircularArray,
    CustomArray,
    LinearArray,
    PlanarArray,
    analyze,
    describe,
    from_link,
    pattern_db,
    studies,
    to_link,
)
from antenna_core.analysis.bearings import alias_of, errors_deg
from antenna_core.analysis.reception import sinr_against_loading
from antenna_core.analysis.sphere import sphere_lobes
from antenna_core.model.arrays import aperture_of
from antenna_core.model.receiver import source_cut
from antenna_core.text import reception as words
from tests.core.hardware_oracle import Hardware, places_and_feed
from tests.core.test_hardware import LONE_OHM, some_array

CASES = tomllib.loads(Path(__file__).with_name("cases").joinpath("receiving.toml").read_text())
METHODS = ("sweep", "conventional", "mvdr", "music")


@pytest.mark.parametrize("case", CASES["case"], ids=lambda case: case["query"])
def test_known_values(case):
    array = from_link(case["query"])
    assert analyze(array).sinr_db == pytest.approx(case["sinr_db"], abs=1e-4)
    assert array.amplitudes == pytest.approx(case.get("weights", array.amplitudes), abs=1e-4)
    for method, levels_db in case.get("level_db", {}).items():
        found_db = studies.spectrum_db(array, method, case["angles"])
        assert found_db == pytest.approx(levels_db, abs=1e-4)
    for method, bearings_deg in case.get("bearings_deg", {}).items():
        assert studies.bearings_deg(array, method) == pytest.approx(bearings_deg, abs=0.002)
    assert from_link(to_link(array)) == array


def with_sources(seed):
    rng, array = random.Random(f"sources {seed}"), some_array(seed)
    first_deg = 20 if isinstance(array, LinearArray) and not array.ground_wl else 10
    angles_deg = rng.sample(range(first_deg, 80, 9), 2)
    return replace(array, sources=[(at, rng.uniform(0, 25)) for at in angles_deg])


@pytest.mark.parametrize("seed", range(60))
def test_a_source_is_received_as_the_array_would_transmit_toward_it(seed):
    array = with_sources(seed)
    toward = source_cut(array).directions([at for at, _ in array.sources])
    scale = abs(LONE_OHM + array.zs_ohm) if array.coupling else 1
    fields = scale * Hardware(array).field(toward)
    noise = (np.abs(places_and_feed(replace(array, error_db=0, error_deg=0))[1]) ** 2).sum()
    powers = fields**2 * [10 ** (snr_db / 10) for _, snr_db in array.sources] / noise
    found = studies.reception(array)
    assert 10 ** (np.array(found.output_db) / 10) == pytest.approx(powers, rel=1e-4, abs=1e-12)
    assert found.sinr_db <= found.best_sinr_db + 1e-9


@pytest.mark.parametrize("seed", range(60))
def test_a_sweep_is_the_power_of_the_array_when_steered_to_each_angle(seed):
    array = with_sources(seed)
    array = replace(array, null_at_deg=[85] if seed % 3 == 0 and array.n > 3 else ())
    held = {} if isinstance(array, LinearArray) else {"null_phi_deg": array.scan_phi_deg}
    for scan_deg in (17.0, 63.0):
        steered = replace(array, scan_deg=scan_deg, **held)
        feed = replace(steered, error_db=0, error_deg=0, coupling=False)._feed_before()
        outputs = 10 ** (np.array(studies.reception(steered).output_db) / 10)
        expected = (outputs.sum() + 1) * (feed.amplitudes**2).sum() / steered.switched_on.sum()
        for each in (array, replace(array, adapt="mvdr")):
            found_db = studies.spectrum_db(each, "sweep", scan_deg)
            assert found_db == pytest.approx(10 * np.log10(expected), abs=1e-7)


def test_the_sampled_covariance_is_that_of_its_snapshots():
    array = LinearArray(
        n=5, sources=[(70, 10), (120, 3)], snapshots=7, draw=4, error_deg=8, off=[2]
    )
    z = np.random.RandomState(5).standard_normal((7, 6, 2)) @ [1, 1j] / np.sqrt(2)
    errors = np.exp(1j * np.radians(8 * np.random.RandomState(4).standard_normal((5, 2))[:, 1]))
    waves = np.exp(1j * np.pi * np.outer(np.arange(5) - 2, np.cos(np.radians([70, 120]))))
    true = np.delete(errors[:, None] * waves, 1, axis=0)
    snapshots = z[:, :4].T + true @ (z[:, 4:] * 10 ** np.array([0.5, 0.15])).T
    assert studies.steering_matrix(array, [70, 120], true=True) == pytest.approx(true)
    assert studies.covariance(array) == pytest.approx(snapshots @ snapshots.conj().T / 7)


IDEAL = [
    LinearArray(n=9, scan_deg=70, sources=[(70, 5), (100, 40), (31, 20)]),
    LinearArray(scan_deg=60, element="cosine", freq_ratio=0.8, sources=[(60, 9), (80, 30)]),
    PlanarArray(n=4, scan_deg=20, scan_phi_deg=30, sources=[(20, 0), (-35, 30)], off=[3]),
    PlanarArray(
        n=4, scan_deg=50, element="short_dipole", ground_wl=0.3, sources=[(50, 0), (-20, 9)]
    ),
    CircularArray(n=9, scan_deg=90, null_cut="azimuth", sources=[(0, 0), (140, 30), (250, 10)]),
    CustomArray.from_currents(
        np.random.default_rng(1).uniform(0, 1.5, (7, 3)), sources=[(40, 3), (-110, 30)]
    ),
]


@pytest.mark.parametrize("array", IDEAL, ids=repr)
def test_with_the_exact_covariance_mvdr_is_optimal_and_music_is_exact(array):
    angles_deg, snrs_db = np.array(array.sources).T
    wanted, *others = (studies.steering_matrix(array, angles_deg) * 10 ** (snrs_db / 20)).T
    rest = np.eye(len(wanted)) + sum(np.outer(each, each.conj()) for each in others)
    best_db = 10 * np.log10((wanted.conj() @ np.linalg.solve(rest, wanted)).real)
    found = studies.reception(replace(array, adapt="mvdr"))
    assert (found.sinr_db, found.best_sinr_db) == pytest.approx([best_db] * 2, abs=1e-7)
    assert studies.bearings_deg(array, "music") == pytest.approx(sorted(angles_deg), abs=1e-3)


def test_the_best_sinr_beside_one_interferer_has_a_closed_form():
    count, psi = 8, np.pi * np.cos(np.radians(80))
    alike = np.sin(count * psi / 2) / (count * np.sin(psi / 2))
    best = count * (1 - alike**2 * 100 * count / (1 + 100 * count))
    found = studies.reception(LinearArray(sources=[(90, 0), (80, 20)]))
    assert found.best_sinr_db == pytest.approx(10 * np.log10(best))


def test_musics_error_approaches_the_cramer_rao_bound():
    count, snapshots, power, angle_deg = 8, 200, 10.0, 70
    line = LinearArray(n=count, sources=[(angle_deg, 10)], snapshots=snapshots)
    errors = [errors_deg(replace(line, draw=draw), "music")[0] for draw in range(400)]
    slopes = np.pi * (np.arange(count) - 3.5) * np.sin(np.radians(angle_deg))
    bound = (1 + 1 / (count * power)) / (2 * snapshots * power * (slopes**2).sum())
    # 400 draws measure a deviation to 3.5 %.
    assert np.sqrt(np.mean(np.radians(errors) ** 2) / bound) == pytest.approx(1, abs=0.1)


def test_each_method_loses_two_sources_at_its_own_distance():
    def least_deg(method):
        for gap_deg in np.arange(16, 0, -0.25):
            pair = LinearArray(sources=[(90 - gap_deg / 2, 20), (90 + gap_deg / 2, 20)])
            if None in errors_deg(pair, method):
                return gap_deg
        return 0

    assert 12.8 > least_deg("conventional") > 10 > 4 > least_deg("mvdr") > 2
    assert least_deg("music") == 0


@pytest.mark.parametrize(
    ("query", "expected_deg"),
    [
        ("d=0.4&sources=0:10", [0]),
        ("d=0.4&sources=180:10", [180]),
        ("sources=290:10", [70]),
        ("geometry=circular&cut=azimuth&sources=359.9:10", [359.9]),
        ("element=short_dipole&sources=3:30", [3]),
        ("axis=x&element=short_dipole&orient=y&ground=0.5&sources=40:10", [40]),
        ("n=1&sources=60:10", []),
    ],
)
@pytest.mark.parametrize("method", METHODS[:3])
def test_a_bearing_may_lie_anywhere_in_the_cut(query, expected_deg, method):
    assert studies.bearings_deg(from_link(query), method) == pytest.approx(expected_deg, abs=0.01)


def test_rounded_phases_give_one_bearing_to_a_lobe():
    found_deg = studies.bearings_deg(from_link("sources=60:20,110:19&bits=3"), "sweep")
    assert found_deg == pytest.approx([60, 110], abs=1.5)


@pytest.mark.parametrize(
    "query",
    [
        "n=12&scan=105&sources=105:0,70:20&keep_at=130&null_at=40",
        "geometry=planar&n=6&scan=10&sources=10:0,-10:20&keep_at=-45&null_at=50",
        "geometry=circular&n=16&radius=1.2&scan=0&sources=0:0&keep_at=40&null_at=-30",
        "elements=" + ";".join(f"0,0,{k / 2},1,0" for k in range(12)) + "&sources=105:0&keep_at=60",
    ],
)
def test_a_kept_beam_has_the_aims_gain_and_is_no_side_lobe(query):
    array = from_link(f"{query}&adapt=mvdr")
    result, (kept_deg,) = analyze(array), array.keep_at_deg
    aimed_db, kept_db = pattern_db(array, [array.sources[0][0], kept_deg])
    assert kept_db == pytest.approx(aimed_db, abs=1e-9)
    assert (pattern_db(array, array.null_at_deg) < -200).all()
    assert sorted(lobe.kind for lobe in result.maxima if lobe.level_db > -2) == ["beam", "main"]
    assert result.sll_db < -3
    side = sphere_lobes(aperture_of(array)).highest_side
    assert side.direction @ result.cut.directions(kept_deg) < np.cos(np.radians(10))
    assert "A second beam peaks at" in describe(result)


def test_a_kept_beams_repeat_is_a_grating_lobe():
    line = analyze(from_link("n=12&d=0.8&sources=90:0&adapt=mvdr&keep_at=50"))
    (repeat,) = line.grating_lobes
    assert np.cos(np.radians(repeat.angle_deg)) == pytest.approx(
        np.cos(np.radians(50)) - 1.25, abs=0.02
    )
    grid = analyze(from_link("geometry=planar&d=0.8&sources=0:0&adapt=mvdr&keep_at=40"))
    assert len(grid.sphere_grating_lobes) == len(grid.grating_lobes) == 1
    assert grid.sphere_sll_db < -8


def test_adapting_replaces_the_taper_and_the_shared_phases():
    plain = LinearArray(n=9, scan_deg=70, sources=[(70, 0), (110, 20)], adapt="mvdr")
    shaped = replace(plain, weighting="fourier", difference=True, subarray=3, gains=[0, 2])
    assert shaped.currents == pytest.approx(plain.currents)
    assert analyze(shaped).maxima == analyze(plain).maxima
    assert "replace the taper, the reversed half" in words.replaced_note(shaped)


def test_the_curve_against_loading_is_the_sinr_of_each_adapted_array():
    array = from_link(
        "sources=90:20,70:30&adapt=mvdr&error_deg=5&snapshots=5&keep_at=130&loading=1"
    )
    loadings = np.array([0.1, 30, 1e5])
    expected_db = [analyze(replace(array, loading=each)).sinr_db for each in loadings.tolist()]
    assert sinr_against_loading(array, loadings) == pytest.approx(expected_db)


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("error_deg=5", "The random error makes it look"),
        ("scan=88", "does not come exactly from the scan angle"),
        ("snapshots=20", "so few snapshots"),
        ("error_deg=5&loading=100", None),
        ("scan=90", None),
    ],
)
def test_cancelling_is_blamed_on_what_causes_it(query, cause):
    said = " ".join(
        words.adaptation_sentences(from_link(f"sources=90:20,70:30&adapt=mvdr&{query}"))
    )
    assert ("partly cancel" in said) is (cause is not None)
    assert (cause or "Without adaptation") in said


def test_what_is_ambiguous_is_said():
    def said(query):
        array = from_link(query)
        return " ".join([*words.ambiguities(array, "{:.1f}".format), words.mirror_note(array)])

    alias_deg = np.degrees(np.arccos(np.cos(np.radians(55)) - 1))
    assert alias_of(from_link("d=1&sources=90.5:0,55:20"))[1] == pytest.approx(alias_deg, abs=0.01)
    assert "a source at 115.2 would give the same signals as the one at 55.0" in said(
        "d=1&sources=55:0"
    )
    assert "Ambiguous" in said("d=1&sources=70:0,65:0,130:0")
    assert "at most 1 source apart" in said("n=2&sources=50:0,100:0")
    assert (
        said("sources=50:0,100:0")
        == "Each bearing has a mirror image on the other side of the array."
    )
    assert (
        said("element=cosine&sources=50:0")
        == said("geometry=circular&cut=azimuth&sources=5:0")
        == ""
    )


@pytest.mark.parametrize(
    ("query", "reason"),
    [
        ("element=cosine&sources=270:0,80:10", "The wanted source is behind the elements"),
        ("element=short_dipole&sources=0:0,80:10", "in a null of every element"),
        ("element=short_dipole&ground=1&sources=120:0", "under the ground"),
    ],
)
def test_a_source_that_is_not_heard_has_a_reason(query, reason):
    array = from_link(query)
    assert analyze(array).sinr_db is None
    assert reason in words.unheard_sentences(array)[0]


@pytest.mark.parametrize(
    ("query", "reason"),
    [
        ("sources=90:0&snapshots=7", r"singular.*\(7\).*\(8\); use at least 8 snapshots, or add"),
        ("sources=90:0&snapshots=7&loading=1e-30", "singular"),
        ("geometry=planar&n=17&sources=0:0", "at most 256 elements, and this array has 289"),
        ("sources=90:0&beta=170&d=0.25", "needs a scan angle"),
        ("sources=90:0&element=short_dipole&scan=0", "nothing from the scan direction"),
        ("sources=90:0&element=cosine&keep_at=270", "nothing from a kept beam's direction"),
        ("sources=90:0&keep_at=60&null_at=60", "no weights can hold"),
        ("sources=90:0&n=2&keep_at=40,130", "too few elements"),
        ("elements=0,0,0,1,0;0,0,0.5,1,0", "needs sources"),
        ("sources=90", "angle:snr_db pairs"),
        ("sources=90:81", "from −40 to 80 dB"),
        ("sources=" + ",".join(["90:0"] * 9), "at most 8"),
    ],
)
def test_what_cannot_be_adapted_is_refused_with_its_cause(query, reason):
    with pytest.raises(ArrayError, match=reason):
        analyze(from_link(f"{query}&adapt=mvdr"))


@pytest.mark.parametrize(
    ("query", "method", "reason"),
    [
        ("n=2&sources=50:0,100:0", "music", "more elements than sources"),
        ("sources=50:0,100:0&snapshots=1", "music", "as many snapshots"),
        ("sources=50:0&snapshots=4", "mvdr", "singular"),
        ("n=256&d=10&sources=50:0", "conventional", "too many lobes"),
        ("n=8", "sweep", "needs sources"),
        ("sources=50:0", "esprit", "method must be one of"),
    ],
)
def test_a_spectrum_that_cannot_be_had_is_refused_with_its_cause(query, method, reason):
    with pytest.raises(ArrayError, match=reason):
        studies.bearings_deg(from_link(query), method)


@pytest.mark.parametrize("text", ["90:0, 70.5:-3", "90°:0dB 70.5°:−3 dB", "[90:0; 70,5:-3]"])
def test_sources_as_people_write_them(text):
    assert from_link(f"sources={text}").sources == ((90, 0), (70.5, -3))


@pytest.mark.parametrize("sources", [[90, 0], [(90, 0, 1)], "90:0", [(400, 0)], [(90, np.nan)]])
def test_bad_sources_are_refused_in_python(sources):
    with pytest.raises(ArrayError, match="sources"):
        LinearArray(sources=sources)
