"""What was put to the first release, and how. `record.py` wrote its answers to `frozen/`."""

import inspect
import io
import json
import random
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from urllib.parse import urlencode

import antenna_core
from components.cli import main
from tests.support.callbacks import PATH, envelope

FROZEN = Path(__file__).parent / "frozen"
ELEMENT_FILE = FROZEN / "elements.csv"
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


def _line(rng):
    steering = rng.choice([{"scan": _angle(rng)}] * 2 + [{"beta": rng.randint(-30, 30) * 15}])
    size = {"n": rng.randint(1, 14), "d": _spacing(rng), "axis": rng.choice("zzx")}
    return {**size, **steering, **_taper(rng)}


def _grid(rng):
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


def _ring(rng):
    size = {"n": rng.randint(1, 14), "radius": _spacing(rng)}
    return {
        "geometry": "circular",
        **size,
        "scan": _angle(rng),
        "scan_phi": _angle(rng),
        **_cut(rng),
    }


def _table(rng):
    axes = rng.choice([(0, 0, 1), (1, 0, 0), (1, 1, 0), (1, 0, 1), (1, 1, 1), None])
    rows = []
    for _ in range(rng.randint(2, 7)):
        along = rng.randint(-100, 100) / 100
        place = [rng.randint(-100, 100) / 100 * on for on in axes] if axes else [along] * 3
        rows.append([*place, rng.randint(2, 10) / 10, rng.randint(-12, 12) * 15])
    return {"elements": ";".join(",".join(f"{v + 0:g}" for v in row) for row in rows), **_cut(rng)}


def _queries(kind, count):
    for seed in range(count):
        rng = random.Random(f"{kind.__name__} {seed}")
        extra = {"element": rng.choice(_ELEMENTS), "bits": rng.choice([0] * 9 + [1, 2, 4])}
        yield urlencode({**kind(rng), **extra}, safe=",")


def api_paths():
    counts = {_line: 150, _grid: 80, _ring: 50, _table: 50}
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


def api_answer(client, path, body=None):
    reply = client.get(path) if body is None else client.post(path, data=body)
    return {"status": reply.status_code, "body": reply.get_json()}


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


def command_answer(command):
    out, errors = io.StringIO(), io.StringIO()
    with redirect_stdout(out), redirect_stderr(errors):
        status = main([str(ELEMENT_FILE) if word == "FILE" else word for word in command.split()])
    printed = json.loads(out.getvalue()) if "--json" in command else out.getvalue()
    return {"status": status, "printed": printed, "errors": errors.getvalue()}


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


def callback(client, name, **request):
    reply = client.post(f"/{PATH}", json=envelope(name, request))
    return reply.get_json()["response"][f"{name}-reply"]["data"]


def link_answer(client, link):
    """What the link opens as, and a few rows of the exported pattern, which has its pins."""
    opened = callback(client, "open", query=link)
    state = {name: value for name, value in opened["state"].items() if value is not None}
    query = urlencode(state)
    heading, *rows = callback(client, "export", what="pattern", query=query)["text"].splitlines()
    whole_degrees = [row.split(",") for row in rows if row.split(",")[0] in ("17", "41", "73")]
    return {
        "state": state,
        "problems": opened["problems"],
        "heading": heading,
        "rows": [[float(cell) for cell in row] for row in whole_degrees],
    }


def lesson_answers(client, name):
    count = callback(client, "lesson-step", lesson=name, step=1)["steps"]
    return [
        {
            "asked": callback(client, "lesson-step", lesson=name, step=step),
            "revealed": callback(client, "lesson-reveal", lesson=name, step=step, guess=""),
        }
        for step in range(1, count + 1)
    ]


def _default(parameter):
    if parameter.default is parameter.empty:
        return "required"
    return "a function" if callable(parameter.default) else repr(parameter.default)


def interface(name):
    """A public name's arguments in order, and its public attributes."""
    public = getattr(antenna_core, name)
    is_class, is_error = inspect.isclass(public), public is antenna_core.ArrayError
    arguments = () if is_error else inspect.signature(public).parameters.values()
    fields = getattr(public, "__dataclass_fields__", ())
    attributes = {*dir(public), *fields} if is_class and not is_error else ()
    bases = [base.__name__ for base in public.__mro__[1:]] if is_class else []
    return {
        "arguments": [[each.name, each.kind.name, _default(each)] for each in arguments],
        "attributes": sorted(each for each in attributes if not each.startswith("_")),
        "bases": [base for base in bases if base in (*antenna_core.__all__, "ValueError")],
    }
