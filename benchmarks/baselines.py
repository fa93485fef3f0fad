"""The obvious ways to do the job, which the targets are ratios of."""

import numpy as np
import plotly.graph_objects as go
from dash import Dash, Input, Output, dcc, html
from numpy.typing import NDArray

PLOTS = ("polar", "flat", "solid")


def grid_sum(count: int = 64) -> NDArray[np.float64]:
    """|AF| of a half-wave line on a 1° grid of the sphere, summed over every element."""
    theta, phi = np.meshgrid(np.radians(np.arange(181)), np.radians(np.arange(360)))
    toward = np.stack([np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)], -1)
    positions_wl = np.outer(0.5 * np.arange(count), [0, 0, 1])
    return np.abs(np.exp(2j * np.pi * (toward @ positions_wl.T)).sum(axis=-1))


def _three_figures(scan_deg: float) -> list[go.Figure]:
    def field(theta: NDArray[np.float64]) -> NDArray[np.float64]:
        psi = np.pi * (np.cos(theta) - np.cos(np.radians(scan_deg)))
        return np.abs(np.exp(1j * psi[..., None] * np.arange(16)).mean(axis=-1))

    angle_deg = np.linspace(0, 360, 1441)
    cut = field(np.radians(angle_deg))
    theta, phi = np.linspace(0, np.pi, 91)[:, None], np.linspace(0, 2 * np.pi, 61)
    size = field(theta) * np.ones_like(phi)
    level = size * np.sin(theta)
    surface = go.Surface(
        x=level * np.cos(phi), y=level * np.sin(phi), z=size * np.cos(theta), surfacecolor=size
    )
    flat = go.Scatter(x=angle_deg[:721], y=cut[:721])
    return [go.Figure(trace) for trace in (go.Scatterpolar(theta=angle_deg, r=cut), flat, surface)]


def three_figure_app() -> Dash:
    """One callback that returns three figures for N = 16, with no tables or figures of merit."""
    app = Dash(__name__, assets_folder="none")
    app.layout = html.Div([dcc.Store(id="scan"), *(dcc.Graph(id=name) for name in PLOTS)])
    app.callback([Output(name, "figure") for name in PLOTS], Input("scan", "data"))(_three_figures)
    return app


def three_figure_request(scan_deg: float) -> dict[str, object]:
    return {
        "output": f"..{'...'.join(f'{name}.figure' for name in PLOTS)}..",
        "outputs": [{"id": name, "property": "figure"} for name in PLOTS],
        "inputs": [{"id": "scan", "property": "data", "value": scan_deg}],
        "changedPropIds": ["scan.data"],
    }
