"""The manual, offline: its pages on the left, one of them on the right."""

import re
from pathlib import Path

from PyQt6.QtCore import Qt, QUrl
from PyQt6.QtGui import QColor, QKeySequence, QShortcut, QTextCursor, QTextDocument, QTextFrameFormat, QTextTable
from PyQt6.QtWidgets import (
    QDialog,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QSplitter,
    QTextBrowser,
    QVBoxLayout,
    QWidget,
)

from calculators.shipped import RESOURCES

from ..theme import inks, plain_label
from .parts import button

_TOPIC = Qt.ItemDataRole.UserRole


def manual_pages() -> dict[str, str]:
    """The Markdown of each topic: the user guide, the other chapters, then the methods."""
    installed = RESOURCES / "manual"
    folder = installed if installed.is_dir() else RESOURCES.parent / "docs"
    paths = {path.relative_to(folder).with_suffix("").as_posix(): path for path in folder.rglob("*.md")}
    order = sorted(paths, key=lambda topic: (topic != "user-guide", "/" in topic, topic))
    return {topic: paths[topic].read_text(encoding="utf-8") for topic in order}


class HelpWindow(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Help")
        self.resize(min(1080, parent.width() - 40), min(760, parent.height() - 40))
        self.topic = ""
        self._pages = manual_pages()
        self._trail: list[tuple[str, int]] = []  # the pages behind this one, and how far each was scrolled
        self.search = QLineEdit()
        self.search.setPlaceholderText("Search the manual")
        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(self._find_next)
        self.contents = QListWidget()
        self.contents.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for topic, text in self._pages.items():
            title = re.search(r"^# +(.+)", text, re.MULTILINE)
            item = QListWidgetItem(title[1].replace("`", "") if title else topic, self.contents)
            item.setData(_TOPIC, topic)
            font = item.font()
            font.setBold("/" not in topic)  # the chapters stand out from the methods
            item.setFont(font)
        self.contents.currentItemChanged.connect(self._follow_contents)
        self.browser = QTextBrowser()
        self.browser.setOpenLinks(False)
        self.browser.anchorClicked.connect(self._follow_link)
        self.back_button = button("← Back", self._go_back)
        QShortcut(QKeySequence("Alt+Left"), self, self._go_back)
        self.note = plain_label(muted=True)
        self.note.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._lay_out()

    def show_topic(self, topic: str, heading: str = "") -> None:
        if topic not in self._pages:
            self.note.setText(f'The manual has no page "{topic}".')
        elif topic != self.topic or heading:
            bar = self.browser.verticalScrollBar()
            self._trail += [(self.topic, bar.value())] if self.topic and bar else []
            self._show(topic)
        self.show()
        self.raise_()
        self.activateWindow()
        if heading:
            self.browser.scrollToAnchor(heading)

    def _lay_out(self) -> None:
        splitter = QSplitter()
        splitter.addWidget(self.contents)
        splitter.addWidget(self.browser)
        splitter.setStretchFactor(1, 1)
        splitter.setSizes([240, 840])
        self.search.setFixedWidth(240)
        top = QHBoxLayout()
        for widget, stretch in ((self.search, 0), (self.back_button, 0), (self.note, 1)):
            top.addWidget(widget, stretch)
        layout = QVBoxLayout(self)
        layout.addLayout(top)
        layout.addWidget(splitter, 1)

    def _show(self, topic: str) -> None:
        self.topic = topic
        self.note.clear()
        self.browser.setMarkdown(self._pages[topic])
        if document := self.browser.document():
            _dress(document)
        self.contents.setCurrentRow(list(self._pages).index(topic))
        self.back_button.setEnabled(bool(self._trail))

    def _go_back(self) -> None:
        if self._trail and (bar := self.browser.verticalScrollBar()):
            topic, scrolled = self._trail.pop()
            self._show(topic)
            bar.setValue(scrolled)

    def _follow_contents(self, item: QListWidgetItem | None) -> None:
        if item and item.data(_TOPIC) != self.topic:
            self.show_topic(item.data(_TOPIC))
            self._find_next()

    def _follow_link(self, link: QUrl) -> None:
        target = QUrl(f"manual:/manual/{self.topic}.md").resolved(link)
        path = Path(target.path())
        topic = path.as_posix().removeprefix("/manual/").removesuffix(".md")
        inside = [other for other in self._pages if other == topic or other.startswith(f"{topic}/")]
        if target.scheme() == "manual" and inside:
            self.show_topic(topic if topic in inside else inside[0], target.fragment())
        else:
            self.note.setText(f"That is outside the manual: {link.toString()}")

    def _filter(self, query: str) -> None:
        words = query.casefold().split()
        for row, text in enumerate(self._pages.values()):
            self.contents.setRowHidden(row, not all(word in text.casefold() for word in words))

    def _find_next(self) -> None:
        if (words := self.search.text().split()) and not self.browser.find(words[0]):
            self.browser.moveCursor(QTextCursor.MoveOperation.Start)
            self.browser.find(words[0])


def _dress(document: QTextDocument) -> None:
    """Qt's Markdown leaves headings without anchors or room, and tables cramped."""
    document.setDocumentMargin(16)
    block = document.begin()
    while block.isValid():
        if block.blockFormat().headingLevel():
            cursor = QTextCursor(block)
            spacing = block.blockFormat()
            spacing.setTopMargin(16 if block.position() else 0)
            spacing.setBottomMargin(6)
            cursor.setBlockFormat(spacing)
            cursor.movePosition(QTextCursor.MoveOperation.NextCharacter, QTextCursor.MoveMode.KeepAnchor)
            anchor = cursor.charFormat()
            anchor.setAnchor(True)
            anchor.setAnchorNames([re.sub(r"[^\w -]", "", block.text().lower()).replace(" ", "-")])
            cursor.setCharFormat(anchor)
        block = block.next()
    root = document.rootFrame()
    for table in root.childFrames() if root else ():
        if isinstance(table, QTextTable):
            look = table.format()
            look.setCellPadding(4)
            look.setCellSpacing(0)
            look.setBorderCollapse(True)
            look.setBorder(1)
            look.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
            look.setBorderBrush(QColor(inks()["body"]))
            look.setTopMargin(6)
            look.setBottomMargin(8)
            table.setFormat(look)
