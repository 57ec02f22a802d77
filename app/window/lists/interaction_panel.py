"""The rule for combining and recharacterising flaws, its distances, and a drawing of what it did."""

from dataclasses import replace
from functools import partial

from PyQt6.QtWidgets import QGridLayout, QLineEdit, QVBoxLayout, QWidget

from calculators.batch.placing import rule_name
from calculators.batch.rules import CONFIRM, NO_RULE, RULES, distance_field
from calculators.batch.state import ListState
from calculators.sheet import InputError
from calculators.sheet.numbers import format_number

from ..fields import ComboBox
from ..signals import Signal
from ..theme import plain_label, set_tip, tone
from ..views.picture_views import SketchView

_WITHOUT_RULE = "Each flaw is assessed alone. To combine neighbours, read a column as their position."


class InteractionPanel(QWidget):
    edited = Signal(object)  # the new ListState

    def __init__(self, state: ListState) -> None:
        super().__init__()
        self.state = state
        self.factors: dict[str, QLineEdit] = {}
        self._shown = ""
        self.rule_box = ComboBox()
        self.rule_box.setAccessibleName("Rule")
        for rule in RULES.values():
            self.rule_box.addItem(f"Rule {rule.title}", rule.name)
        self.rule_box.addItem("No rule: each flaw as measured", NO_RULE)
        self.rule_box.activated.connect(self._choose_rule)
        self.sketch = SketchView()
        self.sketch.setFixedHeight(150)
        self._body, self._advice = QWidget(), plain_label(scale=0.92)
        self._layout = QVBoxLayout(self)
        for widget in (self.rule_box, self._advice, self._body, self.sketch):
            self._layout.addWidget(widget)
        self._layout.addStretch()

    def show_rule(self, read: set[str]) -> None:
        """`read` names the fields that have a column."""
        name = rule_name(self.state, read)
        self.rule_box.setCurrentIndex(self.rule_box.findData(name))
        self._advice.setText(f"⚠ {CONFIRM}" if name in RULES else _WITHOUT_RULE)
        self._advice.setStyleSheet(f"color: {tone('caution' if name in RULES else 'plain')[0]}")
        if name != self._shown:
            self._shown = name
            self._build(name)
        for distance, line in self.factors.items():
            if line.text() != (typed := self.state.distances.get(distance, "")):
                line.setText(typed)

    def show_problems(self, error: InputError | None) -> None:
        for distance, line in self.factors.items():
            is_bad = error is not None and distance_field(distance) in error.fields
            line.setStyleSheet(f"QLineEdit {{ border: 2px solid {tone('bad')[0]}; border-radius: 3px }}" * is_bad)

    def _build(self, name: str) -> None:
        body = QWidget()
        self._layout.replaceWidget(self._body, body)
        self._body.hide()
        self._body.deleteLater()
        self._body, self.factors, grid = body, {}, QGridLayout(body)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(4)
        grid.setColumnStretch(0, 1)
        for place, distance in enumerate(RULES[name].distances if name in RULES else ()):
            line = self.factors[distance.name] = QLineEdit()
            line.setPlaceholderText(format_number(distance.factor))
            line.setFixedWidth(self.fontMetrics().averageCharWidth() * 7)
            line.setAccessibleName(f"{distance.case} this times {distance.of}")
            set_tip(line, f"{format_number(distance.factor)} unless edited; {distance.basis}.")
            line.textEdited.connect(partial(self._edit_distance, distance.name))
            measure = plain_label(f"× {distance.of}")
            measure.setWordWrap(False)
            for column, widget in enumerate((plain_label(distance.case), line, measure)):
                grid.addWidget(widget, place, column)

    def _choose_rule(self) -> None:
        if (name := self.rule_box.currentData()) != self._shown:
            self.edited.emit(replace(self.state, rule=name, distances={}))

    def _edit_distance(self, name: str, typed: str) -> None:
        self.edited.emit(replace(self.state, rule=self._shown, distances={**self.state.distances, name: typed}))
