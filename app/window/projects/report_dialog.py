"""The project report: choosing its tabs, seeing it, exporting it and printing it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from PyQt6.QtCore import QSignalBlocker, Qt
from PyQt6.QtGui import QPageSize
from PyQt6.QtPrintSupport import QPrintDialog, QPrinter
from PyQt6.QtWidgets import (
    QDialog,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from calculators.sheet import InputError
from calculators.sheet.worksheet import Progress

from ...preferences import load_preferences
from ...project.recalculation import recalculate
from ...report.document_parts import Part
from ...report.options import WHOLE, Extent, PrintOptions
from ...report.project_report import WITHOUT_APPENDIX, report_pdf, without_examples
from .. import dialogs
from ..background import Background, ProgressStrip
from ..desk import Desk
from ..dialogs.logo_picker import LogoPicker
from ..dialogs.parts import button, choice_box
from ..dialogs.title_block import ask_once_if_blank
from ..export import export_warnings, exported_message, page_parts
from ..theme import plain_label
from .preview import PagesView, print_pdf

_APPENDICES = {
    WITHOUT_APPENDIX: "None",
    WHOLE: "The working",
    Extent(comparisons=True): "The working, with comparisons",
}


class _Built(NamedTuple):
    pdf: bytes
    unprintable: list[str]
    examples: list[int]  # the rows that were left out


def show_report(window: Desk) -> None:
    ask_once_if_blank(window.settings, window)
    dialog = ReportDialog(window)
    dialog.exec()
    dialog.deleteLater()


class ReportDialog(QDialog):
    def __init__(self, window: Desk) -> None:
        super().__init__(window)
        self.setWindowTitle("Project report")
        self.resize(min(1120, window.width() - 40), window.height() - 40)
        self._window, self._project = window, window.workspace.project()
        self.pdf: bytes | None = None  # only ever that of the present choices
        options, pages = self._project.options, window.tabs.pages()
        self._parts = {n: page_parts(window.tabs, page, options) for n, page in enumerate(pages) if page.is_ready()}
        self.chosen = QListWidget()
        self.chosen.setAccessibleName("Tabs in the report")
        # An empty box would not show in the dark theme.
        self.chosen.setStyleSheet("QListWidget::indicator:unchecked { border: 1px solid gray }")
        for tab in self._project.tabs:
            QListWidgetItem(tab.title, self.chosen).setCheckState(Qt.CheckState.Checked)
        heading = options if options.company or options.logo else load_preferences().options()
        self.company, self.logo = QLineEdit(heading.company), LogoPicker(heading.logo)
        self.appendix = choice_box(_APPENDICES, WITHOUT_APPENDIX)
        self.pages, self.message = PagesView(), plain_label()
        self.export_button, self.print_button = button("&Export PDF…", self._export), button("&Print…", self._print)
        self.background = Background(self)
        self._lay_out()
        self.background.finished.connect(self._show_report)
        self.background.failed.connect(self._show_failure)
        self.background.cancelled.connect(lambda: self._show_nothing("Cancelled."))
        self.chosen.itemChanged.connect(self._rebuild)
        self.appendix.currentIndexChanged.connect(self._rebuild)
        self.company.textEdited.connect(self._change_heading)
        self.logo.changed.connect(self._change_heading)
        self._is_heading_changed = False
        self._unticks_examples = True  # only in the first report, so that one can be ticked again
        self._rebuild()

    def done(self, a0: int) -> None:
        self.background.stop()
        self.pages.show_pdf(None)
        if self._is_heading_changed:
            self._window.settings.set_options(company=self.company.text(), logo=self.logo.logo)
        super().done(a0)

    def _lay_out(self) -> None:
        ticks, actions, heading = QHBoxLayout(), QHBoxLayout(), QFormLayout()
        ticks.addWidget(plain_label("Tabs in the report", bold=True), 1)
        ticks.addWidget(button("&All", lambda: self._choose(range(self.chosen.count()))))
        ticks.addWidget(button("&This tab", lambda: self._choose([self._project.current])))
        heading.addRow("Appe&ndix", self.appendix)
        heading.addRow("Co&mpany", self.company)
        heading.addRow("Logo", self.logo)
        heading.addRow("", button("Title &block…", self._edit_title_block))
        for each in (self.export_button, self.print_button, button("Close", self.reject)):
            actions.addWidget(each)
        left = QWidget()
        left.setFixedWidth(self.fontMetrics().averageCharWidth() * 58)
        column = QVBoxLayout(left)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(ticks)
        column.addWidget(self.chosen, 1)
        column.addLayout(heading)
        column.addWidget(self.message)
        column.addWidget(ProgressStrip(self.background))
        column.addLayout(actions)
        self.scroller = QScrollArea()
        self.scroller.setWidgetResizable(True)
        self.scroller.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.scroller.setWidget(self.pages)
        layout = QHBoxLayout(self)
        layout.addWidget(left)
        layout.addWidget(self.scroller, 1)

    def _items(self) -> list[QListWidgetItem]:
        return [item for row in range(self.chosen.count()) if (item := self.chosen.item(row))]

    def _choose(self, rows: Sequence[int]) -> None:
        for row, item in enumerate(self._items()):
            item.setCheckState(Qt.CheckState.Checked if row in rows else Qt.CheckState.Unchecked)

    def _change_heading(self) -> None:
        self._is_heading_changed = True
        self._rebuild()

    def _edit_title_block(self) -> None:
        self._window.edit_title_block()
        self._rebuild()

    def _options(self) -> PrintOptions:
        return replace(self._window.settings.options, company=self.company.text(), logo=self.logo.logo)

    def _rebuild(self) -> None:
        rows = [row for row, item in enumerate(self._items()) if item.checkState() == Qt.CheckState.Checked]
        if not rows:
            self.background.stop()
            self._show_nothing("Tick at least one tab.")
            return
        options, extent = self._options(), self.appendix.currentData()
        self._offer(None, "")
        self.background.start(lambda progress: self._build(rows, options, extent, progress))

    def _build(self, rows: list[int], options: PrintOptions, extent: Extent, progress: Progress) -> _Built:
        """Off the window's thread."""
        parts: list[Part] = []
        for row in rows:
            tab = self._project.tabs[row]
            if row not in self._parts:
                try:
                    self._parts[row] = recalculate(tab, self._project.units, progress).parts(options)
                except InputError as error:
                    raise InputError((), f'"{tab.title}" has no result. Mend it, or untick it.\n{error}') from None
            parts += self._parts[row]
        if self._unticks_examples:
            parts = without_examples(parts)[0]
        with export_warnings() as unprintable:
            pdf = report_pdf(parts, options, progress, extent)
        return _Built(pdf, unprintable, [row for row in rows if not any(self._parts[row][0] is part for part in parts)])

    def _show_report(self, built: _Built) -> None:
        pdf, unprintable, examples = built
        self._unticks_examples = False
        with QSignalBlocker(self.chosen):
            for item in (self._items()[row] for row in examples):
                item.setCheckState(Qt.CheckState.Unchecked)
                item.setText(f"{item.text()} (an untouched example)")
        self.pages.show_pdf(pdf)
        summary = f"{self.pages.page_count} pages, dated {self._options().dated().title_block.date}."
        self._offer(pdf, "\n⚠ ".join([summary, *unprintable[:3]]))

    def _show_failure(self, error: Exception) -> None:
        is_expected = isinstance(error, InputError | OSError)
        self._show_nothing(f"⚠ {error}" if is_expected else f"⚠ This is a fault of the program. ({error!r})")

    def _show_nothing(self, reason: str) -> None:
        self.pages.show_pdf(None)
        self._offer(None, reason)

    def _offer(self, pdf: bytes | None, message: str) -> None:
        self.pdf = pdf
        self.message.setText(message)
        for each in (self.export_button, self.print_button):
            each.setEnabled(pdf is not None)

    def _export(self) -> None:
        pdf, options = self.pdf, self._options()
        name = f"{options.title_block.project or 'Report'}.pdf"
        if pdf and (path := dialogs.save_as(self, "Export the report", name, "PDF (*.pdf)", lambda _: pdf)):
            self.message.setText(exported_message(path, options))

    def _print(self) -> None:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        is_a4 = self._options().paper == "a4"
        printer.setPageSize(QPageSize(QPageSize.PageSizeId.A4 if is_a4 else QPageSize.PageSizeId.Letter))
        dialog = QPrintDialog(printer, self)
        dialog.setMinMax(1, self.pages.page_count)
        if self.pdf and dialog.exec():
            try:
                print_pdf(self.pdf, printer)
            except OSError as error:
                dialogs.tell(self, str(error))
