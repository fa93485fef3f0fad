"""Carries out a Dockerfile in a folder, with no Docker engine.

An empty virtual environment stands for the base image. An instruction or a form that is not
known here is an error, so that none goes untested.
"""

import json
import os
import shlex
import shutil
import subprocess
import sys
from contextlib import suppress
from dataclasses import dataclass, field
from fnmatch import fnmatch
from pathlib import Path, PurePosixPath

from tests.support.commands import install_environment, run


@dataclass
class Image:
    root: Path
    workdir: Path
    environment: dict = field(default_factory=dict)
    uid: int = 0
    command: list = field(default_factory=list)
    health_command: list = field(default_factory=list)

    @property
    def base(self):
        return self.root / "base"

    @property
    def libraries(self):
        return site_packages(self.base)

    def options(self, **overrides):
        """For a process in the container, which sees nothing of this one's environment."""
        nowhere = str(self.root / "no-home")
        environment = {"PATH": str(self.base / "bin"), "HOME": nowhere, **self.environment}
        return {"cwd": self.workdir, "env": environment | overrides, **_as_user(self.uid)}


def site_packages(environment):
    (folder,) = environment.glob("lib/python*/site-packages")
    return folder


def _as_user(uid):
    """Only root can change user, and anyone else is a non-root user already."""
    return {"user": uid, "group": uid, "extra_groups": []} if os.geteuid() == 0 else {}


def instructions(context):
    text = (context / "Dockerfile").read_text().replace("\\\n", " ")
    lines = [line.strip() for line in text.splitlines()]
    return [tuple(line.split(maxsplit=1)) for line in lines if line and not line.startswith("#")]


def is_ignored(context, path):
    """The last pattern of .dockerignore to match the path, or a folder above it, decides."""
    ignored, parts = False, PurePosixPath(path).parts
    for line in (context / ".dockerignore").read_text().splitlines():
        if not line or line.startswith("#"):
            continue
        pattern = line.removeprefix("!")
        name = pattern.removeprefix("**/")
        assert "/" not in name, f"the replay cannot match {line}"
        if any(fnmatch(part, name) for part in (parts if name != pattern else parts[:1])):
            ignored = not line.startswith("!")
    return ignored


def _python_for(uid):
    """This Python may lie in root's home folder, which another user cannot enter."""
    check = "import sys, venv; sys.exit(sys.version_info < (3, 11))"
    for python in (Path(sys.executable).resolve(), "/usr/local/bin/python3", "/usr/bin/python3"):
        with suppress(OSError):
            if subprocess.call([python, "-I", "-c", check], cwd="/", **_as_user(uid)) == 0:
                return python
    raise RuntimeError(f"user {uid} can run no Python 3.11 or later on this machine")


def _lay_base(image):
    run(_python_for(image.uid), "-m", "venv", "--without-pip", image.base, umask=0o022)
    pip = [sys.executable, "-m", "pip", "--python", str(image.base / "bin" / "python")]
    (image.base / "bin" / "pip").write_text(f'#!/bin/sh\nexec {shlex.join(pip)} "$@"\n')
    (image.base / "bin" / "pip").chmod(0o755)


def _copy(context, image, arguments):
    *sources, target = shlex.split(arguments)
    for source in (context / name for name in sources):
        top = source if source.is_dir() else source.parent
        found = source.rglob("*") if source.is_dir() else [source]
        files = [
            path
            for path in found
            if path.is_file() and not is_ignored(context, path.relative_to(context))
        ]
        assert files, f"COPY finds no {source.name} in the build context"
        for path in files:
            copy = image.workdir / target / path.relative_to(top)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy)
            # The least that a checkout may allow.
            copy.chmod(0o600)


def build_image(context, root):
    steps = instructions(context)
    image = Image(root, root, uid=int(dict(steps)["USER"].partition(":")[0]))
    for name, arguments in steps:
        match name:
            case "FROM":
                _lay_base(image)
            case "ENV":
                image.environment |= dict(pair.split("=", 1) for pair in shlex.split(arguments))
            case "WORKDIR":
                image.workdir = root / arguments.lstrip("/")
                image.workdir.mkdir(parents=True)
            case "COPY":
                _copy(context, image, arguments)
            case "RUN":
                path = f"{image.base / 'bin'}{os.pathsep}{os.environ['PATH']}"
                environment = {**install_environment(), **image.environment, "PATH": path}
                run("sh", "-c", arguments, cwd=image.workdir, env=environment, umask=0o022)
            case "HEALTHCHECK":
                image.health_command = json.loads(arguments.partition("CMD")[2])
            case "CMD":
                image.command = json.loads(arguments)
            case _:
                assert name in ("USER", "EXPOSE"), f"the replay cannot carry out {name}"
    run("chmod", "-R", "a-w", image.workdir)
    return image
