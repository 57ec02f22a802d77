"""What toughness-test asks for."""

from dataclasses import replace
from math import inf

from calculators.common_inputs import POISSON_RATIO, YIELD_STRENGTH, YOUNGS_MODULUS
from calculators.laboratory.specimen import CRACK_LENGTH, NET_THICKNESS, SPAN, SPECIMEN, THICKNESS, WIDTH
from calculators.record_columns import WORKSHEET, column_input, unit_input
from calculators.sheet import Choice, Number, Numbers, Table
from calculators.sheet.units import COMPLIANCE, ENERGY, FORCE, LENGTH, Dimension

_LOADS = "Typed, or dragged on the plot"
_TYPED = "Readings, without a record"
_RULES = "Methods and rules"
_READING = "Reading the record, if it asks"
_USUAL = ("secant_load", "max_load", "plastic_opening", "precrack_load")


def _optional(name: str, label: str, symbol: str, dimension: Dimension, section: str, help: str) -> Number:
    of_file = "record" if section in (_LOADS, _TYPED) else ""
    number = Number(name, label, symbol, dimension, optional=True, of_file=of_file, section=section, help=help)
    return replace(number, folded=name not in _USUAL)


def _load(name: str, label: str, symbol: str, help: str, *aliases: str) -> Number:
    return replace(_optional(name, label, symbol, FORCE, _LOADS, help), aliases=aliases)


# A record gives these itself.
TYPED_READINGS = (
    replace(
        _optional("max_load", "Maximum load", "P_max", FORCE, _TYPED, "The greatest load of the test."),
        aliases=("maximum load", "peak load", "Pmax"),
    ),
    _optional("opening", "Mouth opening", "V", LENGTH, _TYPED, "The whole clip-gauge opening at initiation."),
    replace(
        _optional("plastic_opening", "Plastic opening", "V_p", LENGTH, _TYPED, "Its part beyond the elastic line."),
        at_least=0,
    ),
    _optional("energy", "Area to initiation", "U", ENERGY, _TYPED, "Under load against load-point travel."),
    _optional(
        "travel_compliance",
        "Travel compliance",
        "C_q",
        COMPLIANCE,
        _TYPED,
        "Load-point travel over load, while elastic.",
    ),
)

INPUTS = (
    SPECIMEN,
    Table(
        "record",
        "Record",
        optional=True,
        help="The machine's export: load with mouth opening, load-point travel or potential. Or type the loads.",
    ),
    WIDTH,
    THICKNESS,
    CRACK_LENGTH,
    SPAN,
    NET_THICKNESS,
    Number(
        "knife_edge_height",
        "Knife-edge height",
        "z",
        LENGTH,
        at_least=0,
        optional=True,
        section="Specimen",
        help="Of the clip gauge above a bend bar's face; zero if not given. On a compact specimen, its distance from "
        "the load line: 0 on the line, a quarter of the width at the front face.",
    ),
    YIELD_STRENGTH,
    replace(YOUNGS_MODULUS, optional=True, help="Needed for J and CTOD, and to check the gauge."),
    POISSON_RATIO,
    _load("secant_load", "Secant load", "P_Q", "The 5 % secant or pop-in load. A record gives it.", "PQ"),
    _load(
        "initiation_load",
        "Initiation load",
        "P_i",
        "Where the crack starts. From a record: where the potential departs, else the first pop-in, else the peak.",
        "critical load",
    ),
    _optional(
        "initiation_displacement",
        "Initiation at",
        "V_i",
        LENGTH,
        _LOADS,
        "In place of the initiation load: a displacement on the record's first plot, which may be past the peak.",
    ),
    replace(_load("elastic_from", "Elastic from", "P_1", "The lower end of the record's straight part."), at_least=0),
    _load("elastic_to", "Elastic to", "P_2", "The upper end of the record's straight part."),
    *TYPED_READINGS,
    Number(
        "constraint_factor",
        "Constraint factor",
        "M",
        at_least=0.5,
        at_most=5,
        default="2.1",
        folded=True,
        when={"specimen": ("bend",)},
        section=_RULES,
        help="Turns Wells' and Dawes' CTOD into K. Holden's tables use 2.1.",
    ),
    replace(
        _optional(
            "uncracked_compliance",
            "Uncracked compliance",
            "C_0",
            COMPLIANCE,
            _RULES,
            "Travel over load of a plain bar in the same rig, for Holden's J. Without it beam theory is used.",
        ),
        when={"specimen": ("bend",)},
    ),
    _optional(
        "precrack_load", "Pre-cracking load", "P_f", FORCE, _RULES, "The peak load in the last stage of fatigue."
    ),
    Numbers(
        "front_readings",
        "Front readings",
        "a_n",
        LENGTH,
        optional=True,
        section=_RULES,
        help="Crack lengths evenly spaced from face to face, to judge the straightness of the front.",
    ),
    Choice(
        "size_rule",
        "Size rule",
        {"all": "Thickness, crack and ligament", "ligament": "Ligament only"},
        default="all",
        section=_RULES,
        help="Older editions of ASTM E399 apply it to all three; later ones are recalled to need only W − a.",
    ),
    replace(WORKSHEET, section=_READING, folded=True),
    Number(
        "specimen_number",
        "Specimen number",
        "n",
        whole=True,
        at_most=10000,
        of_layout="record",
        optional=True,
        folded=True,
        section=_READING,
        help="Which of several specimens that stand side by side, counted from the left.",
    ),
    column_input("load_column", "Load", "record", _READING, "The column of the load."),
    column_input("opening_column", "Mouth opening", "record", _READING, "The column of a clip gauge across the crack."),
    column_input("travel_column", "Load-point", "record", _READING, "Travel measured on the specimen itself."),
    column_input("machine_column", "Machine travel", "record", _READING, "The crosshead or the ram: no valid K."),
    column_input("potential_column", "Potential", "record", _READING, "The potential drop, which shows initiation."),
    unit_input("load_unit", "Unit of load", ("N", "kN", "lbf", "kip", "kgf"), _READING),
    unit_input("length_unit", "Unit of displacement", ("mm", "µm", "in", "mil", "m"), _READING),
    replace(
        _optional("load_zero", "Reading at no load", "P_0", FORCE, _READING, "With its sign as in the file."),
        at_least=-inf,
        of_file="record",
    ),
    Choice(
        "gauge_jumps",
        "Jumps of the gauge",
        {"remove": "Remove offsets", "keep": "Keep"},
        default="remove",
        section=_READING,
        help="A jump with no fall in load and no loss of stiffness is taken for a slip of the gauge, unless kept.",
    ),
)
