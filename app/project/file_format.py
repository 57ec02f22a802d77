"""A project as JSON text, and back. docs/file-format.md describes it."""

import base64
import hashlib
import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from calculators.catalogue import NAMES, find_calculator
from calculators.sending import following
from calculators.sheet import Attachment, Calculation
from calculators.sheet.inputs import Measured, Table
from calculators.sheet.units import UnitSystem

from .. import PRODUCT, __version__
from ..report.options import DIGIT_CHOICES, PrintOptions
from .model import Project, Tab, UnreadableFile
from .plain import Malformed, UnknownName, expect, from_plain, to_plain
from .printed import Printed

FORMAT = "fracturedesk"
VERSION = 2

_BASE64_LINE = 100


@dataclass(frozen=True)
class _StoredList:
    table: Attachment
    settings: Mapping[str, Any]


@dataclass(frozen=True)
class _StoredTab:
    title: str
    calculation: Calculation
    inspection_list: _StoredList | None = None
    notes: str = ""
    printed: Printed | None = None


@dataclass(frozen=True)
class _StoredProject:
    format: str
    version: int
    written_by: str
    units: UnitSystem
    page: PrintOptions
    current_tab: int  # from 1
    tabs: tuple[_StoredTab, ...]
    files: Mapping[str, Any] = field(default_factory=dict)


def project_bytes(project: Project, *, with_paths: bool = False) -> bytes:
    """Where its tables were read from is for the user's own file, and not for a PDF that goes to a client."""
    files: dict[str, bytes] = {}
    data = project_data(project, files, with_paths=with_paths)
    return json_bytes(data | {"files": {digest: _file_data(content) for digest, content in files.items()}})


def project_data(project: Project, files: dict[str, bytes], *, with_paths: bool = True) -> dict[str, Any]:
    """Without the content of its tables and logo, which goes into `files`."""
    tabs = tuple(_stored_tab(tab) for tab in project.tabs)
    written_by = f"{PRODUCT} {__version__}"
    stored = _StoredProject(FORMAT, VERSION, written_by, project.units, project.options, project.current + 1, tabs)
    data: dict[str, Any] = to_plain(stored, files, with_paths)
    return data


def json_bytes(data: object) -> bytes:
    # Half a surrogate pair, which a file name can hold, becomes JSON's own escape for it.
    return (json.dumps(data, indent=2, ensure_ascii=False) + "\n").encode(errors="backslashreplace")


def parse_project(text: bytes, name: str) -> Project:
    """Raises UnreadableFile, with `name` in its message."""
    if not text.strip():
        raise UnreadableFile(f"{name} is empty.")
    try:
        data = json.loads(text, object_pairs_hook=_without_repeats)
    except (ValueError, RecursionError) as error:
        if FORMAT.encode() not in text[:200].replace(b"\0", b""):
            raise UnreadableFile(f"{name} is not a {PRODUCT} project or sheet.") from None
        raise UnreadableFile(f"{name} is damaged: {_text_fault(error)}.") from None
    return project_from_data(data, name, lambda digest: _file_content(data.get("files", {}), digest))


def project_from_data(data: Any, name: str, content: Callable[[str], bytes]) -> Project:
    """Raises UnreadableFile. `content` gives a table's bytes from its digest."""
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise UnreadableFile(f"{name} is not a {PRODUCT} project or sheet.")
    advice = f"It was saved by {str(data.get('written_by'))[:40]}, and this is {PRODUCT} {__version__}."
    try:
        if (version := expect(int, data.get("version"), "version")) > VERSION:
            raise UnreadableFile(f"{name} has a newer format (version {version}). {advice} Update it to open the file.")
        if version < 1:
            raise Malformed("version should be 1 or more")
        return _project(from_plain(_StoredProject, data, "", content))
    except UnknownName as error:
        reason = f"{name} holds something that this version does not know: {error}."
        raise UnreadableFile(f"{reason} {advice} The file is newer, or was edited.") from None
    except Malformed as error:
        raise UnreadableFile(f"{name} is damaged: {error}.") from None


