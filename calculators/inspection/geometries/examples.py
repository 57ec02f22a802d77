"""A worked example of flaw-assessment for each component beyond the plate."""

from calculators.sheet import Example

_PARENT = {"weld_state": "none"}
_STEEL = _PARENT | {"yield_strength": 355, "tensile_strength": 510, "youngs_modulus": 207, "toughness": 100}
_PIPE = {"component": "girth", "outer_diameter": 420, "thickness": 20, "pressure": 10, "axial_force": 500, **_STEEL}
_QUENCHED = _PARENT | {"yield_strength": 640, "tensile_strength": 800, "youngs_modulus": 207, "toughness": 70}
_ALUMINIUM = _PARENT | {"yield_strength": 470, "tensile_strength": 540, "youngs_modulus": 71, "toughness": 29}

EXAMPLES = (
    Example(
        "A root flaw in a pipe's girth weld",
        _PIPE
        | {"bending_moment": 200_000, "flaw": "surface", "face": "inside", "flaw_height": 4, "flaw_length": 40}
        | {"weld_state": "as-welded"},
    ),
    Example(
        "A crack through a pipe's wall, running round it",
        _PIPE | {"bending_moment": 100_000, "flaw": "through", "flaw_length": 120},
    ),
    Example(
        "A long axial flaw in a pipe, as a shell",
        {"component": "cylinder", "k_solution": "shell", "outer_diameter": 582, "thickness": 16, "pressure": 6}
        | {"flaw": "surface", "face": "outside", "flaw_height": 8, "flaw_length": 240, **_STEEL},
    ),
    Example(
        "A flaw in the bore of a thick cylinder",
        {"component": "cylinder", "outer_diameter": 200, "thickness": 50, "pressure": 100}
        | {"flaw": "surface", "face": "inside", "flaw_height": 10, "flaw_length": 50, **_STEEL},
    ),
    Example(
        "A crack through a spherical vessel",
        {"component": "sphere", "outer_diameter": 420, "thickness": 10, "pressure": 8}
        | {"flaw": "through", "flaw_length": 100, **_STEEL},
    ),
    Example(
        "Corner cracks at a hole",
        {"component": "hole", "diameter": 20, "width": 100, "thickness": 10, "membrane_stress": 100}
        | {"flaw": "corner", "flaw_height": 2, "flaw_length": 4, **_ALUMINIUM},
    ),
    Example(
        "A cracked shaft in tension and bending",
        {"component": "bar", "diameter": 40, "membrane_stress": 100, "bending_stress": 100}
        | {"flaw": "surface", "flaw_height": 8, **_QUENCHED},
    ),
    Example(
        "A crack at the root of a bolt's thread",
        {"component": "bolt", "diameter": 26, "membrane_stress": 400, "flaw": "surface", "flaw_height": 2, **_QUENCHED},
    ),
    Example(
        "A part with a known geometry factor",
        {"component": "custom", "geometry_factor": 1.12, "collapse_factor": 1.3, "membrane_stress": 100}
        | {"flaw_height": 8, **_ALUMINIUM},
    ),
)
