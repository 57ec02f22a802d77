"""The limit load of a bar that does not harden, as gross stress over yield strength."""

from functools import partial

import numpy as np

from calculators.mechanics.finite_elements.plastic.bars import Bar, BarName, make_body
from calculators.mechanics.finite_elements.plastic.fan import MeshName
from calculators.mechanics.finite_elements.plastic.loading import Loading, NotConverged
from calculators.mechanics.finite_elements.plastic.memory import Progress, recall
from calculators.mechanics.finite_elements.plastic.metal import Metal
from calculators.mechanics.terms import Real

_FIRST_RING = 0.03
_LEAST_GAIN = 2e-4  # in load, as the displacement doubles
_MOST_STEPS = 30


def slip_line_limit(name: BarName, crack: Real) -> tuple[Real, str] | None:
    """The exact limit and its source, where there is one: slip at 45° through the ligament, Prandtl's punch
    between deep edge cracks, or Green and Hundy's hinge below a deep crack. `crack` is over the width solved."""
    if name in ("centre-crack", "edge-clamped"):
        return 2 * (1 - crack) / np.sqrt(3), "slip at 45° through the ligament"
    if name == "double-edge" and crack >= 0.9:
        return (2 + np.pi) * (1 - crack) / np.sqrt(3), "Prandtl's slip-line field"
    if name == "bend" and crack >= 0.3:
        return 1.2606 * np.sqrt(3) * (1 - crack) ** 2, "Green and Hundy's slip-line field"
    return None


def limit_load(bar: Bar, mesh: MeshName, progress: Progress = lambda fraction: None) -> float:
    """Exact where it can be, and else by finite elements. Raises NotConverged."""
    if exact := slip_line_limit(bar.name, bar.crack):
        return float(exact[0])
    return recall(("limit", bar, mesh), lambda: solve_limit(bar, mesh, progress))


def solve_limit(bar: Bar, mesh: MeshName, progress: Progress = lambda fraction: None) -> float:
    """It converges from above. The elastic constants do not affect it."""
    loading = Loading(make_body(bar, mesh, _FIRST_RING), Metal(1.0, 0.3, 1.0, remembers=True), tolerance=1e-4)
    state, elastic = loading.start()
    travel = 2 * elastic.travel / elastic.response.equivalent_stress.max()
    for step in range(_MOST_STEPS):
        before, state = state, loading.advance(state, travel * 2**step, partial(progress, step / (step + 4)))
        if state.load < (1 + _LEAST_GAIN) * before.load:
            return state.load
    raise NotConverged
