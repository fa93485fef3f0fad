"""What an administrator can set, all of it through the environment."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Self


@dataclass(frozen=True)
class Settings:
    """`prefix` is the path that the page is served under, with both its slashes."""

    prefix: str = "/"
    lessons_folder: Path | None = None
    frame_ancestors: str = "'self'"

    @classmethod
    def from_environment(cls) -> Self:
        path, lessons = (
            os.environ.get("BEAMROOM_PREFIX", "").strip("/"),
            os.environ.get("BEAMROOM_LESSONS"),
        )
        return cls(
            f"/{path}/" if path else "/",
            Path(lessons) if lessons else None,
            os.environ.get("BEAMROOM_FRAME_ANCESTORS", cls.frame_ancestors),
        )
