"""What the designers' calculators may put at the top of a sheet."""

from dataclasses import replace

from calculators.sheet import Worksheet

MOST_SHOWN_LARGE = 3


def is_in_range(work: Worksheet) -> bool:
    """Whether every limit checked so far holds. Beyond one, a number is not shown large or in the conclusion."""
    return all(check.status != "outside-range" for check in work.checks if not check.advisory)


def show_large(work: Worksheet, names: list[str]) -> None:
    """The first few of these results."""
    for name in names[:MOST_SHOWN_LARGE]:
        work.results[name] = replace(work.results[name], key=True)


def reject(work: Worksheet, reason: str) -> None:
    """The verdict of a part that breaks. These calculators apply no safety factor, so none ever accepts a part."""
    work.judge()
    work.conclude(f"{reason} {work.conclusion}".strip())
