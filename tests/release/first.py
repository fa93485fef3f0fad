"""What was put to the first release, commit 017902f."""

import random
from urllib.parse import urlencode

RELEASE = "017902f"
EXPORTED = "geometry=planar&n=3&ny=2&d=0.6&scan=25&scan_phi=40&weighting=hamming"

_WEIGHTINGS = ("uniform", "binomial", "chebyshev", "taylor", "triangular", "hamming", "hann")
_ELEMENTS = ("isotropic", "isotropic", "short_dipole", "half_wave_dipole", "small_loop")


def _angle(rng):
    return rng.choice([0, 30, 45, 60, 90, 90, 120, 180, *(rng.randint(1, 179) for _ in range(8))])


def _spacing(rng):
    return rng.choice([0.25, 0.5, 0.5, 1, *(rng.randint(10, 140) / 100 for _ in range(4))])


def _taper(rng):
    weighting = rng.choice(("uniform", *_WEIGHTINGS))
    design = {"sll": rng.randint(15, 60)} if weighting in ("chebyshev", "taylor") else {}
    nbar = {"nbar": rng.randint(2, 8)} if weighting == "taylor" else {}
    return {"weighting": weighting, **design, **nbar}


def _cut(rng):
    return rng.choice([{}, {}, {"cut": "azimuth"}, {"cut_phi": _angle(rng)}])


def line(rng):
    steering = rng.choice([{"scan": _angle(rng)}] * 2 + [{"beta": rng.randint(-30, 30) * 15}])
    size = {"n": rng.randint(1, 14), "d": _spacing(rng), "axis": rng.choice("zzx")}
    return {**size, **steering, **_taper(rng)}


def grid(rng):
    size = {"n": rng.randint(1, 6), "ny": rng.randint(1, 5), "d": _spacing(rng)}
    steering = {"scan": _angle(rng), "scan_phi": 2 * _angle(rng)}
    return {
        "geometry": "planar",
        **size,
        "dy": _spacing(rng),
        **steering,
        **_taper(rng),
        **_cut(rng),
    }


def ring(rng):
    size = {"n": rng.randint(1, 14), "radius": _spacing(rng)}
    return {
        "geometry": "circular",
        **size,
        "scan": _angle(rng),
        "scan_phi": _angle(rng),
        **_cut(rng),
    }


def table(rng):
    axes = rng.choice([(0, 0, 1), (1, 0, 0), (1, 1, 0), (1, 0, 1), (1, 1, 1), None])
    rows = []
    for _ in range(rng.randint(2, 7)):
        along = rng.randint(-100, 100) / 100
        place = [rng.randint(-100, 100) / 100 * on for on in axes] if axes else [along] * 3
        rows.append([*place, rng.randint(2, 10) / 10, rng.randint(-12, 12) * 15])
    return {"elements": ";".join(",".join(f"{v + 0:g}" for v in row) for row in rows), **_cut(rng)}


def _queries(kind, count):
    for seed in range(count):
        rng = random.Random(f"_{kind.__name__} {seed}")
        extra = {"element": rng.choice(_ELEMENTS), "bits": rng.choice([0] * 9 + [1, 2, 4])}
        yield urlencode({**kind(rng), **extra}, safe=",")


def api_paths():
    counts = {line: 150, grid: 80, ring: 50, table: 50}
    for kind, count in counts.items():
        yield from (f"/api/analysis?{query}" for query in _queries(kind, count))
        for k, query in enumerate(_queries(kind, 10)):
            yield f"/api/pattern?{query}&angles=-170,-41,0,17.5,60,90,133" + "&range=40" * (k % 2)
    yield from (
        "/healthz",
        "/api/analysis",
        "/api/analysis?N=10&d=λ/4&beta=−90°&ref=broadside&view=phasors",
        "/api/analysis?n=64&weighting=Dolph–Chebyshev&sll=-40&scan=70",
        "/api/analysis?radius=2&range=10",
        "/api/pattern?n=3&d=0.3",
        *(f"/api/analysis?{bad}" for bad in ("n=0", "d=x", "beta=0&scan=9", "geometry=custom")),
        "/api/pattern?n=16&range=2",
    )


COMMANDS = (
    "analyze",
    "analyze --n 10 --d 0.25 --scan 0",
    "analyze --N 6 --weighting chebyshev --sll 20 --beta -90 --ref broadside",
    "analyze --n=7 --d 3/4 --element half_wave_dipole --axis x --weighting taylor --nbar 3",
    "analyze --geometry planar --n 4 --ny 3 --dy 0.4 --scan 30 --scan-phi 45 --json",
    "analyze --geometry circular --radius 0.6 --scan 70 --scan_phi 20 --cut azimuth --json",
    "analyze --n 9 --scan 50 --bits 3 --json",
    "analyze --csv FILE --cut-phi 40 --json",
    "analyze --elements 0,0,0,1,0;0,0,0.25,1,-90 --json",
    "analyze --n 0",
)


LINKS = (
    "n=10&d=0.25&scan=0&view=phasors&probe=53.13&scale=power&theme=dark&projector=1",
    "n=12&beta=-60&pin1=n%3D6%26d%3D0.7&label1=Six%20%CE%BB&pin3=n%3D12%26weighting%3Dhann&floor=60",
    "geometry=planar&n=3&scan=20&cut_phi=15&pin2=geometry%3Dcircular%26n%3D5%26scan%3D40&embed=1",
    "elements=0,0,0,1,0;0,0,0.5,0.8,-45;0,0,1.2,1,-90,0&pin1=elements%3D0,0,0,1,0%3B1,0,0,1,90",
    "n=4&view=nearfield&range=12&frequency=2400&ref=broadside",
    "view=waves&span=24&waves=mean&lesson=scanning&step=3&revealed=1&utm_source=mail",
    "n=999&d=0.75&view=visible",
    *(f"view={view}" for view in ("multiplication", "working", "elements", "lessons")),
)
