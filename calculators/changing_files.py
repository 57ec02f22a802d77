"""What must not be carried over when one file takes the place of another, or of typed readings."""

from calculators.sheet import Attachment, Calculation, Calculator, Input, InputError, Table, Text
from calculators.sheet.inputs import FIRST_FILE

_MOST_COMPARED = 500_000  # bytes; a larger file is not read while the window waits


def outdated_inputs(calculator: Calculator, calculation: Calculation, name: str, file: Attachment) -> list[str]:
    """The entries to clear when `file` is given for `name`. Columns and units stay for a file with the same headers."""
    old = calculation.entries.get(name)
    if isinstance(old, Attachment) and old.digest == file.digest:
        return []
    outdated = [declared for declared in calculator.inputs if declared.of_file == name]
    if isinstance(old, Attachment) and not _are_alike(old, file):
        first = next(declared.name for declared in calculator.inputs if isinstance(declared, Table))
        outdated += [declared for declared in calculator.inputs if _laid_out_file(declared, first) == name]
    return [declared.name for declared in outdated if calculation.entries.get(declared.name)]


def _laid_out_file(declared: Input, first: str) -> str:
    if isinstance(declared, Text) and declared.column_of:
        return declared.column_of
    return first if declared.of_layout == FIRST_FILE else declared.of_layout


def _are_alike(*files: Attachment) -> bool:
    if any(len(file.data) > _MOST_COMPARED for file in files):
        return False
    from calculators.tables import read_tables

    try:
        layouts = {tuple((table.sheet, *table.titles) for table in read_tables(file, "table")) for file in files}
    except InputError:
        return False
    return len(layouts) == 1
