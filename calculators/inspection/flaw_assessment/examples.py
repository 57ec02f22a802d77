"""The worked examples of flaw-assessment."""

from calculators.inspection.geometries import examples as of_components
from calculators.sheet import Example
from calculators.shipped import EXAMPLES as EXAMPLE_FILES

_STEEL = {"yield_strength": 355, "tensile_strength": 510, "youngs_modulus": 207}
_PARENT = {"weld_state": "none"}

EXAMPLES = (
    Example(
        "A surface flaw in a steel plate",
        {"flaw": "surface", "flaw_height": 5, "flaw_length": 20, "thickness": 25, "width": 200}
        | {"membrane_stress": 200, "bending_stress": 0, "toughness": 100, **_STEEL, **_PARENT},
    ),
    Example(
        "An embedded flaw in an as-welded joint, with margins",
        {"flaw": "embedded", "flaw_height": 4, "flaw_length": 30, "ligament": 6, "thickness": 25, "width": 600}
        | {"membrane_stress": 120, "bending_stress": 40, "weld_state": "as-welded", **_STEEL}
        | {"toughness_from": "ctod", "critical_ctod": 0.1, "curve": "option-1-plateau"}
        | {"stress_factor": 1.25, "toughness_factor": 1.2, "height_allowance": 1, "length_allowance": 5},
    ),
    Example(
        "An axial flaw in a cold vessel",
        {"flaw": "surface", "flaw_height": 4, "flaw_length": 60, "component": "cylinder", "thickness": 16}
        | {"outer_diameter": 582, "pressure": 8, "weld_state": "stress-relieved", **_STEEL}
        | {"toughness_from": "master-curve", "temperature": -20, "reference_temperature": -40},
    ),
    Example(
        "An edge crack, with only a Charpy energy",
        {"flaw": "edge", "flaw_length": 15, "thickness": 20, "width": 100, "membrane_stress": 90, **_STEEL}
        | {"toughness_from": "charpy", "charpy_energy": 27, **_PARENT},
    ),
    *of_components.EXAMPLES,
    Example(
        "A flaw at the toe of an offset butt weld",
        {"flaw": "surface", "flaw_height": 2, "flaw_length": 25, "thickness": 20, "width": 800, **_STEEL}
        | {"membrane_stress": 190, "toughness": 130, "weld_state": "as-welded", "weld_yield_strength": 420}
        | {"weld_toe_length": 30, "offset": 1.5},
    ),
    Example(
        "A flaw in an oval, peaked seam that was proof tested",
        {"component": "cylinder", "flaw": "surface", "flaw_height": 2, "flaw_length": 40, "thickness": 12}
        | {"outer_diameter": 914, "pressure": 4, "toughness": 110, **_STEEL, "weld_state": "as-welded"}
        | {"proof_pressure": 7, "ovality": 6, "peaking": 1.5, "misalignment_span": 200},
    ),
    Example(
        "A flaw under a stress profile",
        {"flaw": "surface", "flaw_height": 4, "flaw_length": 24, "thickness": 30, "width": 500, **_STEEL}
        | {"stress_profile": EXAMPLE_FILES / "stress-profile.csv", "toughness": 80, **_PARENT},
    ),
    Example(
        "A crack that tears in a tough steel, on its own curve",
        {"flaw": "through", "flaw_length": 120, "thickness": 15, "width": 1000, "membrane_stress": 295}
        | {"toughness_from": "j-r", "j_coefficient": 250, "j_exponent": 0.5, "tearing_limit": 3, **_STEEL}
        | {"curve": "option-2", "stress_strain": EXAMPLE_FILES / "stress-strain.csv", **_PARENT},
    ),
)
