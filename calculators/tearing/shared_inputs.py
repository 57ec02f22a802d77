"""Inputs that several of the tearing calculators take."""

from calculators.sheet import Choice, Number
from calculators.sheet.units import LENGTH

CONFIGURATION = Choice(
    "configuration",
    "Configuration",
    {"asymmetric": "Asymmetric", "symmetric": "Symmetric"},
    help="Asymmetric: a weld or a shoulder leaves one shear band. Symmetric: the crack grows between two.",
)
SHEAR_BANDS = {"asymmetric": 1, "symmetric": 2}
HARDENING_EXPONENT = Number(
    "hardening_exponent",
    "Hardening exponent",
    "n",
    below=1,
    material=("hardening_exponent",),
    section="Material",
    help="The n of σ = σ1 ε^n: about 0.1 for HY-100 and 0.24 for hot-rolled mild steel.",
)
STRENGTH_RATIO = Number(
    "strength_ratio",
    "Strength ratio",
    "S",
    at_least=0.1,
    at_most=100,
    section="Material",
    of_material=True,
    help="σ1/k: the flow stress at unit strain over the shear strength, about the tensile strength over √3.",
)
INCLUSION_SPACING = Number(
    "inclusion_spacing",
    "Inclusion spacing",
    "ρ",
    LENGTH,
    at_least=1e-8,
    at_most=0.01,
    section="Material",
    of_material=True,
    help="The size of the zone in which holes grow; about 0.01 mm in the source's steels and aluminium alloy.",
)
