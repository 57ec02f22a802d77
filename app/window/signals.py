"""pyqtSignal, without the mistake in PyQt's annotations that makes its `arguments` keyword required."""

from collections.abc import Callable

from PyQt6.QtCore import pyqtSignal

Signal: Callable[..., pyqtSignal] = pyqtSignal
