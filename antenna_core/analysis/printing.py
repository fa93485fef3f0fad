"""How an analysis shows at a prompt, and in Jupyter."""

from html import escape
from typing import TYPE_CHECKING

from ..formats import fixed
from .beam import beam_of, gratings_of

if TYPE_CHECKING:
    from .results import Analysis

_MOST_ROWS = 25


def _shown(value: float | None, unit: str) -> str:
    return "none" if value is None else fixed(value).replace("−", "-") + unit


def _headline(result: "Analysis") -> dict[str, str]:
    beam, gratings = beam_of(result), len(gratings_of(result))
    if beam.is_cut_enough or not beam.lobe:
        place = _shown(result.main.angle_deg if result.main else None, "°")
        figures = {"main lobe": place, "HPBW": _shown(result.hpbw_deg, "°")}
    else:
        theta, phi = _shown(beam.lobe.theta_deg, "°"), _shown(beam.lobe.phi_deg, "°")
        figures = {"main lobe": f"θ {theta} φ {phi}"}
    figures["side lobes"] = _shown(result.sphere_sll_db, " dB")
    figures |= {"grating lobes": str(gratings)} if gratings else {}
    return figures | {"directivity": _shown(result.directivity_dbi, " dBi")}


def one_line(result: "Analysis") -> str:
    return f"<Analysis: {', '.join(map(' '.join, _headline(result).items()))}>"


def html_tables(result: "Analysis") -> str:
    """The headline, and the cut's features nearest its main lobe."""
    rows = [(null.angle_deg, "null", "") for null in result.nulls]
    rows += [(dip.angle_deg, "minimum", _shown(dip.level_db, "")) for dip in result.minima]
    rows += [(top.angle_deg, f"{top.kind} lobe", _shown(top.level_db, "")) for top in result.maxima]
    middle_deg = result.main.angle_deg if result.main else 0
    nearest = sorted(sorted(rows, key=lambda row: abs(row[0] - middle_deg))[:_MOST_ROWS])
    which = f", the {_MOST_ROWS} of {len(rows)} nearest the main lobe" * (len(rows) > _MOST_ROWS)
    figures = (f"<tr><th>{k}</th><td>{text}</td></tr>" for k, text in _headline(result).items())
    features = (
        f"<tr><td>{_shown(at, '')}</td><td>{kind}</td><td>{db}</td></tr>"
        for at, kind, db in nearest
    )
    return (
        f"<table><caption>{escape(repr(result.array))}</caption>{''.join(figures)}</table>"
        f"<table><caption>In the cut{which}</caption>"
        f"<tr><th>{result.cut.symbol} (°)</th><th>feature</th><th>level (dB)</th></tr>"
        f"{''.join(features)}</table>"
    )
