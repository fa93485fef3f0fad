"""The headline figures. They are those of a cut that shows a line's beam, or else the sphere's."""

from dataclasses import dataclass

from antenna_core import Analysis
from antenna_core.analysis.beam import beam_of
from antenna_core.analysis.sphere import beam_width_deg
from antenna_core.common import FLOOR_DB
from antenna_core.formats import Units, brief, fixed
from antenna_core.model.arrays import aperture_of
from antenna_core.model.receiver import MOST_RECEIVING


@dataclass(frozen=True)
class Column:
    """A `detail` shows only once the reader has asked for more."""

    label: str
    explained: str
    detail: bool = False


COLUMNS = {
    "beam": Column(
        "Beam direction",
        "The direction of the main lobe's peak. If one angle is not enough, θ is measured from z, "
        "and φ around z from x.",
    ),
    "width": Column(
        "Beamwidth",
        "The width of the main lobe between its half-power (−3 dB) points. Of two widths, the "
        "first is in the plane through z, and the second is across that plane.",
    ),
    "sll": Column(
        "Side-lobe level", "The highest side lobe in any direction, compared with the main lobe."
    ),
    "directivity": Column(
        "Directivity",
        "How many times stronger the peak is than the average over all directions. "
        "dBi is the same ratio in decibels.",
    ),
    "sinr": Column(
        "SINR",
        "The power of the wanted source at the array's output, over that of the interferers and "
        "the noise together.",
    ),
    "fnbw": Column(
        "Null-to-null width",
        "The angle in the cut between the nulls, or else the minima, beside the main lobe.",
        detail=True,
    ),
    "solid-angle": Column(
        "Beam solid angle", "4π divided by the directivity, in steradians.", detail=True
    ),
}


class Reason(str):
    """Why a figure does not exist, which stands in its place."""

    __slots__ = ()


_NO_LOBES = Reason("no lobes")


def _degrees(value: float | None, reason: str, decimals: int) -> str:
    return Reason(reason) if value is None else f"{fixed(value, decimals)}°"


def _level(level_db: float | None, reason: str, decimals: int) -> str:
    if level_db is None:
        return Reason(reason)
    return f"{'+' if round(level_db, decimals) > 0 else ''}{fixed(level_db, decimals)} dB"


def _of_the_cut(result: Analysis, units: Units) -> dict[str, str]:
    main, missing, decimals = result.main, result.missing, units.decimals
    whole = _degrees(result.main_lobe_width_deg, missing.get("fnbw_deg", ""), decimals)
    beam_deg = units.shown(main.angle_deg) if main else None
    return {
        "beam": _degrees(beam_deg, missing.get("hpbw_deg", ""), decimals),
        "width": _degrees(result.hpbw_deg, missing.get("hpbw_deg", ""), decimals),
        "fnbw": whole if result.main_lobe_width_deg == result.fnbw_deg else f"{whole} (minima)",
    }


def _of_the_sphere(result: Analysis, decimals: int) -> dict[str, str]:
    if (beam := beam_of(result).lobe) is None:
        return {"beam": _NO_LOBES, "width": _NO_LOBES}
    place = f"θ {fixed(beam.theta_deg, decimals)}°"
    if round(beam.theta_deg, decimals) % 180:
        place += f", φ {fixed(round(beam.phi_deg, decimals) % 360, decimals)}°"
    widths_deg = [beam_width_deg(aperture_of(result.array), across=way) for way in (False, True)]
    widths = " × ".join(_degrees(width_deg, "all around", decimals) for width_deg in widths_deg)
    if widths_deg == [None, None]:
        widths = Reason("never falls to half power")
    return {"beam": place, "width": widths}


def _sinr(result: Analysis, decimals: int) -> str:
    if len(result.array.currents) > MOST_RECEIVING:
        return Reason(f"over {MOST_RECEIVING} elements")
    if (sinr_db := result.sinr_db) is None or sinr_db <= FLOOR_DB:
        return Reason("wanted source not heard")
    return f"{fixed(sinr_db, decimals)} dB"


def headline(result: Analysis, units: Units) -> dict[str, str]:
    """The figures in the order of `COLUMNS`, each with its unit or a `Reason`.

    Only an array with sources has a SINR.
    """
    decimals, figures = units.decimals, _of_the_cut(result, units)
    if not beam_of(result).is_cut_enough:
        figures |= _of_the_sphere(result, decimals)
    if beam_of(result).cut_meets != "beam":
        figures["fnbw"] = Reason("beam not in this cut")
    no_sides = "no side lobes" if result.beam else _NO_LOBES
    ratio = fixed(result.directivity, decimals - 1 if result.directivity >= 1000 else decimals)
    figures["sll"] = _level(result.sphere_sll_db, no_sides, decimals)
    figures["directivity"] = f"{ratio} ({fixed(result.directivity_dbi, decimals)} dBi)"
    figures["solid-angle"] = f"{brief(result.beam_solid_angle_sr)} sr"
    if result.array.sources:
        figures["sinr"] = _sinr(result, decimals)
    return {name: figures[name] for name in COLUMNS if name in figures}


def unbroken(figure: str) -> str:
    """For the page, where a line may break between two angles but not after a symbol."""
    return figure.replace("θ ", "θ\N{NO-BREAK SPACE}").replace("φ ", "φ\N{NO-BREAK SPACE}")


def cut_figures(result: Analysis, units: Units) -> tuple[str, str]:
    """A cut's own widths and lobes, each in a sentence, to stand beside its tables."""
    if result.main is None:
        return "", ""
    figures = _of_the_cut(result, units)
    named = {"width": "beamwidth", "fnbw": "null-to-null"}
    widths = [
        text if isinstance(text := figures[name], Reason) else f"{label} {text}"
        for name, label in named.items()
    ]
    sides = _level(result.sll_db, "no side lobes", units.decimals)
    sides = sides if isinstance(sides, Reason) else f"side lobes {sides}"
    lobes = f"In this cut: main lobe {figures['beam']}, {sides}."
    if beam_of(result).cut_meets != "beam":
        lobes = (
            f"In this cut, {figures['beam']} counts as the main lobe but is not the beam; {sides}."
        )
    return f"In this cut: {', '.join(widths)}.", lobes
