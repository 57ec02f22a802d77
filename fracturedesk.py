"""Fracture Desk from Python.

>>> sheet = calculate("critical-flaw", flaw="embedded", toughness=20, yield_strength=295, stress="221.25 MPa",
...                   aspect_ratio=0.4)
>>> sheet.results["critical_size"].text()
'3.185 mm'
"""

import sys
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

# A user's own app.py would hide ours, so it is loaded as fracturedesk.app, which is also where a wheel puts it.
_HERE = Path(__file__).resolve().parent
__path__ = [str(_HERE / "fracturedesk" if (_HERE / "fracturedesk" / "app").is_dir() else _HERE)]

_found = find_spec("calculators")
if _found and _found.origin and not Path(_found.origin).with_name("shipped.py").exists():
    raise ImportError(f'{_found.origin} hides the "calculators" package of Fracture Desk. Give yours another name.')

# The program starts before NumPy is imported, so that it can report even a failure of that.
if __name__ == "__main__":
    sys.modules["fracturedesk"] = sys.modules[__name__]
    if TYPE_CHECKING:
        from app.cli import main
    else:
        from fracturedesk.app.cli import main

    raise SystemExit(main())

from calculators.catalogue import NAMES as CALCULATORS
from calculators.catalogue import example_calculation, find_calculator, new_calculation
from calculators.sheet import InputError, Sheet
from calculators.sheet.units import UnitSystem

if TYPE_CHECKING:
    from app import __version__
    from app.files import write_atomically
    from app.report.options import Extent, Paper, PrintOptions, TitleBlock
else:
    from fracturedesk.app import __version__
    from fracturedesk.app.files import write_atomically
    from fracturedesk.app.report.options import Extent, Paper, PrintOptions, TitleBlock

__all__ = ["CALCULATORS", "InputError", "Sheet", "TitleBlock", "__version__", "calculate", "write_pdf"]


def calculate(name: str, /, *, units: UnitSystem = "si", example: bool = False, **inputs: object) -> Sheet:
    """Inputs are as on the command line: text with a unit, or a bare number in `units`. Raises InputError."""
    if units not in ("si", "us"):
        raise InputError("units", 'must be "si" or "us"')
    calculator = find_calculator(name)
    start = example_calculation(calculator) if example else None
    return calculator.run(new_calculation(calculator, inputs, units, start), units)


def write_pdf(
    sheets: Sheet | Sequence[Sheet],
    path: str | Path,
    *,
    title_block: TitleBlock | None = None,
    paper: Paper = "a4",
    summary: bool = False,
    comparisons: bool = False,
) -> None:
    """Writes one sheet, or several as one document. It carries their inputs, so it can be reopened.

    `summary` gives only page 1 of each. `comparisons` adds the working of the methods that do not set the answer.
    """
    if TYPE_CHECKING:
        from app.report.document import sheets_pdf
    else:
        from fracturedesk.app.report.document import sheets_pdf

    if not sheets:
        raise ValueError("There is no sheet to write.")
    options = PrintOptions(title_block or TitleBlock(), paper)
    extent = Extent(summary, comparisons)
    write_atomically(path, sheets_pdf([sheets] if isinstance(sheets, Sheet) else sheets, options, extent))
