"""How many processes and threads serve, and gunicorn's other options."""

import gc
import math
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from pathlib import Path
from typing import Any

from threadpoolctl import threadpool_limits

from .limits import KEEPALIVE_S, MAX_CONNECTIONS, MAX_HEADER_BYTES, MAX_REQUEST_LINE_BYTES, THREADS
from .settings import Address, SettingError

# Docker kills what has not stopped after ten seconds.
GRACE_S = 8
_CGROUPS, _MEMBERSHIP = Path("/sys/fs/cgroup"), Path("/proc/self/cgroup")
# Of cgroup versions 2 and 1. Together, the files of each give a quota and its period.
_QUOTA_FILES = (("cpu.max",), ("cpu.cfs_quota_us", "cpu.cfs_period_us"))


def _quotas(root: Path, membership: Path) -> Iterator[int]:
    """In cores: of this process's own groups, and of every group above them."""
    groups = [root, root / "cpu"]
    with suppress(OSError, ValueError):
        for _, controllers, path in (line.split(":", 2) for line in membership.read_text().split()):
            if not controllers or "cpu" in controllers.split(","):
                own = Path(path.lstrip("/"))
                groups += [root / controllers / each for each in (own, *own.parents)]
    for group, names in product(groups, _QUOTA_FILES):
        with suppress(OSError, ValueError, ZeroDivisionError):
            quota_us, period_us = map(int, " ".join((group / n).read_text() for n in names).split())
            if quota_us > 0:
                yield math.ceil(quota_us / period_us)


def available_cores(root: Path = _CGROUPS, membership: Path = _MEMBERSHIP) -> int:
    """A container or a service sees every core of its host, but may have a quota for fewer."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min([cores or 1, *_quotas(root, membership)])


def worker_count() -> int:
    text = os.environ.get("WEB_CONCURRENCY")
    if text is None:
        return available_cores()
    if not re.fullmatch(r"[1-9][0-9]{0,2}", text):
        raise SettingError(f"WEB_CONCURRENCY must be a whole number from 1 to 999, not {text!r}")
    return int(text)


def use_one_blas_thread() -> None:
    """The matrices are small, and more threads only take cores from the other workers."""
    threadpool_limits(1)


def _allow_long_links() -> None:
    """gunicorn offers a limit of 8,190 bytes or none, unless its ceiling is raised."""
    from gunicorn.http import message

    message.MAX_REQUEST_LINE = MAX_REQUEST_LINE_BYTES


def allow_many_connections() -> None:
    """A process may open 256 files on macOS and 1,024 on Linux, unless it asks for more."""
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = 2 * MAX_CONNECTIONS
    if hard != resource.RLIM_INFINITY:
        wanted = min(wanted, hard)
    if soft != resource.RLIM_INFINITY and soft < wanted:
        resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))


def _prepare_worker(_worker: object) -> None:
    use_one_blas_thread()
    _allow_long_links()
    allow_many_connections()
    # Or a full collection would walk through all of SciPy and Dash in the middle of a drag.
    gc.freeze()


def gunicorn_options(address: Address) -> dict[str, Any]:
    return {
        "bind": str(address),
        "workers": worker_count(),
        "worker_class": f"{__package__}.thread_worker.ThreadWorker",
        "threads": THREADS,
        # Workers share the loaded app, and a lost one is replaced at once.
        # On macOS, a process that has used the system's BLAS may not fork.
        "preload_app": os.uname().sysname != "Darwin",
        "post_worker_init": _prepare_worker,
        "limit_request_line": MAX_REQUEST_LINE_BYTES,
        "limit_request_field_size": MAX_HEADER_BYTES,
        "worker_connections": MAX_CONNECTIONS,
        "keepalive": KEEPALIVE_S,
        "graceful_timeout": GRACE_S,
        # It would be a file in the home folder, which may be read-only.
        "control_socket_disable": True,
    }
