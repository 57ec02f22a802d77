"""toughness-estimate: a toughness for screening, from a tensile test or from microstructure."""

from dataclasses import replace

from calculators.common_inputs import POISSON_RATIO, STATE, TOUGHNESS, YIELD_STRENGTH, YOUNGS_MODULUS
from calculators.sheet import Calculator, Choice, Example, Given, Number, Worksheet
from calculators.sheet.units import LENGTH, PERCENT
from calculators.toughness.toughness_estimate.microstructure import report_microstructure_estimate
from calculators.toughness.toughness_estimate.tensile import report_tensile_estimate

_TENSILE = {"method": ("tensile",)}
_PLANE_STRAIN = {"state": ("plane-strain",)}
_PARTICLES = {"method": ("particles",)}
_GRAIN = {"method": ("cleavage-grain",)}
_MICROSTRUCTURE = "Microstructure"
_TREATMENT = "After a new heat treatment"

_FRACTURE_STRAIN = Number(
    "fracture_strain",
    "Fracture strain",
    "ε_f",
    at_least=1e-4,
    at_most=5,
    optional=True,
    when=_TENSILE,
    material=("fracture_strain",),
    section="Material",
    help="The true strain at the break of a round bar, not the elongation. Give this or the reduction of area.",
)
_HARDENING_EXPONENT = Number(
    "hardening_exponent",
    "Hardening exponent",
    "n",
    at_least=0,
    at_most=1,
    when=_PLANE_STRAIN,
    material=("hardening_exponent",),
    section="Material",
    help="The n of stress ∝ strainⁿ, about equal to the true strain at maximum load. Not the Ramberg-Osgood exponent.",
)


def _afterwards(declared: Number) -> Number:
    return replace(
        declared,
        name=f"new_{declared.name}",
        symbol=f"{declared.symbol}2" if "_" in declared.symbol else f"{declared.symbol}_2",
        label=f"New {declared.label.lower()}",
        optional=True,
        when=_PLANE_STRAIN,
        material=(),
        section=_TREATMENT,
        help="Its value after the new heat treatment. If empty, it stays as it was.",
    )


