"""Inputs that many calculators share. Adapt one with `dataclasses.replace`."""

from dataclasses import replace

from calculators.sheet import Choice, Number
from calculators.sheet.units import MODULUS, STRESS, STRESS_INTENSITY

TOUGHNESS = Number(
    "toughness",
    "Fracture toughness",
    "K_Ic",
    STRESS_INTENSITY,
    at_least=0.05e6,
    at_most=1000e6,
    material=("toughness",),
    section="Material",
    help="The plane-strain fracture toughness, at the service temperature.",
)
LEAST_TOUGHNESS = replace(
    TOUGHNESS,
    material=("least_toughness", "toughness"),
    help="The fracture toughness at the service temperature. A verdict needs a least value, not a mean.",
)
YIELD_STRENGTH = Number(
    "yield_strength",
    "Yield strength",
    "σ_y",
    STRESS,
    at_least=1e6,
    at_most=7000e6,
    material=("yield_strength",),
    section="Material",
    help="The yield strength or 0.2 % proof stress.",
)
TENSILE_STRENGTH = replace(
    YIELD_STRENGTH,
    name="tensile_strength",
    label="Tensile strength",
    symbol="σ_u",
    material=("tensile_strength",),
    help="The ultimate tensile strength.",
)
YOUNGS_MODULUS = Number(
    "youngs_modulus",
    "Young's modulus",
    "E",
    MODULUS,
    at_least=0.3e9,
    at_most=1300e9,
    material=("youngs_modulus",),
    section="Material",
    help="The elastic modulus in tension.",
)
POISSON_RATIO = Number(
    "poisson_ratio",
    "Poisson's ratio",
    "ν",
    at_least=0,
    at_most=0.5,
    default="0.3",
    material=("poisson_ratio",),
    section="Material",
    help="About 0.3 for steels and 0.34 for aluminium alloys.",
)
STATE = Choice(
    "state",
    "Stress state",
    {"plane-strain": "Plane strain", "plane-stress": "Plane stress"},
    default="plane-strain",
    help="Plane strain for a thick part, plane stress for thin sheet.",
)
