"""What was put to the second release, commit d094942."""

import dataclasses
import random
import warnings
from urllib.parse import urlencode

import numpy as np

import antenna_core as core
from antenna_core import plot, studies
from components.lessons.loader import load_library
from components.lessons.steps import find_step
from tests.release import first
from tests.release.asking import FROZEN, callback, run_command

RELEASE = "d094942"
FOLDER = FROZEN / RELEASE
LAYOUTS = (first.line, first.line, first.grid, first.ring, first.table)


def _real(rng):
    element = rng.choice(["cosine", "half_wave_dipole", "half_wave_dipole", "small_loop"])
    state = {"element": element, "orient": rng.choice(["auto", "auto", *"xyz"])}
    if element == "cosine":
        state["q"] = rng.choice([0, 0.5, 1, 2.3])
    elif rng.random() < 0.6:
        state["ground"] = rng.choice([0, 0.25, 0.4, 0.75, 1.3])
    if element == "half_wave_dipole" and rng.random() < 0.6:
        state |= {"coupling": 1, "zs": rng.choice([0, 50, 120])}
    if rng.random() < 0.5:
        state |= {"freq_ratio": rng.randint(6, 14) / 10, "steering": rng.choice(["phase", "delay"])}
    return rng.choice(LAYOUTS)(rng) | state | rng.choice([{}, {}, {"bits": 3}, {"off": 2}])


def _design(rng):
    state = rng.choice(LAYOUTS)(rng)
    designs = [{"null_at": rng.choice(["40", "25,130", "70,72,150"])}]
    if "weighting" in state:
        designs += [{"difference": 1}, {"weighting": "kaiser", "kaiser_beta": rng.randint(0, 9)}]
        designs += [{"weighting": "blackman"}]
    if "axis" in state:
        zeros = ",".join(str(rng.randint(-17, 18) * 10) for _ in range(state["n"] - 1))
        sector = {"sector": f"{rng.randint(20, 80)},{rng.randint(95, 150)}"}
        designs += [{"weighting": "zeros", "zeros": zeros}]
        designs += [{"weighting": method, **sector} for method in ("fourier", "woodward")]
    more = [{}, {}, {}, {"bits": 4}, {"off": "1,3"}, {"element": "short_dipole"}]
    return state | rng.choice(designs) | rng.choice(designs) | rng.choice(more)


def _queries(kind, count):
    for seed in range(count):
        yield urlencode(kind(random.Random(f"{kind.__name__} {seed}")), safe=",")


MEASURED = ";".join(
    f"{angle},{max(20 * np.log10(abs(np.sinc((angle - 88) / 15)) + 1e-9), -35) - 41:.2f}"
    for angle in range(0, 181, 2)
)


def api_paths():
    for kind in (_real, _design):
        yield from (f"/api/analysis?{query}" for query in _queries(kind, 110))
        for k, query in enumerate(_queries(kind, 16)):
            yield f"/api/pattern?{query}&angles=-170,-41,0,17.5,60,90,133" + "&range=60" * (k % 2)
    yield from (
        f"/api/analysis?measured={MEASURED}",
        f"/api/analysis?n=10&scan=80&floor=25&measured={MEASURED}",
        "/api/analysis?scan_broadside=30",
        "/api/analysis?geometry=planar&n=3&scan_broadside=-20",
        "/api/analysis?frequency=2.4GHz&d=62.5mm&element=half_wave_dipole&ground=40mm",
        "/api/analysis?element=half_wave_dipole&axis=x&ground=0.3&cut=azimuth&cut_phi=20",
    )


COMMANDS = (
    "analyze --scan-broadside 20 --element cosine --q 1.5 --freq-ratio 1.1 --steering delay",
    "analyze --n 4 --axis x --element half_wave_dipole --coupling 1 --zs 73 --ground 0.3",
    "analyze --weighting woodward --sector 60,120 --null-at 30 --off 2 --json",
    "analyze --n 4 --weighting zeros --zeros 90,180,-90 --difference 1 --json",
    "analyze --csv @millimetres.csv --frequency 2400 --json",
    "analyze --csv @weights.csv --columns re,im --d 0.6 --json",
    "analyze --csv @bare.csv --unit cm --columns x,y,amplitude --frequency 900 --json",
)

