"""What the window remembers from one start to the next. A new project starts from these."""

import contextlib
import json
from collections.abc import Container
from dataclasses import asdict, dataclass, fields, replace
from typing import Any

from calculators.data_folder import data_folder
from calculators.sheet import Attachment
from calculators.sheet.numbers import DIGITS
from calculators.sheet.units import UnitSystem

from .files import write_user_file
from .report.options import DIGIT_CHOICES, PAPERS, Paper, PrintOptions, TitleBlock

MOST_RECENT_FILES = 8

_FILE, _LOGO = "preferences.json", "logo.png"
_CHOICES: dict[str, Container[object]] = {
    "units": ("si", "us"),
    "paper": PAPERS,
    "digits": DIGIT_CHOICES,
    "theme": ("system", "light", "dark"),
}


@dataclass(frozen=True)
class Preferences:
    units: UnitSystem = "si"
    paper: Paper = "a4"
    digits: int = DIGITS
    prepared_by: str = ""
    checked_by: str = ""
    theme: str = "system"
    company: str = ""
    logo_name: str = ""
    recent_files: tuple[str, ...] = ()

    def options(self) -> PrintOptions:
        logo = None
        if self.logo_name:
            with contextlib.suppress(OSError):
                logo = Attachment(self.logo_name, (data_folder() / _LOGO).read_bytes())
        block = TitleBlock(prepared_by=self.prepared_by, checked_by=self.checked_by)
        return PrintOptions(block, self.paper, self.digits, self.company, logo)


def load_preferences() -> Preferences:
    """Whatever cannot be read takes its default: no preference is worth a failed start."""
    try:
        stored = dict(json.loads((data_folder() / _FILE).read_bytes()))
    except (OSError, ValueError, TypeError, RecursionError):
        return Preferences()
    if isinstance(recent := stored.get("recent_files"), list):
        stored["recent_files"] = tuple(name for name in recent if isinstance(name, str))
    usable = {
        field.name: value
        for field in fields(Preferences)
        if type(value := stored.get(field.name)) is type(field.default) and value in _CHOICES.get(field.name, [value])
    }
    return Preferences(**usable)  # type: ignore[arg-type]


def remember(**changes: Any) -> None:
    """Takes the fields of Preferences, and `logo`. What another window has changed meanwhile is kept."""
    with contextlib.suppress(OSError):  # the choice still holds until the window closes
        if "logo" in changes:
            logo = changes.pop("logo")
            changes["logo_name"] = logo.name if logo else ""
            if logo:
                write_user_file(data_folder() / _LOGO, logo.data)
        text = json.dumps(asdict(replace(load_preferences(), **changes)), indent=2)
        write_user_file(data_folder() / _FILE, text.encode())


def remember_file(path: str, *, forget: bool = False) -> None:
    others = [name for name in load_preferences().recent_files if name != path]
    remember(recent_files=tuple(others if forget else [path, *others])[:MOST_RECENT_FILES])
