"""Where the data that ships with the program is. It is found by path, as a user's own resources.py would hide ours."""

from pathlib import Path

_ROOT = Path(__file__).resolve().parents[1]
_INSTALLED = _ROOT / "fracturedesk" / "resources"

RESOURCES = _INSTALLED if _INSTALLED.is_dir() else _ROOT / "resources"
EXAMPLES = RESOURCES / "examples"
