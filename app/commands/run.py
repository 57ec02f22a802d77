"""fracturedesk run FILE"""

import argparse
import json
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from calculators.sheet import InputError, Sheet
from calculators.sheet.units import UnitSystem

from ..files import write_atomically
from ..project.model import Project, Tab
from ..project.recalculation import Outcome, recalculate, tab_differences
from ..project.storage import open_project, save_project
from ..project.table_files import changed_tables
from ..report.options import Extent
from .common import (
    add_extent_arguments,
    add_save_argument,
    add_sheet_arguments,
    print_extent,
    print_json,
    print_options,
    print_sheet,
    require_different_files,
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a project, or a PDF that this program exported")
    add_sheet_arguments(parser)
    add_extent_arguments(parser)
    add_save_argument(parser)
    parser.add_argument(
        "--report", action="store_true", help="the PDF is a report: the verdicts, then page 1 of each tab"
    )
    parser.add_argument("--appendix", action="store_true", help="add the working to the report")
    parser.set_defaults(units=None)
    parser.epilog = "Units, paper and the title block are the file's own unless given."


def run(arguments: argparse.Namespace) -> int:
    require_different_files({"FILE": arguments.file, "--pdf": arguments.pdf, "--save": arguments.save})
    if arguments.report and not arguments.pdf:
        raise InputError((), "--report needs --pdf FILE")
    if arguments.appendix and (arguments.summary or not arguments.report):
        raise InputError((), "--appendix needs --report, and no --summary")
    opened = open_project(arguments.file)
    project = opened.project
    if not project.tabs:
        raise InputError((), f"{arguments.file} has no tabs")
    project = replace(
        project, units=arguments.units or project.units, options=print_options(arguments, project.options)
    )
    outcomes = [_attempt(tab, project.units) for tab in project.tabs]
    changes = [
        tab_differences(tab, project.options.digits, outcome if isinstance(outcome, Outcome) else None)
        for tab, outcome in zip(project.tabs, outcomes, strict=True)
    ]
    _warn(project, outcomes, changes)
    for table in changed_tables([tab.state for tab in project.tabs], Path(arguments.file)):
        print(f"warning: {table.path} has changed since it was read; the project's copy is used", file=sys.stderr)
    if not any(isinstance(outcome, Outcome) for outcome in outcomes):
        raise InputError((), f"no tab of {arguments.file} has a result")
    if arguments.pdf:
        _write_pdf(project, outcomes, arguments)
    if arguments.save:
        save_project(arguments.save, project)
    if arguments.json:
        print_json([item for each in zip(project.tabs, outcomes, changes, strict=True) for item in _items(*each)])
    else:
        _print_tabs(project.tabs, outcomes)
        if opened.is_pdf:
            verdict = "DIFFERS from what was printed" if any(changes) else "every result is as printed"
            print(f"\nThe PDF is dated {opened.printed_on}. Recalculated, {'it ' * any(changes)}{verdict}.")
    return 0


def _attempt(tab: Tab, units: UnitSystem) -> Outcome | InputError:
    try:
        return recalculate(tab, units)
    except InputError as error:
        return error


def _warn(project: Project, outcomes: Sequence[Outcome | InputError], changes: Sequence[list[str]]) -> None:
    for tab, outcome, differences in zip(project.tabs, outcomes, changes, strict=True):
        problems = map(str, outcome.problems) if isinstance(outcome, InputError) else ()
        for line in (*problems, *(f"differs from the print. {difference}" for difference in differences)):
            print(f'warning: "{tab.title}": {line}', file=sys.stderr)
        if isinstance(outcome, Outcome) and not isinstance(outcome.found, Sheet):
            from .batch import warn_about

            warn_about(outcome.found)


def _write_pdf(project: Project, outcomes: Sequence[Outcome | InputError], arguments: argparse.Namespace) -> None:
    from ..report.document import build_pdf
    from ..report.project_report import report_pdf, without_examples

    options, parts = project.options, []
    for tab, outcome in zip(project.tabs, outcomes, strict=True):
        if isinstance(outcome, InputError):
            raise InputError((), f'no PDF was written, as "{tab.title}" has no result')
        parts += outcome.parts(options)
    if arguments.report:
        parts, examples = without_examples(parts)
        extent = Extent(not (arguments.appendix or arguments.comparisons), arguments.comparisons)
        write_atomically(arguments.pdf, report_pdf(parts, options, extent=extent))
        for title in examples:
            print(f'note: "{title}" is an untouched example, and is left out of the report', file=sys.stderr)
    else:
        write_atomically(arguments.pdf, build_pdf(parts, options, extent=print_extent(arguments)))
    if options.title_block.has_other_date and not arguments.date:
        print(f"note: the PDF is dated {options.title_block.date}, as the title block says", file=sys.stderr)


def _items(tab: Tab, outcome: Outcome | InputError, differences: list[str]) -> list[dict[str, Any]]:
    items: list[dict[str, Any]]
    if isinstance(outcome, InputError):
        items = [{"error": str(outcome)}]
    elif isinstance(outcome.found, Sheet):
        items = [outcome.found.as_json()]
    else:
        from calculators.batch.export import json_items

        items = list(map(json.loads, json_items(outcome.found)))
    return [{"tab": tab.title, **item} | ({"differences": differences} if tab.printed else {}) for item in items]


def _print_tabs(tabs: Sequence[Tab], outcomes: Sequence[Outcome | InputError]) -> None:
    for number, (tab, outcome) in enumerate(zip(tabs, outcomes, strict=True)):
        print("\n" * bool(number) + f"== {tab.title} ==")
        if isinstance(outcome, InputError):
            print(f"No result. {outcome}")
        elif isinstance(outcome.found, Sheet):
            print_sheet(outcome.found)
        else:
            from .batch import print_list

            print_list(outcome.found, len(outcome.found))
        if tab.notes.strip():
            print(f"\nNotes: {tab.notes.strip()}")