INPUTS = (
    Choice(
        "method",
        "Estimate from",
        {
            "tensile": "A tensile test",
            "particles": "Particle spacing",
            "cleavage": "Cleavage stress",
            "cleavage-notch": "Cleavage and root radius",
            "cleavage-grain": "Cleavage and grain size",
        },
        default="tensile",
        help="The first two are for ductile fracture. Only the tensile estimate has been compared with tests.",
    ),
    replace(
        STATE,
        when=_TENSILE,
        help="Plane strain for a thick section, plane stress for thin sheet.",
    ),
    replace(YOUNGS_MODULUS, when={"method": ("tensile", "particles")}),
    replace(YIELD_STRENGTH, when={"method": ("tensile", "particles", "cleavage", "cleavage-notch")}),
    replace(POISSON_RATIO, when=_PARTICLES),
    _FRACTURE_STRAIN,
    Number(
        "reduction_of_area",
        "Reduction of area",
        "Z",
        PERCENT,
        at_least=0.01,
        at_most=0.99,
        optional=True,
        when=_TENSILE,
        section="Material",
        of_material=True,
        help="In per cent, at the break of a round bar; instead of the fracture strain.",
    ),
    _HARDENING_EXPONENT,
    Number(
        "neck_width",
        "Width of the neck",
        "l",
        LENGTH,
        when={"state": ("plane-stress",)},
        section="Material",
        help="The width of the necked zone ahead of the crack, which is comparable to the sheet's thickness.",
    ),
    replace(
        YIELD_STRENGTH,
        name="cleavage_stress",
        label="Cleavage stress",
        symbol="σ_cl",
        at_most=20e9,
        material=(),
        when={"method": ("cleavage", "cleavage-notch", "cleavage-grain")},
        of_material=True,
        help="The local tensile stress that starts cleavage, as found with notched bars.",
    ),
    replace(
        TOUGHNESS,
        name="measured_toughness",
        label="Measured toughness",
        symbol="K_m",
        optional=True,
        help="If there is one, the estimate is compared with it. It does not change the estimate.",
    ),
    Number(
        "particle_diameter",
        "Particle diameter",
        "D",
        LENGTH,
        at_most=0.01,
        when=_PARTICLES,
        section=_MICROSTRUCTURE,
        help="Of the coarse particles at which dimples form. It may be typed in µm.",
    ),
    Number(
        "volume_fraction",
        "Volume fraction",
        "v",
        PERCENT,
        at_least=1e-6,
        at_most=0.6,
        when=_PARTICLES,
        section=_MICROSTRUCTURE,
        help="Of those particles, in per cent.",
    ),
    Number(
        "constraint_factor",
        "Constraint factor",
        "M",
        at_least=0.5,
        at_most=4,
        default="2",
        when=_PARTICLES,
        section=_MICROSTRUCTURE,
        help="The M of J = M σy δ: about 2 in plane strain and 1 in plane stress.",
    ),
    Number(
        "root_radius",
        "Effective root radius",
        "ρ",
        LENGTH,
        at_most=0.01,
        when={"method": ("cleavage-notch",)},
        section=_MICROSTRUCTURE,
        help="The radius below which a notch acts as a crack; of the order of the grain size.",
    ),
    Number(
        "grain_size",
        "Grain size",
        "D",
        LENGTH,
        at_most=0.1,
        when=_GRAIN,
        section=_MICROSTRUCTURE,
        help="The mean diameter of a grain. It may be typed in µm.",
    ),
    Number(
        "grain_factor",
        "Grain factor",
        "α",
        at_least=0.01,
        at_most=100,
        when=_GRAIN,
        section=_MICROSTRUCTURE,
        help="The α of the formula, relating the size and the diameter of a grain. The source gives no value.",
    ),
    Number(
        "yield_factor",
        "Yield factor",
        "β",
        at_least=0.01,
        at_most=100,
        when=_GRAIN,
        section=_MICROSTRUCTURE,
        help="The β of the formula, from general to small-scale yielding. The source gives no value.",
    ),
    *map(_afterwards, (YIELD_STRENGTH, _FRACTURE_STRAIN, _HARDENING_EXPONENT)),
)


def compute(given: Given, work: Worksheet) -> None:
    work.assume(
        "This is an estimate for screening. It does not replace a toughness test, and no verdict may rest on it."
    )
    report = report_tensile_estimate if given.method == "tensile" else report_microstructure_estimate
    k = report(given, work)
    if k is not None and given.measured_toughness is not None:
        work.section("Against the measured toughness")
        work.step("e", "Error of the estimate", k / given.measured_toughness - 1, PERCENT, result="estimate_error")


CALCULATOR = Calculator(
    "toughness-estimate",
    "Toughness estimate",
    summary="A toughness for screening, from a tensile test or from microstructure, when none has been measured.",
    inputs=INPUTS,
    compute=compute,
    is_estimate=True,
    examples=(
        Example("Ti-6Al-4V from its tensile test", {}, "Ti-6Al-4V"),
        Example(
            "4340 steel from one heat treatment to another",
            {"new_yield_strength": "200 ksi", "new_fracture_strain": 0.8, "new_hardening_exponent": 0.028},
            "4340 (400)",
        ),
        Example(
            "A thin aluminium sheet",
            {
                "state": "plane-stress",
                "youngs_modulus": 70,
                "yield_strength": 345,
                "reduction_of_area": 27,
                "neck_width": 1.6,
            },
        ),
        Example(
            "A casting with particles of an assumed size",
            {"method": "particles", "particle_diameter": "5 µm", "volume_fraction": 10},
            "A354",
        ),
        Example("Cleavage of a cold steel", {"method": "cleavage", "yield_strength": 600, "cleavage_stress": 1100}),
        Example(
            "Cleavage with a root radius",
            {"method": "cleavage-notch", "yield_strength": 600, "cleavage_stress": 1400, "root_radius": 0.05},
        ),
        Example(
            "Cleavage with a grain size",
            {
                "method": "cleavage-grain",
                "cleavage_stress": 1400,
                "grain_size": 0.05,
                "grain_factor": 2,
                "yield_factor": 2,
            },
        ),
    ),
)
