"""Undo and redo, as a line of whole states. They are immutable, so they share all that did not change."""

from dataclasses import dataclass

from ..report.options import PrintOptions
from .model import Tab

MOST_STEPS = 500
TYPING_PAUSE = 1.5  # seconds; keystrokes in one field with less between them are one step


@dataclass(frozen=True)
class Snapshot:
    tabs: tuple[Tab, ...]
    keys: tuple[int, ...]  # which tab is which, as they are moved, closed and renamed
    options: PrintOptions

    def first_changed(self, before: "Snapshot", in_front: int | None = None) -> int | None:
        """The index of a tab that is new or different: the one whose key is `in_front`, if that is among them."""
        old = dict(zip(before.keys, before.tabs, strict=True))
        changed = [index for index, key in enumerate(self.keys) if old.get(key) != self.tabs[index]]
        return min(changed, key=lambda index: (self.keys[index] in old, self.keys[index] != in_front), default=None)


class History:
    def __init__(self, start: Snapshot) -> None:
        self._states, self._index = [start], 0
        self._typing: tuple[int, str] | None = None
        self._typed_at = 0.0

    @property
    def present(self) -> Snapshot:
        return self._states[self._index]

    @property
    def can_undo(self) -> bool:
        return self._index > 0

    @property
    def can_redo(self) -> bool:
        return self._index < len(self._states) - 1

    def record(self, state: Snapshot, now: float, current: int) -> None:
        """`current` is the tab in front; those linked to it change with it."""
        if state == self.present:
            return
        typing = _field_typed_in(self.present, state, current)
        goes_on = typing is not None and typing == self._typing and now - self._typed_at < TYPING_PAUSE
        self._states = [*self._states[: self._index + (not goes_on)][-MOST_STEPS:], state]
        self._index, self._typing, self._typed_at = len(self._states) - 1, typing, now

    def amend(self, state: Snapshot) -> None:
        """For what follows from the last step by itself, and so is no step of the user's."""
        self._states[self._index] = state

    def move(self, steps: int) -> None:
        self._index = min(max(self._index + steps, 0), len(self._states) - 1)
        self.end_step()

    def end_step(self) -> None:
        self._typing = None


def _field_typed_in(before: Snapshot, after: Snapshot, index: int) -> tuple[int, str] | None:
    """The tab and the field, if one text is what changed."""
    if before.keys != after.keys or index >= len(after.tabs):
        return None
    old, new = _texts(before.tabs[index]), _texts(after.tabs[index])
    changed = [name for name in old | new if old.get(name) != new.get(name)]
    return (after.keys[index], changed[0]) if len(changed) == 1 else None


def _texts(tab: Tab) -> dict[str, str]:
    return {"": tab.notes} | {name: entry for name, entry in tab.calculation.entries.items() if isinstance(entry, str)}
