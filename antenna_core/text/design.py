"""Sentences on designed beams, placed nulls and superdirective currents."""

from ..analysis.beam import is_designed, is_reshaped
from ..analysis.causes import cause_of, feed_steps_on
from ..analysis.design import QUIET_DB, null_levels_db, null_price, superdirectivity
from ..analysis.results import Analysis
from ..formats import AngleText, capitalised, decibels, joined, plain_degrees
from ..model.arrays import Array
from ..model.layouts.line import LinearArray
from ..model.steps import nulls
from ..model.synthesis import SECTORS
from .changes import changes

_NO_LOBES = "This cut has no lobes."
_DIFFERENCE = "A difference pattern, with its main lobe at {main}."
_TWO_LOBES = (
    "A difference pattern: lobes at {first} and {second}. The widths are those of one lobe."
)
_SHAPED = "A shaped beam, highest at {main}."
_SHAPED_BETWEEN = "A shaped beam, with half power at {first} and {second}."
_CHOSEN_ZEROS = "The chosen zeros leave the main lobe at {main}."
_BINOMIAL = "With all of them at 180°, this is the binomial array."
_CANCELLING = "The currents are superdirective."
_EXACT = "There is an exact null at {places}."
_FILLED = "The level at {places} is up to {level}, and not zero."
_FILLED_BY = "{cause} raises the level at {places} from a null to as much as {level}."
_IN_THE_BEAM = "The null at {place} lies within a beam, so that beam must split or move."
_SUPERDIRECTIVE = (
    "Superdirective: the currents nearly cancel. The peak is {depth} below their in-phase sum, "
    "and errors of 1 % would leave a floor at {floor}."
)


def is_binomial(array: LinearArray) -> bool:
    """Whether its chosen zeros all stand at 180°."""
    zeros_deg = array.zeros_deg if array.weighting == "zeros" else None
    return bool(zeros_deg) and all(zero % 360 == 180 for zero in zeros_deg or ())


def designed_beam(array: LinearArray, result: Analysis, angle: AngleText) -> list[str]:
    if not result.main:
        return [_NO_LOBES]
    main = angle(result.main.angle_deg)
    tops_deg = [lobe.angle_deg for lobe in result.maxima if lobe.kind in ("main", "beam")]
    if array.difference or array.weighting in SECTORS:
        pair_deg = tops_deg if array.difference else result.half_power_deg
        one, two = (_DIFFERENCE, _TWO_LOBES) if array.difference else (_SHAPED, _SHAPED_BETWEEN)
        if len(pair_deg) != 2:
            return [one.format(main=main)]
        return [two.format(first=angle(pair_deg[0]), second=angle(pair_deg[1]))]
    asides = {
        _BINOMIAL: is_binomial(array) and len(feed_steps_on(array)) == 1,
        _CANCELLING: superdirectivity(array),
    }
    return [_CHOSEN_ZEROS.format(main=main), *filter(asides.get, asides)]


def _depth(result: Analysis, angle: AngleText) -> str:
    def left_db(array: Array) -> float:
        return float(null_levels_db(array, result.cut).max())

    places, level_db = joined(list(map(angle, result.array.null_at_deg))), left_db(result.array)
    if level_db < QUIET_DB:
        return _EXACT.format(places=places)
    step = cause_of(result.array, lambda other: left_db(other) < QUIET_DB, nulls.STEP)
    cause = capitalised(step.label) if step else ""
    return (_FILLED_BY if step else _FILLED).format(
        cause=cause, places=places, level=decibels(level_db)
    )


def null_sentences(result: Analysis, angle: AngleText = plain_degrees) -> list[str]:
    """How deep the placed nulls are, and what they change."""
    if not result.array.null_at_deg:
        return []
    price = null_price(result)
    inside = [_IN_THE_BEAM.format(place=angle(at)) for at in price.in_the_beam[:1]]
    return [_depth(result, angle), *changes(price.before, result, angle), *inside]


def superdirective_warning(array: Array) -> str:
    """For a design alone: a plain taper's currents cancel only when its beam is out of view."""
    if not (is_designed(array) or is_reshaped(array)) or not (found := superdirectivity(array)):
        return ""
    return _SUPERDIRECTIVE.format(depth=decibels(-found.peak_db), floor=decibels(found.error_db))
