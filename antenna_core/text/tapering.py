"""What a taper costs, and why it misses its design level."""

from ..analysis.beam import beam_of
from ..analysis.results import Analysis
from ..analysis.tapering import Miss, TaperCost
from ..formats import at_most_wl, brief, decibels, fixed

_CAUSES = {
    "step": "{label} raises the side lobes",
    "null": "the beam is steered into the {label}'s null",
    "hidden": "the main beam is outside visible space",
    "spacing": "{label} is beyond Chebyshev's limit, {value:.3f} λ at this scan angle",
    "skirt": "the spacing lets the edge of a grating lobe into view",
    "nbar": "n̄ is too low: this level needs at least {value:g}",
    "closest": "n̄ is too low: {value:g} comes closest, at {level}",
    "limit": "even the largest n̄, {value:g}, is too low for this level",
    "sampling": "the taper is designed for a continuous aperture, which these elements only sample",
}
_EFFICIENCY = "These weights have an efficiency of {percent} %."
_BROADENING = "The beam is {ratio} × as wide as with uniform weights."
_BROADENING_IN_CUT = "In this cut, the beam is {ratio} × as wide as with uniform weights."
_REACHED = "Side lobes reach {reached} dB for a design of {design} dB."
_MISSED = "Side lobes reach {reached} dB for a design of {design} dB, because {cause}."


def missed_because(miss: Miss | None) -> str | None:
    if miss is None:
        return None
    fields = {
        "label": miss.label,
        "value": at_most_wl(miss.value),
        "level": decibels(miss.level_db),
    }
    return _CAUSES[miss.cause].format(**fields)


def taper_note(result: Analysis, cost: TaperCost | None) -> str:
    if cost is None:
        return ""
    sentences, beam = [_EFFICIENCY.format(percent=fixed(100 * cost.efficiency, 1))], beam_of(result)
    if cost.broadening is not None and beam.cut_meets == "beam":
        template = _BROADENING if beam.is_cut_enough else _BROADENING_IN_CUT
        sentences.append(template.format(ratio=fixed(cost.broadening)))
    if cost.design_sll_db is not None and cost.reached_sll_db is not None:
        levels = {"reached": fixed(cost.reached_sll_db), "design": brief(cost.design_sll_db)}
        template = _MISSED if cost.miss else _REACHED
        sentences.append(template.format(cause=missed_because(cost.miss), **levels))
    return " ".join(sentences)
