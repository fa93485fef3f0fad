"""The error that the page shows as a message."""

from antenna_core.inputs.errors import InputError


class Refusal(InputError):
    """A well-formed request that the page should answer with a message, not treat as a fault."""
