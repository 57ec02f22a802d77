"""The page that is signed: the verdict, its doubts, the pictures and the inputs, above the signatures.

It never overflows. On a crowded page the pictures shrink, the inputs are run together, and then the pictures are left
to the later pages. Text that still has no room goes on a continuation page, announced above the signatures.
"""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable, PageBreak, Spacer, Table

from calculators.sheet import Check, Doubt, Plot, Sketch
from calculators.sheet.doubts import Tone
from calculators.sheet.model import ESTIMATE_NOTICE, STATUS_WORDS
from calculators.sheet.units import UnitSystem

from ..drawing.fonts import Face, text_width
from ..drawing.picture import LIGHT, Ink, wrapped
from ..drawing.sketches import sketch_picture
from .blocks import TEXT_SIZE, captioned, heading, padded, paragraph, side_by_side, table, title_line
from .flowables import PictureFlowable, PlotFlowable
from .layout import Brief, Layout

_TINTS: dict[Tone, str] = {"good": "#e2f4e8", "bad": "#fbe4e2", "caution": "#fdf1d4", "plain": "#f1f4f7"}
_EDGES: dict[Tone, str] = {"good": "#1a7f4b", "bad": "#c0342a", "caution": "#c98a00", "plain": LIGHT["muted"]}

_SIGNATURES_HEIGHT = 42
_FOOT = _SIGNATURES_HEIGHT + 8
_NOTICE_HEIGHT = 36
_LEAST_FIGURES, _USUAL_FIGURES, _MOST_FIGURES = 125, 205, 245  # heights, without the plot's title and note
_SKETCH_SHARE, _SKETCH_SHARE_BESIDE_A_FIELD = 0.45, 0.37  # of the width; a field needs room for its scale


class Section(NamedTuple):
    title: str
    content: Sequence[Any]  # flowables; with none, the section is not printed
    compact: Sequence[Any] = ()  # the same in less room, for a crowded page


class SignedPage(NamedTuple):
    story: list[Any]
    left_over: list[Section]  # for the later pages: the extras, and any pictures, that had no room


@dataclass(frozen=True)
class Figures:
    sketch: Sketch | None = None
    plot: Plot | None = None
    units: UnitSystem = "si"

    def flowables(self, width: float, height: float) -> list[Any]:
        share = _SKETCH_SHARE_BESIDE_A_FIELD if self.plot and self.plot.contour else _SKETCH_SHARE
        beside = share * width if self.sketch and self.plot else 0
        plot = titled_plot(self.plot, self.units, width - beside, height) if self.plot else []
        if not self.sketch:
            return plot
        # The plot's note takes fewer lines under both.
        note = [paragraph(f"The plot: {self.plot.note}", ink="muted")] if self.plot and self.plot.note else []
        plot = plot[:2]
        sketch = PictureFlowable(sketch_picture(self.sketch, beside - 8 if plot else width, height, TEXT_SIZE))
        return [Spacer(0, 8), side_by_side([Spacer(0, 10), sketch], plot, beside, width) if plot else sketch, *note]


def signed_page(
    layout: Layout,
    title: str,
    brief: Brief,
    figures: Figures | None,
    sections: Sequence[Section],
    extras: Sequence[Section] = (),
) -> SignedPage:
    """`sections` must be printed. `extras` are printed, each whole, only if they have room."""
    width, room = layout.width, layout.height - _FOOT
    above = [
        Section("", [paragraph(_cut_to_lines(title, width), 14, "bold", after=4), *_banner(brief, width)]),
        Section("Doubts, and what was left out", [doubt_line(doubt) for doubt in brief.doubts]),
        Section("Checks not passed", checks_table(brief.warnings, width)),
        Section("Notes", [paragraph(line, after=2) for line in layout.notes.splitlines() if line.strip()]),
    ]
    figures = figures if figures and (figures.sketch or figures.plot) else None
    room -= sum(_height(_titled(section), width) for section in above)
    usual = _height(figures.flowables(width, _USUAL_FIGURES), width) if figures else 0
    slack = _USUAL_FIGURES - _LEAST_FIGURES if figures else 0

    def spare_beside(wanted: Sequence[Section]) -> float:
        return room - usual - sum(_height(_titled(section), width) for section in wanted)

    if spare_beside(sections) < -slack / 2:
        compact = [Section(section.title, section.compact or section.content) for section in sections]
        sections = max(sections, compact, key=spare_beside)
    if (spare := spare_beside(sections)) < -slack:
        pictures = [Section("Pictures", figures.flowables(width, _MOST_FIGURES))] if figures else []
        return SignedPage(_crowded([*above, *sections], bool(figures), title, layout), [*pictures, *extras])
    below, left_over = list(sections), []
    for extra in extras:
        for form in (extra, Section(extra.title, extra.compact or extra.content)):
            if (needed := _height(_titled(form), width)) <= spare:
                below.append(form)
                spare -= needed
                break
        else:
            left_over.append(extra)
    drawn = figures.flowables(width, min(_USUAL_FIGURES + spare, _MOST_FIGURES)) if figures else []
    page = [item for section in (*above, Section("", drawn), *below) for item in _titled(section)]
    return SignedPage([_Page(page, [signatures(width)], layout)], left_over)


def section_story(section: Section) -> list[Any]:
    return [*heading(section.title), *section.content] if section.content else []


def doubt_line(doubt: Doubt, suffix: str = "") -> Any:
    kind, colon, message = doubt.text.partition(":")
    ink: Ink = "flaw" if doubt.stands_out else "text"
    return captioned(kind + colon, message + suffix, "bold", ink, after=1.5)