def _stored_tab(tab: Tab) -> _StoredTab:
    if isinstance(tab.state, Calculation):
        return _StoredTab(tab.title, tab.state, None, tab.notes, tab.printed)
    listed = _StoredList(tab.state.table, tab.state.to_data())
    return _StoredTab(tab.title, tab.state.calculation, listed, tab.notes, tab.printed)


def _project(stored: _StoredProject) -> Project:
    if stored.page.digits not in DIGIT_CHOICES:
        raise Malformed(f"page.digits should be from {DIGIT_CHOICES[0]} to {DIGIT_CHOICES[-1]}")
    tabs = _with_sources_checked([_tab(tab, stored.units) for tab in stored.tabs])
    return Project(tabs, stored.units, stored.page, max(0, min(stored.current_tab, len(tabs)) - 1))


def _with_sources_checked(tabs: list[Tab]) -> tuple[Tab, ...]:
    """A source may have been edited in the file itself."""
    for source in [tab for tab in tabs if tab.calculation.key]:
        tabs = [tab.with_calculation(following(tab.calculation, source.calculation, None, "")) for tab in tabs]
    return tuple(tabs)


def _tab(stored: _StoredTab, units: UnitSystem) -> Tab:
    calculation = _checked(stored.calculation, units)
    if not (listed := stored.inspection_list):
        return Tab(stored.title, calculation, stored.notes, stored.printed)
    from calculators.batch.state import ListState

    try:
        state = ListState.from_data(listed.settings, calculation, listed.table)
    except ValueError as error:
        raise Malformed(str(error)) from None
    if unknown := sorted(listed.settings.keys() - state.to_data().keys()):
        raise UnknownName(f'the setting "{unknown[0]}" of an inspection list')
    return Tab(stored.title, state, stored.notes, stored.printed)


def _checked(calculation: Calculation, units: UnitSystem) -> Calculation:
    """A number that was written in by hand without its unit gets the project's, for good."""
    if calculation.calculator not in NAMES:
        raise UnknownName(f'the calculator "{calculation.calculator}"')
    inputs = {declared.name: declared for declared in find_calculator(calculation.calculator).inputs}
    entries = dict(calculation.entries)
    if unknown := [
        name
        for name in (*entries, *calculation.origins, *calculation.links, *calculation.stray_loads)
        if name not in inputs
    ]:
        raise UnknownName(f'the input "{unknown[0]}" of {calculation.calculator}')
    for name, entry in entries.items():
        if not isinstance(inputs[name], Table):
            expect(str, entry, f"the input {name}")
        if isinstance(inputs[name], Measured):
            entries[name] = inputs[name].entry(entry, units)
    return replace(calculation, entries=entries)


def _file_data(content: bytes) -> dict[str, list[str]]:
    try:
        if b"\0" not in content:
            return {"lines": content.decode().splitlines(keepends=True)}
    except UnicodeDecodeError:
        pass
    text = base64.b64encode(content).decode()
    return {"base64": [text[start : start + _BASE64_LINE] for start in range(0, len(text), _BASE64_LINE)]}


def _file_content(files: Any, digest: str) -> bytes:
    try:
        stored = files[digest]
        content = (
            "".join(stored["lines"]).encode() if "lines" in stored else base64.b64decode("".join(stored["base64"]))
        )
    except (KeyError, TypeError, ValueError):
        raise Malformed(f"the table or picture {digest[:12]} is missing from files, or cannot be read") from None
    if hashlib.sha256(content).hexdigest() != digest:
        raise Malformed(f"the table or picture {digest[:12]} has changed since it was saved")
    return content


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    group: dict[str, Any] = {}
    for key, value in pairs:
        if key in group:
            raise Malformed(f'"{key}" is given twice')
        group[key] = value
    return group


def _text_fault(error: Exception) -> str:
    if isinstance(error, json.JSONDecodeError):
        return f"its text is broken or cut short at line {error.lineno}"
    return str(error) if isinstance(error, Malformed) else "it is no longer UTF-8 text of the right form"
