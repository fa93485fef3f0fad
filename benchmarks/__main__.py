"""`python -m benchmarks [core slow frames drag visits classroom]` prints a Markdown table."""

import argparse
import os
import platform

from threadpoolctl import threadpool_limits

from . import classroom, core, drag, frames, slow, visits

SECTIONS = {
    "core": core.measure,
    "slow": slow.measure,
    "frames": frames.measure,
    "drag": drag.measure,
    "visits": visits.measure,
    "classroom": classroom.measure,
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(SECTIONS)}; all by default")
    chosen = parser.parse_args().sections or list(SECTIONS)
    if unknown := set(chosen) - set(SECTIONS):
        parser.error(f"no such section: {', '.join(sorted(unknown))}")
    threadpool_limits(1)
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
    print("| Measure | Result | Target | |\n|---|---|---|---|")
    missed = 0
    for name in chosen:
        for figure in SECTIONS[name]():
            print(figure.row(), flush=True)
            missed += figure.met is False
    return int(missed > 0)


raise SystemExit(main())
