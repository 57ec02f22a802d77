"""Sends a result of one tab to an input of another."""

from PyQt6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QWidget

from app.window.calculator_page import CalculatorPage
from app.window.fields import ComboBox
from app.window.studies import calculated_page
from app.window.tabs import Tabs
from app.window.theme import plain_label
from calculators.catalogue import NAMES, find_calculator
from calculators.sending import receivers, send
from calculators.sheet import Sheet


def send_result(tabs: Tabs) -> None:
    if not (found := calculated_page(tabs)):
        return
    source, sheet = found
    others = {
        page: tabs.title_of(page) for page in tabs.pages() if isinstance(page, CalculatorPage) and page is not source
    }
    dialog = SendDialog(sheet, others, tabs)
    if not dialog.exec():
        return
    chosen = dialog.tab.currentData()
    target = tabs.open_example(chosen) if isinstance(chosen, str) else chosen
    assert isinstance(target, CalculatorPage)
    names = dialog.subject.currentData(), dialog.receiver.currentData()
    target.change(send(sheet, *names, target.calculator, target.state(), tabs.title_of(source)))
    tabs.setCurrentWidget(target)


class SendDialog(QDialog):
    def __init__(self, sheet: Sheet, pages: dict[CalculatorPage, str], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Send a result")
        self.setMinimumWidth(540)
        self._sheet, self._pages = sheet, pages
        self.subject, self.tab, self.receiver = ComboBox(), ComboBox(), ComboBox()
        for result in sorted(sheet.results.values(), key=lambda result: not result.key):
            if isinstance(result.si, float):
                self.subject.addItem(f"{result.label}: {result.text()}", result.name)
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)
        layout = QFormLayout(self)
        for label, box in (("Result", self.subject), ("To the tab", self.tab), ("As its input", self.receiver)):
            layout.addRow(label, box)
        layout.addRow(
            plain_label("The value is copied with its origin; it does not follow later changes here.", muted=True)
        )
        layout.addRow(self._buttons)
        self.subject.currentIndexChanged.connect(self._list_tabs)
        self.tab.currentIndexChanged.connect(self._list_receivers)
        self._list_tabs()

    def _list_tabs(self) -> None:
        self.tab.clear()
        if result := self._sheet.results.get(self.subject.currentData()):
            for page, title in self._pages.items():
                if receivers(result, page.calculator, page.state()):
                    self.tab.addItem(title, page)
            for calculator in map(find_calculator, NAMES):
                if receivers(result, calculator):
                    self.tab.addItem(f"New tab: {calculator.title}", calculator.name)
        self._list_receivers()

    def _list_receivers(self) -> None:
        self.receiver.clear()
        if chosen := self.tab.currentData():
            result = self._sheet.results[self.subject.currentData()]
            is_new = isinstance(chosen, str)
            calculator = find_calculator(chosen) if is_new else chosen.calculator
            for declared in receivers(result, calculator, None if is_new else chosen.state()):
                self.receiver.addItem(declared.label, declared.name)
        if ok := self._buttons.button(QDialogButtonBox.StandardButton.Ok):
            ok.setEnabled(self.receiver.count() > 0)
