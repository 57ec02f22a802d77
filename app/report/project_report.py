"""The first pages of a project report: the summary of verdicts, and the contents."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from app.project.model import Tab
from app.project.printed import Printed
from app.report.blocks import heading, paragraph, table
from app.report.document import PageOfPart
from app.report.document_parts import Part
from app.report.options import PrintOptions
from calculators.sheet.model import STATUS_WORDS, VERDICT_WORDS

_MOST_WARNINGS = 6
_LONGEST_TITLE = 300  # a row of a table cannot run over a page


def with_summary(parts: Sequence[Part], options: PrintOptions) -> list[Part]:
    summarised = [
        (index, part.tab, part.tab.printed) for index, part in enumerate(parts, 1) if part.tab and part.tab.printed
    ]

    def story(width: float) -> list[Any]:
        verdicts = [[*_row(tab, printed), PageOfPart(index, width - 36)] for index, tab, printed in summarised]
        contents = [[part.title[:_LONGEST_TITLE], PageOfPart(n, width - 36)] for n, part in enumerate(parts, 1)]
        return [
            paragraph(options.title_block.project.strip() or "Project report", 17, "bold", after=4),
            paragraph(_tally([printed for _, _, printed in summarised]), 9.5),
            *heading("Summary of verdicts"),
            table(("Calculation", "Verdict", "Conclusion", "Page"), verdicts, width, (21, 19, 53, 7)),
            *heading("Contents", room=80),
            table(("Sheet", "Page"), contents, width, (93, 7)),
        ]

    return [Part("Summary and contents", "project report", story), *parts]


def _row(tab: Tab, printed: Printed) -> list[Any]:
    verdict = paragraph(VERDICT_WORDS[printed.verdict], 8, "bold") if printed.verdict else "No verdict"
    warnings = [f"{STATUS_WORDS[status]}: {name}" for name, status in printed.warnings.items()]
    if len(warnings) > _MOST_WARNINGS:
        warnings[_MOST_WARNINGS:] = [f"… and {len(warnings) - _MOST_WARNINGS} more"]
    return [tab.title[:_LONGEST_TITLE], verdict, "\n".join([printed.conclusion, *warnings])]


def _tally(printed: list[Printed]) -> str:
    counts = Counter(each.verdict for each in printed)
    verdicts = [f"{counts[verdict]} {words.lower()}" for verdict, words in VERDICT_WORDS.items() if counts[verdict]]
    verdicts += [f"{counts[None]} with no verdict"] if counts[None] else []
    flagged = sum(bool(each.warnings) for each in printed)
    caution = f" {flagged} {'has' if flagged == 1 else 'have'} a check that does not pass." if flagged else ""
    return f"{len(printed)} calculation{'s' * (len(printed) != 1)}: {', '.join(verdicts)}.{caution}"
