"""The inputs that describe a flaw in a wall, shared by its assessment, its growth and its probability of failure."""

from dataclasses import replace

from calculators.common_inputs import LEAST_TOUGHNESS, POISSON_RATIO, TENSILE_STRENGTH, YIELD_STRENGTH, YOUNGS_MODULUS
from calculators.inspection.geometries import registry
from calculators.inspection.geometries.registry import WITH_HEIGHT as WITH_HEIGHT
from calculators.inspection.geometries.registry import WITH_LENGTH as WITH_LENGTH
from calculators.inspection.loadings.inputs import PROFILE, WELD, WELD_STATE
from calculators.mechanics.stable_tearing import INITIATION
from calculators.sheet import Choice, Number, Table
from calculators.sheet.inputs import When
from calculators.sheet.units import ENERGY, ENERGY_PER_AREA, LENGTH, PERCENT, TEMPERATURE

CURVES = {
    "option-1": "Option 1",
    "option-1-plateau": "Option 1, yield plateau",
    "option-2": "Option 2",
    "api-579": "API 579",
}


# What belongs to one flaw, and not to its part.
_OF_THE_FLAW = ("flaw", "flaw_height", "flaw_length", "ligament", "face", "cracks")

GEOMETRY = (
    registry.COMPONENT,
    registry.FLAW,
    Number(
        "flaw_height",
        "Full height",
        "h",
        LENGTH,
        when=WITH_HEIGHT,
        section="Flaw, as measured",
        aliases=("height", "depth", "flaw depth", "crack depth", "defect height", "through-wall extent"),
        help="The full size in the direction of the thickness; for a flaw open to a face, its depth.",
    ),
    Number(
        "flaw_length",
        "Full length",
        "l",
        LENGTH,
        when=WITH_LENGTH,
        section="Flaw, as measured",
        aliases=("length", "crack length", "defect length", "indication length", "2c"),
        help="The full size along the wall, tip to tip; for a corner or an edge flaw, from the edge.",
    ),
    Number(
        "ligament",
        "Ligament",
        "p",
        LENGTH,
        when={"flaw": ("embedded",)},
        section="Flaw, as measured",
        aliases=("cover", "surface ligament", "distance to surface"),
        help="From the flaw's edge to the nearer face. At mid-wall it is (thickness − height)/2.",
    ),
    *registry.PART,
)

FLAW_OWN = tuple(d.name for d in GEOMETRY if d.name in _OF_THE_FLAW)

LOADING = (
    # A profile may stand in for it; `flaw_case.refusals` asks for one or the other.
    *(
        replace(load, optional=True, hint="needed") if load.name == "membrane_stress" else load
        for load in registry.LOADS
    ),
    WELD_STATE,
    PROFILE,
    *WELD,
)

STRENGTH = (
    replace(YIELD_STRENGTH, aliases=("yield", "proof stress")),
    replace(TENSILE_STRENGTH, aliases=("uts", "ultimate strength")),
    replace(YOUNGS_MODULUS, aliases=("modulus",)),
)

GIVEN_TOUGHNESS = replace(LEAST_TOUGHNESS, symbol="K_mat", aliases=("kmat", "kic"))
_TEARING = {"toughness_from": ("j-r",)}
_MASTER_CURVE = {"toughness_from": ("master-curve",)}

