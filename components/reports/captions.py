"""An array in one line, to label a pin or an exported plot."""

from antenna_core.formats import brief, hertz
from antenna_core.inputs.values import State
from antenna_core.model.arrays import aperture_of
from antenna_core.model.layouts import layout_of
from antenna_core.model.pipeline import SHOWN_STEPS
from antenna_core.model.steps import adapt
from antenna_core.state.query import build_array, units_of


def cut_caption(state: State) -> str:
    """Empty for a line's usual cut."""
    if aperture_of(build_array(state)).axis is not None:
        return f"cut turned {brief(state['cut_turn'])}°" if state["cut_turn"] else ""
    phi_deg = (
        aperture_of(build_array(state)).aim_phi_deg
        if state["cut_phi"] is None
        else state["cut_phi"]
    )
    return "azimuth cut" if state["cut"] == "azimuth" else f"cut at φ = {brief(phi_deg)}°"


def caption(state: State) -> str:
    array, units = build_array(state), units_of(state)
    parts = [layout_of(array).caption(array, units)]
    replaced = adapt.STEP.replaces if adapt.STEP.is_on(array) else ()
    for step in (step for step in SHOWN_STEPS if step not in replaced):
        if step.is_on(array) if step.is_folded else step.serves(array):
            parts.append(step.caption(array, units))
    if array.sources:
        each = (f"{units.angle(angle)} ({brief(snr_db)} dB)" for angle, snr_db in array.sources)
        parts.append(f"{'sources' if array.sources[1:] else 'source'} at {' and '.join(each)}")
    if units.frequency_mhz and array.freq_ratio == 1:
        parts.append(f"at {hertz(units.frequency_mhz)}")
    return ", ".join(filter(None, [*parts, cut_caption(state)]))
