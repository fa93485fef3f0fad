"""Sentences on designed beams, the price of placed nulls, and superdirective currents."""

from ..analysis.design import QUIET_DB, null_levels_db, null_price, superdirectivity
from ..analysis.results import Analysis
from ..model.arrays import Array, LinearArray
from ..model.synthesis import SECTORS
from .numbers import AngleText, decibels, joined, plain_degrees


def is_binomial(array: LinearArray) -> bool:
    """Whether its chosen zeros all stand at 180°."""
    zeros_deg = array.zeros_deg if array.weighting == "zeros" else None
    return bool(zeros_deg) and all(zero % 360 == 180 for zero in zeros_deg or ())


def designed_beam(array: LinearArray, result: Analysis, angle: AngleText) -> list[str]:
    tops = [lobe for lobe in result.maxima if lobe.kind in ("main", "beam")]
    if not result.main:
        return ["This cut has no lobes."]
    main = angle(result.main.angle_deg)
    if array.difference:
        if len(tops) != 2:
            return [f"A difference pattern, with its main lobe at {main}."]
        first, second = (angle(lobe.angle_deg) for lobe in tops)
        return [f"A difference pattern: lobes at {first} and {second}. The widths are of one."]
    if array.weighting in SECTORS:
        if len(result.half_power_deg) != 2:
            return [f"A shaped beam, highest at {main}."]
        first, second = map(angle, result.half_power_deg)
        return [f"A shaped beam, with half power at {first} and {second}."]
    piled = ["With all of them at 180°, this is the binomial array."] * is_binomial(array)
    cancelling = ["The currents are superdirective."] * bool(superdirectivity(array))
    return [f"The chosen zeros leave the main lobe at {main}.", *piled, *cancelling]


def _depth(result: Analysis, angle: AngleText) -> str:
    array = result.array
    places = joined([angle(angle_deg) for angle_deg in array.null_at_deg])
    several, left_db = len(array.null_at_deg) > 1, null_levels_db(array, result.cut).max()
    if left_db < QUIET_DB:
        return f"{'Exact nulls stand' if several else 'An exact null stands'} at {places}."
    spoilers = {
        "phase rounding": array.bits,
        "the change of frequency": array.freq_ratio != 1,
        "coupling": array.coupling,
        "the ground": array.ground_wl is not None and array.positions_wl[:, 2].any(),
    }
    who = [name for name, is_on in spoilers.items() if is_on] or ["rounding"]
    fills = f"{joined(who).capitalize()} {'fill' if len(who) > 1 else 'fills'}"
    return f"{fills} the null{'s' * several} at {places}{', up' * several} to {decibels(left_db)}."


def null_sentences(result: Analysis, angle: AngleText = plain_degrees) -> list[str]:
    """How deep the placed nulls are, and what they cost."""
    if not result.array.null_at_deg:
        return []
    price = null_price(result)
    way = "falls" if price.directivity_lost_db > 0 else "rises"
    change = f"{way} by {abs(price.directivity_lost_db):.2f} dB"
    costs = [f"the directivity {change if abs(price.directivity_lost_db) >= 0.005 else 'stays'}"]
    if price.beam_shift_deg is not None:
        shift = f"shifts by {price.beam_shift_deg:.2f}°"
        costs.append(f"the beam {shift if price.beam_shift_deg >= 0.005 else 'stays'}")
    was_db, now_db = price.before.sphere_sll_db, result.sphere_sll_db
    if now_db is not None:
        was, now = "none" if was_db is None else decibels(was_db), decibels(now_db)
        costs.append(
            f"the side lobes {f'stay at {now}' if was == now else f'go from {was} to {now}'}"
        )
    sentences = [_depth(result, angle), f"The price: {joined(costs)}."]
    if price.in_the_beam:
        place = angle(price.in_the_beam[0])
        sentences.append(f"The null at {place} lies in a beam, which has to split or give way.")
    return sentences


def superdirective_warning(array: Array) -> str:
    if not (found := superdirectivity(array)):
        return ""
    return (
        f"Superdirective: the currents nearly cancel. The peak is {decibels(-found.peak_db)} under "
        f"their in-phase sum, and errors of 1 % would leave a floor at {decibels(found.error_db)}."
    )
