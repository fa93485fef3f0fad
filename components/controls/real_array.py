"""The switches of the "Real array" group. controls/effects.js works them."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from antenna_core.state.parameters import COUPLED, HALF_WAVE, POLARISED
from antenna_core.state.values import Condition

_DIPOLES = {"element": "half_wave_dipole"}


@dataclass(frozen=True)
class Switch:
    """It is on while `is_on` holds, and then shows the `controls` of these parameters.

    It is disabled unless `needs` holds, and then offers to make the changes in `remedy`.
    """

    name: str
    label: str
    help: str
    is_on: Condition
    on: Mapping[str, object]
    off: Mapping[str, object]
    controls: Sequence[str]
    needs: Condition | None = None
    remedy: Mapping[str, object] | None = None

    @property
    def rules(self) -> str:
        names = ("is_on", "on", "off", "needs", "remedy")
        return json.dumps({name: getattr(self, name) for name in names})


SWITCHES = (
    Switch(
        "patch",
        "Patch elements",
        "Elements with a front and a back, as in a radar panel.",
        {"element": ("cosine",)},
        {"element": "cosine", "orient": "auto"},
        {"element": "isotropic"},
        ["q"],
    ),
    Switch(
        "ground",
        "Ground plane",
        "A conducting plane under the array, which adds an image of each element.",
        {**POLARISED, "grounded": (True,)},
        {"ground": 0.25},
        {"ground": None},
        ["ground"],
        POLARISED,
        _DIPOLES,
    ),
    Switch(
        "coupling",
        "Mutual coupling",
        "Each dipole induces currents in the others.",
        COUPLED,
        {"coupling": "1"},
        {"coupling": "0"},
        ["zs"],
        HALF_WAVE,
        _DIPOLES,
    ),
    Switch(
        "frequency",
        "Another frequency",
        "Runs the same array away from the frequency that it was designed for.",
        {"tuned": (True,)},
        {"freq_ratio": 1.2},
        {"freq_ratio": None},
        ["freq_ratio", "steering"],
    ),
)
