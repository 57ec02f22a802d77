"""Sends a result of one tab to an input of another."""

from PyQt6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QWidget

from calculators.catalogue import NAMES, find_calculator, new_tab_calculation
from calculators.links import with_key
from calculators.sending import receivers, send, sendable
from calculators.sheet import Number, Result, Sheet
from calculators.sheet.origins import without_example

from .. import dialogs
from ..calculator_page import CalculatorPage
from ..fields import ComboBox
from ..page import Page
from ..tabs import Tabs
from ..theme import plain_label
from .studies import calculated_page

_NOTE = "The value goes with its origin, and follows later changes here until it is typed over."


def send_result(tabs: Tabs) -> None:
    if not (found := calculated_page(tabs)):
        return
    source, sheet = found
    others = {
        page: tabs.title_of(page) for page in tabs.pages() if isinstance(page, CalculatorPage) and page is not source
    }
    dialog = SendDialog(sheet, others, tabs)
    if not dialog.subject.count():
        dialogs.tell(tabs, "None of this tab's results is an input of another calculator.")
        return
    if not dialog.exec():
        return
    source.keep(with_key(source.state()))
    sheet = source.current_sheet()
    chosen = dialog.tab.currentData()
    target = _new_tab(tabs, chosen) if isinstance(chosen, str) else chosen
    assert isinstance(target, CalculatorPage)
    result, name = dialog.subject.currentData(), dialog.receiver.currentData()
    target.change(send(sheet, result, name, target.calculator, target.state(), tabs.title_of(source)))
    tabs.setCurrentWidget(target)
    target.form.show_input(name)


def _new_tab(tabs: Tabs, name: str) -> Page:
    calculator = find_calculator(name)
    return tabs.add(new_tab_calculation(calculator, None), calculator.title)


class SendDialog(QDialog):
    def __init__(self, sheet: Sheet, pages: dict[CalculatorPage, str], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Send a result")
        self.setMinimumWidth(540)
        self._sheet, self._pages = sheet, pages
        self.subject, self.tab, self.receiver = ComboBox(), ComboBox(), ComboBox()
        for result in sendable(sheet):
            if self._targets(result):
                self.subject.addItem(f"{result.label}: {result.text()}", result.name)
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)
        layout = QFormLayout(self)
        for label, box in (("Result", self.subject), ("To the tab", self.tab), ("As its input", self.receiver)):
            layout.addRow(label, box)
        layout.addRow(plain_label(_NOTE, muted=True))
        layout.addRow(self._buttons)
        self.subject.currentIndexChanged.connect(self._list_tabs)
        self.tab.currentIndexChanged.connect(self._list_receivers)
        self._list_tabs()

    def _list_tabs(self) -> None:
        self.tab.clear()
        if result := self._sheet.results.get(self.subject.currentData()):
            for tab, title in self._targets(result).items():
                self.tab.addItem(title, tab)
        self._list_receivers()

    def _targets(self, result: Result) -> dict[CalculatorPage | str, str]:
        """The user's own tabs first, the latest of them at the top; then the examples, and new tabs."""
        latest_first = reversed(self._pages)
        pages = sorted(latest_first, key=lambda page: not any(without_example(page.state()).entries.values()))
        titles: dict[CalculatorPage | str, str] = {page: self._pages[page] for page in pages}
        titles |= {name: f"New tab: {find_calculator(name).title}" for name in NAMES if name != self._sheet.calculator}
        return {tab: title for tab, title in titles.items() if _likely_receivers(result, tab)}

    def _list_receivers(self) -> None:
        self.receiver.clear()
        if chosen := self.tab.currentData():
            result = self._sheet.results[self.subject.currentData()]
            for declared in _likely_receivers(result, chosen):
                self.receiver.addItem(declared.label, declared.name)
        if ok := self._buttons.button(QDialogButtonBox.StandardButton.Ok):
            ok.setEnabled(self.receiver.count() > 0)


def _likely_receivers(result: Result, tab: CalculatorPage | str) -> list[Number]:
    """`tab` is an open one, or the name of a calculator."""
    if isinstance(tab, str):
        return receivers(result, find_calculator(tab))
    return receivers(result, tab.calculator, tab.state())
