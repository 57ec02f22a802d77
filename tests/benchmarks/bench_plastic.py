"""The elastic-plastic solver: its factorisations, its time beside theirs, its memory, and that it converges."""

import math
import random
import subprocess
import sys
import time
from itertools import pairwise
from unittest import mock

from calculators.mechanics.finite_elements.plastic import loading, memory
from calculators.mechanics.finite_elements.plastic.bars import KINDS, Bar
from calculators.mechanics.finite_elements.plastic.limits import limit_load
from calculators.mechanics.finite_elements.plastic.load_curve import Problem, load_curve
from calculators.yielding.plastic_crack.inputs import ALPHAS, CRACK_RATIOS, EXPONENTS
from tests.benchmarks.ratios import Ratio

TYPICAL = [Problem(Bar(*bar), 10, 1, 0.3) for bar in (("centre-crack", 0.5), ("edge-pinned", 0.2), ("bend", 0.5))]
BARS = 40

FINEST = """
import resource, fracturedesk
for name in ("plastic-crack", "tearing-onset"):
    fracturedesk.calculate(name, example=True, mesh="fine")
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)
"""


def profile(problem):
    """The factorisations of a load curve on the usual mesh, the time of all of it, and their part of that."""
    factorise, times = loading.factorise, []

    def timed(band):
        start = time.perf_counter()
        factor = factorise(band)
        times.append(time.perf_counter() - start)
        return factor

    memory.forget()
    limit_load(problem.bar, "coarse")
    with mock.patch.object(loading, "factorise", timed):
        start = time.perf_counter()
        load_curve(problem, "usual")
        return len(times), time.perf_counter() - start, sum(times)


def seeded_problems():
    """Over all that the calculator accepts, with each limit of it a sixth of the time."""
    chance = random.Random(16)

    def anywhere(low, high):
        return chance.choice([low, high, *4 * [math.exp(chance.uniform(math.log(low), math.log(high)))]])

    for number in range(BARS):
        bar = Bar(list(KINDS)[number % 5], chance.choice([*CRACK_RATIOS, *4 * [chance.uniform(*CRACK_RATIOS)]]))
        yield Problem(bar, anywhere(*EXPONENTS), anywhere(*ALPHAS), chance.choice([0, 0.3, 0.3, 0.49]))


def converges(problem):
    try:
        stages = load_curve(problem, "coarse").stages
    except loading.NotConverged:
        return False
    return all(a.load < b.load and a.j < b.j for a, b in pairwise(stages))


def measure():
    profile(TYPICAL[0])  # loads SciPy
    counts, wholes, parts = zip(*map(profile, TYPICAL), strict=True)
    failures = sum(not converges(problem) for problem in seeded_problems())
    peak = float(subprocess.run([sys.executable, "-c", FINEST], check=True, capture_output=True).stdout)
    return [
        Ratio("factorisations of a load curve, the most of three bars / 80", max(counts), 80, 1, "factorisations"),
        Ratio("meshing, solving and reading those curves / their factorisations", sum(wholes), sum(parts), 3),
        Ratio("memory for both calculators on the fine mesh / 300 MB", peak, 300, 1, "MB"),
        Ratio(f"seeded bars that do not converge / all {BARS}", failures, BARS, 0, "bars"),
    ]
