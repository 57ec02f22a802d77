"""The material in a line under the form, for as long as its fields are scrolled out of sight."""

from html import escape

from PyQt6.QtCore import QPoint, Qt
from PyQt6.QtWidgets import QLabel, QScrollArea, QWidget

from calculators.sheet import Number

from ..theme import symbol_html
from . import InputForm


class MaterialLine(QLabel):
    def __init__(self, scroller: QScrollArea) -> None:
        super().__init__()
        self._scroller = scroller
        self.setTextFormat(Qt.TextFormat.RichText)
        self.setWordWrap(True)
        self.setContentsMargins(10, 3, 10, 0)
        self.linkActivated.connect(lambda name: self._form.show_input(name))
        if bar := scroller.verticalScrollBar():
            bar.valueChanged.connect(self._follow)
            bar.rangeChanged.connect(self._follow)
        self.hide()

    def watch(self, form: InputForm) -> None:
        """Puts the form into the scroll area."""
        self._form = form
        form.rows_shown.connect(self._follow)
        self._scroller.setWidget(form)

    def _follow(self) -> None:
        if not isinstance(self._scroller.widget(), InputForm):
            return
        form, bar = self._form, self._scroller.verticalScrollBar()
        scrolls = bar is not None and bar.maximum() > 0
        given = [d for d in form.calculator.material_inputs if scrolls and self._has_value(d)]
        hidden = [declared for declared in given if self._is_out_of_sight(declared)]
        if hidden:
            material = form.calculation.material
            name = f"{escape(material.name)}; " if material else ""
            self.setText(f'<a href="{hidden[0].name}">Material</a>: {name}{"; ".join(map(self._in_words, given))}')
        self.setVisible(bool(hidden))

    def _has_value(self, declared: Number) -> bool:
        form = self._form
        return bool(form.calculation.entries.get(declared.name)) and not form.field(declared.name).isHidden()

    def _is_out_of_sight(self, declared: Number) -> bool:
        field: QWidget = self._form.field(declared.name)
        middle = field.mapTo(self._scroller, QPoint(0, field.height() // 2)).y()
        return not 0 <= middle <= self._scroller.height()

    def _in_words(self, declared: Number) -> str:
        entry = str(self._form.calculation.entries[declared.name])
        try:
            entry = declared.dimension.show(declared.dimension.parse(entry), self._form.field(declared.name).units)
        except ValueError:
            entry = entry[:20]
        return f"{symbol_html(declared.symbol)}&nbsp;{escape(entry).replace(' ', '&nbsp;')}"
