"""What a calculator's tab and a list's tab share: they are built late, and may calculate in the background."""

import traceback

from PyQt6.QtGui import QShowEvent

from calculators.sheet import InputError

from .background import Background
from .page import Page
from .settings import Settings


class CalculatingPage(Page):
    """Its widgets are built when it is first shown, so that unopened tabs cost nothing."""

    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self._settings = settings
        self._is_built = False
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
        if not self._is_built:
            self._build()
            self._is_built = True
            self.recalculate()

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
            self._show_no_result("⚠  No result: check the input", self._in_words(error), "caution")
        else:
            traceback.print_exception(error)
            reason = f"This is a fault of the program, not of your input, which is kept. ({error!r})"
            self._show_no_result("⚠  No result", reason, "bad")
