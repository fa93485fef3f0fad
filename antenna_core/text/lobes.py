"""Sentences on lobes and widths that every kind of array shares."""

import math

from ..analysis import findings
from ..analysis.findings import NOTICED_DB, Rival
from ..analysis.results import Analysis, Maximum
from .numbers import AngleText, decibels, direction, joined


def over_the_main_lobe(gap_db: float, *, several: bool = False) -> str:
    """The end of a sentence on grating lobes, if the strongest passes the main lobe."""
    if gap_db < NOTICED_DB:
        return ""
    return f", {'up to ' if several else ''}{decibels(gap_db)} above the main lobe"


def beside_the_cut(result: Analysis) -> list[str]:
    """A line's figures are those of its cut, which turned elements or ground can make miss."""
    if not findings.cut_misses_the_peak(result):
        return []
    top_db = findings.highest_in_the_cut_db(result)
    peak = direction(result.peak_theta_deg, result.peak_phi_deg)
    if math.isinf(top_db):
        return [f"This cut lies in a null; the peak is at {peak}."]
    return [f"This cut misses the peak, at {peak}, by {decibels(-top_db)}."]


def gratings_in_the_cut(result: Analysis, angle: AngleText) -> list[str]:
    lobes, main = result.grating_lobes, result.main
    if not lobes or main is None:
        return []
    names = [angle(lobe.angle_deg) for lobe in lobes]
    over = over_the_main_lobe(
        max(lobe.level_db for lobe in lobes) - main.level_db, several=len(lobes) > 1
    )
    if len(names) == 1:
        return [f"A grating lobe at {names[0]}{over}."]
    if len(names) > 4:
        return [f"{len(names)} grating lobes from {names[0]} to {names[-1]}{over}."]
    return [f"Grating lobes at {joined(names)}{over}."]


def warning_of(rival: Rival | None, angle: AngleText) -> list[str]:
    if rival is None:
        return []
    lobe, gap_db = rival.lobe, round(rival.gap_db, 1)
    if isinstance(lobe, Maximum):
        place = angle(lobe.angle_deg)
    else:
        place = direction(lobe.theta_deg, lobe.phi_deg)
    if gap_db == 0:
        level = "as strong as"
    else:
        level = f"{gap_db:g} dB above" if gap_db > 0 else f"only {-gap_db:g} dB below"
    kind = "quantisation" if rival.from_rounding else "side"
    return [f"A {kind} lobe at {place} is {level} the main lobe."]


def spanning(result: Analysis, angle: AngleText, *, of_a_line: bool, terse: bool) -> list[str]:
    """Explains a width that has an edge on one side only."""
    half_deg, whole_deg = findings.open_ends_deg(result)
    end_deg = half_deg if whole_deg is None else whole_deg
    if end_deg is None:
        return []
    if whole_deg is None:
        widths = "The half-power width runs"
    elif half_deg is not None:
        widths = "Both widths run"
    elif result.main_lobe_width_deg == result.fnbw_deg:
        widths = "The null-to-null width runs"
    else:
        widths = "The width between minima runs"
    place = f"the axis at {angle(end_deg)}" if of_a_line else angle(end_deg)
    image = "" if terse else ", taking in the beam's mirror image"
    return [f"{widths} through {place}{image}."]
