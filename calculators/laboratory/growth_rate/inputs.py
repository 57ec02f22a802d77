"""What growth-rate asks for."""

from dataclasses import replace

from calculators.common_inputs import YIELD_STRENGTH
from calculators.laboratory import specimen
from calculators.record_columns import WORKSHEET, column_input, unit_input
from calculators.sheet import (
    Choice,
    Number,
    Table,
)
from calculators.sheet.units import FORCE, STRESS, STRESS_INTENSITY

_BY_STRESS, _BY_LOAD = ("middle-tension", "edge-tension"), ("compact", "bend")
_TESTED, _RATES = {"specimen": _BY_STRESS + _BY_LOAD}, {"specimen": ("rates",)}
_FILE = "Reading the record, if it asks"


def _limit(name: str, label: str, symbol: str, help: str) -> Number:
    return Number(name, label, symbol, STRESS_INTENSITY, optional=True, of_file="record", section="Fit", help=help)


INPUTS = (
    Choice(
        "specimen",
        "Specimen",
        {
            "middle-tension": "Middle-cracked panel",
            "compact": "Compact",
            "bend": "Three-point bend",
            "edge-tension": "Edge crack in tension",
            "rates": "None: a table of rates",
        },
        help="Of a middle-cracked panel, the record's lengths are half lengths unless headed 2a, full or total.",
    ),
    Table("record", "Record", help="Crack length against cycles, for one specimen or many; or da/dN against ΔK."),
    replace(specimen.WIDTH, when=_TESTED, help="The full width; of a compact specimen, from the load line."),
    replace(specimen.THICKNESS, optional=True, when=_TESTED, help="Needed with a load range."),
    specimen.SPAN,
    Number(
        "stress_range",
        "Stress range",
        "Δσ",
        STRESS,
        optional=True,
        when={"specimen": _BY_STRESS},
        section="Loading",
        is_load=True,
        help="Peak less trough, on the gross section.",
    ),
    Number(
        "load_range",
        "Load range",
        "ΔP",
        FORCE,
        optional=True,
        when=_TESTED,
        section="Loading",
        is_load=True,
        help="Peak less trough.",
    ),
    Number(
        "stress_ratio",
        "Stress ratio",
        "R",
        at_least=-20,
        at_most=0.999,
        optional=True,
        section="Loading",
        help="Trough over peak. Below zero only the tensile part of the range counts.",
    ),
    replace(
        YIELD_STRENGTH, optional=True, when=_TESTED, help="With the stress ratio, it finds where the ligament yields."
    ),
    Choice(
        "method",
        "Rates by",
        {"seven-point": "Seven points", "secant": "Secants"},
        default="seven-point",
        when=_TESTED,
        section="Fit",
        help="A parabola through each seven readings smooths the scatter; secants keep all of it. Both are reported.",
    ),
    _limit("fit_from", "Fit from", "ΔK_1", "The least ΔK to fit, to leave out the threshold."),
    _limit("fit_to", "Fit to", "ΔK_2", "The greatest ΔK to fit, to leave out the last fast growth."),
    replace(WORKSHEET, section=_FILE),
    replace(column_input("length_column", "Crack length", "record", _FILE, "The crack lengths."), when=_TESTED),
    replace(column_input("cycles_column", "Cycles", "record", _FILE, "One of several, to fit it alone."), when=_TESTED),
    replace(
        column_input("specimen_column", "Specimen", "record", _FILE, "For specimens one below another."), when=_TESTED
    ),
    replace(unit_input("length_unit", "Unit of length", ("mm", "µm", "in", "m"), _FILE), when=_TESTED),
    replace(column_input("rate_column", "Rate", "record", _FILE, "The column of da/dN."), when=_RATES),
    replace(column_input("range_column", "ΔK", "record", _FILE, "The column of ΔK."), when=_RATES),
    replace(
        unit_input("rate_unit", "Unit of rate", ("m/cycle", "mm/cycle", "µm/cycle", "nm/cycle", "in/cycle"), _FILE),
        when=_RATES,
    ),
    replace(unit_input("range_unit", "Unit of ΔK", ("MPa√m", "N/mm^1.5", "ksi√in"), _FILE), when=_RATES),
)
