"""The form and the examples of tearing-onset."""

from dataclasses import replace

from calculators.common_inputs import YIELD_STRENGTH, YOUNGS_MODULUS
from calculators.sheet import Example, Number
from calculators.sheet.units import LENGTH, STRESS
from calculators.tearing.shared_inputs import CONFIGURATION, HARDENING_EXPONENT, INCLUSION_SPACING
from calculators.yielding.meshes import MESH, POISSON_RATIO_OF_METAL
from calculators.yielding.tearing_onset.pictures import bar_picture

SPACING_RATIOS = (0.0005, 0.04)
HARDENING_EXPONENTS = (0.05, 0.35)
STRENGTH_RATIOS = (1.1, 6)
YIELD_STRAINS = (0.0005, 0.01)

INPUTS = (
    replace(
        CONFIGURATION,
        picture=bar_picture,
        help="Asymmetric: a shoulder beside the crack leaves one shear band. Symmetric: the same bar without it.",
    ),
    Number(
        "ligament",
        "Ligament",
        "l_0",
        LENGTH,
        at_least=1e-6,
        help="From the crack's tip to the back face. The rest of the bar is scaled to it.",
    ),
    YIELD_STRENGTH,
    Number(
        "strength_coefficient",
        "Strength coefficient",
        "σ_1",
        STRESS,
        at_least=1e6,
        at_most=20e9,
        section="Material",
        of_material=True,
        help="The σ1 of σ = σ1 (ε0 + εp)^n: the true flow stress at unit strain. ε0 follows from the yield strength.",
    ),
    HARDENING_EXPONENT,
    YOUNGS_MODULUS,
    POISSON_RATIO_OF_METAL,
    replace(
        INCLUSION_SPACING,
        help="The distance from the tip at which holes must link up; about 0.01 mm in structural steel.",
    ),
    Number(
        "hole_growth_ratio",
        "Hole growth ratio",
        "F_t",
        at_least=1.1,
        at_most=10,
        section="Material",
        of_material=True,
        help="The factor by which holes grow before they link up. Fit it to a test if you can; 1.65 follows from the "
        "table of the study that the worked examples repeat.",
    ),
    MESH,
)

_BAR = {
    "configuration": "asymmetric",
    "ligament": 2.55,
    "youngs_modulus": 207,
    "inclusion_spacing": 0.01,
    "hole_growth_ratio": 1.65,
}
EXAMPLES = (
    Example(
        "Kardomateas' shouldered bar, low hardening",
        {**_BAR, "yield_strength": 435, "strength_coefficient": 909, "hardening_exponent": 0.12},
    ),
    Example(
        "Kardomateas' shouldered bar, high hardening",
        {**_BAR, "yield_strength": 333, "strength_coefficient": 826, "hardening_exponent": 0.24},
    ),
)
