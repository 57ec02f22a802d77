"""Reads the tables of a method page, so that a test can hold the figures that it prints."""

import re
from pathlib import Path

PAGES = Path(__file__).parents[2] / "docs" / "methods"


def tables_against_the_source(calculator):
    page = (PAGES / f"{calculator}.md").read_text(encoding="utf-8")
    return tables_in(page.split("## Against the source")[1].split("\n## ")[0])


def tables_in(markdown):
    """The rows of cells of each table, without their headers."""
    return [
        [[cell.strip() for cell in row.strip("|").split("|")] for row in table.splitlines()[2:]]
        for table in re.findall(r"(?:^\|.*\n)+", markdown, re.MULTILINE)
    ]
