"""Light and dark colours, and the small widgets that take them."""

from html import escape

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QColor, QGuiApplication, QPalette
from PyQt6.QtWidgets import QApplication, QLabel, QWidget

from ..drawing.picture import DARK, LIGHT, Palette

THEMES = {"system": "Follow the system", "light": "Light", "dark": "Dark"}

# Text and background of each kind of message, in the light and the dark theme.
_TONES = {
    "good": (("#136c38", "#e2f4e8"), ("#7ee2a4", "#173625")),
    "bad": (("#b3261e", "#fbe4e2"), ("#ff9d95", "#48211f")),
    "caution": (("#7d5200", "#fdf1d4"), ("#f0c764", "#3f3415")),
    "plain": (("#1b1f24", "#eef2f6"), ("#e6e9ed", "#2a3038")),
}


def is_dark() -> bool:
    return QApplication.palette().color(QPalette.ColorRole.Window).lightness() < 128


def inks() -> Palette:
    return DARK if is_dark() else LIGHT


def tone(name: str) -> tuple[str, str]:
    return _TONES[name][is_dark()]


def apply_theme(theme: str = "system") -> None:
    hints = QGuiApplication.styleHints()
    dark = theme == "dark" or (theme == "system" and hints is not None and hints.colorScheme() == Qt.ColorScheme.Dark)
    colours = DARK if dark else LIGHT
    window = QColor("#2a3038" if dark else "#f3f5f7")
    palette = QPalette(QColor("#343b45") if dark else window, window)
    role = QPalette.ColorRole
    for roles, colour in (
        ((role.WindowText, role.Text, role.ButtonText, role.ToolTipText), colours["text"]),
        ((role.Base, role.ToolTipBase, role.HighlightedText), colours["paper"]),
        ((role.Highlight, role.Link, role.Accent), colours["accent"]),
        ((role.PlaceholderText,), colours["muted"]),
        ((role.AlternateBase,), window.name()),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor("#7c858f" if dark else "#9aa1a9"))
    QApplication.setPalette(palette)


def plain_label(text: str = "", *, muted: bool = False, bold: bool = False, scale: float = 1.0) -> QLabel:
    """A wrapping label in which nothing is taken as markup."""
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(True)
    if muted:
        label.setForegroundRole(QPalette.ColorRole.PlaceholderText)
    font = label.font()
    font.setBold(bold)
    font.setPointSizeF(font.pointSizeF() * scale)
    label.setFont(font)
    return label


def set_tip(widget: QWidget, text: str) -> None:
    widget.setToolTip(f"<p>{escape(text)}</p>" if text else "")


def symbol_html(symbol: str) -> str:
    letter, _, script = map(escape, symbol.partition("_"))
    return f"<i>{letter}</i><sub>{script}</sub>" if symbol else ""
