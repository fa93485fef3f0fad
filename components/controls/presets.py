"""Starting points, as queries."""

from typing import NamedTuple

PRESETS = {
    "Broadside": "n=10&d=0.5&scan=90",
    "End-fire, forward": "n=10&d=0.25&scan=0",
    "End-fire, backward": "n=10&d=0.25&scan=180",
    # β = −(kd + π/N): a little more delay than end-fire narrows the beam.
    "Hansen–Woodyard": "n=10&d=0.25&beta=-108",
    "Scanned": "n=10&d=0.5&scan=60",
    "Grating lobes": "n=8&d=1.25&scan=90",
    "Cardioid pair": "n=2&d=0.25&beta=-90",
    "Binomial": "n=10&d=0.5&weighting=binomial",
    "Chebyshev, 30 dB": "n=16&d=0.5&weighting=chebyshev",
    "Planar 8 × 8": "geometry=planar&n=8&scan=30&scan_phi=45",
    "Ring of 16": "geometry=circular&n=16&radius=1.25&scan=90&cut=azimuth",
    "Patch panel": "geometry=planar&n=8&element=cosine&scan=45",
    "Line of patches": "n=8&element=cosine&q=1.5&scan=60",
    "Coupled line": "n=8&scan=30&axis=x&element=half_wave_dipole&coupling=1",
    "Dipole with a reflector": "n=2&d=0.2&axis=x&element=half_wave_dipole&coupling=1&zs=0&off=2",
}


class System(NamedTuple):
    """A simplified real array, and why it is built that way."""

    query: str
    why: str


SYSTEMS = {
    "Radar panel": System(
        "geometry=planar&n=16&d=0.52&scan=30&weighting=taylor&element=cosine&q=0.6&bits=5"
        "&frequency=9400",
        "A taper keeps ground clutter and jammers out of the side lobes, and 0.52 λ is about the "
        "widest spacing that scans to 60° with no grating lobe.",
    ),
    "Satellite terminal": System(
        "geometry=planar&n=16&d=0.55&scan=40&element=cosine&q=0.75&bits=4&frequency=12000",
        "The signal is faint, so it uses equal weights, which give the most gain. "
        "It scans only to 50°, which allows a wider spacing and fewer elements.",
    ),
    "Broadcast mast": System(
        "n=8&d=0.9&scan=91&element=half_wave_dipole&frequency=100",
        "Dipoles stacked nearly a wavelength apart flatten the power into a disc, tilted 1° down "
        "so that it reaches listeners and not the sky.",
    ),
    "Phaser lab kit": System(
        "n=8&d=14mm&frequency=10300&element=cosine&q=0.5&bits=7",
        "The Analog Devices CN0566 has eight patches 14 mm apart, for 10.3 GHz. Each has its own "
        "7-bit phase shifter, so its two subarrays of four do not limit the steering.",
    ),
    "Radio-telescope station": System(
        "geometry=planar&n=4&d=0.55&scan=20&scan_phi=90&element=half_wave_dipole&orient=x"
        "&ground=0.2&freq_ratio=1.2&steering=delay&frequency=150",
        "Cheap level dipoles over a wire mesh look upward, and delay lines hold the beam on a "
        "source across a wide band, with no moving parts.",
    ),
}
