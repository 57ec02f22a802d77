"""Formulas of the crack-tip field of a power-law material, ε/ε0 = α (σ/σ0)^N: the HRR field.

`yield_strain` is always α ε0. The angular functions come from `hrr_solver` or `hrr_table`.
"""

from calculators.mechanics.terms import Real

# Mixed mode leaves a traction on the faces. These shares of the peak stress make a field approximate, and void.
APPROXIMATE_TRACTION = 0.02
GREATEST_TRACTION = 0.15

LEAST_EXPONENT = 2
GREATEST_EXPONENT = 30


def stress_amplitude(j: Real, distance: Real, yield_strength: Real, yield_strain: Real, i_n: Real, n: Real) -> Real:
    """The highest equivalent stress at a distance from the tip, over σ0. Neimitz and Gałkiewicz, eq 2."""
    return (j / (yield_strain * yield_strength * i_n * distance)) ** (1 / (n + 1))


def opening_factor(yield_strain: Real, u_x: Real, u_y: Real, i_n: Real, n: Real) -> Real:
    """The mode I opening between 45° lines from the tip, over J/σ0. The displacements are the upper face's, signed.

    Derived from the field's displacements, by Shih's definition.
    """
    return (yield_strain * (u_x + u_y)) ** (1 / n) * (2 * u_y / i_n)


def tip_opening(opening_factor: Real, j: Real, yield_strength: Real) -> Real:
    """δ = d J/σ0, which defines `opening_factor`."""
    return opening_factor * j / yield_strength
