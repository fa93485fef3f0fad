"""Queries that between them use every geometry and every parameter of an array."""

QUERIES = [
    "",
    "n=1",
    "n=10&d=0.25&scan=0",
    "n=7&d=0.7&beta=-33.3&element=half_wave_dipole&ref=broadside",
    "n=12&weighting=chebyshev&sll=25&axis=x&element=short_dipole&scan=70&bits=3",
    "n=16&d=1.125&weighting=taylor&sll=35&nbar=5",
    "n=40&weighting=binomial&scan=80",
    "n=8&scan=60&off=3,7,40",
    "n=6&scan_broadside=-20&element=cosine&q=1.5&orient=y&freq_ratio=1.2&steering=delay",
    "n=4&axis=x&element=half_wave_dipole&ground=50mm&frequency=2GHz&coupling=1&zs=75",
    "geometry=planar&n=4",
    "geometry=planar&n=3&scan=20&off=5",
    "geometry=planar&n=5&ny=3&d=0.6&dy=0.4&scan=30&scan_phi=45&weighting=hamming",
    "geometry=planar&n=4&scan=20&cut_phi=10&bits=2",
    "geometry=planar&n=6&ny=1&scan=20",
    "geometry=circular&n=9&radius=0.8&scan=90&scan_phi=200&cut=azimuth&element=small_loop",
    "elements=0,0,0,1,0;0,0,0.4,0.5,-30;0,0,1.1,2,45,0;0,0,1.5,-1,1e-7",
    "elements=0,0,0,1,0;0.5,0.1,0,1,20;0,0.7,0.3,0.8,100&cut_phi=30&element=short_dipole&bits=4",
]
