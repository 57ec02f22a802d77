"""What-if studies on the command line."""

import argparse
from dataclasses import replace

from calculators.sheet import Calculator, InputError, Sheet, Study
from calculators.sheet.studies import checked_study


def add_study_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("what-if studies, which go on the sheet")
    group.add_argument(
        "--sweep", nargs=4, metavar=("RESULT", "INPUT", "FROM", "TO"), help="plot a result against an input"
    )
    group.add_argument("--family", nargs=2, metavar=("INPUT", "VALUES"), help='a curve for each value: "10 20 30 mm"')
    group.add_argument("--solve", nargs=3, metavar=("RESULT", "TARGET", "INPUT"), help="find the input for a result")
    group.add_argument("--rank", metavar="RESULT", help="rank the inputs by their effect on a result")


def with_studies(calculator: Calculator, sheet: Sheet, arguments: argparse.Namespace) -> Sheet:
    studies = []
    if arguments.sweep:
        studies.append(Study("sweep", *arguments.sweep, *(arguments.family or ())))
    elif arguments.family:
        raise InputError((), "--family goes with --sweep")
    if arguments.solve:
        result, target, name = arguments.solve
        studies.append(Study("solve", result, name, target=target))
    if arguments.rank:
        studies.append(Study("rank", arguments.rank))
    if not studies:
        return sheet
    checked = tuple(checked_study(calculator, sheet, study) for study in studies)
    return calculator.run(replace(sheet.calculation, studies=checked), sheet.units)
