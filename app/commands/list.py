"""fracturedesk list"""

import argparse
import itertools

from calculators.catalogue import NAMES, find_calculator, group_of

from .common import add_json_argument, print_columns, print_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_json_argument(parser)


def run(arguments: argparse.Namespace) -> int:
    listed = [
        {
            "name": calculator.name,
            "title": calculator.title,
            "group": group_of(calculator.name),
            "summary": calculator.summary,
        }
        for calculator in map(find_calculator, NAMES)
    ]
    if arguments.json:
        print_json(listed)
        return 0
    for group, members in itertools.groupby(listed, key=lambda entry: entry["group"]):
        print(group)
        print_columns([(member["name"].ljust(max(map(len, NAMES))), member["summary"]) for member in members])
    return 0
