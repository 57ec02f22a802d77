"""What must not be carried over when one file takes the place of another, or of typed readings."""

from calculators.sheet import Attachment, Calculation, Calculator, InputError, Table, Text
from calculators.tables import read_tables

# By calculator and file input: readings that the file gives itself, and points picked on one record.
OF_ONE_RECORD = {
    ("toughness-test", "record"): (
        *("secant_load", "initiation_load", "initiation_displacement", "elastic_from", "elastic_to", "load_zero"),
        *("max_load", "opening", "plastic_opening", "energy", "travel_compliance"),
    ),
    ("crack-front", "table"): ("front_readings",),
    ("potential-drop", "record"): ("voltage_ratio", "reference_voltage"),
    ("growth-rate", "record"): ("fit_from", "fit_to"),
}

_OF_ONE_LAYOUT = ("worksheet", "specimen_number", "only", "unit")
_MOST_COMPARED = 500_000  # bytes; a larger file is not read while the window waits


def outdated_inputs(calculator: Calculator, calculation: Calculation, name: str, file: Attachment) -> list[str]:
    """The entries to clear when `file` is given for `name`. Columns and units stay for a file with the same headers."""
    old = calculation.entries.get(name)
    if isinstance(old, Attachment) and old.data == file.data:
        return []
    names = list(OF_ONE_RECORD.get((calculator.name, name), ()))
    if isinstance(old, Attachment) and not _are_alike(old, file):
        names += _layout_inputs(calculator, name)
    return [name for name in names if calculation.entries.get(name)]


def _layout_inputs(calculator: Calculator, table: str) -> list[str]:
    # The worksheet and the units are about a calculator's first file.
    is_first = table == next(declared.name for declared in calculator.inputs if isinstance(declared, Table))
    return [
        declared.name
        for declared in calculator.inputs
        if (isinstance(declared, Text) and declared.column_of == table)
        or (is_first and (declared.name in _OF_ONE_LAYOUT or declared.name.endswith("_unit")))
    ]


def _are_alike(*files: Attachment) -> bool:
    if any(len(file.data) > _MOST_COMPARED for file in files):
        return False
    try:
        layouts = {tuple((table.sheet, *table.titles) for table in read_tables(file, "table")) for file in files}
    except InputError:
        return False
    return len(layouts) == 1
