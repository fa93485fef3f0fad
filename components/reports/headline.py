"""The headline figures. They are those of a cut that shows a line's beam, or else the sphere's."""

from dataclasses import dataclass

from antenna_core import Analysis
from antenna_core.analysis.beam import beam_of, gratings_of
from antenna_core.analysis.sphere import beam_width_deg
from antenna_core.formats import Units, brief, fixed
from antenna_core.model.arrays import aperture_of


@dataclass(frozen=True)
class Column:
    """`for_lines` is None for a column that every array shows."""

    label: str
    explained: str
    for_lines: bool | None = None


COLUMNS = {
    "sphere-sll": Column(
        "Side-lobe level",
        "SLL: the highest side lobe on the whole sphere, relative to the main lobe.",
        for_lines=False,
    ),
    "gratings": Column(
        "Grating lobes", "Repeats of the beam anywhere on the sphere.", for_lines=False
    ),
    "beam": Column("Main lobe θ, φ", "The direction of the main lobe's peak.", for_lines=False),
    "widths": Column(
        "Half-power widths",
        "The main lobe's width above half its power: in its plane through z, and across that.",
        for_lines=False,
    ),
    "main": Column("Main lobe", "The direction of the main lobe's peak.", for_lines=True),
    "hpbw": Column(
        "Half-power width", "HPBW: the width of the main lobe above half its power.", for_lines=True
    ),
    "fnbw": Column(
        "Null-to-null width",
        "FNBW: the angle between the nulls, or else the minima, on either side of the main lobe.",
        for_lines=True,
    ),
    "sll": Column(
        "Side-lobe level", "SLL: the highest side lobe, relative to the main lobe.", for_lines=True
    ),
    "directivity": Column("Directivity", "Peak intensity over its mean on the whole sphere."),
    "solid-angle": Column("Beam solid angle", "4π divided by the directivity."),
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
    return {
        "main": _degrees(
            units.shown(main.angle_deg) if main else None, missing.get("hpbw_deg", ""), decimals
        ),
        "hpbw": _degrees(result.hpbw_deg, missing.get("hpbw_deg", ""), decimals),
        "fnbw": whole if result.main_lobe_width_deg == result.fnbw_deg else f"{whole} (minima)",
    }


def _of_the_sphere(result: Analysis, decimals: int) -> dict[str, str]:
    beam, count = beam_of(result).lobe, len(gratings_of(result))
    figures = {"gratings": f"{count:,}" if count else "none"}
    if beam is None:
        return {**figures, "beam": _NO_LOBES, "widths": _NO_LOBES}
    place = f"{fixed(beam.theta_deg, decimals)}°"
    if round(beam.theta_deg, decimals) % 180:
        place += f", {fixed(round(beam.phi_deg, decimals) % 360, decimals)}°"
    widths_deg = [beam_width_deg(aperture_of(result.array), across=way) for way in (False, True)]
    widths = " × ".join(_degrees(width_deg, "all round", decimals) for width_deg in widths_deg)
    if widths_deg == [None, None]:
        widths = Reason("never falls to half power")
    return {**figures, "beam": place, "widths": widths}


def headline(result: Analysis, units: Units, *, for_lines: bool) -> dict[str, str]:
    """The figures of one set of columns, in their order, each with its unit or a `Reason`."""
    decimals = units.decimals
    sll = _level(result.sphere_sll_db, "no side lobes" if result.beam else _NO_LOBES, decimals)
    if for_lines:
        figures = {**_of_the_cut(result, units), "sll": sll}
    else:
        figures = {"sphere-sll": sll, **_of_the_sphere(result, decimals)}
    ratio = fixed(result.directivity, decimals - 1 if result.directivity >= 1000 else decimals)
    figures["directivity"] = f"{ratio} ({fixed(result.directivity_dbi, decimals)} dBi)"
    figures["solid-angle"] = f"{brief(result.beam_solid_angle_sr)} sr"
    return figures


def cut_figures(result: Analysis, units: Units) -> tuple[str, str]:
    """A cut's own widths and lobes, each in a sentence, to stand beside its tables."""
    if result.main is None:
        return "", ""
    figures = _of_the_cut(result, units)
    named = {"hpbw": "half-power width", "fnbw": "null-to-null"}
    widths = [
        text if isinstance(text := figures[name], Reason) else f"{label} {text}"
        for name, label in named.items()
    ]
    sides = _level(result.sll_db, "no side lobes", units.decimals)
    sides = sides if isinstance(sides, Reason) else f"side lobes {sides}"
    lobes = f"In this cut: main lobe {figures['main']}, {sides}."
    if beam_of(result).cut_meets != "beam":
        lobes = (
            f"In this cut, {figures['main']} counts as the main lobe but is not the beam; {sides}."
        )
    return f"In this cut: {', '.join(widths)}.", lobes
