"""What a PDF printed of a calculation, so that a later recalculation can be held against it."""

import hashlib
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from calculators.sheet import Sheet
from calculators.sheet.model import VERDICT_WORDS, Status, Verdict
from calculators.sheet.units import UnitSystem

_ROWS_COMPARED = 400  # no sheet prints more of a table
WORDING = 2  # raised by a release that rewords the sheets, or adds results to them
_NUMBER = re.compile(r"\d+(?:\.\d+)?")


@dataclass(frozen=True)
class Printed:
    """Numbers are kept as the text on the page, so a difference too small to have been printed is none."""

    units: UnitSystem
    fingerprint: str
    verdict: Verdict | None = None
    conclusion: str = ""
    results: Mapping[str, str] = field(default_factory=dict)
    warnings: Mapping[str, Status] = field(default_factory=dict)  # the checks that did not pass, and their status
    tables: Mapping[str, str] = field(default_factory=dict)  # a digest of the cells of each
    is_estimate: bool = False
    wording: int = 1


def printed_sheet(sheet: Sheet, digits: int) -> Printed:
    return Printed(
        sheet.units,
        sheet.fingerprint,
        sheet.verdict,
        sheet.conclusion,
        {name: result.text(digits) for name, result in sheet.results.items()},
        {check.name: check.status for check in sheet.warnings},
        {
            table.title: cells_digest(table.row_text(row, sheet.units, digits) for row in table.rows[:_ROWS_COMPARED])
            for table in sheet.tables
        },
        sheet.is_estimate,
        WORDING,
    )


def cells_digest(rows: Iterable[Sequence[str]]) -> str:
    text = "\n".join("\t".join(row) for row in rows)
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:16]


def differences(then: Printed, now: Printed, labels: Mapping[str, str]) -> list[str]:
    """A sentence for each, the gravest first. `labels` are the results' names in words."""
    found = []
    if then.wording < WORDING:
        now = _in_the_words_of(then, now)
    if then.verdict != now.verdict:
        old, new = (VERDICT_WORDS[verdict] if verdict else "none" for verdict in (then.verdict, now.verdict))
        found.append(f"Verdict: printed {old}, now {new}.")
    for name, old, new in _changes(then.results, now.results, "no value"):
        found.append(f"{labels.get(name, name)}: printed {old}, now {new}.")
    for name, old, new in _changes(then.warnings, now.warnings, "no warning"):
        found.append(f'Check "{name}": printed {old.replace("-", " ")}, now {new.replace("-", " ")}.')
    found += [f'The table "{title}" is not as printed.' for title, _, _ in _changes(then.tables, now.tables, "")]
    # A long list's counts are only in its conclusion. A change of wording alone is no difference.
    if not found and _NUMBER.findall(then.conclusion) != _NUMBER.findall(now.conclusion):
        found.append(f'Conclusion: printed "{then.conclusion}", now "{now.conclusion}"')
    if then.fingerprint != now.fingerprint:
        found.append(f"Input fingerprint: printed {then.fingerprint}, now {now.fingerprint}.")
    return found


def _in_the_words_of(then: Printed, now: Printed) -> Printed:
    """Against an earlier release's print only verdict, numbers and checks count: the rest has been reworded."""
    results = {
        name: old if _figures(old) == _figures(now.results[name]) else now.results[name]
        for name, old in then.results.items()
        if name in now.results
    }
    return replace(now, results=results, tables=then.tables, conclusion=then.conclusion if results else now.conclusion)


def _figures(text: str) -> str:
    """Blank for a result in words, but for yes and no."""
    return "".join(text.split()) if re.match(r"-?\d|(yes|no)$", text) else ""


def _changes(then: Mapping[str, str], now: Mapping[str, str], absent: str) -> Iterator[tuple[str, str, str]]:
    for name in {**then, **now}:
        if then.get(name) != now.get(name):
            yield name, then.get(name, absent), now.get(name, absent)
