"""Sentences on the SINR, on adapted weights and on bearings."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from ..analysis.bearings import alias_of, errors_deg, true_angles_deg
from ..analysis.causes import cause_of
from ..analysis.reception import reception_of
from ..analysis.spectra import METHODS
from ..common import ArrayError
from ..formats import AngleText, capitalised, counted, decibels, joined
from ..model import receiver
from ..model.arrays import Array
from ..model.pipeline import without
from ..model.steps import adapt, difference

_SINR = "The SINR is {sinr}. The best that any weights could reach is {best}."
_AT_ITS_BEST = "The SINR is {sinr}, which is the best that any weights could reach."
_UNADAPTED = "Without adaptation it is {sinr}."
_NULLED = "The wanted source is in a null. The best SINR that any weights could reach is {best}."
_NULLED_BEFORE = "Without adaptation, the wanted source is in a null."
_BEHIND = "{source} is behind the elements, so they receive nothing from it."
_UNDER_GROUND = "{source} is under the ground, so the elements receive nothing from it."
_IN_A_NULL = "{source} is in a null of every element, so they receive nothing from it."
_CANCELLED = "The weights partly cancel the wanted signal, which costs {loss} of SINR."
_OFF_THE_AIM = "It does not come exactly from the scan angle, so MVDR treats it as interference."
_MISMATCH = "{cause} makes it look a little different, so MVDR treats it as interference."
_FEW_SNAPSHOTS = "With so few snapshots it seems to be correlated with the noise."
_REPLACED = "The adapted weights replace {steps}. Only a sweep still uses the old feed."
_FINDS = "{method} finds {found} of the {count} sources."
_FINDS_ALL = "{method} finds every source."
_FINDS_IT = "{method} finds the source."
_BY_ITS_NULL = "A difference beam finds a source by the dip between two peaks, and not by a peak."
_FINDS_NONE = "{method} finds no source."
_UNSURE = "{method} cannot give every bearing."
_ALIAS = (
    "Ambiguous: a source at {alias} would give the same signals as the one at {place}, "
    "because of a grating lobe."
)
_MIRROR = "Each bearing has a mirror image on the other side of the array."
_TOO_MANY = "Ambiguous: with {elements} on, the array can tell at most {most} apart."
_SUBJECTS = {"sweep": "The sweep", "conventional": "The conventional method"}
_CANCELLED_DB, _NULL_DB = 3.0, -200.0
# A source this faint has no effect on the weights.
_FAINT_DB = -40.0


def source_name(index: int) -> str:
    return f"Interferer {index}" if index else "Wanted"


def unheard_sentences(array: Array) -> list[str]:
    toward, sentences = receiver.source_directions(array), []
    for k in np.flatnonzero(np.logical_not(reception_of(array).heard)).tolist():
        hidden = _BEHIND if array.ground_wl is None else _UNDER_GROUND
        template = hidden if receiver.is_behind(array, toward[k]) else _IN_A_NULL
        sentences.append(template.format(source=source_name(k) if k else "The wanted source"))
    return sentences


def sinr_sentence(array: Array) -> str:
    found = reception_of(array)
    if found.sinr_db is None or found.best_sinr_db is None:
        return ""
    sinr, best = decibels(found.sinr_db), decibels(found.best_sinr_db)
    if found.sinr_db < _NULL_DB:
        return _NULLED.format(best=best)
    return (_AT_ITS_BEST if sinr == best else _SINR).format(sinr=sinr, best=best)


def _lost_db(array: Array) -> float:
    """How much SINR the wanted signal costs by being in the covariance that is adapted to."""
    (angle_deg, snr_db), *others = array.sources
    faint = reception_of(replace(array, sources=((angle_deg, _FAINT_DB), *others)))
    sinr_db = reception_of(array).sinr_db
    if sinr_db is None or faint.sinr_db is None:
        return 0.0
    return faint.sinr_db + snr_db - _FAINT_DB - sinr_db


def _why_cancelled(array: Array) -> list[str]:
    def is_gone(other: Array) -> bool:
        return _lost_db(other) < _CANCELLED_DB

    if step := cause_of(array, is_gone, adapt.STEP):
        return [_MISMATCH.format(cause=capitalised(step.label))]
    if array.snapshots and is_gone(replace(array, snapshots=0)):
        return [_FEW_SNAPSHOTS]
    aim, wanted = adapt.held_directions(array)[0], receiver.source_directions(array)[0]
    is_off = np.ptp(array.positions_wl @ (aim - wanted)) > 1e-9
    is_plain = not (array.snapshots or array.coupling or array.error_db or array.error_deg)
    return [_OFF_THE_AIM] if is_off and is_plain else []


def adaptation_sentences(array: Array) -> list[str]:
    """What adapting has gained, and why it may have lost."""
    if not adapt.STEP.is_on(array) or reception_of(array).sinr_db is None:
        return []
    sentences = []
    with suppress(ArrayError):
        if (plain_db := reception_of(without(array, adapt.STEP)).sinr_db) is not None:
            unadapted = _UNADAPTED.format(sinr=decibels(plain_db))
            sentences.append(unadapted if plain_db > _NULL_DB else _NULLED_BEFORE)
    with suppress(ArrayError):
        if (lost_db := _lost_db(array)) >= _CANCELLED_DB:
            sentences += [_CANCELLED.format(loss=decibels(lost_db)), *_why_cancelled(array)]
    return sentences


def replaced_note(array: Array) -> str:
    labels = [step.label for step in adapt.STEP.replaces if step.is_on(array)]
    return _REPLACED.format(steps=joined(labels)) if labels and adapt.STEP.is_on(array) else ""


def found_sentence(array: Array, method: str) -> str:
    """How many sources have a peak of their own, or why the method cannot be used."""
    if method == "sweep" and difference.STEP.is_on(array):
        return _BY_ITS_NULL
    try:
        found = sum(error_deg is not None for error_deg in errors_deg(array, method))
    except ArrayError as error:
        return f"No {METHODS[method]} spectrum: {error}."
    count = len(array.sources)
    if found < count and alias_of(array):
        return _UNSURE.format(method=_SUBJECTS.get(method, METHODS[method]))
    template = {count: _FINDS_ALL if count > 1 else _FINDS_IT, 0: _FINDS_NONE}.get(found, _FINDS)
    return template.format(method=_SUBJECTS.get(method, METHODS[method]), found=found, count=count)


def ambiguities(array: Array, angle: AngleText) -> list[str]:
    """What this array cannot tell, by any method. The mirror image is left to `mirror_note`."""
    sentences, count = [], int(receiver.receiving(array).sum())
    if len(array.sources) >= count:
        most = counted(count - 1, "source") if count > 1 else "0 sources"
        sentences.append(_TOO_MANY.format(elements=counted(count, "element"), most=most))
    if alias := alias_of(array):
        place = angle(true_angles_deg(array)[alias[0]].item())
        sentences.append(_ALIAS.format(alias=angle(alias[1]), place=place))
    return sentences


def mirror_note(array: Array) -> str:
    cut = receiver.source_cut(array)
    is_two_sided = cut.mirrored or (
        array._axis() is not None and not array._ground and array._element.two_sided
    )
    return _MIRROR if is_two_sided else ""
