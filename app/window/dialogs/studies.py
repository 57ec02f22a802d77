"""The dialog in which what-if studies are put on a tab's sheet."""

from dataclasses import replace

from PyQt6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from calculators.sheet import Calculator, InputError, Number, Sheet, Study
from calculators.sheet.studies import checked_study

from .. import dialogs
from ..calculator_page import CalculatorPage
from ..fields import ComboBox
from ..page import NotReady
from ..tabs import Tabs
from ..theme import plain_label, tone

_KINDS = {
    "sweep": "Sweep an input and plot a result",
    "solve": "Solve for the input that gives a result",
    "rank": "Rank the inputs by their effect",
}


def edit_studies(tabs: Tabs) -> None:
    if not (found := calculated_page(tabs)):
        return
    page, sheet = found
    dialog = StudiesDialog(page.calculator, sheet, tabs)
    if dialog.exec():
        if dialog.studies and dialog.studies[-1].kind != "solve":
            subject = sheet.results.get(dialog.studies[-1].result)
            is_sweep = subject and dialog.studies[-1].kind == "sweep"
            page.view.plots.wanted = f"What if: {subject.label if subject and is_sweep else 'effect'}"
        page.change(replace(page.state(), studies=tuple(dialog.studies)))


def calculated_page(tabs: Tabs) -> tuple[CalculatorPage, Sheet] | None:
    """The current tab and its sheet; if it has none, the user is told why."""
    page = tabs.current_page()
    try:
        if not isinstance(page, CalculatorPage):
            raise NotReady("Go to a calculator's tab.")
        return page, page.current_sheet()
    except NotReady as reason:
        dialogs.tell(tabs, f"This needs a result to start from. {reason}")
        return None


class StudiesDialog(QDialog):
    def __init__(self, calculator: Calculator, sheet: Sheet, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("What if")
        self.setMinimumWidth(560)
        self._calculator, self._sheet = calculator, sheet
        self._given = calculator.parse(sheet.calculation)
        self.studies = list(sheet.calculation.studies)
        self.kind, self.subject, self.varied, self.family = ComboBox(), ComboBox(), ComboBox(), ComboBox()
        self.low, self.high, self.family_values, self.target = QLineEdit(), QLineEdit(), QLineEdit(), QLineEdit()
        self.problem = plain_label()
        self.problem.setStyleSheet(f"color: {tone('bad')[0]}")
        self.listed = QListWidget()
        self.listed.setMaximumHeight(100)
        self._fill_choices()
        self._lay_out()
        for box in (self.kind, self.subject, self.varied):
            box.currentIndexChanged.connect(self._suggest)
        self.family.currentIndexChanged.connect(self._suggest_family)
        self._suggest()
        self._list_studies()
        self.kind.setFocus()

    def add(self) -> None:
        kind = self.kind.currentData()
        study = Study(kind, self.subject.currentData())
        if kind != "rank":
            study = replace(study, input=self.varied.currentData(), low=self.low.text(), high=self.high.text())
        if kind == "sweep" and self.family.currentData():
            study = replace(study, family=self.family.currentData(), family_values=self.family_values.text())
        if kind == "solve":
            study = replace(study, target=self.target.text())
        try:
            self.studies.append(checked_study(self._calculator, self._sheet, study))
        except InputError as error:
            self.problem.setText(f"⚠ {''.join(f'{self._label(name)}: ' for name in error.fields)}{error.reason}")
            return
        self.accept()

    def _fill_choices(self) -> None:
        for kind, label in _KINDS.items():
            self.kind.addItem(label, kind)
        for result in sorted(self._sheet.results.values(), key=lambda result: not result.key):
            if isinstance(result.si, float) and not result.name.startswith("solved_"):
                self.subject.addItem(f"{result.label}  (now {result.text()})", result.name)
        self.family.addItem("One curve only", "")
        for used in self._sheet.inputs:
            if isinstance(self._calculator.input(used.name), Number):
                for box in (self.varied, self.family):
                    box.addItem(f"{used.label}  (now {used.text})", used.name)

    def _lay_out(self) -> None:
        self._form = QFormLayout()
        rows = {"Study": self.kind, "Result": self.subject, "Should be": self.target, "Input": self.varied}
        rows |= {
            "From": self.low,
            "To": self.high,
            "A curve for each": self.family,
            "At the values": self.family_values,
        }
        for label, widget in rows.items():
            self._form.addRow(label, widget)
        add = QPushButton("Add to the sheet")
        add.clicked.connect(self.add)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.addButton(add, QDialogButtonBox.ButtonRole.ActionRole)
        buttons.rejected.connect(self.reject)
        self.remove = QPushButton("Remove")
        self.remove.setAutoDefault(False)
        self.remove.clicked.connect(self._remove)
        existing = QHBoxLayout()
        existing.addWidget(self.listed)
        existing.addWidget(self.remove)
        layout = QVBoxLayout(self)
        layout.addLayout(existing)
        layout.addLayout(self._form)
        layout.addWidget(self.problem)
        layout.addStretch()
        layout.addWidget(buttons)
        add.setDefault(True)  # it holds only once the button is in the dialog

    def _suggest(self) -> None:
        kind = self.kind.currentData()
        for widget in (self.varied, self.low, self.high):
            self._form.setRowVisible(widget, kind != "rank")
        self._form.setRowVisible(self.target, kind == "solve")
        self._form.setRowVisible(self.family, kind == "sweep")
        for line, factor in ((self.low, 0.5), (self.high, 1.5)):
            line.setPlaceholderText("optional" if kind == "solve" else "")
            if not line.isModified():
                line.setText(self._scaled(self.varied.currentData(), factor) if kind == "sweep" else "")
        subject = self._sheet.results.get(self.subject.currentData())
        self.target.setPlaceholderText(subject.unit if subject else "")
        self._suggest_family()

    def _suggest_family(self) -> None:
        name = self.family.currentData()
        self._form.setRowVisible(self.family_values, bool(name) and self.kind.currentData() == "sweep")
        if not self.family_values.isModified():
            self.family_values.setText("; ".join(self._scaled(name, factor) for factor in (0.8, 1, 1.2)))

    def _scaled(self, name: str | None, factor: float) -> str:
        declared = self._calculator.input(name) if name else None
        if not isinstance(declared, Number):
            return ""
        present = getattr(self._given, declared.name).value
        value = factor * present if declared.allows(factor * present) else present
        return declared.dimension.show(value, self._sheet.units)

    def _list_studies(self) -> None:
        for study in self.studies:
            subject = self._sheet.results.get(study.result)
            by = f", by {self._label(study.input)}" if study.input else ""
            self.listed.addItem(f"On the sheet: {study.kind} of {subject.label if subject else study.result}{by}")
        self.listed.setCurrentRow(0)
        for widget in (self.listed, self.remove):
            widget.setVisible(bool(self.studies))

    def _remove(self) -> None:
        del self.studies[self.listed.currentRow()]
        self.accept()

    def _label(self, name: str) -> str:
        return next((declared.label for declared in self._calculator.inputs if declared.name == name), name)
