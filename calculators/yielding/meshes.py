"""Solving on two meshes, and reporting each result with its difference between them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeVar

from calculators.common_inputs import POISSON_RATIO
from calculators.mechanics.finite_elements.plastic.fan import MeshName
from calculators.mechanics.terms import Real
from calculators.sheet import Choice, Worksheet
from calculators.sheet.units import ANGLE, NUMBER, PERCENT, Dimension
from calculators.sheet.worksheet import Progress

Solution = TypeVar("Solution")

MESH = Choice(
    "mesh",
    "Mesh",
    {"coarse": "Coarse, for a first look", "usual": "Usual, checked by coarse", "fine": "Fine, checked by usual"},
    default="usual",
    section="Finite elements",
    folded=True,
    help="The coarse mesh alone gives no estimate of its error. The fine one takes about five times as long.",
)
MEANWHILE = {"mesh": "coarse"}
POISSON_RATIO_OF_METAL = replace(POISSON_RATIO, at_most=0.49)  # the elements need some compressibility

# The meshes that each choice solves, with their shares of the time.
_SOLVED: dict[str, dict[MeshName, float]] = {
    "coarse": {"coarse": 1.0},
    "usual": {"coarse": 0.3, "usual": 0.7},
    "fine": {"usual": 0.15, "fine": 0.85},
}


def part_of(progress: Progress, start: float, share: float) -> Progress:
    return lambda fraction: progress(start + share * min(fraction, 1))


class Meshes:
    """The one or two meshes of a sheet. Values are given for each, the finer last."""

    def __init__(self, choice: str, work: Worksheet) -> None:
        self._work, self._shares = work, _SOLVED[choice]
        self.names = tuple(self._shares)
        self._differences: dict[str, float] = {}

    def solve(self, solver: Callable[[MeshName, Progress], Solution]) -> list[Solution]:
        solutions, done = [], 0.0
        for mesh, share in self._shares.items():
            solutions.append(solver(mesh, part_of(self._work.progress, done, share)))
            done += share
        return solutions

    def report(
        self, symbol: str, label: str, values: Sequence[float], dimension: Dimension, result: str, *, key: bool = False
    ) -> Real:
        """The finer value. Its difference is relative, but for an angle or a pure number."""
        work, source = self._work, "finite elements"
        is_relative = dimension not in (ANGLE, NUMBER)
        kind = PERCENT if is_relative else dimension
        difference = abs(values[0] - values[-1]) / (abs(values[-1]) if is_relative else 1)
        if len(values) > 1:
            source += f"; {work.show(difference, kind, 2)} from the {self.names[0]} mesh"
        found = work.found(symbol, label, values[-1], dimension, source=source, result=result, key=key)
        if len(values) > 1:
            work.result(f"{result}_difference", f"{label}: between meshes", _rough(difference, kind), kind)
            if is_relative:
                self._differences[label] = difference
        return found

    def check(self, limit: float) -> None:
        """After all is reported."""
        work, wording = self._work, "Two meshes must agree"
        if len(self.names) == 1:
            message = "Only the coarse mesh was solved, so its error is not known."
            work.check_range("Mesh convergence", False, message, wording=wording)
        elif self._differences:
            label, worst = max(self._differences.items(), key=lambda item: item[1])
            work.result("error_estimate", "Greatest difference between meshes", _rough(worst, PERCENT), PERCENT)
            message = (
                f'The {" and ".join(self.names)} meshes differ most in "{label}", by {work.show(worst, PERCENT, 2)}; '
                f"the limit is {work.show(limit, PERCENT)}."
            )
            advice = " Choose the fine mesh." if worst > limit and "fine" not in self.names else ""
            work.check_range("Mesh convergence", worst <= limit, message + advice, wording=wording)


def _rough(difference: float, dimension: Dimension) -> float:
    """To two figures as it is shown."""
    return float(dimension.to_si(float(f"{dimension.from_si(difference, 'si'):.2g}"), dimension.unit("si")))


def are_known(values: Sequence[float]) -> bool:
    return all(map(math.isfinite, values))


def check_solved_range(work: Worksheet, name: str, what: str, value: Real, limits: tuple[float, float]) -> bool:
    """The range over which the solver was tried. Nothing is solved outside it."""
    inside = limits[0] * (1 - 1e-9) <= value <= limits[1] * (1 + 1e-9)
    message = f"{what} is {work.show(value, digits=3)}; the solver covers {limits[0]:g} to {limits[1]:g}."
    return work.check_range(name, inside, message, wording=f"{name} must be in the solver's range")


def report_no_convergence(work: Worksheet) -> None:
    message = "Equilibrium was not found, even in much shorter steps of load. Another mesh may succeed."
    work.check_range("Equilibrium", False, message, wording="The solution must converge")
    work.conclude("No result is given: the finite-element solution did not converge.")
