"""What a calculator's tab and a list's tab share: they are built late, and may calculate in the background."""

import traceback
from collections.abc import Sequence

from PyQt6.QtGui import QShowEvent

from calculators.links import unlinked
from calculators.sheet import Calculation, InputError

from .background import Background
from .page import Page
from .settings import Settings
from .views.job_bar import JobBar


class CalculatingPage(Page):
    """Its widgets are built when it is first shown, so that unopened tabs cost nothing."""

    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self._settings = settings
        self._has_widgets = False
        self._is_built = False  # and showing the present state
        self.job_bar = JobBar(self)
        self.job_bar.unlinked.connect(self._unlink)
        self._shown_with = (settings.units, settings.digits)
        self._why_not_ready = ""
        self.background = Background(self)
        self.background.failed.connect(self._show_error)
        settings.changed.connect(self._follow_settings)

    def recalculate(self) -> None:
        raise NotImplementedError

    def shut_down(self) -> None:
        self.background.stop()

    def showEvent(self, a0: QShowEvent | None) -> None:
        if not self._has_widgets:
            self._build()
            self._has_widgets = self._is_built = True
            self.recalculate()
        elif not self._is_built:
            self._is_built = True
            self.set_state(self.state())

    def follow(self, calculation: Calculation) -> None:
        """A tab that is out of sight is calculated when it is next shown, so that typing stays quick."""
        if calculation != self.calculation() and self._is_built and not self.isVisible():
            self.shut_down()
            self._is_built = False
        super().follow(calculation)

    def show_links(self, titles: Sequence[str]) -> None:
        self.job_bar.show_links(titles)

    def _unlink(self) -> None:
        self.keep(unlinked(self.calculation()))
        self.edited.emit()

    def _build(self) -> None:
        raise NotImplementedError

    def _mark_fields(self, error: InputError) -> None:
        raise NotImplementedError

    def _in_words(self, error: InputError) -> str:
        """The message with the form's labels in place of the inputs' names."""
        raise NotImplementedError

    def _show_no_result(self, headline: str, reason: str, look: str) -> None:
        raise NotImplementedError

    def _follow_settings(self) -> None:
        wanted = (self._settings.units, self._settings.digits)
        if wanted != self._shown_with:
            self._shown_with = wanted
            if self._is_built:
                self.recalculate()

    def _show_error(self, error: Exception) -> None:
        if isinstance(error, InputError):
            self._mark_fields(error)
            is_unfinished = all(problem.is_missing for problem in error.problems)
            headline = "No result yet" if is_unfinished else "⚠  No result: check the input"
            self._show_no_result(headline, self._in_words(error), "plain" if is_unfinished else "caution")
        else:
            traceback.print_exception(error)
            reason = f"This is a fault of the program, not of your input, which is kept. ({error!r})"
            self._show_no_result("⚠  No result", reason, "bad")
