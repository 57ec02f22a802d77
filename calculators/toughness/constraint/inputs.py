"""What the constraint calculator asks for."""

from dataclasses import replace

from calculators.common_inputs import POISSON_RATIO, YIELD_STRENGTH, YOUNGS_MODULUS
from calculators.mechanics import constraint
from calculators.sheet import Choice, Number, Table
from calculators.sheet.units import ENERGY_PER_AREA, LENGTH
from calculators.toughness.constraint.specimens import GREATEST_Q, LEAST_Q
from calculators.toughness.hrr_exponent import EXPONENT

IS_DUCTILE = {"ductile": True, "cleavage": False}

_DUCTILE = {"mechanism": ("ductile",)}
_PART, _CONSTANTS = "The part's crack", "Toughness: enter it, or fit it to tests"

INPUTS = (
    Choice(
        "mechanism",
        "Mechanism",
        {"ductile": "Voids and shear lips", "cleavage": "Cleavage"},
        help="How the part breaks. If either is possible, work out both and take the lower toughness.",
    ),
    Number(
        "q_stress",
        "In-plane constraint",
        "Q",
        at_least=LEAST_Q,
        at_most=GREATEST_Q,
        section=_PART,
        help="The hoop stress less the HRR field's, over yield, at 2J/σy ahead of the tip, from a plane-strain "
        "model such as Crack in a yielding bar. Near 0 for a deep crack in bending; negative for a shallow one.",
    ),
    Number(
        "thickness_constraint",
        "Thickness constraint",
        "T_m",
        at_least=0,
        at_most=constraint.PLANE_STRAIN_CONSTRAINT,
        section=_PART,
        help="σzz/(σxx + σyy) at 2J/σy ahead of the tip, averaged along the front: 0 in plane stress, 0.5 in plane "
        "strain. The source's bars, 4 to 16 mm thick, had 0.11 to 0.31.",
    ),
    Number(
        "shear_lip_fraction",
        "Share of shear lips",
        "f",
        at_least=0,
        at_most=1,
        default="0",
        when=_DUCTILE,
        section=_PART,
        help="The share of the fracture surface in shear lips, over the first tenth of the ligament.",
    ),
    Number(
        "thickness",
        "Thickness",
        "B",
        LENGTH,
        at_least=1e-6,
        optional=True,
        when=_DUCTILE,
        section=_PART,
        help="Matters only below 2.5 mm (0.1 in), where the shear lips' toughness falls with the thickness.",
    ),
    YIELD_STRENGTH,
    YOUNGS_MODULUS,
    POISSON_RATIO,
    EXPONENT,
    Number(
        "alpha",
        "Power-law factor",
        "α",
        at_least=1e-3,
        at_most=100,
        default="1",
        when=_DUCTILE,
        section="Material",
        of_material=True,
        help="α in ε/ε0 = α (σ/σy)^N, with ε0 = σy/E.",
    ),
    Number(
        "j_ic",
        "Reference toughness",
        "J_Ic",
        ENERGY_PER_AREA,
        at_least=1,
        optional=True,
        section=_CONSTANTS,
        of_material=True,
        help="The toughness at Q = 0 and Tm = 0.5, which may be half of what a standard bar measures. "
        "Leave it empty to fit it to the tests.",
    ),
    Number(
        "shear_lip_toughness",
        "Shear lip toughness",
        "J_s",
        ENERGY_PER_AREA,
        at_least=1,
        optional=True,
        when=_DUCTILE,
        section=_CONSTANTS,
        of_material=True,
        help="The toughness of a fracture that is all shear lips, 2.5 mm (0.1 in) thick. Leave it empty to fit it.",
    ),
    replace(
        YIELD_STRENGTH,
        name="cleavage_stress",
        label="Cleavage stress",
        symbol="σ_c",
        at_most=50e9,
        material=(),
        optional=True,
        when={"mechanism": ("cleavage",)},
        section=_CONSTANTS,
        of_material=True,
        help="The hoop stress at which the material cleaves, often 3 to 4 times yield. Leave it empty to fit it.",
    ),
    Table(
        "tests",
        "Tests",
        optional=True,
        section=_CONSTANTS,
        help="A table with a row for each test and the columns Jc (with its unit), Q, Tm and, if ductile, "
        "shear lip fraction. Constants left empty are fitted to it; the others are held.",
    ),
)
