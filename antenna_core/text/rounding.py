"""What coarse phase shifters do, in words."""

from ..analysis.rounding import Quantisation
from ..formats import AngleText, brief, fixed

_STEP = "Phases move in steps of {step}°."
_ERROR = "The pointing error is {error}°."
_LOBES = {
    0: "This cut has no quantisation lobes.",
    1: "This cut has a quantisation lobe (ringed) of {level} dB at {place}.",
    2: "This cut has {count} quantisation lobes (ringed). The highest is {level} dB at {place}.",
}


def quantisation_note(found: Quantisation | None, angle: AngleText, of_a_step: str = "") -> str:
    if found is None:
        return ""
    sentences = [_STEP.format(step=brief(found.step_deg)), *filter(None, [of_a_step])]
    if found.pointing_error_deg is not None:
        sentences.append(_ERROR.format(error=fixed(found.pointing_error_deg, 3)))
    top, count = max(found.lobes, key=lambda lobe: lobe.level_db, default=None), len(found.lobes)
    fields = {"level": fixed(top.level_db, 1), "place": angle(top.angle_deg)} if top else {}
    return " ".join([*sentences, _LOBES[min(count, 2)].format(count=count, **fields)])
