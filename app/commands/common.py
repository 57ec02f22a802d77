"""Arguments and output that the commands share."""

import argparse
import datetime
import json
import sys
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from calculators.sheet import InputError, Sheet
from calculators.sheet.model import STATUS_WORDS

from ..files import identity
from ..report.options import Extent, PrintOptions

_TITLE_BLOCK_FIELDS = {
    **{"title": "project", "by": "prepared_by"},
    **{name: name for name in ("item", "checked_by", "date", "revision")},
}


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
    parser.add_argument("--paper", choices=("a4", "letter"), type=str.lower)
    parser.add_argument("--title", metavar="TEXT", help="the project, for the title block")
    parser.add_argument("--item", metavar="TEXT", help="the part or the flaw, for the title block")
    parser.add_argument("--by", metavar="TEXT", help="who prepared it")
    parser.add_argument("--checked-by", metavar="TEXT", help="who is to check it")
    parser.add_argument("--revision", metavar="TEXT")
    parser.add_argument("--date", type=_date, metavar="YYYY-MM-DD", help="today unless given")
    parser.add_argument("--company", metavar="TEXT", help="for the top of every page")
    parser.add_argument("--logo", metavar="FILE", help="a PNG or JPEG picture for the top of every page")


def add_extent_arguments(parser: argparse.ArgumentParser) -> None:
    extent = parser.add_mutually_exclusive_group()
    extent.add_argument("--summary", action="store_true", help="the PDF has only page 1, the page that is signed")
    extent.add_argument(
        "--comparisons", action="store_true", help="the PDF also has the working of methods that do not set the answer"
    )


def print_extent(arguments: argparse.Namespace) -> Extent:
    return Extent(arguments.summary, arguments.comparisons)


def add_save_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--save", metavar="FILE", help="write a project (.fdesk), for the window or for run")


def print_options(arguments: argparse.Namespace, start: PrintOptions | None = None) -> PrintOptions:
    """Those of `start`, with whatever the arguments give in their place."""
    start = start or PrintOptions()
    given = {name: value for name, value in vars(arguments).items() if value is not None}
    block = {field: given[name] for name, field in _TITLE_BLOCK_FIELDS.items() if name in given}
    page: dict[str, Any] = {name: given[name] for name in ("paper", "company") if name in given}
    if "logo" in given:
        from ..report.logo import read_logo

        page["logo"] = read_logo(given["logo"]) if given["logo"] else None
    return replace(start, title_block=replace(start.title_block, **block), **page)


def require_different_files(paths: Mapping[str, str | None]) -> None:
    """`paths` are by the name of their argument."""
    seen: dict[str, str] = {}
    for name, path in paths.items():
        if path and (other := seen.setdefault(identity(path), name)) != name:
            raise InputError((), f"{other} and {name} are both {path}; one would overwrite the other")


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
    print(f"{words}. {sheet.conclusion}" if (words := sheet.headline.words) else sheet.conclusion)
    print(*(f"{doubt.text}\n" for doubt in sheet.doubts), sep="")
    print_columns([(name, result.text(), result.label) for name, result in sheet.results.items()])
    if sheet.checks:
        print()
        print_columns([(STATUS_WORDS[check.status], f"{check.title}. {check.message}") for check in sheet.checks])


def print_columns(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  " + "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())


def _date(text: str) -> str:
    try:
        return datetime.date.fromisoformat(text).isoformat()
    except ValueError:
        raise argparse.ArgumentTypeError(f'"{text}" is not a date of the form YYYY-MM-DD') from None
