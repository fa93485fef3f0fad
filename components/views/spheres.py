"""The pattern beyond its cut: as a surface in three dimensions, and as a u–v map."""

from typing import Any

import numpy as np

from antenna_core import terms as t
from antenna_core.analysis.beam import can_steer
from antenna_core.common import cross
from antenna_core.sketch.array import element_table
from antenna_core.teaching.sampling import sample_sphere, sample_uv

from ..protocol import specs
from .base import Scene

_SKETCHED_ROWS = 40


def _revolved(scene: Scene) -> specs.Spec:
    """The page turns the array-factor curve about the axis; no mesh needs to travel."""
    sketch, cut, element = scene.sketch, scene.result.cut, scene.aperture.element
    angle_deg = t.spaced(0, 180, t.larger(sketch.samples_to_a_turn, 721))
    level_db = sketch.level_db(sketch.directions(cut, angle_deg), bare=True)
    law: object = specs.packed(element_table(element))
    sketched: dict[str, Any] = {}
    if scene.result.array.element == "cosine":
        law, sketched = element.front_power, {"law": scene.control("q")}
    return {
        "axis": cut.zero,
        "law": law,
        "facing": element.axis,
        "curveOf": "array-factor",
        **specs.sketch(curve={"angle": angle_deg, "db": level_db}, **sketched),
    }


def _sampled(scene: Scene) -> specs.Spec:
    grid = sample_sphere(scene.result.array, 40 if scene.rough else 120)
    return {
        "theta": specs.packed(grid.theta_deg),
        "phi": specs.packed(grid.phi_deg),
        "centiDb": specs.packed(np.rint(100 * grid.level_db).ravel(), "i2"),
        "coarse": not (grid.resolved or scene.rough),
    }


def _sketched_grid(scene: Scene) -> specs.Spec:
    """A coarse θ–φ grid that passes through the aim, or the beam would shrink between its lines."""
    sketch, rows = scene.sketch, _SKETCHED_ROWS
    theta_deg, phi_deg = t.spaced(0, 180, rows + 1), t.spaced(0, 360, 2 * rows + 1)
    if sketch.aim:
        u, v, w = sketch.aim
        aim_deg = t.atan2(t.hypot(u, v), w), scene.control("scan_phi") % 360
        theta_deg = _through(_through(theta_deg, aim_deg[0]), 180 - aim_deg[0])
        phi_deg = _through(phi_deg, aim_deg[1])
    places = t.count_to(t.constant((rows + 1) * (2 * rows + 1)))
    row, column = t.floor(places / (2 * rows + 1)), places % (2 * rows + 1)
    level = t.sin(theta_deg)[row]
    ways = level * t.cos(phi_deg)[column], level * t.sin(phi_deg)[column], t.cos(theta_deg)[row]
    return {"theta": theta_deg, "phi": phi_deg, "centiDb": 100 * sketch.level_db(ways)}


def _through(grid_deg: t.Term, angle_deg: t.Term) -> t.Term:
    """The grid with its nearest line moved to an angle. Its ends stay."""
    is_inner = (grid_deg > 0) * (grid_deg < t.largest(grid_deg))
    return t.where(
        is_inner * (t.size(grid_deg - angle_deg) < 90 / _SKETCHED_ROWS), angle_deg, grid_deg
    )


def _framing(scene: Scene) -> specs.Spec:
    """`frame` lays a line level, with its broadside up. `lit` tells the camera what to take in."""
    cut, aperture = scene.result.cut, scene.aperture
    frame = np.array([cut.zero, cross(cut.quarter, cut.zero), cut.quarter])
    frame = frame if scene.lies_level else np.eye(3)
    faces_up = bool(aperture.element.front_power) and frame[2] @ aperture.element.frame[2] > 0.99
    lit = "front" if faces_up else "half" if aperture.ground else "sphere"
    along = {} if aperture.axis is None else {"along": (frame @ aperture.axis).tolist()}
    return {"frame": frame.tolist(), "lit": lit, **along}


def solid(scene: Scene) -> specs.Spec:
    sketch, cut = scene.sketch, scene.result.cut
    places_wl = [part + 0 * sketch.flowing[0] for part in sketch.given.centred_wl]
    is_probed = scene.state["probe"] is not None
    probe = [t.constant(part) for part in sketch.directions(cut, scene.probe)]
    parts = specs.live(placesWl=places_wl, probe=probe if is_probed else None)
    if scene.is_line and not scene.aperture.ground:
        surface = _revolved(scene)
    else:
        surface = {**_sampled(scene), **specs.sketch(**_sketched_grid(scene))}
    surface["sketch"]["fields"] |= parts.pop("sketch")["fields"]
    return {"kind": "solid", **_framing(scene), **parts, **surface}


def _lobe_dots(u: np.ndarray | t.Term, v: np.ndarray | t.Term, kind: str, size: int) -> specs.Spec:
    dots = specs.dots(u, v, kind, size)
    dots["marker"]["line"] = {"color": "#ffffff", "width": 1}
    return dots


def _over_the_map(scene: Scene) -> list[specs.Spec]:
    result, sketch, turn = scene.result, scene.sketch, np.linspace(0, 2 * np.pi, 121)
    over = [specs.line(np.cos(turn), np.sin(turn), "--muted", 1.5)]
    if not scene.is_line and result.cut.zero[2] == 1:
        u, v, _ = (t.joined(-1, 1) * part for part in sketch.plane(result.cut)[1])
        over.append(specs.line(u, v, "#ffffff", 1, "dash"))
    beam = None if scene.is_line else scene.beam.lobe
    lobes = {"grating": result.sphere_grating_lobes, "main": [beam] if beam else []}
    for kind, group in lobes.items():
        at = np.array([lobe.direction for lobe in group]).reshape(-1, 3)
        at = at if scene.aperture.is_mirrored_below else at[at[:, 2] > -1e-6]
        dots = _lobe_dots(at[:, 0], at[:, 1], kind, 9 if len(at) < 50 else 4)
        over.append({**dots, "only": "rest"})
    if sketch.aim and scene.aperture.element.isotropic:
        u, v, _ = map(t.joined, sketch.aim)
        over.append({**_lobe_dots(u, v, "main", 9), "only": "sketch"})
    return over


def _sketched_map(scene: Scene) -> specs.Spec:
    count = 1 + 2 * t.clip(t.ceil(3 * scene.sketch.size_wl), 32, 60)
    cosines, places = t.spaced(-1, 1, count), t.count_to(count * count)
    u, v = cosines[places % count], cosines[t.floor(places / count)]
    level_db = scene.sketch.level_db((u, v, t.sqrt(1 + 1e-12 - u * u - v * v)))
    return {"x": cosines, "y": cosines, "db": level_db}


def uv_map(scene: Scene) -> specs.Spec:
    cosines, level_db = sample_uv(scene.result.array, 61 if scene.rough else 161)
    axes = specs.square_axes([-1.04, 1.04], [-1.04, 1.04], showgrid=False, dtick=0.5)
    axes["xaxis"]["title"] = {"text": "u = sin θ cos φ"}
    axes["yaxis"]["title"] = {"text": "v = sin θ sin φ"}
    drawing = specs.drawing(_over_the_map(scene), **axes)
    drawing["sketch"]["fields"].update(_sketched_map(scene))
    grid = {
        "x": specs.packed(cosines),
        "y": specs.packed(cosines),
        "db": specs.packed(level_db.ravel()),
    }
    return {**drawing, "kind": "map", "steers": can_steer(scene.result.array), **grid}
