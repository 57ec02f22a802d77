"""Johnson's direct-current potential across a crack under a uniform remote current. Holden (1979), eq 130.

`width` runs from the crack's mouth to the back face: half the panel for a centre crack.
"""

import numpy as np

from calculators.mechanics.terms import Real, named


def probe_term(probe_spacing: Real, width: Real) -> Real:
    """The spacing is the full distance between the probes. Johnson, in Holden (1979), eq 130."""
    return np.cosh(np.pi * probe_spacing / (4 * width))


def johnson_potential(crack_length: Real, width: Real, probe: Real) -> Real:
    """Proportional to the voltage. Johnson, in Holden (1979), eq 130."""
    return np.arccosh(probe / np.cos(named("θ", np.pi * crack_length / (2 * width), "An angle, in radians")))


def johnson_crack_length(potential: Real, width: Real, probe: Real) -> Real:
    """The inverse of `johnson_potential`. Johnson, in Holden (1979), eq 130."""
    return 2 * width / np.pi * np.arccos(probe / np.cosh(potential))
