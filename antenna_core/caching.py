"""`cached_property` as it is from Python 3.12 on.

In 3.11 one lock serves every instance, so a slow request would hold up its worker's other threads.
"""

import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

__all__ = ["cached_property"]

if TYPE_CHECKING or sys.version_info >= (3, 12):
    from functools import cached_property
else:

    class cached_property:
        def __init__(self, work: Callable[[Any], object]) -> None:
            self._work, self._name, self.__doc__ = work, work.__name__, work.__doc__

        def __get__(self, instance: object, _owner: type | None = None) -> object:
            if instance is None:
                return self
            value = instance.__dict__[self._name] = self._work(instance)
            return value
