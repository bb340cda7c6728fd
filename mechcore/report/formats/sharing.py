"""Work that a report's formats have in common, done once although they are written side by side."""

import threading
from collections.abc import Callable, Hashable
from functools import lru_cache
from typing import TypeVar

R = TypeVar("R")


def shared(function: Callable[..., R]) -> Callable[..., R]:
    """Remember the latest results. A second thread waits for the first, rather than doing the work again."""
    remembering, lock = lru_cache(maxsize=32)(function), threading.RLock()

    def call(*arguments: Hashable) -> R:
        with lock:
            return remembering(*arguments)

    return call
