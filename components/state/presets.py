"""Starting points, as queries."""

PRESETS = {
    "Broadside": "n=10&d=0.5&scan=90",
    "End-fire toward 0°": "n=10&d=0.25&scan=0",
    "End-fire toward 180°": "n=10&d=0.25&scan=180",
    # β = −(kd + π/N): a little more delay than end-fire narrows the beam.
    "Hansen–Woodyard": "n=10&d=0.25&beta=-108",
    "Scanned": "n=10&d=0.5&scan=60",
    "Grating lobes": "n=8&d=1.25&scan=90",
    "Cardioid pair": "n=2&d=0.25&beta=-90",
    "Binomial": "n=10&d=0.5&weighting=binomial",
    "Chebyshev, 30 dB": "n=16&d=0.5&weighting=chebyshev",
    "Planar 8 × 8": "geometry=planar&n=8&scan=30&scan_phi=45",
    "Ring of 16": "geometry=circular&n=16&radius=1.25&scan=90&cut=azimuth",
}
