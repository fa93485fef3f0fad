"""Runs a command to its end."""

import subprocess

from tests.support.servers import clean_environment


def install_environment():
    """Compiling every module of SciPy and Plotly would be most of an install's time."""
    return {**clean_environment(), "PIP_COMPILE": "false", "PIP_DISABLE_PIP_VERSION_CHECK": "1"}


def run(*command, **options):
    """What it printed. A failure shows all of its output."""
    options.setdefault("env", install_environment())
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=900, **options)
    assert done.returncode == 0, f"{command} failed:\n{done.stdout}\n{done.stderr}"
    return done.stdout
