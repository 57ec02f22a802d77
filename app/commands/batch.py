"""fracturedesk batch CALCULATOR TABLE [name=value ...]"""

import argparse
import sys
from dataclasses import replace
from pathlib import Path

from calculators.batch.engine import run_list
from calculators.batch.export import json_items, require_table_ending, table_bytes
from calculators.batch.matching import ColumnPlan, plan_columns
from calculators.batch.results import MOST_WHOLE_SHEETS, ListResults
from calculators.batch.rules import NO_RULE, RULES
from calculators.batch.shown import fitting_a_page, shown_columns
from calculators.batch.state import ListState
from calculators.catalogue import example_calculation, find_calculator, new_calculation
from calculators.sheet import Attachment, Calculation, InputError
from calculators.sheet.model import VERDICT_WORDS
from calculators.tables.table import listed

from ..files import write_atomically
from .common import add_sheet_arguments, assignments, print_columns, print_options, require_different_files

_ROWS_BESIDE_A_FILE = 20


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("calculator", metavar="CALCULATOR")
    parser.add_argument("table", metavar="TABLE", help="a CSV, text, Excel or OpenDocument file; - for standard input")
    parser.add_argument("values", nargs="*", metavar="name=value", help="inputs that all rows share")
    parser.add_argument("--example", action="store_true", help="take what no column gives from the worked example")
    parser.add_argument(
        "--sheet", default="", metavar="NAME", help="of a workbook; the first with numbers unless given"
    )
    for option, metavar, purpose in (
        ("--column", "name=HEADER", "read an input from this column; name= reads it from none"),
        ("--column-unit", "name=UNIT", "give or correct the unit of an input's column"),
        ("--column-scale", "name=FACTOR", "multiply an input's column: 2 makes a full size of a radius"),
        ("--distance", "name=FACTOR", "edit one of the rule's distances"),
    ):
        parser.add_argument(option, action="append", default=[], metavar=metavar, help=purpose)
    rule_help = "how flaws are combined and recharacterised; the first of these if the table has positions"
    parser.add_argument("--rule", choices=(*RULES, NO_RULE), type=str.lower, help=rule_help)
    parser.add_argument("--out", type=Path, metavar="FILE", help="write the table with its results, as .csv or .xlsx")
    sheets_help = "how many of the worst rows get a whole sheet in the PDF; else those not accepted and the next worst"
    parser.add_argument("--worst", type=_sheet_count, metavar="N", help=sheets_help)
    add_sheet_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    require_different_files({"TABLE": arguments.table, "--out": arguments.out, "--pdf": arguments.pdf})
    if arguments.out:
        require_table_ending(arguments.out)
    state = _state(arguments)
    plan = plan_columns(state)
    _say_columns(plan)
    state = replace(state, calculation=_shared(arguments, plan))
    results = run_list(state, arguments.units, folder=Path(arguments.table).parent, keep_json=arguments.json)
    warn_about(results)
    if arguments.out:
        write_atomically(arguments.out, table_bytes(results, arguments.out))
    if arguments.pdf:
        from ..report.document import build_pdf
        from ..report.list_report import list_parts

        options = print_options(arguments)
        write_atomically(arguments.pdf, build_pdf(list_parts(results, options, sheets=arguments.worst), options))
    if arguments.json:
        for number, item in enumerate(json_items(results)):
            sys.stdout.write(f"{',' if number else '['}\n{item}")
        print("\n]")
    else:
        print_list(results, _ROWS_BESIDE_A_FILE if arguments.out else len(results))
    return 0


def warn_about(results: ListResults) -> None:
    lines = [f"note: {note}" for note in results.notes]
    if results.placing:
        lines += [f"  {distance.name}: {distance.in_words}" for distance in results.placing.rule.distances]
    for row in sorted(results.errors):
        name = f" ({name})" if (name := results.cases.name(row)) else ""
        lines.append(f"warning: row {results.cases.row_numbers[row]}{name}: {results.error_text(row)}")
    sys.stderr.write("".join(f"{line}\n" for line in lines))


def print_list(results: ListResults, most_rows: int) -> None:
    verdict = f"{VERDICT_WORDS[results.verdict]}. " if results.verdict else ""
    print(f"{results.cases.calculator.title}: {results.state.table.name}\n{verdict}{results.summary}\n")
    columns, rows = fitting_a_page(shown_columns(results)), results.first_rows(most_rows).tolist()
    print_columns([[column.title for column in columns], *([column.text(row) for column in columns] for row in rows)])
    if len(rows) < len(results):
        print(f"\n  The other {len(results) - len(rows):,} rows are in the file.")


def _state(arguments: argparse.Namespace) -> ListState:
    calculator = find_calculator(arguments.calculator)
    try:
        is_piped = arguments.table == "-"
        table = Attachment("standard input", sys.stdin.buffer.read()) if is_piped else Attachment.read(arguments.table)
    except ValueError as error:
        raise InputError("table", str(error)) from None
    state = ListState(
        Calculation(calculator.name),
        table,
        arguments.sheet,
        bare_units=arguments.units,
        rule=arguments.rule or "",
        distances=assignments(arguments.distance),
    )
    for field, words in (
        ("header", arguments.column),
        ("unit", arguments.column_unit),
        ("scale", arguments.column_scale),
    ):
        for name, value in assignments(words).items():
            state = state.with_column(name, **{field: value})
    return state


def _shared(arguments: argparse.Namespace, plan: ColumnPlan) -> Calculation:
    """The example's values never stand in for a blank cell."""
    calculator, start = find_calculator(arguments.calculator), None
    if arguments.example:
        start = example_calculation(calculator)
        start = replace(start, entries={k: entry for k, entry in start.entries.items() if k not in plan.readings})
    return new_calculation(calculator, assignments(arguments.values), arguments.units, start)


def _say_columns(plan: ColumnPlan) -> None:
    for reading in plan.readings.values():
        print(f"read: {reading.in_words()}", file=sys.stderr)
    if plan.unused:
        print(f"not used: {listed(plan.unused, 40)} (see --column)", file=sys.stderr)


def _sheet_count(text: str) -> int:
    if not text.isdecimal() or int(text) > MOST_WHOLE_SHEETS:
        raise argparse.ArgumentTypeError(f"must be a whole number from 0 to {MOST_WHOLE_SHEETS}")
    return int(text)
