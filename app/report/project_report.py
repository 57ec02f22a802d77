"""The report on a project: a signed first page, a summary of each tab, their basis, and perhaps their working."""

import itertools
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from calculators.sheet.doubts import VERDICT_WORDS, Headline, Status, Verdict, gravest_first, headline_of, verdict_of
from calculators.sheet.model import ESTIMATE_NOTICE, STATUS_WORDS
from calculators.sheet.worksheet import Progress

from ..drawing.picture import Ink
from .basis import basis_section
from .blocks import captioned, paragraph, table
from .document import PageOfPart, build_pdf
from .document_parts import Part, summaries
from .layout import Brief, Layout, Story
from .options import Extent, PrintOptions
from .signed_page import Section, doubt_line, section_story, signed_page

WITHOUT_APPENDIX = Extent(summary=True)

_APPENDIX = "Appendix: "
_MOST_FAILED = 12  # of one list; its own pages have them all
_LONGEST_TEXT = 300  # a row of a table cannot run over a page
_STATUSES: dict[Verdict, Status] = {"acceptable": "pass", "not-acceptable": "fail", "not-assessable": "outside-range"}

_Shared = TypeVar("_Shared", bound=Hashable)


class _Entry(NamedTuple):
    """A tab of the report."""

    number: int
    title: str
    verdict: Verdict | None
    brief: Brief


def without_examples(parts: Sequence[Part]) -> tuple[list[Part], list[str]]:
    """The parts that are the user's own, and the titles of the others. With none of their own, all stay."""
    kept: list[Part] = []
    titles = []
    is_left_out = False
    for part in parts:
        if part.tab:  # the parts of a list's rows go the way of their list
            is_left_out = part.brief is not None and _is_example(part.brief)
            titles += [part.title] * is_left_out
        kept += [] if is_left_out else [part]
    return (kept, titles) if kept else (list(parts), [])


def report_pdf(
    parts: Sequence[Part], options: PrintOptions, progress: Progress | None = None, extent: Extent = WITHOUT_APPENDIX
) -> bytes:
    """Unless the `extent` is a summary, the working follows as an appendix."""
    tabs = [part for part in parts if part.tab]
    entries = [_entry(number, part) for number, part in enumerate(tabs, 1)]
    signed = summaries(tabs) if extent.summary else tabs
    body = [replace(part, story=_without_basis(part.story), details=None) for part in signed]
    body.append(Part("Assumptions and references", "project report", lambda page: _basis(parts, entries, page.width)))
    appendix = list(_appendix(parts))
    body += [] if extent.summary else appendix

    def story(layout: Layout) -> list[Any]:
        later = [[part.title[:_LONGEST_TEXT], PageOfPart(n, layout.width - 36)] for n, part in enumerate(body, 1)]
        contents = [table(("Title", "Page"), later, layout.width, (93, 7))]
        if extent.summary and appendix:
            names = _cut("; ".join(part.title.removeprefix(_APPENDIX) for part in appendix))
            contents.append(captioned("Not printed is the appendix, with the working of:", names))
        sections = [
            Section("Part and material", _subject(entries, options)),
            Section("Not accepted", _not_accepted(entries)),
            Section("Verdicts", [_verdicts(entries, layout.width)]),
            Section("Doubts, and what was left out", _doubts(entries)),
        ]
        title = options.title_block.project.strip() or "Project report"
        brief = Brief(_headline(entries), _tally(entries))
        page = signed_page(layout, title, brief, None, sections, [Section("Contents", contents)])
        return [*page.story, *(item for section in page.left_over for item in section_story(section))]

    front = Part("Summary and contents", "project report", story)
    return build_pdf([front, *body], options, progress, replace(extent, summary=False))


def _is_example(brief: Brief) -> bool:
    return any(doubt.kind == "example" for doubt in brief.doubts)


def _entry(number: int, part: Part) -> _Entry:
    assert part.tab and part.tab.printed and part.brief
    return _Entry(number, _cut(part.title), part.tab.printed.verdict, part.brief)


def _without_basis(story: Story) -> Story:
    return lambda layout: story(replace(layout, states_basis=False))


def _appendix(parts: Sequence[Part]) -> Iterator[Part]:
    """A part that is no tab, such as one row of a list, is named after the tab before it."""
    owner = ""
    for part in parts:
        if part.tab:
            owner = part.title
            if part.details:
                yield Part(f"{_APPENDIX}{owner}", part.footer, _working_of(part, part.details))
        else:
            details = part.details and _without_basis(part.details)
            yield Part(f"{_APPENDIX}{owner}: {part.title}", part.footer, _without_basis(part.story), details=details)


def _working_of(part: Part, details: Story) -> Story:
    def story(layout: Layout) -> list[Any]:
        title = paragraph(f"{_APPENDIX}{_cut(part.title)}", 14, "bold")
        return [title, *_without_basis(details)(part.own_layout(layout))]

    return story


