"""stress-concentration: Kt of a notch, hole, shoulder or groove, and what follows from it at the root."""

from dataclasses import replace

from calculators.common_inputs import POISSON_RATIO
from calculators.design.parts import inputs
from calculators.design.parts.model import COMBINED
from calculators.design.parts.registry import PARTS
from calculators.design.stress_concentration import fatigue, yielding
from calculators.design.stress_concentration.root import Root, check_strength, report_root
from calculators.sheet import Calculator, Example, Given, InputError, Worksheet

_FORCES = ("load", "moment", "torque")

INPUTS = (
    *inputs.shape_inputs(PARTS),
    *inputs.load_inputs(PARTS),
    inputs.OPTIONAL_YIELD,
    *fatigue.INPUTS,
    *yielding.INPUTS,
    replace(
        POISSON_RATIO,
        folded=True,
        material=(),
        help="The tables are for 0.3. A change of 0.05 moves Kt by less than 1 %.",
        when={
            "notch": tuple(name for name, part in PARTS.items() if POISSON_RATIO.name in part.inputs),
            "loading": ("tension", "pure-bending", COMBINED),
            "method": ("finite-element",),
        },
    ),
)


def compute(given: Given, work: Worksheet) -> None:
    forces = tuple(name for name in _FORCES if getattr(given, name) is not None)
    if forces and all(getattr(given, name) == 0 for name in forces):
        raise InputError(forces, "a load must be above zero; for Kt alone, leave the loads empty")
    kind = PARTS[given.notch]
    parts = kind.read(given, work)
    work.sketch = kind.sketch(work, parts)
    stresses = [kind.stresses(given, work, part) for part in parts]
    kts = [kind.solve(given, work, part) if inputs.is_solved(given) else kind.look_up(work, part) for part in parts]
    cases = list(zip(parts, kts, stresses, strict=True))
    if roots := [Root(part, kt, stress) for part, kt, stress in cases if kt is not None]:
        report_root(given, work, roots)
    else:
        work.conclude("This part is outside the tables, so no Kt is recommended. Choose finite elements as the method.")
    check_strength(given, work, [(part, stress.net) for part, _, stress in cases if stress is not None])
    for case in cases:
        kind.compare(work, *case)


CALCULATOR = Calculator(
    "stress-concentration",
    "Stress concentration",
    summary="Kt and the peak stress at a notch, hole, shoulder or groove, with fatigue and yielding at its root.",
    inputs=INPUTS,
    compute=compute,
    is_slow=inputs.is_solved,
    meanwhile=inputs.MEANWHILE,
    examples=(
        Example(
            "A notched bend bar of cast aluminium",
            {"loading": "pure-bending", "width": 22, "depth": 10, "root_radius": 0.76, "stress": 25},
            "A354",
        ),
        Example(
            "A three-point bend test, from its load",
            {
                "loading": "three-point-bending",
                "width": 22,
                "depth": 5,
                "root_radius": 0.51,
                "load": 2.5,
                "thickness": 12,
            },
            "224",
        ),
        Example(
            "V notches in both edges of a tie, by finite elements",
            {
                "method": "finite-element",
                "loading": "tension",
                "notch": "double-edge",
                "width": 40,
                "depth": 6,
                "root_radius": 1,
                "flank_angle": 90,
                "stress": 50,
            },
        ),
        Example(
            "A shaft's shoulder in bending",
            {
                "notch": "shaft-shoulder",
                "loading": "pure-bending",
                "diameter": 60,
                "net_diameter": 40,
                "root_radius": 2,
                "moment": 800,
            },
            "42CrMo4 (tempered, 40-100 mm)",
        ),
        Example(
            "A shaft's shoulder, bent and twisted",
            {
                "notch": "shaft-shoulder",
                "loading": COMBINED,
                "diameter": 36,
                "net_diameter": 30,
                "root_radius": 1,
                "moment": 250,
                "torque": 400,
            },
            "C45 (tempered, 16-40 mm)",
        ),
        Example(
            "A grooved shaft in torsion, by finite elements",
            {
                "notch": "shaft-groove",
                "loading": "torsion",
                "method": "finite-element",
                "diameter": 40,
                "net_diameter": 34,
                "root_radius": 1.5,
                "torque": 500,
            },
        ),
        Example(
            "A flat shoulder whose root yields",
            {
                "notch": "shoulder",
                "loading": "tension",
                "width": 30,
                "net_width": 20,
                "thickness": 10,
                "root_radius": 1,
                "load": 44,
                "tensile_strength": 600,
                "youngs_modulus": 200,
                "strength_coefficient": 1000,
                "hardening_exponent": 0.15,
            },
        ),
    ),
)
