"""The inputs and worked examples of critical-flaw."""

from dataclasses import replace

from calculators.common_inputs import LEAST_TOUGHNESS, STATE, YIELD_STRENGTH
from calculators.sheet import Choice, Example, Number
from calculators.sheet.units import LENGTH, STRESS

_ELLIPSES = {"flaw": ("embedded", "surface")}

INPUTS = (
    Choice(
        "flaw",
        "Flaw",
        {"through": "Through the wall", "embedded": "Embedded", "surface": "Surface"},
        help="A crack through the wall, an ellipse inside it, or half an ellipse open to one face.",
    ),
    replace(
        STATE,
        when={"flaw": ("through",)},
        help="Plane stress, for thin sheet, has the larger plastic zone and gives the smaller critical size.",
    ),
    LEAST_TOUGHNESS,
    YIELD_STRENGTH,
    Number(
        "stress",
        "Stress",
        "σ",
        STRESS,
        section="Loading",
        is_load=True,
        help="The uniform tensile stress across the flaw.",
    ),
    Number(
        "safety_factor",
        "Safety factor",
        "n",
        at_least=1,
        at_most=100,
        default="1",
        section="Loading",
        help="Multiplies the stress.",
    ),
    Number(
        "flaw_height",
        "Full height",
        "h",
        LENGTH,
        optional=True,
        when=_ELLIPSES,
        section="Measured flaw, for a verdict",
        help="The full size in the direction of the thickness; for a surface flaw, its depth.",
    ),
    Number(
        "flaw_length",
        "Full length",
        "l",
        LENGTH,
        optional=True,
        section="Measured flaw, for a verdict",
        help="The full size along the wall, tip to tip. Measure the ellipse that encloses an irregular flaw.",
    ),
    Number(
        "aspect_ratio",
        "Aspect ratio a/c",
        "r",
        at_least=1e-4,
        at_most=1e4,
        optional=True,
        when=_ELLIPSES,
        section="Measured flaw, for a verdict",
        help="Half height (of a surface flaw, the depth) over half length. Needed unless both sizes are measured.",
    ),
    Number(
        "thickness",
        "Wall thickness",
        "B",
        LENGTH,
        optional=True,
        section="Part",
        help="With it, fracture and yield are checked together in this wall. Without it the part is taken as large.",
    ),
    Number(
        "ligament",
        "Ligament",
        "p",
        LENGTH,
        optional=True,
        when={"flaw": ("embedded",)},
        section="Part",
        help="From the flaw's edge to the nearer face. Without it the flaw is taken to be at mid-wall.",
    ),
    Number(
        "width",
        "Width",
        "W",
        LENGTH,
        optional=True,
        section="Part",
        help="The full width, with the flaw at its middle. Without it the part is taken as wide.",
    ),
)

EXAMPLES = (
    Example(
        "A pore in an A354 casting",
        {
            "flaw": "embedded",
            "stress": 140,
            "safety_factor": 1.5,
            "flaw_height": 2,
            "flaw_length": 5,
            "thickness": 25,
        },
        "A354",
    ),
    Example(
        "Holden's embedded flaw at 0.75 of yield",
        {"flaw": "embedded", "toughness": 20, "stress": 221.25, "aspect_ratio": 0.4},
        "A354",
    ),
    Example(
        "A long surface flaw in a thin wall",
        {"flaw": "surface", "toughness": 20, "stress": 130, "flaw_height": 6, "flaw_length": 60, "thickness": 12},
        "A354",
    ),
    Example("A through crack", {"flaw": "through", "stress": 120, "flaw_length": 10, "width": 200}, "224"),
)
