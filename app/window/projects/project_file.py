"""New, Open, Save and recovery. Nothing unsaved is dropped without a question."""

import datetime
from pathlib import Path
from typing import TYPE_CHECKING

from PyQt6.QtCore import QObject
from PyQt6.QtWidgets import QWidget

from ... import PRODUCT
from ...preferences import remember_file
from ...project.model import ENDING, Project, UnreadableFile
from .. import dialogs
from ..dialogs.questions import ask
from ..signals import Signal
from .autosave import Autosave, DraftFolder, abandoned_folders
from .workspace import Workspace, new_project

if TYPE_CHECKING:
    from ...project.drafts import Draft

_PROJECTS = f"{PRODUCT} projects (*{ENDING})"
_OPENABLE = f"Projects and their PDFs (*{ENDING} *.pdf);;All files (*)"


class ProjectFile(QObject):
    said = Signal(str)  # for the status bar
    loaded = Signal()
    pdf_opened = Signal(object, str)  # what was opened, and the file's name

    def __init__(self, workspace: Workspace, window: QWidget) -> None:
        super().__init__()
        self._workspace, self._window = workspace, window
        self.path: Path | None = None
        self._digest = ""
        self._pdf: Path | None = None  # what it was reopened from; saving never goes there
        self.autosave = Autosave(self._draft, window)
        self.autosave.failed.connect(self._warn_of_autosave)
        workspace.changed.connect(self._follow_workspace)

    def new(self) -> None:
        if self.may_discard():
            self._load(new_project())

    def choose_and_open(self) -> None:
        if path := dialogs.ask_open_path(self._window, "Open", _OPENABLE):
            self.open(path)

    def open(self, path: Path) -> None:
        from ...project.storage import open_project

        path = path.absolute()
        try:
            opened = open_project(path)  # first, so that a file that cannot be opened asks for no sacrifice
            if not self.may_discard():
                return
            if self.path and self.path.resolve() == path.resolve():  # the answer may have been to save it
                opened = open_project(path)
        except UnreadableFile as error:
            if not path.exists():
                remember_file(str(path), forget=True)
            dialogs.tell(self._window, f"{error}\n\nNothing was changed, in the file or here.")
            return
        remember_file(str(path))
        if opened.is_pdf:
            self._load(opened.project, pdf=path)
            self.pdf_opened.emit(opened, path.name)
        else:
            self._load(opened.project, path, opened.digest)

    def save(self) -> bool:
        from ...project.storage import has_changed

        if self.path is None:
            return self.save_as()
        if has_changed(self.path, self._digest):
            question = f"{self.path.name} has been changed elsewhere since it was opened here."
            answer = ask(self._window, question, "Save under another name", "Overwrite", "Cancel")
            if answer != "Overwrite":
                return answer != "Cancel" and self.save_as()
        return self._write(self.path)

    def save_as(self) -> bool:
        source = self.path or self._pdf
        name = source.stem if source else self._workspace.settings.options.title_block.project or "Project"
        path = dialogs.ask_save_path(self._window, "Save the project", name + ENDING, _PROJECTS)
        return path is not None and self._write(path)

    def may_discard(self) -> bool:
        if not self._workspace.is_modified:
            return True
        question = f"Save the changes to {self.path.name if self.path else 'this project'}?"
        answer = ask(self._window, question, "Save", "Discard", "Cancel")
        return self.save() if answer == "Save" else answer == "Discard"

    def offer_recovery(self) -> bool:
        """Whether there was anything to offer."""
        offered = False
        for folder in abandoned_folders():
            from ...project.drafts import DRAFT_FILE

            if not (folder.path / DRAFT_FILE).exists():
                folder.empty()
                continue
            offered = True
            if self._offer(folder, (folder.path / DRAFT_FILE).stat().st_mtime):
                break
        return offered

    def _offer(self, folder: DraftFolder, written: float) -> bool:
        """Whether it was recovered."""
        from ...project.drafts import read_draft

        try:
            draft = read_draft(folder.path)
        except UnreadableFile as error:
            if ask(self._window, str(error), "Discard", "Keep", is_risky=True) == "Discard":
                folder.empty()
            return False
        name = Path(draft.path).name or draft.project.options.title_block.project or "an unnamed project"
        when = datetime.datetime.fromtimestamp(written).strftime("%Y-%m-%d at %H:%M")
        question = f"{PRODUCT} ended with unsaved changes to {name}, last made on {when}. Recover them?"
        answer = ask(self._window, question, "Recover", "Discard", "Later")
        is_wanted = answer == "Recover" and self.may_discard()
        if is_wanted:
            self._load(draft.project, Path(draft.path) if draft.path else None, draft.digest, is_saved=False)
            self.said.emit("Recovered. The changes are not in the project's file until you save.")
        if answer == "Discard" or (is_wanted and self.autosave.write_now()):
            folder.empty()
        return is_wanted

    def _load(
        self,
        project: Project,
        path: Path | None = None,
        digest: str = "",
        *,
        pdf: Path | None = None,
        is_saved: bool = True,
    ) -> None:
        self.path, self._digest, self._pdf = None, "", None  # a fault half way must not be saved over either file
        self._workspace.load(project, is_saved=is_saved)
        self.path, self._digest, self._pdf = path, digest, pdf
        self._follow_workspace()
        self.loaded.emit()

    def _write(self, path: Path) -> bool:
        from ...project.storage import save_project

        try:
            self._digest = save_project(path, self._workspace.project())
        except OSError as error:
            dialogs.tell(self._window, f"{error}\n\nYour work is still here, and any older file is unchanged.")
            return False
        self.path = path
        self._workspace.mark_saved()
        self.autosave.write_now()
        remember_file(str(path))
        self.said.emit(f"Saved {path}")
        return True

    def _draft(self) -> "Draft | None":
        if not self._workspace.is_modified:
            return None
        from ...project.drafts import Draft

        return Draft(self._workspace.project(), str(self.path or ""), self._digest)

    def _follow_workspace(self) -> None:
        self.autosave.schedule()
        source = self.path or self._pdf
        name = source.name if source else ""
        if self._workspace.is_modified:
            name = f"{name or 'Untitled'}*"
        self._window.setWindowTitle(f"{name} - {PRODUCT}" if name else PRODUCT)

    def _warn_of_autosave(self, reason: str) -> None:
        self.said.emit(f"⚠ Autosave does not work, so save often. {reason}")