LINKS = (
    "n=6&axis=x&element=half_wave_dipole&ground=0.4&coupling=1&zs=20&view=coupling&digits=4",
    "scan=60&element=cosine&q=2&orient=y&freq_ratio=1.2&steering=delay&view=squint&norm=edge",
    "view=design&tool=zeros&pairs=0&n=4&weighting=zeros&zeros=100,180,-100&panel=circle",
    "view=design&tool=shape&weighting=fourier&sector=70,110&pin1=difference%3D1%26off%3D3",
    "geometry=planar&n=4&null_at=40,-60&cut_phi=30&view=scanloss&weighting=kaiser&kaiser_beta=3",
    f"scan_broadside=10&measured={MEASURED}",
    "lesson=task-jammer&seed=17&n=12&scan=100&null_at=45&view=design",
)

_ARRAYS = (
    "n=7&d=0.6&scan=65&weighting=chebyshev&sll=25&bits=4",
    "n=5&axis=x&scan=50&element=half_wave_dipole&coupling=1&null_at=120",
    "n=6&scan=70&element=cosine&freq_ratio=1.1&steering=delay&weighting=hamming",
    "n=3&scan=80&element=short_dipole&ground=0.6",
    "geometry=planar&n=4&ny=3&scan=25&scan_phi=30&element=cosine&weighting=taylor",
    "geometry=circular&n=6&radius=0.7&scan=60&off=2",
    "elements=0,0,0,1,0;0.6,0.1,0,0.7,50;0.1,0.8,0.3,1,-70",
)
_ANGLES_DEG = [20, 64, 111]
_PROPERTIES = """amplitudes phases_deg currents positions_wl feed_amplitudes feed_phases_deg
    feed_currents switched_on centre_wl extent_wl facing beam_direction impedance_matrix_ohm
    active_impedance_ohm weights has_plain_beam phase_step_deg beam_angle_deg counts spacings_wl
    beta_x_deg beta_y_deg"""


def _attributes(value, names):
    return value and {name: getattr(value, name) for name in names.split() if hasattr(value, name)}


def _drawn(figure):
    """Each trace's kind, and its extremes: its samples may be placed in any way."""
    parts = ("r", "theta", "x", "y", "z")
    return [
        [trace.type]
        + [
            [round(float(end(np.array(trace[part], float))), 1) for end in (np.nanmin, np.nanmax)]
            for part in parts
            if part in trace
        ]
        for trace in figure.data
    ]


def _working(array):
    steps = studies.working(core.analyze(array), 70)
    return {step.tex: _attributes(step, "value exact unit") for step in steps}


def _waves(array):
    waves = studies.waves(array, 8)
    return [waves.along_wl[::40], waves.across_wl[::40], waves.field[::40, ::40].round(4)]


_CALLS = {
    "properties": lambda array: _attributes(array, _PROPERTIES),
    "beam": lambda array: core.analyze(array).beam,
    "far_field": lambda array: core.far_field(array, _ANGLES_DEG, 25),
    "sphere_db": lambda array: core.sphere_db(array, _ANGLES_DEG, 25),
    "link": lambda array: sorted(core.to_link(array).partition("?")[2].split("&")),
    "as_table": lambda array: core.CustomArray.from_array(array).currents,
    "band": studies.band,
    "field_zones": lambda a: _attributes(studies.field_zones(a), "fresnel_wl one_radian_wl far_wl"),
    "impedance_against_scan": lambda a: [part[5::20] for part in studies.impedance_against_scan(a)],
    "monopulse_ratio": lambda array: studies.monopulse_ratio(array, _ANGLES_DEG),
    "null_price": lambda array: _attributes(
        studies.null_price(core.analyze(array)), "directivity_lost_db beam_shift_deg in_the_beam"
    ),
    "phase_rounding": lambda array: studies.phase_rounding(core.analyze(array)),
    "phasors": lambda array: studies.phasors(array, 64),
    "polynomial_zeros": lambda array: np.sort_complex(studies.polynomial_zeros(array).round(6)),
    "scan_loss": lambda array: [part[5::10] for part in studies.scan_loss(array)],
    "squint_db": lambda array: studies.squint_db(array, _ANGLES_DEG, [0.9, 1.25]),
    "taper_price": lambda array: _attributes(
        studies.taper_price(core.analyze(array)),
        "efficiency broadening design_sll_db reached_sll_db",
    ),
    "taper_trades": studies.taper_trades,
    "waves": _waves,
    "working": _working,
    "plot.polar": lambda array: _drawn(plot.polar(array, core.LinearArray(), floor_db=30)),
    "plot.array_factor": lambda array: _drawn(plot.array_factor(array, names=["one"])),
    "plot.pattern_3d": lambda array: _drawn(plot.pattern_3d(array)),
}
CALLS = [f"{name} {query}" for query in _ARRAYS for name in _CALLS]


