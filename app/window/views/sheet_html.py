"""The tables and lists of a sheet, as rich text for the window."""

from collections.abc import Iterable, Sequence
from html import escape

from calculators.sheet import ResultTable, Sheet
from calculators.sheet.model import STATUS_WORDS

from ..theme import inks, symbol_html, tone

MOST_ROWS = 60

_STATUS_TONES = {"pass": "good", "fail": "bad", "outside-range": "caution"}


def results_html(sheet: Sheet, digits: int) -> str:
    rows = [
        [escape(r.label), symbol_html(r.symbol), f"<b>{escape(r.text(digits))}</b>"] for r in sheet.results.values()
    ]
    checks = [
        [
            f'<nobr style="color: {tone(_STATUS_TONES[check.status])[0]}">{STATUS_WORDS[check.status]}</nobr>',
            escape(check.title),
            escape(check.message),
        ]
        for check in sheet.checks
    ]
    parts = [
        _heading("Results") + _table(rows) if rows else "",
        *(_result_table(table, sheet, digits) for table in sheet.tables),
        _heading("Checks") + _table(checks) if checks else "",
        _heading("Working") if sheet.steps else "",
    ]
    return "".join(parts)


def notes_html(sheet: Sheet) -> str:
    return "".join(
        _heading(title)
        + "".join(f'<p style="margin: 3px 0">{n}. {escape(text)}</p>' for n, text in enumerate(texts, 1))
        for title, texts in (("Assumptions", sheet.assumptions), ("References", sheet.references))
        if texts
    )


def _result_table(table: ResultTable, sheet: Sheet, digits: int) -> str:
    header = [f"<b>{escape(column.title(sheet.units))}</b>" for column in table.columns]
    rows = [[escape(cell) for cell in table.row_text(row, sheet.units, digits)] for row in table.rows[:MOST_ROWS]]
    cut = f"The first {MOST_ROWS} of {len(table.rows)} rows; File > Export tables writes them all. "
    note = (cut if len(table.rows) > MOST_ROWS else "") + table.note
    footer = f'<p style="color: {inks()["muted"]}; margin: 3px 0">{escape(note)}</p>' if note else ""
    return _heading(table.title) + _table([header, *rows]) + footer


def _heading(title: str) -> str:
    return f'<h3 style="color: {inks()["accent"]}; margin: 12px 0 4px 0">{escape(title)}</h3>'


def _table(rows: Iterable[Sequence[str]]) -> str:
    stripes = (f' bgcolor="{tone("plain")[1]}"', "")
    body = "".join(f"<tr{stripes[n % 2]}><td>{'</td><td>'.join(row)}</td></tr>" for n, row in enumerate(rows))
    return f'<table width="100%" cellspacing="0" cellpadding="3">{body}</table>'
