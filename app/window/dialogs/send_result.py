"""Sends a result of one tab to an input of another."""

from PyQt6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QWidget

from calculators.catalogue import NAMES, find_calculator
from calculators.sending import receivers, send
from calculators.sheet import Number, Result, Sheet

from ..calculator_page import CalculatorPage
from ..fields import ComboBox
from ..tabs import Tabs
from ..theme import plain_label
from .studies import calculated_page

_FIRST_OFFERED = ("paris_coefficient_upper", "kq", "lower_bound")  # what a laboratory hands on
_NOTE = (
    "The value is copied with its origin; it does not follow later changes here. "
    "A new tab's other inputs are those of its worked example."
)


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
    result, name = dialog.subject.currentData(), dialog.receiver.currentData()
    target.change(send(sheet, result, name, target.calculator, target.state(), tabs.title_of(source)))
    tabs.setCurrentWidget(target)
    target.form.show_input(name)


class SendDialog(QDialog):
    def __init__(self, sheet: Sheet, pages: dict[CalculatorPage, str], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Send a result")
        self.setMinimumWidth(540)
        self._sheet, self._pages = sheet, pages
        self.subject, self.tab, self.receiver = ComboBox(), ComboBox(), ComboBox()
        for result in sorted(
            sheet.results.values(), key=lambda result: (result.name not in _FIRST_OFFERED, not result.key)
        ):
            if isinstance(result.si, float):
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
            titles: dict[CalculatorPage | str, str] = {
                name: f"New tab: {find_calculator(name).title}" for name in NAMES
            }
            titles = dict([*self._pages.items(), *titles.items()])
            best = {tab: found[0] for tab in titles if (found := _likely_receivers(result, tab))}
            for tab in sorted(best, key=lambda tab: _unlikeness(result, best[tab])):
                self.tab.addItem(titles[tab], tab)
        self._list_receivers()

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
    found = (
        receivers(result, find_calculator(tab))
        if isinstance(tab, str)
        else receivers(result, tab.calculator, tab.state())
    )
    return sorted(found, key=lambda declared: _unlikeness(result, declared))


def _unlikeness(result: Result, declared: Number) -> int:
    if declared.name in (result.name, result.name.removesuffix("_upper")):
        return 0
    return 1 if declared.name == "toughness" else 2
