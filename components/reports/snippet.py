"""Python code that reproduces the present array with the public API of `antenna_core`."""

from dataclasses import fields
from typing import Any

import antenna_core
from antenna_core import CustomArray
from antenna_core.analysis.beam import beam_of
from antenna_core.formats import number_text
from antenna_core.inputs.values import State
from antenna_core.model.arrays import aperture_of
from antenna_core.state.query import analyze_state, array_keywords, build_array, build_cut

from .finite_range import shown_range_wl

_LINE_WIDTH = 79
# Written even at their defaults, being the first that a reader will want to change.
_ALWAYS = ("n", "d_wl", "radius_wl")

_TEMPLATE = """\
import numpy as np
{imports}

{construction}
result = analyze(array{cut})
print("Directivity (dBi):", result.directivity_dbi)
print("Half-power width{scope} (deg):", result.hpbw_deg)
print("Side-lobe level (dB):", result.{sll})

angle_deg = np.linspace({start}, {stop}, {points}){remark}
level_db = pattern_db(array, angle_deg{cut})
"""
_TO_THE_LEVEL = {
    "full": "level_db += result.peak_level_db  # against full drive\n",
    "dbi": "level_db += result.directivity_dbi  # in dBi\n",
}
_RECEIVING = """
print("SINR (dB):", result.sinr_db)
covariance = studies.covariance(array)
method = "conventional"  # or "sweep", "mvdr", "music"
spectrum_db = studies.spectrum_db(array, method, angle_deg)
print("Bearings (deg):", studies.bearings_deg(array, method))
"""


def _argument(name: str, value: str | float | tuple[Any, ...]) -> str:
    if name == "sources" and isinstance(value, tuple):
        pairs = (f"({', '.join(map(number_text, pair))})" for pair in value)
        return f"{name}=[{', '.join(pairs)}]"
    if isinstance(value, tuple):
        return f"{name}=[{', '.join(map(number_text, value))}]"
    if isinstance(value, bool):
        return f"{name}={value}"
    return f'{name}="{value}"' if isinstance(value, str) else f"{name}={number_text(value)}"


def python_snippet(state: State) -> str:
    array = build_array(state)
    kind, defaults = type(array).__name__, {field.name: field.default for field in fields(array)}
    arguments = [
        _argument(name, value)
        for name, value in array_keywords(state).items()
        if name in _ALWAYS or value != defaults[name]
    ]
    if isinstance(array, CustomArray):
        rows = "".join(f"        ({', '.join(map(number_text, row))}),\n" for row in array.rows)
        legend = "x, y, z in wavelengths, amplitude, phase in degrees"
        arguments.insert(0, f"rows=[  # {legend}\n{rows}    ]")
    construction = f"array = {kind}({', '.join(arguments)})"
    if len(construction) > _LINE_WIDTH:
        construction = f"array = {kind}(\n" + "".join(f"    {a},\n" for a in arguments) + ")"

    is_line, cut_arguments = aperture_of(array).axis is not None, ""
    if not is_line and state["cut"] == "azimuth":
        cut_arguments = ', cut="azimuth"'
    elif not is_line and state["cut_phi"] is not None:
        cut_arguments = f", {_argument('cut_phi_deg', state['cut_phi'])}"
    elif is_line and state["cut_turn"]:
        cut_arguments = f", {_argument('cut_turn_deg', state['cut_turn'])}"
    cut, is_enough = build_cut(state), beam_of(analyze_state(state)).is_cut_enough
    range_wl = shown_range_wl(state)
    functions = "analyze, finite_range_db, pattern_db" if range_wl else "analyze, pattern_db"
    functions += ", studies" if array.sources else ""
    imports = f"from antenna_core import {kind}, {functions}"
    if kind not in antenna_core.__all__:
        imports = (
            f"from antenna_core import {functions}\nfrom {type(array).__module__} import {kind}"
        )
    code = _TEMPLATE.format(
        imports=imports,
        construction=construction,
        cut=cut_arguments,
        scope="" if is_enough else " in the cut",
        sll="sll_db" if is_enough else "sphere_sll_db",
        start=f"{cut.start_deg:.10g}",
        stop=f"{cut.stop_deg:.10g}",
        points=round(10 * (cut.stop_deg - cut.start_deg)) + 1,
        remark="  # from the array's axis" if is_line else "",
    )
    code += _TO_THE_LEVEL.get(state["level"], "")
    if array.coupling:
        code += 'print("Active impedances (ohm):", array.active_impedance_ohm)\n'
    if array.sources:
        code += _RECEIVING
    if range_wl:
        call = f"finite_range_db(array, angle_deg, {number_text(range_wl)}{cut_arguments})"
        code += f"level_at_range_db = {call}\n"
        code += _TO_THE_LEVEL.get(state["level"], "").replace("level_db +", "level_at_range_db +")
    return code
