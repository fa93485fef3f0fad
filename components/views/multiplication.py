"""Element factor × array factor = total, in both principal planes."""

from dash import html
from dash.development.base_component import Component

from antenna_core import Cut
from antenna_core.common import FLOOR_DB, spherical_deg
from antenna_core.model.cuts import plane_cut
from antenna_core.teaching import terms as t
from antenna_core.teaching.sampling import multiply

from ..protocol import specs
from ..protocol.specs import Paint
from ..reports.words import fixed, plane_name
from .base import Scene, View, panel, plot
from .cut_plots import cut_plot, sketched_curves

_PARTS = {"element": "Element", "array": "× Array factor", "total": "= Total"}
_PLANES = ("first", "second")


def _layout() -> list[Component]:
    offer = html.Button(id="dipole-offer", type="button", className="offer", hidden=True)
    return [
        panel(
            f"{plane}-{part}",
            title,
            plot(f"{plane}-{part}", f"Polar plot: {part} factor, {plane} plane."),
            *([offer] if (plane, part) == ("first", "element") else []),
            size="second-row" if plane == "second" else "lead" * (part == "total"),
        )
        for plane in _PLANES
        for part, title in _PARTS.items()
    ]


def _second_cut(scene: Scene) -> tuple[Cut, t.Operand]:
    """With its azimuth, if it runs through z: that of the steering, the axis or a table's peak."""
    aperture, axis = scene.aperture, scene.aperture.axis
    if scene.result.cut.zero[2] == 1:
        return plane_cut(aperture, "azimuth", 0), 0
    toward_deg: t.Operand = scene.control("scan_phi")
    if aperture.aim is None:
        toward_deg = scene.result.peak_phi_deg if axis is None else spherical_deg(axis)[1]
    return plane_cut(aperture, "elevation", t.value_of(toward_deg)), toward_deg


def _sketched(scene: Scene, cut: Cut, phi_deg: t.Operand | None) -> dict[str, t.Term]:
    sketch = scene.sketch
    directions = sketch.directions(cut, t.ALONG, phi_deg)
    return {
        "element": t.decibels(sketch.element_field(directions)),
        "array": sketch.level_db(directions, bare=True),
        "total": t.decibels(sketch.field(directions) / sketch.peak(bare=True)),
    }


def _plane(scene: Scene, plane: str, cut: Cut, phi_deg: t.Operand | None = None) -> Paint:
    factors = multiply(scene.result.array, cut)
    angle_deg = factors.angle_deg
    levels = {"element": factors.element_db, "array": factors.array_db, "total": factors.total_db}
    silent = factors.total_db.max() <= FLOOR_DB
    nulls = {
        part: angle_deg[(levels[part] <= FLOOR_DB) & (not silent)] for part in ("element", "array")
    }
    marks = {
        part: specs.marks("null", at, name=f"Null of the {part} factor")
        for part, at in nulls.items()
    }
    marks["element"]["ring"] = "circle-x-open"
    counts = {part: f"{len(at)} null{'s' * (len(at) != 1)}" for part, at in nulls.items()}
    isotropic, peak = scene.result.array.element == "isotropic", fixed(factors.peak_db, 1)
    paint: Paint = {
        f"{plane}-element-title": f"{plane_name(cut)}: "
        + ("isotropic element" if isotropic else f"element, {counts['element']} ⊗"),
        f"{plane}-array-title": "× Array factor, "
        + ("zero in this plane" if silent else f"{counts['array']} ✕"),
        f"{plane}-total-title": "= Total, "
        + (f"at most {peak} dB" if peak != "0.0" else "with the nulls of both"),
    }
    if scene.sketched:
        return {**paint, **{f"{plane}-{part}": None for part in levels}}
    sketched = _sketched(scene, cut, phi_deg)
    for part, level_db in levels.items():
        shown = [marks[part]] if part in marks else list(marks.values())
        curve = specs.curve(part.capitalize(), angle_deg, level_db)
        paint[f"{plane}-{part}"] = cut_plot(
            "polar", scene, [curve], shown, cut, probing=True, steering=part != "element"
        ) | sketched_curves(scene, solid=sketched[part])
    return paint


def _paint(scene: Scene) -> Paint:
    # An isotropic element multiplies by one, which leaves this view nothing to show.
    offer = "Try a half-wave dipole" if scene.result.array.element == "isotropic" else ""
    return {
        "dipole-offer": {"kind": "offer", "text": offer, "set": {"element": "half_wave_dipole"}},
        **_plane(scene, "first", scene.result.cut),
        **_plane(scene, "second", *_second_cut(scene)),
    }


VIEW = View("multiplication", _layout, _paint)
