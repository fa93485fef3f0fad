"""The error for text that people have typed, linked or uploaded."""


class InputError(ValueError):
    """Input that cannot be used. The message is written for the person who gave it."""


def quoted(text: object) -> str:
    shown = str(text)
    return f"“{shown if len(shown) <= 40 else shown[:40] + '…'}”"
