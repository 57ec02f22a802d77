"""Whether the files that a project's tables were read from still hold what was read."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from calculators.sheet import Attachment, Calculation

if TYPE_CHECKING:
    from calculators.batch.state import ListState


def changed_tables(states: "Iterable[Calculation | ListState]", project_file: Path | None) -> list[Attachment]:
    """A file that is gone has not changed. One on another computer is looked at only if the project is there too."""
    tables = {(table.path, table.digest): table for state in states for table in _tables(state) if table.path}
    shares = ("", Path(project_file).absolute().anchor) if project_file else ()
    return [
        table
        for table in tables.values()
        if not table.path.startswith(("\\\\", "//")) or Path(table.path).anchor in shares
        if _digest_now(Path(table.path)) not in ("", table.digest)
    ]


def with_table(state: "Calculation | ListState", new: Attachment) -> "Calculation | ListState":
    """With every table that was read from the same file replaced."""
    if isinstance(state, Calculation):
        return _with_entries(state, new)
    table = new if state.table.path == new.path else state.table
    return replace(state, table=table, calculation=_with_entries(state.calculation, new))


def _with_entries(calculation: Calculation, new: Attachment) -> Calculation:
    entries = calculation.entries
    same = [name for name, entry in entries.items() if isinstance(entry, Attachment) and entry.path == new.path]
    return replace(calculation, entries={**entries, **dict.fromkeys(same, new)})


def _tables(state: "Calculation | ListState") -> list[Attachment]:
    if isinstance(state, Calculation):
        return [entry for entry in state.entries.values() if isinstance(entry, Attachment)]
    return [state.table, *_tables(state.calculation)]


def _digest_now(path: Path) -> str:
    try:
        found = path.stat()
        return _digest(path, found.st_mtime_ns, found.st_size) if path.is_file() else ""
    except (OSError, ValueError):
        return ""


@lru_cache(maxsize=64)
def _digest(path: Path, modified: int, size: int) -> str:
    return Attachment.read(path).digest
