"""The first pages of a project report: the summary of verdicts, and the contents."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from calculators.sheet.model import ESTIMATE_NOTICE, STATUS_WORDS, VERDICT_WORDS

from ..drawing.picture import Ink
from ..project.model import Tab
from ..project.printed import Printed
from .blocks import heading, paragraph, table
from .document import PageOfPart
from .document_parts import Part
from .options import PrintOptions

_MOST_WARNINGS = 6
_LONGEST_TITLE = 300  # a row of a table cannot run over a page


def with_summary(parts: Sequence[Part], options: PrintOptions) -> list[Part]:
    summarised = [
        (index, part.tab, part.tab.printed) for index, part in enumerate(parts, 1) if part.tab and part.tab.printed
    ]

    def story(width: float) -> list[Any]:
        verdicts = [[*_row(tab, printed), PageOfPart(index, width - 36)] for index, tab, printed in summarised]
        contents = [[title, PageOfPart(index, width - 36)] for index, title in enumerate(_titles(parts), 1)]
        return [
            paragraph(options.title_block.project.strip() or "Project report", 17, "bold", after=4),
            paragraph(_tally([printed for _, _, printed in summarised]), 9.5),
            *heading("Summary of verdicts"),
            table(("Calculation", "Verdict", "Conclusion", "Page"), verdicts, width, (21, 19, 53, 7)),
            *heading("Contents", room=80),
            table(("Sheet", "Page"), contents, width, (93, 7)),
        ]

    return [Part("Summary and contents", "project report", story), *parts]


def _titles(parts: Sequence[Part]) -> Iterator[str]:
    """A part that is no tab, such as one row of a list, is named after the tab before it."""
    owner = ""
    for part in parts:
        yield (part.title if part.tab else owner + part.title)[:_LONGEST_TITLE]
        owner = f"{part.title}: " if part.tab else owner


def _row(tab: Tab, printed: Printed) -> list[Any]:
    ink: Ink = "flaw" if printed.verdict == "not-acceptable" else "text"
    verdict = paragraph(VERDICT_WORDS[printed.verdict], 8, "bold", ink) if printed.verdict else "No verdict"
    warnings = [f"{STATUS_WORDS[status]}: {name}" for name, status in printed.warnings.items()]
    if len(warnings) > _MOST_WARNINGS:
        warnings[_MOST_WARNINGS:] = [f"… and {len(warnings) - _MOST_WARNINGS} more"]
    notice = [f"{ESTIMATE_NOTICE}."] if printed.is_estimate else []
    return [tab.title[:_LONGEST_TITLE], verdict, "\n".join([*notice, printed.conclusion, *warnings])]


def _tally(printed: list[Printed]) -> str:
    counts = Counter(each.verdict for each in printed)
    verdicts = [f"{counts[verdict]} {words.lower()}" for verdict, words in VERDICT_WORDS.items() if counts[verdict]]
    verdicts += [f"{counts[None]} with no verdict"] if counts[None] else []
    flagged = sum(bool(each.warnings) for each in printed)
    caution = f" {flagged} {'has' if flagged == 1 else 'have'} a check that does not pass." if flagged else ""
    return f"{len(printed)} calculation{'s' * (len(printed) != 1)}: {', '.join(verdicts)}.{caution}"
