"""What an administrator can set, all of it through the environment."""

import os
import re
import socket
from dataclasses import dataclass
from pathlib import Path
from typing import Self

# Conda's compilers set HOST to the platform that they build for, such as x86_64-conda-linux-gnu.
_PLATFORM = re.compile(
    r"(x86_64|i[3-6]86|aarch64|arm\w*|powerpc\w*|ppc\w*|riscv\w*|s390x)"
    r"-((\w+-)?linux-(gnu|musl)\w*|apple-darwin[0-9.]*|w64-mingw32)"
)


class SettingError(ValueError):
    """A setting that the server cannot start with. The message is for the administrator."""


def _prefix(text: str) -> str:
    parts = [part for part in text.strip().split("/") if part]
    if not all(re.fullmatch(r"[\w~-][\w.~-]*", part, re.ASCII) for part in parts):
        raise SettingError(f"BEAMROOM_PREFIX must be a path such as /beamroom/, not {text!r}")
    return "/".join(["", *parts, ""])


def _frame_ancestors(text: str) -> str:
    sources = text.replace(",", " ").split() or ["self"]
    if not all(re.fullmatch(r"[\w.:/*'\[\]~%-]+", source, re.ASCII) for source in sources):
        raise SettingError(
            "BEAMROOM_FRAME_ANCESTORS must list sites such as https://moodle.example.edu, "
            f"not {text!r}"
        )
    # A shell eats the quotes that the policy needs around these two.
    return " ".join(f"'{source}'" if source in ("self", "none") else source for source in sources)


def _host_variable() -> str:
    text = os.environ.get("HOST", "")
    # tcsh sets HOST to the computer's own name, together with HOSTTYPE and VENDOR.
    is_tcsh = os.environ.get("SHELL", "").endswith("csh") or {"HOSTTYPE", "VENDOR"} & {*os.environ}
    is_own_name = text.partition(".")[0] == socket.gethostname().partition(".")[0]
    return "" if _PLATFORM.fullmatch(text) or (is_tcsh and is_own_name) else text


@dataclass(frozen=True)
class Settings:
    """`prefix` is the path that the page is served under, with both its slashes."""

    prefix: str = "/"
    lessons_folder: Path | None = None
    frame_ancestors: str = "'self'"

    @classmethod
    def from_environment(cls) -> Self:
        lessons = os.environ.get("BEAMROOM_LESSONS")
        return cls(
            _prefix(os.environ.get("BEAMROOM_PREFIX", "")),
            Path(lessons).expanduser() if lessons else None,
            _frame_ancestors(os.environ.get("BEAMROOM_FRAME_ANCESTORS", "")),
        )


@dataclass(frozen=True)
class Address:
    """Where the server listens."""

    host: str = "127.0.0.1"
    port: int = 8050

    @classmethod
    def read(cls, host: str | None = None, port: str | None = None) -> Self:
        """What is not given comes from HOST and PORT."""
        host = host or _host_variable() or cls.host
        port = port or os.environ.get("PORT") or str(cls.port)
        if not re.fullmatch(r"[0-9]{1,5}", port) or not 1 <= int(port) <= 65535:
            raise SettingError(f"the port must be a whole number from 1 to 65535, not {port!r}")
        return cls(host.strip("[]"), int(port))

    def __str__(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"