TOUGHNESS = (
    Choice(
        "toughness_from",
        "Toughness from",
        {
            "k": "K",
            "j": "J",
            "ctod": "CTOD",
            "j-r": "J-R curve, with tearing",
            "charpy": "Charpy energy",
            "master-curve": "Master Curve",
        },
        default="k",
        section="Material",
        help="Charpy energy and the Master Curve are for ferritic steels only. A J-R curve is only for a metal that "
        "cannot cleave at the service temperature.",
    ),
    replace(GIVEN_TOUGHNESS, when={"toughness_from": ("k",)}),
    Number(
        "critical_j",
        "Critical J",
        "J_mat",
        ENERGY_PER_AREA,
        of_material=True,
        at_least=1,
        at_most=1e7,
        when={"toughness_from": ("j",)},
        section="Material",
        help="The least J at fracture or at the start of tearing, at the service temperature.",
    ),
    Number(
        "critical_ctod",
        "Critical CTOD",
        "δ_mat",
        LENGTH,
        of_material=True,
        at_least=1e-7,
        at_most=0.01,
        when={"toughness_from": ("ctod",)},
        section="Material",
        aliases=("ctod",),
        help="The least crack-tip opening displacement of deeply cracked specimens, at the service temperature.",
    ),
    Number(
        "j_coefficient",
        "J at 1 mm of tearing",
        "C_J",
        ENERGY_PER_AREA,
        at_least=1,
        at_most=1e7,
        of_material=True,
        when=_TEARING,
        section="Material",
        help="The C of a lower-bound J-R curve, J = C (Δa/1 mm)^m, whatever the units of J.",
    ),
    Number(
        "j_exponent",
        "Exponent of the J-R curve",
        "m_J",
        at_least=0,
        at_most=1,
        of_material=True,
        when=_TEARING,
        section="Material",
        help="The m of that curve; about 0.5 for a tough steel.",
    ),
    Number(
        "tearing_limit",
        "Last valid tearing",
        "Δa_max",
        LENGTH,
        at_least=INITIATION,
        at_most=0.1,
        of_material=True,
        when=_TEARING,
        section="Material",
        help="The growth of one tip at the test's last valid point. The curve is never used beyond it.",
    ),
    replace(POISSON_RATIO, when={"toughness_from": ("j", "ctod", "j-r")}, folded=True),
    Number(
        "charpy_energy",
        "Charpy energy",
        "C_v",
        ENERGY,
        of_material=True,
        at_most=1000,
        when={"toughness_from": ("charpy",)},
        section="Material",
        aliases=("charpy", "cvn"),
        help="The least energy of full-size V-notch specimens, at the service temperature.",
    ),
    Number(
        "temperature",
        "Service temperature",
        "T",
        TEMPERATURE,
        above=-273.15,
        when=_MASTER_CURVE,
        section="Material",
        help="The lowest temperature of the metal under load.",
    ),
    Number(
        "reference_temperature",
        "Reference temperature",
        "T_0",
        TEMPERATURE,
        of_material=True,
        above=-273.15,
        when=_MASTER_CURVE,
        section="Material",
        help="T0, at which the median toughness of 25.4 mm specimens is 100 MPa√m. Include any margin on it.",
    ),
    Number(
        "toughness_fractile",
        "Fractile",
        "P_f",
        PERCENT,
        at_least=1e-6,
        at_most=0.5,
        default="5",
        folded=True,
        when=_MASTER_CURVE,
        section="Material",
        help="The share of cracks whose toughness is lower than the one used.",
    ),
    Number(
        "front_length",
        "Crack front length",
        "B_f",
        LENGTH,
        optional=True,
        folded=True,
        when={"toughness_from": ("charpy", "master-curve")},
        section="Material",
        help="A longer front samples more weak spots and so is less tough. Without it the flaw's own front is used.",
    ),
)

METHOD = (
    Choice(
        "curve",
        "Assessment curve",
        CURVES,
        default="option-1",
        folded=True,
        section="Method",
        help="Use the plateau curve for a steel with a yield point, as many hot-rolled and normalised steels have. "
        "Option 2 is drawn from the metal's own stress-strain record.",
    ),
    Table(
        "stress_strain",
        "Stress-strain record",
        of_material=True,
        when={"curve": ("option-2",)},
        section="Method",
        help="Total strain and stress at the service temperature, with close points near yield. Head the columns "
        "as True strain and True stress (MPa), or as Engineering.",
    ),
    Choice(
        "stress_strain_kind",
        "Record is",
        {"true": "True stress and strain", "engineering": "Engineering stress and strain"},
        optional=True,
        folded=True,
        when={"curve": ("option-2",)},
        section="Method",
        help="For a record whose headers do not say.",
    ),
    *registry.METHOD,
)


def _safety_factor(name: str, label: str, symbol: str, help: str) -> Number:
    return Number(name, label, symbol, at_least=1, at_most=100, default="1", folded=True, section="Margins", help=help)


def _allowance(size: str, symbol: str, when: When) -> Number:
    help = f"Added to the measured {size} for the error of the inspection, before the factor on size."
    label = f"Sizing error, {size}"
    return Number(
        f"{size}_allowance",
        label,
        symbol,
        LENGTH,
        at_least=0,
        default="0",
        when=when,
        folded=True,
        section="Margins",
        help=help,
    )


MARGINS = (
    _safety_factor("stress_factor", "Factor on stress", "n_σ", "Multiplies the primary stresses and the pressure."),
    _safety_factor("size_factor", "Factor on size", "n_a", "Multiplies the flaw's height and length."),
    _safety_factor("toughness_factor", "Factor on toughness", "n_K", "Divides the toughness, as a K."),
    _allowance("height", "e_h", WITH_HEIGHT),
    _allowance("length", "e_l", WITH_LENGTH),
)
