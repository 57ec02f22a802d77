import numpy as np
import pytest

from calculators.mechanics import shear_band
from calculators.mechanics.shear_band import Mechanism


@pytest.fixture
def mechanism():
    chance = np.random.default_rng(4)
    ranges = ((0.3, 8), (0.05, 1), (0.1, 0.6), (0.65, 0.85), (0.9, 1.2))
    return Mechanism(*(chance.uniform(low, high, 500) for low, high in ranges))


def test_the_inverse_undoes_the_forward_model(mechanism):
    np.testing.assert_allclose(shear_band.mechanism_of(shear_band.profile_of(mechanism)), mechanism, rtol=1e-9)


def test_the_symmetric_inverse_is_a_case_of_the_general_one():
    symmetric = shear_band.symmetric_mechanism_of(0.78, np.radians(14))
    profile = shear_band.profile_of(symmetric)
    assert profile[:4] == pytest.approx((0.78, 0.78, -np.radians(14), np.radians(14)))
    assert shear_band.mechanism_of(profile) == pytest.approx(symmetric)


def test_the_displacement_is_the_difference_of_the_two_slidings(mechanism):
    chi, xi, fracture, lower, upper = mechanism
    cracking, lower_slip, upper_slip = chi * np.exp(1j * fracture), xi * np.exp(1j * lower), np.exp(1j * upper)
    vector = (upper_slip - lower_slip) / (cracking + lower_slip + upper_slip).real
    profile = shear_band.profile_of(mechanism)
    ratio = shear_band.displacement_ratio(profile)
    np.testing.assert_allclose(ratio, vector.imag)
    np.testing.assert_allclose(shear_band.displacement_angle(profile, ratio), np.angle(vector))


def test_a_band_strain_is_the_sliding_over_the_advance_normal_to_the_band(mechanism):
    chi, xi, fracture, lower, upper = mechanism
    advance = chi * np.exp(1j * fracture) + xi * np.exp(1j * lower) + np.exp(1j * upper)
    np.testing.assert_allclose(shear_band.upper_band_strain(mechanism), -1 / (advance * np.exp(-1j * upper)).imag)
    np.testing.assert_allclose(shear_band.lower_band_strain(mechanism), -xi / (advance * np.exp(-1j * lower)).imag)


def test_symmetric_back_faces_mirror_each_other():
    symmetric = shear_band.symmetric_mechanism(2.0, 0.7)
    assert shear_band.lower_back_angle(symmetric) == pytest.approx(-shear_band.profile_of(symmetric).back_angle)
