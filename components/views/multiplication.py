"""Element factor × array factor = total, in both principal planes."""

from dash import html
from dash.development.base_component import Component

from antenna_core import Cut
from antenna_core.common import FLOOR_DB, spherical_deg
from antenna_core.model.cuts import plane_cut
from antenna_core.state.parameters import POLARISED
from antenna_core.teaching import terms as t
from antenna_core.teaching.sampling import dark_side_deg, multiply

from ..protocol import specs
from ..protocol.specs import Paint
from ..reports.words import fixed, plane_name
from .base import Scene, View, panel, plot
from .cut_plots import cut_plot, sketched_curves

_PARTS = {"element": "Element", "ground": "× Ground", "array": "× Array factor", "total": "= Total"}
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
            when=[{**POLARISED, "grounded": (True,)}] if part == "ground" else (),
        )
        for plane in _PLANES
        for part, title in _PARTS.items()
    ]


def _second_cut(scene: Scene) -> tuple[Cut, t.Operand]:
    """With its azimuth, if it runs through z: that of the steering, the axis or a table's peak."""
    aperture, axis = scene.aperture, scene.aperture.axis
    if scene.result.cut.zero[2] == 1 or (axis is not None and scene.result.cut.quarter[2]):
        if aperture.ground and aperture.ground.sign < 0 and axis is not None and not axis[2]:
            # Across a level line, since reversed images leave nothing along the horizon.
            across_deg = spherical_deg(axis)[1] + 90
            return plane_cut(aperture, "elevation", across_deg), across_deg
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
        "ground": t.decibels(sketch.ground_field(directions)),
        "array": sketch.level_db(directions, bare=True),
        "total": t.decibels(sketch.field(directions) / sketch.peak(bare=True)),
    }


def _plane(scene: Scene, plane: str, cut: Cut, phi_deg: t.Operand | None = None) -> Paint:
    factors = multiply(scene.result.array, cut)
    angle_deg = factors.angle_deg
    levels = {"element": factors.element_db, "array": factors.array_db, "total": factors.total_db}
    if factors.ground_db is not None:
        levels["ground"] = factors.ground_db
    toward = cut.directions(angle_deg)
    # The dark side is no row of nulls.
    dark_deg = dark_side_deg(scene.aperture, cut)
    lit = True if dark_deg is None else toward @ cut.directions(dark_deg) < 1e-9
    silent = factors.total_db.max() <= FLOOR_DB
    nulls = {
        part: angle_deg[(level_db <= FLOOR_DB) & (not silent) & lit]
        for part, level_db in levels.items()
        if part != "total"
    }
    if scene.aperture.element.front_power is not None:
        nulls["element"] = nulls["element"][:0]
    marks = {
        part: specs.marks("null", at, name=f"Null of the {part} factor")
        for part, at in nulls.items()
    }
    marks["element"]["ring"] = "circle-x-open"
    counts = {part: f"{len(at)} null{'s' * (len(at) != 1)}" for part, at in nulls.items()}
    isotropic, peak = scene.result.array.element == "isotropic", fixed(factors.peak_db, 1)
    aperture = scene.aperture
    with_images = aperture.summed is not aperture.bare
    paint: Paint = {
        f"{plane}-element-title": f"{plane_name(cut)}: "
        + ("isotropic element" if isotropic else f"element, {counts['element']} ⊗"),
        f"{plane}-array-title": ("× Array and images, " if with_images else "× Array factor, ")
        + ("zero in this plane" if factors.array_db.max() <= FLOOR_DB else f"{counts['array']} ✕"),
        f"{plane}-total-title": "= Total, "
        + (
            f"at most {peak} dB"
            if peak != "0.0"
            else f"with the nulls of {'each' if aperture.ground else 'both'}"
        ),
    }
    if aperture.ground:
        sign = "+ in phase" if aperture.ground.sign > 0 else "− reversed"
        paint[f"{plane}-ground-title"] = f"× Ground: images {sign}"
    if scene.sketched:
        return {**paint, **{f"{plane}-{part}": None for part in levels}}
    sketched = _sketched(scene, cut, phi_deg)
    for part, level_db in levels.items():
        shown = [marks[part]] if part in marks else list(marks.values())
        curve = specs.curve(part.capitalize(), angle_deg, level_db)
        paint[f"{plane}-{part}"] = cut_plot(
            "polar", scene, [curve], shown, cut, probing=True, steering=part in ("array", "total")
        ) | sketched_curves(scene, solid=sketched[part])
        if part == "array" or (part == "element" and aperture.ground):
            # This factor is that of free space, and knows no dark side.
            paint[f"{plane}-{part}"]["cut"]["darkDeg"] = None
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
