"""What a command starts from before its name=value words: the worked example, or a saved file."""

import argparse
import sys
from collections.abc import Collection, Mapping
from dataclasses import replace
from pathlib import Path

from calculators.catalogue import example_calculation, new_calculation
from calculators.sheet import Calculation, Calculator, InputError, Origin
from calculators.sheet.origins import entry_in_words, origin, unused_loads


def add_from_argument(parser: argparse.ArgumentParser) -> None:
    help = "start from those inputs of a one-tab project, or of a sheet's PDF, that apply here"
    parser.add_argument("--from", dest="source", metavar="FILE", help=help)


def start_from(
    arguments: argparse.Namespace,
    calculator: Calculator,
    values: Mapping[str, str],
    without: Collection[str] = (),
    *,
    keeps_unused: bool = False,
) -> Calculation:
    """`without` are never taken from the example or the file. A list `keeps_unused`, as its rows have choices too."""
    if arguments.source and arguments.example:
        raise InputError((), "give --from or --example, not both")
    start = Calculation(calculator.name)
    if arguments.example:
        start = example_calculation(calculator)
        start = replace(start, entries={name: entry for name, entry in start.entries.items() if name not in without})
    if arguments.source:
        start = _saved(Path(arguments.source), calculator, without)
    if alloy := values.get("material"):
        lost = calculator.overwritten(start, new_calculation(calculator, {"material": alloy}, start=start))
        _note(*(sentence for name, sentence in lost.items() if name not in values))
    calculation = new_calculation(calculator, values, arguments.units, start)
    if not arguments.source or keeps_unused:
        return calculation
    kept = {*calculator.without_unused(calculation).entries, *values}
    dropped = [calculator.input(name) for name in calculation.entries if name not in kept]
    behind = tuple(entry_in_words(load, calculation) for load in unused_loads(dropped, calculation))
    entries = {name: entry for name, entry in calculation.entries.items() if name in kept}
    return replace(calculation, entries=entries, left_behind=calculation.left_behind + behind)


def _saved(path: Path, calculator: Calculator, without: Collection[str]) -> Calculation:
    from calculators.links import carried_over

    from ..project.storage import open_project
    from ..project.table_files import changed_tables

    project = open_project(path).project
    if len(project.tabs) != 1:
        titles = "".join(f"; {tab.title}" for tab in project.tabs).replace(";", ":", 1)
        raise InputError((), f"--from needs a file with one tab, and {path.name} has {len(project.tabs)}{titles}")
    (tab,) = project.tabs
    start = carried_over(tab.calculation, calculator, without, is_list=not isinstance(tab.state, Calculation))
    if not any(start.entries.values()):
        raise InputError((), f"none of the inputs in {path.name} applies to {calculator.name}")
    for table in changed_tables([start], path):
        _note(f"{table.path} has changed since it was read; the copy in {path.name} is used.")
    typed = [d.name for d in calculator.inputs if origin(d, start).kind == "typed"]
    return replace(start, origins={**start.origins, **dict.fromkeys(typed, Origin(f"from {path.name}", kind="typed"))})


def _note(*sentences: str) -> None:
    for sentence in sentences:
        print(f"note: {sentence}", file=sys.stderr)
