"""fracturedesk batch CALCULATOR TABLE [name=value ...]"""

import argparse
import shlex
import sys
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path

from calculators.batch.engine import run_list
from calculators.batch.export import json_items, require_table_ending, table_parts
from calculators.batch.fields import GEOMETRY, wall_of
from calculators.batch.matching import ColumnPlan, plan_columns
from calculators.batch.questions.model import Answer, Question
from calculators.batch.results import MOST_WHOLE_SHEETS, ListResults
from calculators.batch.rules import NO_RULE, RULES
from calculators.batch.shown import fitting_a_page, shown_columns
from calculators.batch.state import EVERY_DOUBT, ColumnChoice, ListState
from calculators.catalogue import find_calculator
from calculators.sheet import Attachment, Calculation, InputError
from calculators.sheet.errors import InputErrors
from calculators.tables.table import listed

from ..files import write_atomically
from .common import (
    add_extent_arguments,
    add_sheet_arguments,
    assignments,
    print_columns,
    print_extent,
    print_options,
    require_different_files,
)
from .starting import add_from_argument, start_from

_ROWS_BESIDE_A_FILE = 20
_CALLS = {"blocks": "warning", "qualifies": "warning", "informs": "note"}
_COLUMN_OPTIONS = {"header": "--column", "unit": "--column-unit", "scale": "--column-scale"}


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
    confirm_help = "you have looked into every doubt about the table: each is printed, and no longer blocks acceptable"
    parser.add_argument("--confirm-table", action="store_true", help=confirm_help)
    parser.add_argument("--limiting", action="store_true", help="also search for each flaw's limiting height")
    parser.add_argument("--out", type=Path, metavar="FILE", help="write the table with its results, as .csv or .xlsx")
    sheets_help = "how many of the worst rows get a whole sheet in the PDF; else those not accepted and the next worst"
    parser.add_argument("--worst", type=_sheet_count, metavar="N", help=sheets_help)
    add_sheet_arguments(parser)
    add_extent_arguments(parser)
    add_from_argument(parser)


def run(arguments: argparse.Namespace) -> int:
    require_different_files({"TABLE": arguments.table, "--out": arguments.out, "--pdf": arguments.pdf})
    if arguments.out:
        require_table_ending(arguments.out)
    state = _state(arguments)
    state = replace(state, calculation=_shared(arguments, plan_columns(state)))
    plan = plan_columns(state)  # again, as the part decides which column gives a position
    try:
        results = run_list(state, arguments.units, folder=Path(arguments.table).parent, keep_json=arguments.json)
    except InputError as error:
        _say_columns(plan)
        raise InputErrors(list(map(_with_answers, error.problems))) from None
    _write_files(results, arguments)  # before a word is said: whoever reads the output may stop listening
    _say_columns(plan)
    warn_about(results)
    if arguments.json:
        for number, item in enumerate(json_items(results)):
            sys.stdout.write(f"{',' if number else '['}\n{item}")
        print("\n]")
    else:
        print_list(results, _ROWS_BESIDE_A_FILE if arguments.out else len(results))
    return 0


def warn_about(results: ListResults) -> None:
    lines = [f"note: {d.message}" if d.kind == "note" else f"{_CALLS[d.weight]}: {d.text}" for d in results.doubts]
    if results.confirmable:
        lines.append("note: once you have looked into every doubt about the table, --confirm-table settles them")
    if results.placing:
        lines += [f"  {distance.name}: {distance.in_words}" for distance in results.placing.rule.distances]
    for row in sorted(results.errors):
        name = f" ({name})" if (name := results.cases.name(row)) else ""
        lines.append(f"warning: row {results.cases.row_numbers[row]}{name}: {results.error_text(row)}")
    sys.stderr.write("".join(f"{line}\n" for line in lines))


def print_list(results: ListResults, most_rows: int) -> None:
    print(f"{results.cases.calculator.title}: {results.state.table.name}\n{results.sentence}")
    print("".join(f"  {doubt.text}\n" for doubt in results.doubts))
    columns, rows = fitting_a_page(shown_columns(results)), results.first_rows(most_rows).tolist()
    print_columns([[column.title for column in columns], *([column.text(row) for column in columns] for row in rows)])
    if len(rows) < len(results):
        print(f"\n  The other {len(results) - len(rows):,} rows are in the file.")


def _write_files(results: ListResults, arguments: argparse.Namespace) -> None:
    if arguments.out:
        write_atomically(arguments.out, partial(table_parts, results, arguments.out))
    if arguments.pdf:
        from ..report.document import build_pdf
        from ..report.list_report import list_parts

        options = print_options(arguments)
        parts = list_parts(results, options, sheets=0 if arguments.summary else arguments.worst)
        write_atomically(arguments.pdf, build_pdf(parts, options, extent=print_extent(arguments)))


def _with_answers(problem: InputError) -> InputError:
    if not isinstance(problem, Question):
        return problem
    answers = "".join(f"\n  {answer.words}: {_as_options(answer)}" for answer in problem.answers)
    return InputError(problem.fields, problem.reason + answers)


def _as_options(answer: Answer) -> str:
    unset = asdict(ColumnChoice())
    return " ".join(
        f"{_COLUMN_OPTIONS[field]} {shlex.quote(f'{name}={value}')}"
        for name, choice in answer.columns.items()
        for field, value in asdict(choice).items()
        if value != unset[field]
    )


def _state(arguments: argparse.Namespace) -> ListState:
    calculator = find_calculator(arguments.calculator)
    if arguments.limiting and not (calculator.listing and calculator.listing.limiting_sizes):
        raise InputError((), f"--limiting does not apply to {calculator.name}")
    try:
        is_piped = arguments.table == "-"
        table = (
            Attachment.from_stream("standard input", sys.stdin.buffer) if is_piped else Attachment.read(arguments.table)
        )
    except ValueError as error:
        raise InputError("table", str(error)) from None
    state = ListState(
        Calculation(calculator.name),
        table,
        arguments.sheet,
        bare_units=arguments.units,
        rule=arguments.rule or "",
        distances=assignments(arguments.distance),
        confirmed=(EVERY_DOUBT,) if arguments.confirm_table else (),
        limiting=arguments.limiting,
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
    """Neither the example's values nor the one flaw of a saved file ever stand in for a blank cell."""
    calculator, typed = find_calculator(arguments.calculator), assignments(arguments.values)
    without = set(plan.readings)
    if arguments.source:
        without = {*GEOMETRY[1:], *(without & {GEOMETRY[0], "face"})} if wall_of(calculator) else set()
    return replace(start_from(arguments, calculator, typed, without, keeps_unused=True), stray_loads=tuple(typed))


def _say_columns(plan: ColumnPlan) -> None:
    for reading in plan.readings.values():
        print(f"read: {reading.in_words()}", file=sys.stderr)
    if plan.unused:
        print(f"not used: {listed(plan.unused, 40)} (see --column)", file=sys.stderr)


def _sheet_count(text: str) -> int:
    if not text.isdecimal() or int(text) > MOST_WHOLE_SHEETS:
        raise argparse.ArgumentTypeError(f"must be a whole number from 0 to {MOST_WHOLE_SHEETS}")
    return int(text)
