"""Arguments and output that the commands share."""

import argparse
import datetime
import json
import sys
from collections.abc import Sequence

from app.report.options import PrintOptions, TitleBlock
from calculators.sheet import InputError, Sheet
from calculators.sheet.model import STATUS_WORDS, VERDICT_WORDS


def add_json_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON, with unrounded values")


def add_units_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--units", choices=("si", "us"), default="si", type=str.lower, help="of results and bare numbers"
    )


def add_sheet_arguments(parser: argparse.ArgumentParser) -> None:
    add_json_argument(parser)
    add_units_argument(parser)
    parser.add_argument("--pdf", metavar="FILE", help="write the calculation sheet")
    parser.add_argument("--paper", choices=("a4", "letter"), default="a4", type=str.lower)
    parser.add_argument("--title", default="", metavar="TEXT", help="the project, for the title block")
    parser.add_argument("--item", default="", metavar="TEXT", help="the part or the flaw, for the title block")
    parser.add_argument("--by", default="", metavar="TEXT", help="who prepared it")
    parser.add_argument("--checked-by", default="", metavar="TEXT", help="who is to check it")
    parser.add_argument("--revision", default="", metavar="TEXT")
    parser.add_argument("--date", type=_date, metavar="YYYY-MM-DD", help="today unless given")


def print_options(arguments: argparse.Namespace) -> PrintOptions:
    date = arguments.date or datetime.date.today().isoformat()
    block = TitleBlock(arguments.title, arguments.item, arguments.by, arguments.checked_by, date, arguments.revision)
    return PrintOptions(block, arguments.paper)


def assignments(words: Sequence[str]) -> dict[str, str]:
    """The name=value words of a command."""
    values: dict[str, str] = {}
    for word in words:
        name, equals, value = word.partition("=")
        name = name.strip().replace("-", "_")
        if not equals:
            field = tuple(values)[-1:]
            raise InputError(
                field, f'"{word}" is not name=value. Put quotes round a value with a space: stress="200 MPa"'
            )
        if name in values:
            raise InputError(name, "is given twice")
        values[name] = value
    return values


def print_json(content: object) -> None:
    is_unicode = (sys.stdout.encoding or "utf-8").lower() == "utf-8"
    print(json.dumps(content, indent=2, ensure_ascii=not is_unicode, allow_nan=False))


def print_sheet(sheet: Sheet) -> None:
    print(sheet.title)
    print(f"{VERDICT_WORDS[sheet.verdict]}. {sheet.conclusion}" if sheet.verdict else sheet.conclusion, end="\n\n")
    print_columns([(name, result.text(), result.label) for name, result in sheet.results.items()])
    if sheet.checks:
        print()
        print_columns([(STATUS_WORDS[check.status], f"{check.name}. {check.message}") for check in sheet.checks])


def print_columns(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  " + "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())


def _date(text: str) -> str:
    try:
        return datetime.date.fromisoformat(text).isoformat()
    except ValueError:
        raise argparse.ArgumentTypeError(f'"{text}" is not a date of the form YYYY-MM-DD') from None
