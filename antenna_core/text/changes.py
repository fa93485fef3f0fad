"""What one step changes: the array is compared with itself, with that step switched off."""

import numpy as np

from ..analysis.beam import beam_of, can_steer, is_out_of_view
from ..analysis.causes import cut_like
from ..analysis.cut import analyze_cut
from ..analysis.results import Analysis
from ..common import ArrayError, off_axis_deg
from ..formats import AngleText, decibels, direction, fixed, plain_degrees
from ..model.arrays import Array, aperture_of
from ..model.pipeline import EFFECTS, without
from ..model.steps import frequency

_BEAM_MOVES = "The beam moves from {was} to {now}."
_BEAM_SQUINTS = "The beam squints from {was} to {now}."
_BEAM_STAYS = "The beam stays at {now}."
_BEAM_IS = "The beam is at {now}."
_BEAM_LEAVES = "The beam has left visible space."
_DIRECTIVITY = {
    1: "The directivity rises from {was} to {now} dBi.",
    0: "The directivity stays at {now} dBi.",
    -1: "The directivity falls from {was} to {now} dBi.",
}
_SIDE_LOBES = "The side lobes go from {was} to {now}."
_NO_COMPARISON = "Without {label}, {error}."


def _place(result: Analysis, angle: AngleText, *, as_cone: bool) -> str | None:
    if as_cone:
        return angle(off_axis_deg(result.main.angle_deg)) if result.main else None
    lobe = beam_of(result).lobe
    return direction(lobe.theta_deg, lobe.phi_deg) if lobe else None


def _has_squinted(before: Array, now: Array) -> bool:
    """Whether the direction in which the elements add in phase has moved with the frequency."""
    steering_deg = now._feed_before(frequency.STEP).steering_deg
    is_steered = can_steer(now) and np.ptp(steering_deg) > 1e-9
    return bool(is_steered and frequency.squints(now) and before.freq_ratio != now.freq_ratio)


def _beam_change(before: Analysis, now: Analysis, angle: AngleText) -> list[str]:
    old, new = beam_of(before), beam_of(now)
    if is_out_of_view(now.array) and not is_out_of_view(before.array):
        return [_BEAM_LEAVES] if can_steer(now.array) else []
    # Where the highest lobe only stands in for a beam, the two may be different lobes.
    if not (old.is_aimed and new.is_aimed):
        return []
    as_cone = old.is_cut_enough and new.is_cut_enough
    was, place = (_place(result, angle, as_cone=as_cone) for result in (before, now))
    if not place or place == was:
        is_news = place and can_steer(now.array) and before.array.freq_ratio != now.array.freq_ratio
        return [_BEAM_STAYS.format(now=place)] if is_news else []
    # A line's beam in free space may be a cone, which has no one direction to move from.
    if not was or (aperture_of(now.array).axis is not None and not as_cone):
        return [_BEAM_IS.format(now=_place(now, angle, as_cone=new.is_cut_enough))]
    template = _BEAM_SQUINTS if _has_squinted(before.array, now.array) else _BEAM_MOVES
    return [template.format(was=was, now=place)]


def changes(before: Analysis, now: Analysis, angle: AngleText) -> list[str]:
    """The beam's place and the side lobes if they have changed, around the directivity."""
    was, level = (fixed(result.directivity_dbi) for result in (before, now))
    way = 0 if was == level else 1 if now.directivity > before.directivity else -1
    sentences = [*_beam_change(before, now, angle), _DIRECTIVITY[way].format(was=was, now=level)]
    if before.sphere_sll_db is not None and now.sphere_sll_db is not None:
        was, level = decibels(before.sphere_sll_db), decibels(now.sphere_sll_db)
        sentences += [_SIDE_LOBES.format(was=was, now=level)] if was != level else []
    return sentences


def effect_sentences(result: Analysis, angle: AngleText = plain_degrees) -> dict[str, str]:
    """By the step's name, for each effect that is on: what it does, and two things that change."""
    sentences = {}
    for step in (step for step in EFFECTS if step.is_on(result.array)):
        try:
            other = without(result.array, step)
            found = changes(analyze_cut(other, cut_like(other, result)), result, angle)[:2]
        except ArrayError as error:
            found = [_NO_COMPARISON.format(label=step.label, error=error)]
        sentences[step.name] = " ".join([EFFECTS[step].says(result.array), *found])
    return sentences
