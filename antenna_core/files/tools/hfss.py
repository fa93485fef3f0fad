"""The headings of an HFSS report. Its rows are a plain table, which a spreadsheet may resave."""

import re
from typing import NamedTuple

from ..number_rows import number
from ..quantities import HERTZ

_HEADING = re.compile(
    r"(?P<functions>(?:\w{1,20}\(){0,3})(?P<quantity>(?P<kind>(?:Realized)?Gain|Dir|rE)"
    r"(?:Total|Theta|Phi|[LR]HCP|L3[XY]|CoPolar|CrossPolar|[XYZ]))\){0,3} ?(?:\[[^\]]*\])?"
    r"(?: ?- ?(?P<variables>.*))?",
    re.IGNORECASE,
)
_VARIABLE = re.compile(r"(\$?\w+)='([^']*)'")
_DEGREES = re.compile(r"(?i)(-?[\d.e+-]+) ?deg")


class Report(NamedTuple):
    """One column of levels. In the wide form, its heading gives its frequency and its φ or θ."""

    name: str
    unit: str
    is_dbi: bool
    frequency_mhz: float | None
    phi_deg: float | None
    theta_deg: float | None


def report_heading(text: str) -> Report | None:
    found = _HEADING.fullmatch(text[:300])
    if not found or re.search("(?i)ang|re\\(|im\\(", found["functions"]):
        return None
    functions, variables = found["functions"].lower(), dict(_VARIABLE.findall(text[:300]))
    is_field, variables = (
        found["kind"].lower() == "re",
        {name.lower(): at for name, at in variables.items()},
    )
    hertz = re.fullmatch(r"(?i)([\d.e+]+) ?([gmk]?hz)", variables.get("freq", ""))
    phi, theta = (_DEGREES.fullmatch(variables.get(name, "")) for name in ("phi", "theta"))
    # With both, the column is one direction, and no cut.
    theta = None if phi else theta
    known = [name for name, at in (("freq", hertz), ("phi", phi), ("theta", theta)) if at]
    others = [f"{name} = {value}" for name, value in variables.items() if name not in known]
    return Report(
        ", ".join([found["quantity"], *others]),
        # Outside dB( ), a gain is a ratio of powers, and rE is a field.
        "db" if "db" in functions else "linear" if is_field else "w",
        not is_field and "normalize" not in functions,
        number(hertz[1]) * HERTZ[hertz[2].lower()] if hertz else None,
        number(phi[1]) if phi else None,
        number(theta[1]) if theta else None,
    )
