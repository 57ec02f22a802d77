"""The stress in a yielding metal, and its tangent, by radial return.

Stresses and strains are arrays of (xx, yy, zz, √2 xy) by point, so that a dot product is the double contraction.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calculators.mechanics.terms import Real

IN_PLANE = [0, 1, 3]
_UNIT = np.array([1.0, 1.0, 1.0, 0.0])[:, None]
_VOLUMETRIC = (_UNIT @ _UNIT.T)[np.ix_(IN_PLANE, IN_PLANE)][..., None]
_DEVIATORIC = np.eye(3)[..., None] - _VOLUMETRIC / 3
_ROOT_3_2 = np.sqrt(1.5)
_LEAST_SLOPE = 1e-7  # keeps the tangent of a metal that does not harden positive definite
_TINY = 1e-100


@dataclass(frozen=True)
class Metal:
    """Its flow stress at a plastic strain p is strength × (prestrain + p)^hardening. Kardomateas (1985), ch. 5, eq 1.

    With `remembers` it is flow plasticity. Without, it is deformation plasticity, whose J depends on no path.
    """

    modulus: float
    poisson_ratio: float
    strength: float
    hardening: float = 0.0
    prestrain: float = 0.0
    remembers: bool = False

    @property
    def shear_modulus(self) -> float:
        return self.modulus / (2 * (1 + self.poisson_ratio))

    @property
    def bulk_modulus(self) -> float:
        return self.modulus / (3 * (1 - 2 * self.poisson_ratio))

    def flow_stress(self, plastic_strain: Real) -> Real:
        return self.strength * (self.prestrain + plastic_strain) ** self.hardening


def ramberg_osgood(exponent: float, alpha: float, poisson_ratio: float) -> Metal:
    """ε = σ + α σ^N, with stress in yield strengths and strain in yield strains."""
    return Metal(1.0, poisson_ratio, alpha ** (-1 / exponent), 1 / exponent)


class Response(NamedTuple):
    stress: Real
    equivalent_stress: Real
    plastic_strain: Real
    equivalent_strain: Real  # its plastic part
    normal: Real  # the direction of the deviatoric stress
    secant: Real  # the equivalent stress over that of the elastic trial
    slope: Real  # and its derivative by it

    @property
    def mean_stress(self) -> Real:
        return self.stress[:3].mean(axis=0)


def unstressed(points: int) -> Response:
    tensor, scalar = np.zeros((4, points)), np.zeros(points)
    return Response(tensor, scalar, tensor, scalar, tensor, scalar + 1, scalar + 1)


def respond(metal: Metal, strain: Real, before: Response) -> Response:
    """To a total strain, from the last converged step."""
    old_tensor, old = (before.plastic_strain, before.equivalent_strain) if metal.remembers else (0.0, 0.0)
    shear, dilation = metal.shear_modulus, strain[0] + strain[1]
    deviator = strain - old_tensor - dilation / 3 * _UNIT
    size = _size(deviator)
    normal, trial = deviator / size, 2 * shear * _ROOT_3_2 * size
    returned, slope = _return_to_yield(metal, trial, old)
    yields = trial >= (1 - 1e-9) * metal.flow_stress(old)
    equivalent = np.where(yields, returned, trial)
    stress = equivalent / _ROOT_3_2 * normal + metal.bulk_modulus * dilation * _UNIT
    flow = (trial - equivalent) / (3 * shear)
    plastic = old_tensor + _ROOT_3_2 * flow * normal
    return Response(stress, equivalent, plastic, old + flow, normal, equivalent / trial, np.where(yields, slope, 1.0))


def tangent(metal: Metal, response: Response, expected_stress: Real) -> tuple[Real, Real]:
    """The in-plane moduli (3, 3, points), and the second normal that `deviatoric_change` needs.

    One of the two normals is taken from the stress that the last correction expected. The answer is that of the
    consistent tangent, which has both from the present stress but stalls when the metal hardly hardens.
    """
    expected = expected_stress - expected_stress[:3].mean(axis=0) * _UNIT
    second = expected / np.maximum(_size(expected), response.equivalent_stress / _ROOT_3_2)
    pair = response.normal[IN_PLANE, None] * (second[IN_PLANE] * (response.slope - response.secant))
    deviatoric = 2 * response.secant * _DEVIATORIC + pair + pair.transpose(1, 0, 2)
    return metal.bulk_modulus * _VOLUMETRIC + metal.shear_modulus * deviatoric, second


def deviatoric_change(metal: Metal, response: Response, second: Real, strain: Real) -> Real:
    """What the tangent makes of a change of strain, but for the mean stress."""
    normal = response.normal
    pair = normal * (second * strain).sum(axis=0) + second * (normal * strain).sum(axis=0)
    deviator = strain - (strain[0] + strain[1]) / 3 * _UNIT
    return metal.shear_modulus * (2 * response.secant * deviator + (response.slope - response.secant) * pair)


def work_density(metal: Metal, response: Response) -> Real:
    power = metal.hardening + 1
    plastic = (metal.prestrain + np.maximum(response.equivalent_strain, 0)) ** power - metal.prestrain**power
    elastic = response.equivalent_stress**2 / (6 * metal.shear_modulus)
    return elastic + response.mean_stress**2 / (2 * metal.bulk_modulus) + metal.strength * plastic / power


def _size(tensor: Real) -> Real:
    return np.sqrt(np.einsum("ip,ip->p", tensor, tensor)) + _TINY


def _return_to_yield(metal: Metal, trial: Real, old: Real) -> tuple[Real, Real]:
    """The equivalent stress and its slope. Newton's method on the stress converges from above, even from no strain."""
    if not metal.hardening:
        return metal.strength, _LEAST_SLOPE
    stiffness, power = 3 * metal.shear_modulus, 1 / metal.hardening
    target = trial + stiffness * (metal.prestrain + old)
    stress = np.minimum(trial, metal.flow_stress(old + trial / stiffness))
    stress = np.maximum(stress, metal.flow_stress(old))
    for _ in range(60):
        relief = stiffness * (stress / metal.strength) ** power
        slope = 1 / (1 + power * relief / stress)
        step = (stress + relief - target) * slope
        stress = stress - step
        if not np.any(step > 1e-9 * stress):
            break
    return stress, slope
