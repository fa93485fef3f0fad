"""Which view explains a null or a lobe, and the “Why?” buttons that open it."""

from antenna_core import LinearArray, Maximum, Minimum, Null, PlanarArray

from ..protocol.specs import Paint, offer
from .base import Scene

_LOBES = {"main": "Main lobe", "beam": "Beam", "grating": "Grating lobe", "side": "Side lobe"}


def explaining_view(scene: Scene, feature: Null | Minimum | Maximum | None) -> str:
    if isinstance(feature, Null) and feature.source != "array":
        return "multiplication"
    is_grating = isinstance(feature, Maximum) and feature.kind == "grating"
    is_even = isinstance(scene.result.array, LinearArray | PlanarArray)
    return "visible" if is_grating and is_even else "phasors"


def leading_lobe(scene: Scene) -> Maximum | None:
    """The main lobe, or the cut's highest lobe if the cut misses the beam."""
    result = scene.result
    if scene.beam.cut_meets == "beam":
        return result.main
    return max(
        result.maxima, key=lambda lobe: (round(lobe.level_db, 6), lobe.kind == "main"), default=None
    )


def feature_name(scene: Scene, feature: Null | Minimum | Maximum | None) -> str:
    if not isinstance(feature, Maximum):
        return "Level" if feature is None else type(feature).__name__
    is_stand_in = feature.kind == "main" and scene.beam.cut_meets != "beam"
    return "Lobe" if is_stand_in else _LOBES[feature.kind]


def paint_why(scene: Scene) -> Paint:
    """About the probe's direction. Until there is a probe, it is about the leading lobe."""
    is_probed = scene.state["probe"] is not None
    feature = scene.probed if is_probed else leading_lobe(scene)
    angle_deg = feature.angle_deg if feature else scene.probe_deg
    text = f"{feature_name(scene, feature)} at {scene.units.angle(angle_deg)}. Why?"
    asked = offer(
        text if feature or is_probed else "",
        view=explaining_view(scene, feature),
        probe=round(angle_deg, 10),
        panel=None,
    )
    return {
        "polar-why": asked,
        "array-factor-why": {**asked, "text": "Why?" if is_probed else "", "label": text},
    }
