"""For each effect of a real array, one sentence on what it changes and why."""

from collections.abc import Callable

from ..analysis import effects
from ..analysis.cut import analyze_cut
from ..analysis.effects import Effect
from ..analysis.findings import NOTICED_DB, NOTICED_DEG, cut_misses_the_peak, sources
from ..analysis.results import Analysis
from ..common import ArrayError, spherical_deg
from ..model.arrays import Array, aperture_of
from ..model.cuts import Cut, choose_cut
from .numbers import AngleText, decibels, direction, joined, plain_degrees

COUPLING_LIMITS = (
    "The model is of thin dipoles with sinusoidal currents. A method-of-moments solver agrees "
    "within 0.02 dB in directivity, but its active impedances differ by up to about 16 Ω."
)


def _beam(result: Analysis, angle: AngleText, *, in_cut: bool) -> str | None:
    if in_cut:
        return angle(abs(result.main.angle_deg)) if result.main else None
    return direction(result.beam.theta_deg, result.beam.phi_deg) if result.beam else None


def _changes(before: Analysis, now: Analysis, angle: AngleText, verb: str = "moves") -> list[str]:
    """The beam's place if that has changed, and then the directivity."""
    is_line = aperture_of(now.array).axis is not None or sources(now.array) != "apart"
    in_cut = is_line and before.cut.quarter == now.cut.quarter
    was, place = (_beam(result, angle, in_cut=in_cut) for result in (before, now))
    if was and place and ", " in was and was.split(", ")[1:] == place.split(", ")[1:]:
        was, place = was.split(", ")[0], place.split(", ")[0]
    if is_line and not in_cut:
        # In free space a line's beam may be a cone, which has no one direction to move from.
        place = _beam(now, angle, in_cut=not cut_misses_the_peak(now))
        changes = [f"the beam is at {place}"] if place else []
    else:
        changes = (
            [f"the beam {verb} from {was} to {place}"] if was and place and was != place else []
        )
    first, last = (f"{result.directivity_dbi:.2f}".replace("-", "−") for result in (before, now))
    if first == last:
        return [*changes, f"the directivity stays at {last} dBi"]
    way = "rises" if now.directivity > before.directivity else "falls"
    return [*changes, f"the directivity {way} from {first} to {last} dBi"]


def _patch(before: Analysis, now: Analysis, angle: AngleText) -> str:
    cause = "send nothing backward" + " and less to the sides" * (now.array.q > 0)
    return f"Patches {cause}, so {joined(_changes(before, now, angle))}."


def _ground(before: Analysis, now: Analysis, angle: AngleText) -> str:
    ground = aperture_of(now.array).ground
    sign = "in-phase" if ground and ground.sign > 0 else "reversed"
    cause = f"The ground adds {sign} images and lets nothing through"
    return f"{cause}, so {joined(_changes(before, now, angle))}."


def _frequency(before: Analysis, now: Analysis, angle: AngleText) -> str:
    array = now.array
    way = "longer" if array.freq_ratio > 1 else "shorter"
    size = f"{abs(100 * (array.freq_ratio - 1)):.4g} % {way}"
    phases = "the delays keep pace" if array.steering == "delay" else "the phases stay"
    changes = _changes(before, now, angle, "squints" if array.steering == "phase" else "moves")
    if len(changes) == 1 and now.beam and before.beam:
        changes.insert(0, "the beam holds its place")
    return f"Paths are {size} in wavelengths and {phases}, so {joined(changes)}."


def _coupling(before: Analysis, now: Analysis, angle: AngleText) -> str:
    spread_db, spread_deg = effects.coupling_errors(now.array)
    if spread_db > NOTICED_DB or spread_deg > NOTICED_DEG:
        spread = f"{decibels(spread_db)} and {plain_degrees(spread_deg)}"
        cause = f"Coupling spreads the currents by {spread}"
    elif (now.array.amplitudes > 1e-9).sum() > (now.array.feed_amplitudes > 0).sum():
        cause = "Coupling puts current on the dipoles that have no feed"
    else:
        cause = "Coupling changes all the currents alike"
    changes = _changes(before, now, angle)
    levels_db = before.sphere_sll_db, now.sphere_sll_db
    if levels_db[0] is not None and levels_db[1] is not None and len(changes) == 1:
        was, level = decibels(levels_db[0]), decibels(levels_db[1])
        changes += [f"the side lobes go from {was} to {level}"] * (was != level)
    return f"{cause}, so {joined(changes)}."


def _cut_like(array: Array, result: Analysis) -> Cut:
    plane = "elevation" if result.cut.zero[2] else "azimuth"
    return choose_cut(aperture_of(array), plane, spherical_deg(result.cut.quarter)[1])


_SENTENCES: dict[Effect, Callable[[Analysis, Analysis, AngleText], str]] = {
    "patch": _patch,
    "ground": _ground,
    "frequency": _frequency,
    "coupling": _coupling,
}


def effect_sentences(result: Analysis, angle: AngleText = plain_degrees) -> dict[Effect, str]:
    """Each compares the array with itself, with that one effect switched off."""
    sentences = {}
    for effect in effects.effects_of(result.array):
        try:
            other = effects.without(result.array, effect)
            before = analyze_cut(other, _cut_like(other, result))
        except ArrayError as error:
            sentences[effect] = f"With the {effect} effect off, {error}."
        else:
            sentences[effect] = _SENTENCES[effect](before, result, angle)
    return sentences
