"""Reading a project from its file or from a PDF, and saving it."""

import hashlib
from dataclasses import dataclass, replace
from pathlib import Path

from .. import PRODUCT
from ..files import write_atomically
from .file_format import parse_project, project_bytes
from .model import Project, UnreadableFile

NAME_IN_PDF = "calculation.fdesk"
LARGEST_PROJECT = 1_500_000_000


@dataclass(frozen=True)
class Opened:
    project: Project
    digest: str  # of the file, to tell later whether something else has changed it
    is_pdf: bool = False
    printed_on: str = ""


def open_project(path: str | Path) -> Opened:
    """Tells a PDF by its content. Raises UnreadableFile; the file is only ever read."""
    path = Path(path)
    try:
        if path.stat().st_size > LARGEST_PROJECT:
            raise UnreadableFile(f"{path.name} is too large to be a {PRODUCT} project.")
        content = path.read_bytes()
    except UnreadableFile:
        raise
    except OSError as error:
        raise UnreadableFile(f"Cannot read {path}: {error.strerror}.") from None
    if b"%PDF-" not in content[:1024] or content.lstrip().startswith(b"{"):
        return Opened(parse_project(content, path.name), _digest(content))
    project = parse_project(_carried(content, path.name), path.name)
    # What is recalculated today is not dated as the old print was.
    undated = replace(project, options=project.options.with_date(""))
    return Opened(undated, _digest(content), True, project.options.title_block.date)


def save_project(path: str | Path, project: Project) -> str:
    """Returns the file's digest. Raises OSError, and then leaves any old file as it was."""
    content = project_bytes(
        replace(project, tabs=tuple(replace(tab, printed=None) for tab in project.tabs)), with_paths=True
    )
    write_atomically(path, content)
    return _digest(content)


def has_changed(path: Path, digest: str) -> bool:
    """Whether a file now holds something else. One that is gone has nothing to lose."""
    try:
        return _digest(path.read_bytes()) != digest
    except OSError:
        return False


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _carried(pdf: bytes, name: str) -> bytes:
    import pypdfium2

    try:
        document = pypdfium2.PdfDocument(pdf)
        try:
            for attachment in map(document.get_attachment, range(document.count_attachments())):
                if attachment.get_name() == NAME_IN_PDF:
                    return bytes(attachment.get_data())
        finally:
            document.close()
    except pypdfium2.PdfiumError:
        raise UnreadableFile(f"{name} is a damaged PDF, or is protected by a password.") from None
    raise UnreadableFile(
        f"{name} carries no calculation. Only a PDF exported by {PRODUCT} does; "
        "a scan of it, or a copy printed to PDF, does not."
    )
