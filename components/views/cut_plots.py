"""A scene's cut as a polar or a flat plot, and the markers of its features."""

from collections.abc import Sequence

from antenna_core import Cut, Maximum, Minimum
from antenna_core.analysis.beam import can_steer
from antenna_core.analysis.comparison import levelled_db
from antenna_core.common import HALF_POWER_DB
from antenna_core.model.cuts import angle_toward, plane_name
from antenna_core.state.measured import measured_of
from antenna_core.teaching.sampling import dark_side_deg, lit_span_deg
from antenna_core.terms import ALONG, Term, Toward

from ..protocol.specs import Spec, curve, marks, sketch
from .base import Scene


def feature_marks(scene: Scene) -> list[Spec]:
    result = scene.result
    found = [marks("null", [null.angle_deg for null in result.nulls])]
    groups: dict[str, Sequence[Maximum | Minimum]] = {
        kind: [lobe for lobe in result.maxima if lobe.kind == kind]
        for kind in ("side", "grating", "main")
    }
    groups["main"] = [lobe for lobe in result.maxima if lobe.kind in ("main", "beam")]
    for kind, points in {"minimum": result.minima, **groups}.items():
        if points:
            at_deg, at_db = [at.angle_deg for at in points], [at.level_db for at in points]
            is_stand_in = kind == "main" and scene.beam.cut_meets != "beam"
            found.append(marks(kind, at_deg, at_db, "Main lobe of this cut" if is_stand_in else ""))
            if kind == "main" and result.main:
                # Another beam may be as high, and must not get its label.
                found[-1]["labelled"] = points.index(result.main)
    if result.main:
        found.append(marks("half", result.half_power_deg, result.main.level_db + HALF_POWER_DB))
    if scene.rounding and (lobes := scene.rounding.lobes):
        at_deg, at_db = [lobe.angle_deg for lobe in lobes], [lobe.level_db for lobe in lobes]
        found.append({**marks("side", at_deg, at_db, "Quantisation lobe"), "ring": "circle-open"})
    return found


def on_the_pattern(scene: Scene) -> Spec:
    """What a plot of the pattern also shows: nulls, sources, a task's masks and a measurement."""
    array = scene.result.array
    shown: Spec = {"interferers": list(array.null_at_deg), "masks": scene.masks}
    if scene.state["view"] == "receive" or array.adapt != "none":
        shown["sources"] = [angle_deg for angle_deg, _ in array.sources]
    if scene.state["measured"] and not scene.shows_a_sweep:
        measured = measured_of(scene.state, scene.result)
        shown["measured"] = curve(
            "Measured", measured.angle_deg, levelled_db(scene.result, measured)
        )
    return shown


def is_upright(scene: Scene, cut: Cut) -> bool:
    """Whether a polar plot has its 0° at the top, and not to the right."""
    axis = scene.aperture.axis
    starts_on_axis = axis is not None and angle_toward(cut, axis) == 0
    return cut.zero[2] == 1 and not (starts_on_axis and scene.lies_level)


def along_cut(scene: Scene) -> Toward:
    """The directions of a sketched curve, whose free variable is the angle of the cut."""
    return scene.sketch.directions(scene.result.cut, ALONG)


def sketched_curves(scene: Scene, *, marks_beam: bool = False, **levels_db: Term) -> Spec:
    """A cut plot's curves, by their style."""
    return sketch(
        curves=[{"style": style, "along": [level_db]} for style, level_db in levels_db.items()],
        samples=scene.sketch.samples_to_a_turn,
        beamDeg=scene.sketch.beam_deg(scene.result.cut) if marks_beam else None,
    )


def cut_plot(
    kind: str,
    scene: Scene,
    curves: Sequence[Spec],
    points: Sequence[Spec] = (),
    cut: Cut | None = None,
    *,
    probing: bool = False,
    steering: bool = False,
    **more: object,
) -> Spec:
    """Levels against angle, as a "polar" or a "flat" plot; of the scene's cut by default."""
    cut = cut or scene.result.cut
    axis, own = scene.aperture.axis, cut == scene.result.cut
    frame = {
        "start": cut.start_deg,
        "stop": cut.stop_deg,
        "mirrored": cut.mirrored,
        "upright": is_upright(scene, cut),
        "symbol": cut.symbol,
        "plane": plane_name(cut),
        "fromAxis": axis is not None and own,
        "fromBroadside": own and scene.units.from_broadside,
        "axisDeg": None if axis is None else angle_toward(cut, axis),
        "darkDeg": dark_side_deg(scene.aperture, cut),
        "span": lit_span_deg(scene.aperture, cut),
    }
    probed = own and (scene.state["probe"] is not None or probing)
    probe_deg = scene.probe_deg if probed else None
    return {
        "kind": kind,
        "cut": frame,
        "own": own,
        "steers": steering and own and can_steer(scene.result.array),
        "probe": probe_deg,
        "curves": curves,
        "marks": points,
        **more,
    }
