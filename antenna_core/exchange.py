"""Arrays to and from the outside: the page's links, element files and measured patterns."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields
from os import PathLike
from pathlib import Path
from typing import Any
from urllib.parse import quote

import numpy as np

from .analysis.comparison import Measured
from .common import ArrayError, check_choice
from .files.element_file import ElementFile, Options, read_unit
from .files.pattern_file import Choices, PatternFile
from .files.sheets import MAX_UPLOAD_BYTES
from .formats import number_text
from .inputs.errors import InputError
from .model.arrays import Array
from .model.cuts import PLANES
from .model.layouts import layout_of
from .model.layouts.line import LinearArray
from .model.layouts.table import CustomArray
from .state.element_rows import Row, custom_array, rows_text
from .state.parameters import DEFAULTS, NAME_OF_KEYWORD
from .state.query import build_array, link_pairs, read_link, read_strictly

File = str | PathLike[str] | bytes
# Proxies refuse long request lines, so a large table goes after the #.
_LONGEST_QUERY = 2000


@contextmanager
def _as_array_errors() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise ArrayError(str(error)) from None


def _content(file: File) -> bytes:
    if isinstance(file, bytes):
        return file
    with Path(file).open("rb") as opened:
        return opened.read(MAX_UPLOAD_BYTES + 1)


def _tell(notes: list[str]) -> None:
    if notes:
        warnings.warn(" ".join(notes), stacklevel=3)


def read_array(
    file: File,
    *,
    frequency_mhz: float | None = None,
    unit: str | None = None,
    columns: str | None = None,
    d_wl: float = 0.5,
    axis: str = "z",
    conjugate: bool = False,
    **keywords: Any,  # noqa: ANN401
) -> CustomArray:
    """The array in a CSV file or an Excel workbook. Whatever was assumed comes as one warning.

    Parameters
    ----------
    file : a path, or the file's bytes
    frequency_mhz : converts lengths to wavelengths; the file's own unless given
    unit : of the positions: "wl", "m", "cm", "mm" or "in"; the file's own unless given
    columns : what each column holds, such as "skip,x,y,z,re,im"; from the header unless given
    d_wl, axis : the line that weights with no positions go onto
    conjugate : for weights from code that applies wᴴx
    keywords : those of any array, such as `element`
    """
    line = LinearArray(d_wl=d_wl, axis=axis)
    with _as_array_errors():
        given = [] if frequency_mhz is None else [("frequency", str(frequency_mhz))]
        layout = {**read_strictly(given), "d": line.d_wl, "axis": line.axis}
        options = Options(
            layout["frequency"], unit and read_unit(unit), columns, None, layout, conjugate
        )
        reader = ElementFile(_content(file), options)
        rows = reader.read()
    _tell(reader.notes)
    return custom_array(rows, **keywords)


def read_measured(
    file: File,
    *,
    columns: str | None = None,
    reference: str | None = None,
    phi_deg: float | None = None,
    frequency_mhz: float | None = None,
    plane: str | None = None,
    trace: str | None = None,
    keep_level: bool = False,
) -> Measured:
    """One trace of a pattern file. Whatever was assumed comes as one warning.

    If the file holds several traces, an error names the choice that is missing.

    Parameters
    ----------
    file : a path, or the file's bytes
    columns : what each column holds, such as "angle_deg,level_db"; from the header unless given
    reference : "broadside" if a line's angles count from there, or "axis" to keep them as they are
    phi_deg : the vertical cut at this φ. Its negative angles lie at φ + 180°.
    frequency_mhz : the trace nearest to this frequency, within 1 %
    plane : "horizontal" or "vertical"
    trace : a polarisation or a column, by part of its name; the total field unless given
    keep_level : takes the file's levels as dBi, and does not move its peak to the model's
    """
    with _as_array_errors():
        phi_deg, frequency_mhz = (np.asarray(each).item() for each in (phi_deg, frequency_mhz))
        choices = Choices(columns, reference, phi_deg, frequency_mhz, plane, trace, keep_level)
        reader = PatternFile(_content(file), choices)
        measured = reader.read()
    _tell(reader.notes)
    return measured


def _written(value: object) -> str:
    if isinstance(value, tuple):
        return ",".join(":".join(map(number_text, np.atleast_1d(each))) for each in value)
    return value if isinstance(value, str) else number_text(float(value))  # type: ignore[arg-type]


def _settings(array: Array) -> dict[str, str]:
    """Its parameters that are not at their defaults."""
    usual = {field.name: field.default for field in fields(array)}
    settings = {"geometry": layout_of(array).name}
    for keyword, name in NAME_OF_KEYWORD.items():
        if keyword in usual and (value := getattr(array, keyword)) != usual[keyword]:
            settings[name] = _written(value)
    if isinstance(array, CustomArray):
        settings["elements"] = rows_text([Row(*row) for row in array.rows])  # type: ignore[arg-type]
    return {name: text for name, text in settings.items() if text != DEFAULTS[name]}


def to_link(
    array: Array,
    site: str = "http://127.0.0.1:8050/",
    *,
    cut: str | None = None,
    cut_phi_deg: float | None = None,
    cut_turn_deg: float | None = None,
) -> str:
    """The address at which the page shows an array.

    Parameters
    ----------
    site : where Beamroom is served
    cut, cut_phi_deg, cut_turn_deg : as for `analyze`. Placed nulls and sources bring their own cut.

    >>> to_link(LinearArray(n=10, d_wl=0.25, scan_deg=0))
    'http://127.0.0.1:8050/?n=10&d=0.25&scan=0'
    """
    is_receiving = array.sources or array.adapt != "none"
    if is_receiving and cut_turn_deg not in (None, array.null_turn_deg):
        raise ArrayError("the page's cut is that of the sources, and cannot be another")
    cut_turn_deg = array.null_turn_deg if is_receiving else cut_turn_deg
    if (array.null_at_deg or is_receiving) and not isinstance(array, LinearArray):
        if cut not in (None, array.null_cut) or cut_phi_deg not in (None, array.null_phi_deg):
            placed = "placed nulls" if array.null_at_deg else "sources"
            raise ArrayError(f"the page's cut is that of the {placed}, and cannot be another")
        cut, cut_phi_deg = array.null_cut, array.null_phi_deg
    check_choice("cut", cut or PLANES[0], PLANES)
    settings = _settings(array) | ({"cut": "azimuth"} if cut == "azimuth" else {})
    angles_deg = {"cut_phi": cut_phi_deg, "cut_turn": cut_turn_deg}
    settings |= {name: number_text(at) for name, at in angles_deg.items() if at is not None}
    parts = {name: f"{name}={quote(text, safe=',:')}" for name, text in settings.items()}
    bulky = [name for name in ("elements", "gains", "offsets") if name in parts]
    is_long = sum(len(parts[name]) for name in bulky) > _LONGEST_QUERY
    fragment = f"#{'&'.join(map(parts.pop, bulky))}" if is_long else ""
    return site + ("?" if parts else "") + "&".join(parts.values()) + fragment


def from_link(link: str) -> Array:
    """The array of a link, or of its query alone. Its view, pins and other settings are left out.

    >>> from_link("https://example.edu/beamroom/?n=10&scan=60&view=phasors")
    LinearArray(n=10, scan_deg=60.0)
    """
    with _as_array_errors():
        state, problems = read_link(link_pairs(link))
        if problems:
            raise InputError("; ".join(problems))
        return build_array(state)
