"""Help > Validate: runs the reference cases on this installation."""

from PyQt6.QtWidgets import QDialog, QDialogButtonBox, QPushButton, QTreeWidget, QTreeWidgetItem, QVBoxLayout

from calculators.validation import Outcome, validate

from ...validation_report import HEADER, installation, rows_by_calculator, summary
from .. import dialogs
from ..background import Background, ProgressStrip
from ..desk import Desk
from ..theme import plain_label


def show_validation(window: Desk) -> None:
    dialog = ValidationDialog(window)
    dialog.exec()
    dialog.background.stop()


class ValidationDialog(QDialog):
    def __init__(self, window: Desk) -> None:
        super().__init__(window)
        self.setWindowTitle("Validate")
        self.resize(1200, 620)
        self._settings = window.settings
        self._outcomes: list[Outcome] = []
        self.background = Background(self)
        self.headline = plain_label("Running the reference cases…", bold=True, scale=1.3)
        self.tree = QTreeWidget()
        self.tree.setHeaderLabels(HEADER)
        self.tree.setAlternatingRowColors(True)
        for column, width in enumerate((270, 200, 190, 125, 125, 125)):
            self.tree.setColumnWidth(column, width)
        self.save = QPushButton("Save the report as PDF…")
        self.save.setEnabled(False)
        self.save.clicked.connect(self._save)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.addButton(self.save, QDialogButtonBox.ButtonRole.ActionRole)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        for widget in (
            self.headline,
            plain_label(installation(), muted=True),
            ProgressStrip(self.background),
            self.tree,
            buttons,
        ):
            layout.addWidget(widget)
        self.background.finished.connect(self._show)
        self.background.failed.connect(lambda error: self.headline.setText(f"✗ The cases could not be run: {error}"))
        self.background.cancelled.connect(self.reject)
        self.background.start(validate)

    def _show(self, outcomes: list[Outcome]) -> None:
        self._outcomes = outcomes
        self.headline.setText(summary(outcomes))
        for calculator, rows in rows_by_calculator(outcomes).items():
            group = QTreeWidgetItem(self.tree, [calculator, *[""] * 5, max(row[-1] for row in rows)])
            for row in rows:
                item = QTreeWidgetItem(group, row)
                for column, text in enumerate(row):
                    item.setToolTip(column, text)
        self.tree.expandAll()
        self.save.setEnabled(True)

    def _save(self) -> None:
        from ...report.validation_pages import validation_pdf

        options = self._settings.options
        dialogs.save_as(
            self, "Save the report", "Validation.pdf", "PDF (*.pdf)", lambda _: validation_pdf(self._outcomes, options)
        )
