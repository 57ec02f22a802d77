import numpy as np
import pytest
from scipy.integrate import solve_ivp

from fracturedesk import InputError, calculate


def flow(strain, lower, upper, **more):
    return calculate("flank-flow", shear_strain=strain, lower_boundary_angle=lower, upper_boundary_angle=upper, **more)


@pytest.mark.parametrize(
    ("inputs", "printed"),
    [((1.3, 40, 50), ("59", "0.73", "45.06", "7.44")), ((0.25, 30, 40), ("5", "0.88", "35.2", "1.43"))],
)
def test_both_printed_examples_hold_to_their_last_figure(inputs, printed):
    results = flow(*inputs).results
    for name, text in zip(("opening_angle", "velocity_ratio", "slip_angle", "strain_gradient"), printed, strict=True):
        assert results[name].value == pytest.approx(float(text), abs=10.0 ** -len(text.partition(".")[2]))


@pytest.mark.parametrize("inputs", [(1.3, 40, 50), (4, 20, 45), (0.5, 100, 120), (0.01, 5, 6)])
def test_the_closed_form_agrees_with_integrating_the_equation(inputs):
    strain, (lower, upper) = inputs[0], np.radians(inputs[1:])
    square, start = 1 + strain / (upper - lower), [-np.sin(lower), -np.cos(lower)]
    stream, radial = solve_ivp(lambda _, f: [f[1], -square * f[0]], (lower, upper), start, rtol=1e-11, atol=1e-13).y[
        :, -1
    ]
    velocity = complex(radial, -stream) * np.exp(1j * upper)
    results = flow(*inputs).results
    assert results["velocity_ratio"].si == pytest.approx(abs(velocity))
    assert results["opening_angle"].si == pytest.approx(np.pi - np.angle(velocity))
    assert results["slip_angle"].si == pytest.approx(np.angle(velocity + 1))


def test_streamlines_keep_the_volume():
    sheet = flow(1.3, 40, 50)
    line = sheet.plots[0].series[0]
    points = (line.x + 1j * line.y)[: np.flatnonzero(np.isnan(line.x))[0]]
    height_above_flank = (points[-1] * np.exp(1j * sheet.results["opening_angle"].si)).imag
    assert height_above_flank * sheet.results["velocity_ratio"].si == pytest.approx(points[0].imag)


def test_the_mean_stress_is_in_equilibrium_with_the_hardening_shear_stress():
    strain, width, yield_strength, modulus = 0.25, np.radians(10), 321, 500
    results = flow(strain, 30, 40, yield_strength=yield_strength, hardening_modulus=modulus, radius_ratio=0.01).results
    entering, leaving = (yield_strength + modulus * np.array([0, strain]) / np.sqrt(3)) / np.sqrt(3)
    lower, upper = (results[f"{side}_stress_rise"].value for side in ("lower", "upper"))
    assert lower == pytest.approx((leaving - entering) / width * np.log(100))  # r ∂σ/∂r = −∂τ/∂θ
    assert upper - lower == pytest.approx(-(entering + leaving) * width)  # ∂σ/∂θ = −2 τ


def test_eq_47_of_the_source_is_three_times_too_high():
    strain = 0.8 * np.sqrt(3) * np.radians(10)  # an equivalent strain of 0.8 a radian
    gradient = flow(strain, 30, 40, yield_strength=100, hardening_modulus=100).results["shear_stress_gradient"]
    assert gradient.value == pytest.approx(138 / 3, rel=0.005)


def test_a_strain_that_no_flow_gives_has_no_number():
    # F is zero at the upper boundary when tan(10° k) = −k tan 40°: k = 9.70, a strain of 16.25.
    assert flow(16, 40, 50).results["opening_angle"].value > 120
    for strain in (16.5, 100):
        sheet = flow(strain, 40, 50)
        assert "opening_angle" not in sheet.results
        assert [check.name for check in sheet.warnings] == ["Material leaves the fan"]


def test_boundaries_in_the_wrong_order_are_refused():
    with pytest.raises(InputError, match="upper_boundary_angle"):
        flow(1, 50, 40)
