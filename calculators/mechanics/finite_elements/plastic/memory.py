"""Keeps the latest solutions. `lru_cache` cannot: it would take the progress callback for part of the problem."""

from collections.abc import Callable, Hashable
from threading import Lock
from typing import Any, TypeVar

MOST_KEPT = 32

Progress = Callable[[float], None]  # may raise, to cancel

Solution = TypeVar("Solution")

_kept: dict[Hashable, Any] = {}
_lock = Lock()  # a cancelled solve may still be ending while the next one starts


def recall(problem: Hashable, solve: Callable[[], Solution]) -> Solution:
    with _lock:
        found = [_kept[problem]] if problem in _kept else []
    return keep(problem, found[0] if found else solve())


def keep(problem: Hashable, solution: Solution) -> Solution:
    with _lock:
        _kept.pop(problem, None)
        _kept[problem] = solution
        if len(_kept) > MOST_KEPT:
            del _kept[next(iter(_kept))]
    return solution


def forget() -> None:
    with _lock:
        _kept.clear()
