"""What every benchmark reports: our figure over a yardstick's, both taken in the same run."""

import statistics
import time
from dataclasses import dataclass


@dataclass(frozen=True)
class Ratio:
    name: str
    ours: float
    yardstick: float
    at_most: float  # the target for ours over the yardstick
    unit: str = "s"

    @property
    def is_met(self):
        return self.ours <= self.at_most * self.yardstick

    def __str__(self):
        figures = f"{self.ours:.3g} {self.unit} / {self.yardstick:.3g} {self.unit} = {self.ours / self.yardstick:.3g}"
        return f"{'met   ' if self.is_met else 'MISSED'} {self.name}: {figures} (target {self.at_most:.3g})"


def median_seconds(*actions, repeats=7):
    """Times the actions in turn, so that a busy machine slows them alike."""
    times = [[] for _ in actions]
    for _ in range(repeats):
        for action, taken in zip(actions, times, strict=True):
            start = time.perf_counter()
            action()
            taken.append(time.perf_counter() - start)
    return [statistics.median(taken) for taken in times]
