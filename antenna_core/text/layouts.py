"""Says what an array that is not an even line does, over the whole sphere."""

from ..analysis.beam import NOTICED_DEG, beam_of, is_reshaped
from ..analysis.causes import null_at
from ..analysis.lobes import NEAR_NULL_FIELD
from ..analysis.results import Analysis
from ..analysis.sphere import Lobe, sphere_lobes
from ..common import angle_between_deg
from ..formats import AngleText, direction
from ..model.arrays import SteeredArray, aperture_of
from ..model.pipeline import EFFECTS
from ..teaching.real_formulas import aperture_formula_doubles
from .lobes import of_a_rival, of_gratings, of_kept_beams, of_open_widths, of_the_cut

# For the API's notes. The page says only `_HALF_BEHIND`.
MIRROR_BEAM = (
    "Half the power goes into a mirror beam behind the array, so one-sided aperture formulas "
    "give about twice this directivity."
)
_HALF_BEHIND = "Half the power goes into a mirror beam behind the array."
# Well clear of an axial null, and short of the horizon, where a half-wave grid's beam repeats.
CLEAR_OF_NULL_DEG = 60.0
_MIRRORED = "The pattern below the array's plane mirrors that above."
_UNSTEERED = "The main lobe is at {main}."
_TABLE_LINE = "A line of elements, with its main lobe at {main}."
_DIFFERENCE = "A difference pattern across x. Steered to {aim}; the main lobe is at {main}."
_ON_THE_AIM = "Steered to {aim}."
_OFF_THE_AIM = "Steered to {aim}; the main lobe is at {main}."
_BEHIND = "Steered to {aim}, where nothing radiates. The same phases give a beam at {main}."
_OUT_OF_VIEW = (
    "Steered to {aim}, but at this frequency the beam has left visible space. "
    "The main lobe is at {main}."
)
_AT_A_NULL = "Steered to {aim}, where the {maker}'s pattern is weak; the main lobe is at {main}."
_LOST = (
    "Steered to {aim}, where the {maker}'s pattern is weak. "
    "The highest lobe, at {main}, counts as the main one."
)
_REMEDY = f"Steer to θ = {CLEAR_OF_NULL_DEG:g}°, or use isotropic elements."


def can_clear_the_null(result: Analysis) -> bool:
    """Whether the beam is lost in a null, and steering to `CLEAR_OF_NULL_DEG` brings it back."""
    array = result.array
    if not isinstance(array, SteeredArray) or not sphere_lobes(aperture_of(array)).beam_is_lost:
        return False
    is_upright = array.element != "cosine" and array.facing in (None, "z")
    return is_upright and not (is_reshaped(array) or any(step.is_on(array) for step in EFFECTS))


def _aim(result: Analysis) -> str:
    array, aperture = result.array, aperture_of(result.array)
    lobe = beam_of(result).lobe or Lobe(result.peak_theta_deg, result.peak_phi_deg, 0)
    main = direction(lobe.theta_deg, lobe.phi_deg)
    if not isinstance(array, SteeredArray):
        return _UNSTEERED.format(main=main)
    maker, field = null_at(array, array.beam_direction if aperture.aim is None else aperture.aim)
    templates = {
        _DIFFERENCE: aperture.split,
        _ON_THE_AIM: angle_between_deg(lobe.direction, array.beam_direction) < NOTICED_DEG,
        _OUT_OF_VIEW: aperture.aim is None,
        _LOST: not beam_of(result).is_aimed,
        _AT_A_NULL: field < NEAR_NULL_FIELD,
        _BEHIND: array.scan_deg > 90 and array._radiates_only_upward,
    }
    template = next(filter(templates.get, templates), _OFF_THE_AIM)
    return template.format(
        aim=direction(array.scan_deg, array.scan_phi_deg), main=main, maker=maker
    )


def layout_sentences(result: Analysis, angle: AngleText) -> list[str]:
    beam = beam_of(result)
    lobes = of_kept_beams(result, angle) + of_gratings(result, angle) + of_a_rival(result, angle)
    if beam.is_cut_enough and result.main:
        opening = _TABLE_LINE.format(main=angle(result.main.angle_deg))
        return [opening, *lobes, *of_open_widths(result, angle)]
    aim = [_aim(result), _REMEDY] if can_clear_the_null(result) else [_aim(result)]
    if beam.cut_meets != "beam":
        return aim + of_the_cut(result) + lobes
    sentences = aim + lobes + of_the_cut(result) + of_open_widths(result, angle)
    if aperture_formula_doubles(result):
        return [*sentences, _HALF_BEHIND]
    return [*sentences, _MIRRORED] if aperture_of(result.array).is_mirrored_below else sentences
