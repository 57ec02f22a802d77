"""fracturedesk calc CALCULATOR name=value ..."""

import argparse
import sys

from calculators.catalogue import find_calculator
from calculators.sheet.working import printed_line

from ..files import write_atomically
from .common import (
    add_extent_arguments,
    add_save_argument,
    add_sheet_arguments,
    assignments,
    print_extent,
    print_json,
    print_options,
    print_sheet,
    require_different_files,
)
from .starting import add_from_argument, start_from
from .study_arguments import add_study_arguments, with_studies


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("calculator", metavar="CALCULATOR")
    parser.add_argument("values", nargs="*", metavar="name=value", help='such as stress="221 MPa" or material=A354')
    parser.add_argument("--example", action="store_true", help="start from the worked example; name= clears an input")
    parser.add_argument("--working", action="store_true", help="print the working too")
    add_from_argument(parser)
    add_sheet_arguments(parser)
    add_extent_arguments(parser)
    add_save_argument(parser)
    add_study_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    require_different_files({"--from": arguments.source, "--pdf": arguments.pdf, "--save": arguments.save})
    calculator = find_calculator(arguments.calculator)
    sheet = calculator.run(start_from(arguments, calculator, assignments(arguments.values)), arguments.units)
    sheet = with_studies(calculator, sheet, arguments)
    for name in sheet.unused:
        print(f"warning: {name} does not apply to this case and was not used", file=sys.stderr)
    if arguments.pdf:
        from ..report.document import sheets_pdf

        write_atomically(arguments.pdf, sheets_pdf([sheet], print_options(arguments), print_extent(arguments)))
    if arguments.save:
        from ..project.model import Project, Tab
        from ..project.storage import save_project

        tab = Tab(calculator.title, sheet.calculation)
        save_project(arguments.save, Project((tab,), arguments.units, print_options(arguments)))
    working = [str(printed_line(step, sheet.units)) for step in sheet.steps] if arguments.working else []
    if arguments.json:
        print_json(sheet.as_json() | ({"working": working} if working else {}))
    else:
        print_sheet(sheet)
        if working:
            print("", *working, sep="\n  ")
    return 0
