import pytest

from calculators.mechanics.toughness_correlations import charpy_toughness, master_curve_toughness


@pytest.mark.parametrize(
    ("joules", "thickness", "expected"), [(27, 25, 62.354), (27, 50, 55.615), (40, 25, 75.895), (200, 25, 163)]
)
def test_charpy_correlation_and_its_cap(joules, thickness, expected):
    assert charpy_toughness(joules, thickness / 1e3) / 1e6 == pytest.approx(expected, abs=6e-4)


@pytest.mark.parametrize(("above", "median", "lower"), [(-50, 57.07, 39.41), (0, 100.00, 61.88), (50, 211.00, 119.99)])
def test_master_curve(above, median, lower):
    assert master_curve_toughness(above, 0.0254, 0.05) / 1e6 == pytest.approx(lower, abs=6e-3)
    # The median's own formula, 30 + 70 exp(...), is a rounding of this one.
    assert master_curve_toughness(above, 0.0254, 0.5) / 1e6 == pytest.approx(median, rel=4e-3)
