"""The form and the examples of crack-ductility."""

import math
from dataclasses import replace

from calculators.common_inputs import TENSILE_STRENGTH, YOUNGS_MODULUS
from calculators.record_columns import WORKSHEET, column_input, unit_input
from calculators.sheet import Choice, Example, Number, Table
from calculators.sheet.units import ANGLE, COMPLIANCE, FORCE, LENGTH
from calculators.shipped import EXAMPLES as EXAMPLE_FILES
from calculators.tearing.alloys import TEARING
from calculators.tearing.shared_inputs import CONFIGURATION, HARDENING_EXPONENT, INCLUSION_SPACING, STRENGTH_RATIO

_RECORD = {"ductility_from": ("record",)}
_OPENING = {"ductility_from": ("opening-angle",)}
_ASYMMETRIC = {"configuration": ("asymmetric",)}
_READING = "Reading the record"
_BAND = "Growth along the band, optional"

_RECORD_INPUTS = (
    column_input("load_column", "Load", "record", _READING, "The column of the load."),
    column_input("displacement_column", "Extension", "record", _READING, "The axial extension across the ligament."),
    unit_input("load_unit", "Unit of load", ("N", "kN", "lbf", "kip", "kgf"), _READING),
    unit_input("length_unit", "Unit of extension", ("mm", "µm", "in", "mil", "m"), _READING),
    replace(WORKSHEET, section=_READING),
    Number(
        "gauge_compliance",
        "Gauge compliance",
        "C_g",
        COMPLIANCE,
        at_least=0,
        optional=True,
        section=_READING,
        help="The elastic compliance of the gauge length. Fitted to the first loading if left empty.",
    ),
    Number(
        "load_drop",
        "Load drop for slope",
        "f",
        at_least=0.01,
        at_most=0.8,
        default="0.1",
        section=_READING,
        help="Slopes are taken over a fall by this share of the greatest load. Widen it for a noisy record.",
    ),
    Number(
        "breakthrough_load",
        "Breakthrough load",
        "b",
        at_least=0.01,
        at_most=0.95,
        default="0.2",
        section=_READING,
        help="As a share of the greatest load. Below it only shear lips are left, and the record is not used.",
    ),
)

INPUTS = (
    CONFIGURATION,
    Choice(
        "ductility_from",
        "Ductility from",
        {"value": "A typed value", "record": "A load record", "opening-angle": "The opening angle"},
        default="value",
        help="A known ductility, a record of load against extension, or the angle between the broken flanks.",
    ),
    Number(
        "crack_ductility",
        "Crack ductility",
        "D_g",
        at_least=1e-6,
        at_most=10,
        when={"ductility_from": ("value",)},
        help="The least displacement for each unit of ligament lost, with the elastic unloading added back.",
    ),
    Table("record", "Record", when=_RECORD, help="Load against axial extension, well past the greatest load."),
    Number("opening_angle", "Opening angle", "ω", ANGLE, below=math.pi / 2, when=_OPENING, help="Between the flanks."),
    Number(
        "crack_direction",
        "Crack direction",
        "θ_c",
        ANGLE,
        at_least=0,
        at_most=math.radians(80),
        when=_OPENING | _ASYMMETRIC,
        help="The mean of the two flank angles, from the transverse.",
    ),
    Number("ligament", "Ligament", "l_0", LENGTH, section="Part", help="From the crack's tip to the back face."),
    Number(
        "thickness",
        "Thickness",
        "w",
        LENGTH,
        optional=True,
        section="Part",
        help="The length of the crack front, for the load factor.",
    ),
    Number(
        "max_load",
        "Greatest load",
        "P_max",
        FORCE,
        optional=True,
        when={"ductility_from": ("value", "opening-angle")},
        section="Part",
        is_load=True,
        help="The peak of the load on the ligament, for stability and the load factor.",
    ),
    Number(
        "surrounding_compliance",
        "Outer compliance",
        "C",
        COMPLIANCE,
        at_least=0,
        optional=True,
        section="Part",
        help="Of all that is elastic and in series with the ligament: the rest of the part, its fixings and the frame.",
    ),
    replace(TENSILE_STRENGTH, optional=True),
    replace(YOUNGS_MODULUS, optional=True),
    *(replace(declared, when=_RECORD) for declared in _RECORD_INPUTS),
    *(
        replace(declared, optional=True, when=_ASYMMETRIC, section=_BAND)
        for declared in (
            INCLUSION_SPACING,
            HARDENING_EXPONENT,
            Number(
                "initiation_displacement",
                "Initiation displacement",
                "u_i",
                LENGTH,
                help="At the start of growth, without blunting: about one inclusion spacing. Or give the next two.",
            ),
            Number("fracture_strain", "Fracture shear strain", "γ_c", at_least=1e-3, at_most=20, help="In the band."),
            STRENGTH_RATIO,
            Number("other_ligament", "Other ligament", "l_1", LENGTH, help="Of another size of part, to compare with."),
        )
    ),
)

_STEEL_BAR = {"configuration": "asymmetric", "ligament": 2.54, "thickness": 12.7, "youngs_modulus": 207}

EXAMPLES = (
    Example(
        "A cold-finished bar beside a shoulder",
        _STEEL_BAR
        | {"crack_ductility": 0.072, "max_load": 23, "surrounding_compliance": 0.008}
        | {"inclusion_spacing": 0.01, "initiation_displacement": 0.01, "other_ligament": 7.62},
        "1018 cold finished",
    ),
    Example(
        "From a made-up load record",
        _STEEL_BAR
        | {"ductility_from": "record", "record": EXAMPLE_FILES / "tearing-record.csv"}
        | {"tensile_strength": 772, "surrounding_compliance": 0.006},
    ),
    Example(
        "From the flanks of A36",
        {"configuration": "asymmetric", "ductility_from": "opening-angle", "opening_angle": 5, "crack_direction": 38.5}
        | {"ligament": 2.54},
    ),
    *(
        Example(
            f"{name}, {configuration}",
            {"configuration": configuration, "crack_ductility": ductility, "ligament": 2.54}
            | {"youngs_modulus": 70 if name == "5086-H111" else 207, "hardening_exponent": None},
            name,
        )
        for name, tearing in TEARING.items()
        for configuration, ductility in zip(CONFIGURATION.options, tearing.ductilities, strict=True)
    ),
)