def _headline(entries: Sequence[_Entry]) -> Headline:
    """That of the worst of the user's own tabs, with the reservations of all."""
    entries = [entry for entry in entries if not _is_example(entry.brief)] or entries
    doubts = [doubt for entry in entries for doubt in entry.brief.doubts]
    statuses = {_STATUSES[entry.verdict] for entry in entries if entry.verdict}
    briefs = [entry.brief for entry in entries if not entry.verdict]
    if statuses and any(brief.failed or not all(check.advisory for check in brief.warnings) for brief in briefs):
        statuses.add("outside-range")  # a tab gives no verdict, but something on it is amiss
    return headline_of(verdict_of(statuses, doubts) if statuses else None, doubts)


def _tally(entries: Sequence[_Entry]) -> str:
    counts = Counter(entry.verdict for entry in entries)
    verdicts = [f"{counts[verdict]} {words.lower()}" for verdict, words in VERDICT_WORDS.items() if counts[verdict]]
    verdicts += [f"{counts[None]} with no verdict"] if counts[None] else []
    flagged = sum(bool(entry.brief.warnings) for entry in entries)
    caution = f" {flagged} {'has' if flagged == 1 else 'have'} a check that does not pass." if flagged else ""
    return f"{len(entries)} calculation{'s' * (len(entries) != 1)}: {', '.join(verdicts)}.{caution}"


def _once(entries: Sequence[_Entry], items_of: Callable[[_Entry], Iterable[_Shared]]) -> dict[_Shared, str]:
    """Each item once, with the sheets that have it unless all do."""
    numbers: dict[_Shared, list[str]] = {}
    for entry in entries:
        for item in filter(None, dict.fromkeys(items_of(entry))):
            numbers.setdefault(item, []).append(str(entry.number))
    return {
        item: f" [sheet{'s' * (len(sheets) > 1)} {', '.join(sheets)}]" * (len(sheets) < len(entries))
        for item, sheets in numbers.items()
    }


def _subject(entries: Sequence[_Entry], options: PrintOptions) -> list[Any]:
    lines = [("Item:", item)] if (item := options.title_block.item.strip()) else []
    lines += [("Part:", text + sheets) for text, sheets in _once(entries, lambda entry: [entry.brief.part]).items()]
    materials = _once(entries, lambda entry: [entry.brief.material])
    lines += [("Material:", text + sheets) for text, sheets in materials.items()]
    lines += [("Loads:", text + sheets) for text, sheets in _once(entries, lambda entry: [entry.brief.loads]).items()]
    return [captioned(caption, text, "bold", "text", after=1.5) for caption, text in lines]


def _not_accepted(entries: Sequence[_Entry]) -> list[Any]:
    lines = []
    for entry in entries:
        failed = list(entry.brief.failed[:_MOST_FAILED])
        if more := len(entry.brief.failed) - len(failed):
            failed.append(f"… and {more:,} more.")
        if not failed and entry.verdict not in (None, "acceptable"):
            unmet = [
                f"{STATUS_WORDS[check.status]}: {check.title}." for check in entry.brief.warnings if not check.advisory
            ]
            failed = [" ".join([f"{entry.brief.headline.words}.", *unmet])]
        lines += [captioned(f"{entry.title}:", text, "bold", "flaw", after=1.5) for text in failed]
    return lines


def _verdicts(entries: Sequence[_Entry], width: float) -> Any:
    rows = []
    for number, title, verdict, brief in entries:
        ink: Ink = "flaw" if brief.headline.tone == "bad" else "text"
        words = paragraph(brief.headline.words, face="bold", ink=ink) if brief.headline.words else "No verdict"
        notice = [f"{ESTIMATE_NOTICE}."] if brief.is_estimate else []
        is_listed_above = verdict not in (None, "acceptable")
        unmet = [check for check in brief.warnings if check.advisory or not is_listed_above]
        warnings = [f"{STATUS_WORDS[check.status]}: {check.title}" for check in unmet]
        rows.append([str(number), title, words, "\n".join([*notice, brief.conclusion, *warnings])])
    return table(("Sheet", "Calculation", "Verdict", "Conclusion"), rows, width, (7, 20, 19, 54))


def _doubts(entries: Sequence[_Entry]) -> list[Any]:
    sheets = _once(entries, lambda entry: [replace(doubt, inputs=()) for doubt in entry.brief.doubts])
    return [doubt_line(doubt, sheets[doubt]) for doubt in gravest_first(sheets)]


def _basis(parts: Sequence[Part], entries: Sequence[_Entry], width: float) -> list[Any]:
    """A list rests on what its rows rest on."""
    owners = itertools.accumulate(int(part.tab is not None) for part in parts)
    briefs: dict[int, list[Brief]] = {entry.number: [] for entry in entries}
    for number, part in zip(owners, parts, strict=True):
        briefs[number] += [part.brief] if part.brief else []
    assumptions = _once(entries, lambda entry: [text for brief in briefs[entry.number] for text in brief.assumptions])
    references = _once(entries, lambda entry: [text for brief in briefs[entry.number] for text in brief.references])
    key = "; ".join(f"{entry.number}, {entry.title}" for entry in entries)
    assumed, cited = (list(map("".join, said.items())) for said in (assumptions, references))
    return [
        paragraph("Assumptions and references", 14, "bold", after=4),
        paragraph(f"Each holds for every sheet, unless it names some. The sheets are: {key}.", ink="muted"),
        *section_story(basis_section(assumed, cited, width)),
    ]


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]}…"
