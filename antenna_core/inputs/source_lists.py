"""The parameter that lists sources. The state keeps it as angle:snr_db pairs joined by commas."""

import re
from collections.abc import Iterable

from ..formats import number_text
from .errors import InputError, quoted
from .values import read_number

# An angle of the cut in degrees, and the SNR at one element in dB.
Source = tuple[float, float]
MOST_SOURCES = 8
ANGLE_RANGE_DEG = (-180.0, 360.0)
SNR_RANGE_DB = (-40.0, 80.0)
_LONGEST_TEXT = 2000


def listed_sources(text: str) -> tuple[Source, ...]:
    pairs = (cell.split(":") for cell in text.split(","))
    return tuple((float(angle), float(snr)) for angle, snr in pairs)


def sources_text(sources: Iterable[Source]) -> str | None:
    return ",".join(":".join(map(number_text, source)) for source in sources) or None


def _read_source(cell: str) -> Source:
    angle, _, snr = cell.partition(":")
    angle_deg, snr_db = read_number(angle, "°"), read_number(snr, "dB")
    if angle_deg is None or snr_db is None:
        problem = "sources must be angle:snr_db pairs, as in 90:0,70:30"
    elif not ANGLE_RANGE_DEG[0] <= angle_deg <= ANGLE_RANGE_DEG[1]:
        problem = "each angle in sources must be from −180 to 360°"
    elif not SNR_RANGE_DB[0] <= snr_db <= SNR_RANGE_DB[1]:
        problem = "each SNR in sources must be from −40 to 80 dB"
    else:
        return angle_deg, snr_db
    raise InputError(f"{problem}, not {quoted(cell.strip())}")


def read_sources(text: str) -> str | None:
    """Commas part the sources, unless semicolons do: then a comma may be a decimal mark."""
    bare = text[:_LONGEST_TEXT].strip().strip("[]()")
    cells = bare.split(";") if ";" in bare else re.split(r",|(?<=[\dBb])\s+(?=[-−+.\d])", bare)
    sources = [_read_source(cell) for cell in cells if cell.strip()]
    if len(sources) > MOST_SOURCES or len(text) > _LONGEST_TEXT:
        raise InputError(f"sources may hold at most {MOST_SOURCES} sources")
    return sources_text(sources)
