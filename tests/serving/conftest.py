import pytest

from tests.support.servers import gunicorn, python

# A callback that keeps NumPy busy for as long as the test wishes.
_SLOW_CALLBACK = """
from pathlib import Path
import numpy as np
from components.protocol.callbacks import Callback
from components.serving import application

def compute(flag):
    Path(flag).touch()
    while Path(flag).exists():
        np.exp(1j * np.arange(100_000)).sum()
    return {"finished": True}

create_host, slow = application.create_host, Callback("slow", {"flag": str}, compute)
application.create_host = lambda settings, layout, own: create_host(settings, layout, [*own, slow])
"""
# Waits without end make the outcome the same on a slow machine as on a fast one.
# 256 open files is what macOS starts with.
_PATIENT_GUNICORN = """
import resource
from gunicorn import util
from gunicorn.workers import gthread
from components.cli import main
from components.serving import thread_worker

assert gthread.DEFAULT_WORKER_DATA_TIMEOUT and thread_worker._LINGER_S
gthread.DEFAULT_WORKER_DATA_TIMEOUT = thread_worker._LINGER_S = 3600
util.close_graceful.__defaults__ = (3600, 65536)
resource.setrlimit(resource.RLIMIT_NOFILE, (256, resource.getrlimit(resource.RLIMIT_NOFILE)[1]))
main([])
"""
# Windows has no poll(), a select() that takes 512 sockets, and no limit on open sockets.
_WAITRESS_AS_ON_WINDOWS = """
import os, select
from components.serving.process import run_waitress
from components.serving.settings import Address, Settings
from components.serving.workers import allow_many_connections

def select_512(*arguments, select=select.select):
    if max(map(len, arguments[:3])) > 512:
        os.abort()
    return select(*arguments)

del select.poll
select.select = select_512
allow_many_connections()
run_waitress(Address.read(), Settings())
"""


@pytest.fixture(scope="session")
def one_worker():
    with python("-c", _SLOW_CALLBACK + _PATIENT_GUNICORN) as server:
        yield server


@pytest.fixture(scope="session")
def waitress_site():
    with python("-c", _SLOW_CALLBACK + _WAITRESS_AS_ON_WINDOWS) as server:
        yield server


@pytest.fixture(scope="session")
def configured_site():
    """One worker, a course's leave to frame it, and every variable that asks for debugging."""
    environment = {
        "BEAMROOM_FRAME_ANCESTORS": "self https://course.example",
        "WEB_CONCURRENCY": "1",
        **dict.fromkeys(("DASH_DEBUG", "DASH_UI", "DASH_HOT_RELOAD", "FLASK_DEBUG"), "true"),
    }
    with gunicorn(environment) as server:
        yield server


@pytest.fixture(params=["one_worker", "waitress_site"])
def one_process(request):
    """Each kind of server, with no second process to cover for the first."""
    return request.getfixturevalue(request.param)
