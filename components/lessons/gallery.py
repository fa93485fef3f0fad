"""The worked examples of antenna courses, each as the query that opens it."""

from typing import NamedTuple


class Example(NamedTuple):
    group: str
    title: str
    query: str


_SIDE_BY_SIDE = "element=short_dipole&axis=x"


def _pairs(d_wl: float) -> dict[str, str]:
    return {
        f"β = {beta_deg}°".replace("-", "−"): f"n=2&d={d_wl}&beta={beta_deg}&{_SIDE_BY_SIDE}"
        for beta_deg in range(0, -181, -45)
    }


_GROUPS = {
    "Two dipoles side by side, λ/2 apart": _pairs(0.5),
    "Two dipoles side by side, λ apart": _pairs(1),
    "More dipoles side by side": {
        "Two, 1.5 λ apart": f"n=2&d=1.5&beta=0&{_SIDE_BY_SIDE}",
        "Four, end-fire": f"n=4&d=0.5&beta=180&{_SIDE_BY_SIDE}",
        "Five, broadside": f"n=5&d=0.5&beta=0&{_SIDE_BY_SIDE}",
        "Eleven, binomial": f"n=11&d=0.5&weighting=binomial&{_SIDE_BY_SIDE}",
    },
    "Collinear dipoles": {
        "Two, 2 λ apart": "n=2&d=2&element=short_dipole",
        "Two, λ/2 apart": "n=2&d=0.5&element=short_dipole",
        "Four, λ/2 apart": "n=4&d=0.5&element=short_dipole",
        "Sixteen, λ/2 apart": "n=16&d=0.5&element=short_dipole",
    },
    "Ten elements, broadside and scanned": {
        "Broadside, d = λ/4": "n=10&d=0.25&beta=0",
        "Broadside, d = λ": "n=10&d=1&beta=0",
        "Steered to 60°": "n=10&d=0.25&beta=-45",
    },
    "Ten elements, end-fire": {
        "λ/4, toward 0°": "n=10&d=0.25&beta=-90",
        "λ/4, toward 180°": "n=10&d=0.25&beta=90",
        "λ/2: two beams": "n=10&d=0.5&scan=0",
        "3λ/4: a beam and a cone": "n=10&d=0.75&scan=0",
        "λ: two beams and a disc": "n=10&d=1&scan=0",
    },
}

GALLERY = tuple(
    Example(group, title, query)
    for group, examples in _GROUPS.items()
    for title, query in examples.items()
)
