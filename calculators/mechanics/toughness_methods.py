"""From a test's loads, openings and areas to K, J and CTOD: Holden's (1979) methods and today's standard ones.

x is a/W, `knife_edge` is z, and `modulus` is the plane-strain E'.
"""

import numpy as np

from calculators.mechanics.edge_crack import POLYNOMIALS
from calculators.mechanics.terms import Real, polynomial

WELLS_CRACK_RATIOS = (0.2, 0.6)
DEEP_CRACK_RATIOS = (0.45, 0.7)  # of the standard J and CTOD
WELLS_ROTATION = 0.45
PLASTIC_ROTATION = {"bend": 0.4, "compact": 0.46}
BEND_TRAVEL_ETA = 1.9


def holden_bend_factor(x: Real) -> Real:
    """The Y of K = P Y/(B √W), for a span of 4W and x up to 0.6. Holden, eq 156."""
    return 6 * np.sqrt(x) * polynomial(x, POLYNOMIALS["three-point-bending"][0])


def hinge_arm(crack_length: Real, ligament: Real, knife_edge: Real, rotation: float) -> Real:
    """From the clip gauge to the plastic hinge, which lies `rotation` times the ligament ahead of the tip.

    Holden (1979), eq 127 and 158.
    """
    return rotation * ligament + crack_length + knife_edge


def wells_elastic_limit(gamma: Real, yield_strength: Real, width: Real, modulus: Real) -> Real:
    """V0. Holden, eq 160."""
    return gamma * yield_strength * width / modulus


def wells_gamma(x: Real) -> Real:
    """Holden, eq 161."""
    return polynomial(x, (1.69, -17.05, 88.5, -160, 100))


def wells_opening(opening: Real, elastic_limit: Real, lever: Real) -> Real:
    """CTOD from the whole mouth opening; `lever` is the share of it seen at the tip. Holden, eq 158-159."""
    beyond, within = lever * (opening - elastic_limit), lever * opening**2 / (4 * elastic_limit)
    return np.where(opening >= 2 * elastic_limit, beyond, within)


def hinge_opening(k: Real, yield_strength: Real, modulus: Real, plastic_opening: Real, lever: Real) -> Real:
    """CTOD as an elastic and a plastic part. With the hinge at 0.4 of the ligament it is Dawes' (Holden, eq 127)."""
    return k**2 / (2 * yield_strength * modulus) + lever * plastic_opening


def uncracked_bend_compliance(span: Real, thickness: Real, width: Real, youngs_modulus: Real) -> Real:
    """Load-point travel over load, by beam theory. Holden, eq 125."""
    return span**3 / (4 * youngs_modulus * thickness * width**3)


def elastic_energy(load: Real, compliance: Real) -> Real:
    """The area under a straight line of load against travel."""
    return load**2 * compliance / 2


def deep_bend_j(energy: Real, thickness: Real, ligament: Real) -> Real:
    """From the energy that is due to the crack. Rice, Paris and Merkle, as given in Holden, eq 163."""
    return 2 * energy / (thickness * ligament)


def equivalent_energy_k(reference_k: Real, energy: Real, reference_energy: Real) -> Real:
    """K at a load on the elastic line, scaled by the root of the areas. Holden, eq 166."""
    return reference_k * np.sqrt(energy / reference_energy)


def bend_opening_eta(x: Real) -> Real:
    """η of a bend bar, on the area under the mouth opening. Recalled from ASTM E1820."""
    return polynomial(x, (3.785, -3.101, 2.018))


def compact_eta(ligament: Real, width: Real) -> Real:
    """η of a compact specimen, on the load line. After ASTM E1820."""
    return 2 + 0.522 * ligament / width


def plastic_j(eta: Real, plastic_energy: Real, net_thickness: Real, ligament: Real) -> Real:
    """After ASTM E1820, for a crack that has not grown."""
    return eta * plastic_energy / (net_thickness * ligament)
