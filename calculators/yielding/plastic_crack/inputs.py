"""The form and the examples of plastic-crack."""

from dataclasses import replace

from calculators.common_inputs import TENSILE_STRENGTH, YIELD_STRENGTH, YOUNGS_MODULUS
from calculators.sheet import Choice, Example, Number
from calculators.sheet.units import ENERGY_PER_AREA, LENGTH, STRESS
from calculators.toughness.hrr_exponent import EXPONENT
from calculators.yielding.meshes import MESH, POISSON_RATIO_OF_METAL
from calculators.yielding.plastic_crack.sketch import bar_picture

CRACK_RATIOS = (0.05, 0.9)
EXPONENTS = (3, 30)
ALPHAS = (0.1, 10)
YIELD_STRAINS = (0.0003, 0.02)

INPUTS = (
    Choice(
        "bar",
        "Bar",
        {
            "centre-crack": "Centre crack, in tension",
            "double-edge": "Two edge cracks, in tension",
            "edge-pinned": "Edge crack, pinned ends",
            "edge-clamped": "Edge crack, clamped ends",
            "bend": "Edge crack, pure bending",
        },
        picture=bar_picture,
        help="Pinned ends are free to turn. Clamped ends cannot turn, but are free to move sideways.",
    ),
    Number("width", "Width", "W", LENGTH, at_least=1e-6, help="The full width of the bar, across the load."),
    Number(
        "crack_length",
        "Crack length",
        "a",
        LENGTH,
        help="From the edge; for a centre crack, from its middle to a tip, which is half its length.",
    ),
    Number(
        "stress",
        "Gross stress",
        "σ",
        STRESS,
        at_least=1e3,
        is_load=True,
        help="On the whole section, as if it had no crack: P/(B W), or 6M/(B W²) in bending, for a thickness B.",
    ),
    YIELD_STRENGTH,
    replace(
        TENSILE_STRENGTH,
        optional=True,
        help="Sets the load at which the bar collapses. Without it, a load above the limit load is flagged.",
    ),
    YOUNGS_MODULUS,
    POISSON_RATIO_OF_METAL,
    replace(
        EXPONENT,
        help=f"N in E ε/σy = σ/σy + α (σ/σy)^N, from {EXPONENTS[0]} to {EXPONENTS[1]}. "
        "If you have n in σ = K εⁿ, enter 1/n.",
    ),
    Number(
        "alpha",
        "Power-law factor",
        "α",
        at_least=1e-3,
        at_most=100,
        default="1",
        section="Material",
        of_material=True,
        help="The plastic over the elastic strain at σy. For σy to be the 0.2 % proof stress, it is 0.002 E/σy.",
    ),
    Number(
        "j_c",
        "Toughness",
        "J_c",
        ENERGY_PER_AREA,
        at_least=1,
        optional=True,
        section="Material",
        of_material=True,
        help="The J at which the crack starts to grow. With it, the sheet gives the stress at which J gets there.",
    ),
    MESH,
)

_STEEL = {"yield_strength": 400, "tensile_strength": 535, "youngs_modulus": 200, "ramberg_osgood_exponent": 10}
EXAMPLES = (
    Example(
        "A shallow edge crack in a tie, in a made-up steel",
        {"bar": "edge-pinned", "width": 50, "crack_length": 10, "stress": 300, "j_c": 150, **_STEEL},
    ),
    Example(
        "A deeply cracked bend bar of the same steel",
        {"bar": "bend", "width": 50, "crack_length": 25, "stress": 219, **_STEEL},
    ),
)
