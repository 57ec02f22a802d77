"""fracturedesk validate"""

import argparse
from dataclasses import asdict

from calculators.validation import count_agreeing, validate

from ..files import write_atomically
from ..validation_report import HEADER, installation, rows_by_calculator, summary
from .common import add_sheet_arguments, print_columns, print_json, print_options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_sheet_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    """The exit status is 1 if any case differs."""
    outcomes = validate()
    if arguments.pdf:
        from ..report.validation_pages import validation_pdf

        write_atomically(arguments.pdf, validation_pdf(outcomes, print_options(arguments)))
    if arguments.json:
        print_json(
            [
                {"calculator": case.calculator, "case": case.name, "source": case.source}
                | asdict(comparison)
                | {"difference": comparison.difference, "is_refusal": bool(case.refused)}
                for case, comparisons in outcomes
                for comparison in comparisons
            ]
        )
    else:
        for calculator, rows in rows_by_calculator(outcomes).items():
            print(f"{calculator}: {', '.join(HEADER[2:]).lower()}")
            for name, source, *figures in rows:
                if name:
                    print(f" {name} [{source}]")
                print_columns([[cell.ljust(width) for cell, width in zip(figures, (28, 18, 18, 16, 0), strict=True)]])
        print(f"\n{installation()}\n{summary(outcomes)}")
    return int(count_agreeing(outcomes) < len(outcomes))
