"""The error for text that people have typed, linked or uploaded."""

import re


class InputError(ValueError):
    """Input that cannot be used. The message is written for the person who gave it."""


def quoted(text: object) -> str:
    """Short, and without control characters, which could steer a terminal."""
    whole = str(text)
    shown = re.sub(r"[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]", " ", whole[:40])
    return f"“{shown}{'…' if whole[40:] else ''}”"