def plain(value):
    """As JSON holds it."""
    if dataclasses.is_dataclass(value):
        value = dataclasses.asdict(value)
    if isinstance(value, dict):
        return {name: plain(inner) for name, inner in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return plain(value.tolist())
    if isinstance(value, list | tuple):
        return list(map(plain, value))
    if isinstance(value, complex):
        return plain([value.real, value.imag])
    return None if value != value else value


def call_answer(call):
    name, query = call.split()
    try:
        return {name: plain(_CALLS[name](core.from_link(query)))}
    except core.ArrayError:
        return {name: "refused"}


PATTERN_FILES = {
    "turntable.csv": {},
    "broadside.csv": {"reference": "broadside"},
    "field.csv": {},
    "unnamed.csv": {"columns": "skip,angle_deg,level_db"},
}


def pattern_answer(name):
    with warnings.catch_warnings(action="ignore"):
        measured = core.read_measured(FOLDER / "files" / name, **PATTERN_FILES[name])
    comparison = core.compare(core.analyze(core.LinearArray(scan_deg=85)), measured)
    return plain({"measured": measured, "comparison": comparison})


_SHIPPED = "aim end-fire jammer panel sector side-lobes spacing wide-null"
TASKS = [f"task-{name} {seed}" for name in _SHIPPED.split() for seed in (0, 1, 2, 3, 4, 5, 6, 4321)]
TASKS += ["own-task 0", "own-task 1"]


def task_answer(client, task):
    """A seed must give the same start and the same numbers for ever."""

    lesson, seed = task.split()
    asked = callback(client, "lesson-variant", lesson=lesson, step=1, seed=int(seed))
    goals = find_step(load_library(FOLDER / "lessons"), lesson, 1, int(seed))[1].task.goals
    return {
        **{key: asked[key] for key in ("query", "controls", "seeded")},
        "goals": [plain([goal.quantity, goal.low, goal.high, goal.at_deg]) for goal in goals],
    }


def hand_in_answer(client, link):
    """The verdict of `beamroom check`, and the goals that the page shows as met."""
    _, out, _ = run_command(["check", "--lessons", FOLDER / "lessons", link])
    query = link.partition("?")[2]
    goals = callback(client, "frame", query=query, rough=False)["paint"]["goals"]
    return {
        "checked": [word for word in out.splitlines()[1].split() if word in ("pass", "fail")],
        "met": [goal["met"] for goal in goals["goals"]],
        "passed": goals["passed"],
    }


def public_names():
    modules = {"": core, "studies.": studies, "plot.": plot}
    names = [prefix + name for prefix, module in modules.items() for name in module.__all__]
    return [name for name in names if name != "studies"]


def questions():
    return {
        "api": api_paths(),
        "commands": COMMANDS,
        "links": LINKS,
        "lessons": ["new-quantities"],
        "interface": public_names(),
        "calls": CALLS,
        "patterns": PATTERN_FILES,
        "tasks": TASKS,
        "hand-ins": (FOLDER / "hand-ins.txt").read_text("utf-8").split(),
    }
