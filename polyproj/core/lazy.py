"""`functools.cached_property`, without the lock that it has up to Python 3.11.

That lock is shared by all instances. A child that is forked while another thread holds it would
wait for ever. Without it, two threads may at worst both work out the same value.
"""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

Value = TypeVar("Value")


class cached_property(Generic[Value]):
    def __init__(self, method: Callable[[Any], Value]):
        self.method, self.__doc__ = method, method.__doc__

    def __get__(self, instance: Any, owner: type | None = None) -> Value:
        if instance is None:
            return self  # type: ignore[return-value]
        value = vars(instance)[self.method.__name__] = self.method(instance)
        return value
