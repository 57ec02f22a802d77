"""Unsaved work on disk. Each window has a folder, in which a table is written once and not at every keystroke."""

import contextlib
import json
from dataclasses import dataclass
from pathlib import Path

from ..files import write_user_file
from .file_format import json_bytes, project_data, project_from_data
from .model import Project, UnreadableFile
from .plain import Malformed

DRAFT_FILE = "work.json"


@dataclass(frozen=True)
class Draft:
    project: Project
    path: str  # the file that it belongs in, if it has one
    digest: str  # of that file, when it was last opened or saved


def write_draft(folder: Path, draft: Draft) -> None:
    """Raises OSError. At every moment the folder holds a whole draft, the old or the new."""
    files: dict[str, bytes] = {}
    data = {"path": draft.path, "digest": draft.digest, "project": project_data(draft.project, files)}
    for digest, content in files.items():
        if not (folder / digest).exists():
            write_user_file(folder / digest, content)
    write_user_file(folder / DRAFT_FILE, json_bytes(data))
    for path in folder.iterdir():
        if path.name not in (DRAFT_FILE, *files):
            with contextlib.suppress(OSError):
                path.unlink()


def read_draft(folder: Path) -> Draft:
    """Raises UnreadableFile."""
    name = f"The unsaved work in {folder}"

    def content(digest: str) -> bytes:
        try:
            return (folder / Path(digest).name).read_bytes()
        except OSError:
            raise Malformed("one of its tables is missing") from None

    try:
        data = json.loads((folder / DRAFT_FILE).read_bytes())
        project, path, digest = data["project"], str(data["path"]), str(data["digest"])
    except (OSError, ValueError, KeyError, TypeError):
        raise UnreadableFile(f"{name} is damaged.") from None
    return Draft(project_from_data(project, name, content), path, digest)
