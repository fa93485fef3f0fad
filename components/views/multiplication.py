"""Element factor × array factor = total, in both principal planes."""

from collections.abc import Mapping

from dash.development.base_component import Component

from antenna_core import Cut
from antenna_core import terms as t
from antenna_core.analysis.cut import nulls_by_factor
from antenna_core.common import FLOOR_DB, Floats, cross, spherical_deg
from antenna_core.formats import counted, decibels
from antenna_core.model.cuts import plane_cut, plane_name
from antenna_core.model.geometry import is_parallel
from antenna_core.model.pipeline import EFFECTS
from antenna_core.model.steps import subarray
from antenna_core.model.steps.ground import OVER_GROUND
from antenna_core.solver.cut_trace import trace_cut
from antenna_core.teaching.sampling import multiply

from ..controls.markup import offer_button
from ..protocol import specs
from ..protocol.specs import Paint
from .base import Scene, View, panel, plot
from .cut_plots import cut_plot, sketched_curves
from .subarray_factor import split_by_subarrays

_PARTS = {
    "element": "Element",
    "ground": "× Ground",
    "subarray": "× Subarray",
    "array": "× Array factor",
    "total": "= Total",
}
_WHEN = {"ground": [OVER_GROUND], "subarray": EFFECTS[subarray.STEP].is_on}
# The colour of the dotted line that runs into each null of a factor.
_RAYS = {"element": "--sum", "ground": "--main", "array": "--null"}
_WEAK_DB = -30
_PLANES = ("first", "second")


def _layout() -> list[Component]:
    offer = offer_button("dipole-offer")
    return [
        panel(
            f"{plane}-{part}",
            title,
            plot(f"{plane}-{part}", f"Polar plot: {part} factor, {plane} plane."),
            *([offer] if (plane, part) == ("first", "element") else []),
            size="second-row" if plane == "second" else "lead" * (part == "total"),
            when=_WHEN.get(part, ()),
        )
        for plane in _PLANES
        for part, title in _PARTS.items()
    ]


def _second_cut(scene: Scene) -> tuple[Cut, t.Operand]:
    """A plane across the first, in which the element radiates; and its azimuth, if it has one."""
    aperture, first = scene.aperture, scene.result.cut
    own_deg: t.Value
    if aperture.aim is not None:
        own_deg = scene.control("scan_phi")
        own_deg = t.otherwise(scene.control("cut_phi"), own_deg) if first.zero[2] else own_deg
    elif aperture.axis is None and not first.zero[2]:
        own_deg = scene.result.peak_phi_deg
    else:
        own_deg = spherical_deg(first.quarter if first.zero[2] == 1 else first.zero)[1]
    planes: list[tuple[str, t.Value]] = [
        ("azimuth", 0),
        ("elevation", own_deg),
        ("elevation", own_deg + 90),
    ]
    cuts = [(plane_cut(aperture, name, t.value_of(phi_deg)), phi_deg) for name, phi_deg in planes]
    normal = cross(first.zero, first.quarter)
    cuts = [each for each in cuts if not is_parallel(cross(each[0].zero, each[0].quarter), normal)]
    return next(
        (each for each in cuts if not trace_cut(aperture, each[0]).element_factor.silent), cuts[0]
    )


def _sketched(scene: Scene, cut: Cut, phi_deg: t.Operand | None) -> dict[str, t.Term]:
    sketch = scene.sketch
    directions = sketch.directions(cut, t.ALONG, phi_deg)
    return {
        "element": t.decibels(sketch.lone_field(directions, ground=False)),
        "ground": t.decibels(sketch.lone_field(directions, element=False)),
        "array": sketch.level_db(directions, bare=True),
        "total": t.decibels(sketch.field(directions) / sketch.bare_peak),
    }


def _titles(
    scene: Scene, cut: Cut, levels: Mapping[str, Floats], nulls: Mapping[str, Floats]
) -> Paint:
    def has(part: str) -> str:
        if levels[part].max() <= FLOOR_DB:
            return "zero in this plane"
        count = len(nulls[part])
        return counted(count, "null") + (" in each half" if cut.mirrored and count else "")

    aperture, top_db = scene.aperture, levels["total"].max()
    factor = "Array factor" if aperture.summed is aperture.bare else "Array and images"
    element = "isotropic element" if aperture.element.isotropic else f"element, {has('element')}"
    titles = {
        "element": f"{plane_name(cut)}: {element}",
        "array": f"× {factor}, {has('array')}",
        "total": f"= Total, {has('total')}",
    }
    if FLOOR_DB < top_db < _WEAK_DB:
        titles["total"] += ", very weak in this plane"
    if aperture.ground:
        titles["ground"] = (
            f"× Ground, with images {'in phase' if aperture.ground.sign > 0 else 'reversed'}"
        )
    return titles


def _remark(level_db: Floats) -> str:
    """What a plot says if it has little or nothing to draw."""
    if (top_db := float(level_db.max())) <= FLOOR_DB:
        return "This whole plane<br>lies in a null."
    return f"The highest level<br>is {decibels(top_db)}." if top_db < _WEAK_DB else ""


def _plane(scene: Scene, plane: str, cut: Cut, phi_deg: t.Operand | None = None) -> Paint:
    aperture, factors = scene.aperture, multiply(scene.result.array, cut)
    angle_deg, nulls = factors.angle_deg, nulls_by_factor(aperture, cut)
    levels = {"element": factors.element_db, "array": factors.array_db, "total": factors.total_db}
    if factors.ground_db is not None:
        levels["ground"] = factors.ground_db
    marks = {
        part: {**specs.marks("null", nulls[part], name=f"Null of the {part} factor"), "ray": ray}
        for part, ray in _RAYS.items()
        if part in levels
    }
    titles, sketched = _titles(scene, cut, levels, nulls), _sketched(scene, cut, phi_deg)
    names = {part: part.capitalize() for part in _PARTS}
    if scene.state["subarray"] and hasattr(scene.result.array, "subarray"):
        directions = scene.sketch.directions(cut, t.ALONG, phi_deg)
        for part, each in split_by_subarrays(scene, cut, factors, directions).items():
            names[part], levels[part], sketched[part] = each.name, each.level_db, each.sketched_db
            titles[part] = each.title or titles[part]
    paint: Paint = {f"{plane}-{part}-title": text for part, text in titles.items()}
    if scene.sketched:
        return {**paint, **{f"{plane}-{part}": None for part in levels}}
    for part, level_db in levels.items():
        shown = list(marks.values()) if part == "total" else []
        if part in marks and names[part] == part.capitalize():
            shown = [marks[part]]
        curve = specs.curve(names[part], angle_deg, level_db)
        paint[f"{plane}-{part}"] = cut_plot(
            "polar", scene, [curve], shown, cut, probing=True, steering=part in ("array", "total")
        ) | sketched_curves(scene, solid=sketched[part])
        paint[f"{plane}-{part}"]["remark"] = _remark(level_db)
        if part in ("array", "subarray") or (part == "element" and aperture.ground):
            # This factor is that of free space, and knows no dark side.
            paint[f"{plane}-{part}"]["cut"]["darkDeg"] = None
    return paint


def _paint(scene: Scene) -> Paint:
    # An isotropic element multiplies by one, which leaves this view nothing to show.
    offer = "Try a half-wave dipole" if scene.result.array.element == "isotropic" else ""
    return {
        "dipole-offer": specs.offer(offer, element="half_wave_dipole"),
        **_plane(scene, "first", scene.result.cut),
        **_plane(scene, "second", *_second_cut(scene)),
    }


VIEW = View("multiplication", _layout, _paint)