def checks_table(checks: Sequence[Check], width: float) -> list[Any]:
    rows = []
    for check in checks:
        face: Face = "sans" if check.status == "pass" else "bold"
        rows.append([STATUS_WORDS[check.status], captioned(f"{check.title}.", check.message, face, "text")])
    outcomes = 8 + TEXT_SIZE * max((text_width(outcome, "sans") for outcome, _ in rows), default=0)
    return [table(("", ""), rows, width, (outcomes, width - outcomes))] if rows else []


def titled_plot(plot: Plot, units: UnitSystem, width: float, height: float) -> list[Any]:
    note = [paragraph(plot.note, ink="muted")] if plot.note else []
    return [title_line(plot.title, 2), PlotFlowable(plot, units, width, height), *note]


def signatures(width: float) -> Any:
    cells = [[paragraph(f"{role}: signature and date", ink="muted") for role in ("Prepared", "Checked")]]
    style = [*padded(3, 4), ("GRID", (0, 0), (-1, -1), 0.5, LIGHT["muted"])]
    return Table(cells, [width / 2] * 2, [_SIGNATURES_HEIGHT], style=style)


def _cut_to_lines(title: str, width: float) -> str:
    """A tab's name may be of any length, and must not push the verdict off the page."""
    lines = wrapped(title, width, 14, "bold")
    return title if len(lines) <= 3 else f"{' '.join(lines[:3])}…"


def _banner(brief: Brief, width: float) -> list[Any]:
    lines = [paragraph(brief.headline.words, 13, "bold")] if brief.headline.words else []
    lines += [paragraph(ESTIMATE_NOTICE, 9.5, "bold")] if brief.is_estimate else []
    lines.append(paragraph(brief.conclusion, 9))
    if brief.numbers:
        cells = [[paragraph(label, ink="muted"), paragraph(text, 11.5, "bold")] for label, text in brief.numbers]
        style = [*padded(0, 0), ("RIGHTPADDING", (0, 0), (-1, -1), 8), ("VALIGN", (0, 0), (-1, -1), "BOTTOM")]
        lines.append(Table([cells], [(width - 20) / max(3, len(cells))] * len(cells), style=style, hAlign="LEFT"))
    frame = [
        *padded(2, 10),
        ("BACKGROUND", (0, 0), (-1, -1), _TINTS[brief.headline.tone]),
        ("LINEBEFORE", (0, 0), (0, -1), 3, _EDGES[brief.headline.tone], "butt"),
        ("TOPPADDING", (0, 0), (-1, 0), 6),
        ("BOTTOMPADDING", (0, -1), (-1, -1), 7),
    ]
    return [Table([[line] for line in lines], [width], style=frame)]


def _crowded(sections: Sequence[Section], lacks_pictures: bool, title: str, layout: Layout) -> list[Any]:
    """A page of text alone, and any that had no room on it."""
    page: list[Any] = []
    carried: list[Section] = []
    for section in sections:
        room = layout.height - _FOOT - _NOTICE_HEIGHT - _height([*page, title_line("-")], layout.width)
        fitting, rest = _divided(section.content, layout.width, room)
        page += _titled(Section(section.title, fitting))
        if rest:
            carried.append(Section(f"{section.title or 'Conclusion'}{' (continued)' * bool(fitting)}", rest))
    foot = [
        paragraph("The pictures have no room here; the whole sheet has them.", ink="muted", after=3)
    ] * lacks_pictures
    following = [item for section in carried for item in section_story(section)]
    if carried:
        names = "; ".join(section.title for section in carried)
        foot.append(paragraph(f"Read the next page before signing. It has: {names}.", face="bold", ink="flaw", after=3))
        following[:0] = [PageBreak(), paragraph(f"{_cut_to_lines(title, layout.width)}, continued", 11, "bold")]
    return [_Page(page, [*foot, signatures(layout.width)], layout), *following]


def _divided(content: Sequence[Any], width: float, room: float) -> tuple[list[Any], list[Any]]:
    """What fits in the room, and the rest."""
    for number, item in enumerate(content):
        if (needed := _height([item], width)) > room:
            gaps = item.getSpaceBefore() + item.getSpaceAfter()
            pieces = item.splitOn(_MEASURING, width, room - gaps) if room > 30 else []
            if len(pieces) == 2:
                return [*content[:number], pieces[0]], [pieces[1], *content[number + 1 :]]
            return list(content[:number]), list(content[number:])
        room -= needed
    return list(content), []


def _titled(section: Section) -> list[Any]:
    return [*([title_line(section.title)] if section.title and section.content else []), *section.content]


_MEASURING = Canvas(io.BytesIO())


def _height(flowables: Sequence[Any], width: float) -> float:
    return sum(
        (item.getSpaceBefore() + item.wrapOn(_MEASURING, width, 1e9)[1] + item.getSpaceAfter() for item in flowables),
        0.0,
    )


class _Page(Flowable):  # type: ignore[misc]
    """Fills the frame: `body` from its top, and `foot` at its bottom."""

    def __init__(self, body: Sequence[Any], foot: Sequence[Any], layout: Layout) -> None:
        super().__init__()
        self._body, self._foot, self.width, self.height = body, foot, layout.width, layout.height

    def draw(self) -> None:
        for flowables, y in ((self._body, self.height), (self._foot, _height(self._foot, self.width))):
            for item in flowables:
                y -= _height([item], self.width)
                item.drawOn(self.canv, 0, y + item.getSpaceAfter())
