"""The errors whose messages are for users."""


class InputError(ValueError):
    """Input that cannot be used. The message is written for the person who gave it."""


class Refusal(InputError):
    """A well-formed request that the page should answer with a message, not treat as a fault."""


def quoted(text: object) -> str:
    shown = str(text)
    return f"“{shown if len(shown) <= 40 else shown[:40] + '…'}”"
