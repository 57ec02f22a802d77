"""Remakes the README's pictures and the validation page: .venv/bin/python docs/remake.py

Run it on a display, or under xvfb-run, for a screenshot of the real window.
"""

import re
import subprocess
import sys
from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps

from app.report.document import sheets_pdf
from app.report.options import PrintOptions, TitleBlock
from app.validation_report import EVIDENCE_KINDS, HEADER, rows_by_calculator, summary
from calculators.catalogue import NAMES
from calculators.validation import evidence, validate
from fracturedesk import calculate

DOCS = Path(__file__).resolve().parent

INTRODUCTION = """# Validation

Help > Validate, or `fracturedesk validate [--pdf FILE]`, runs the reference cases on your own installation
and reports the source, the expected and the computed value of each. The exit status is 1 if any differs.
This page is made from the same data by `docs/remake.py`.

No standard was opened: what is "after" one was compared with public programs and course notes, which shows
a right transcription and not that your edition says so. Agreement with a formula is not agreement with a
test; where a source has a table, it stands below beside ours, disagreements included.

**{summary}** The figure in brackets after a difference is its tolerance, in per cent.
"""


def remake_pictures() -> None:
    pictures = DOCS / "pictures"
    pictures.mkdir(exist_ok=True)
    screenshot = [sys.executable, "-m", "tests.support.screenshot", "critical-flaw", str(pictures / "window.png")]
    subprocess.run(screenshot, cwd=DOCS.parent, check=True)
    options = PrintOptions(TitleBlock(project="Pump housing", item="Pore 3", date="2026-12-21", revision="A"))
    document = pypdfium2.PdfDocument(sheets_pdf([calculate("critical-flaw", example=True)], options))
    pages = [ImageOps.expand(document[number].render(scale=1.3).to_pil(), 1, "grey") for number in (0, 1)]
    spread = Image.new("RGB", (2 * pages[0].width + 12, pages[0].height), "white")
    for number, page in enumerate(pages):
        spread.paste(page, (number * (page.width + 12), 0))
    spread.quantize(256, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE).save(
        pictures / "sheet.png", optimize=True
    )


def validation_page() -> str:
    outcomes = validate()
    rows, checked = rows_by_calculator(outcomes), evidence()
    parts = [INTRODUCTION.format(summary=summary(outcomes))]
    for name in NAMES:
        method = (DOCS / "methods" / f"{name}.md").read_text(encoding="utf-8")
        parts.append(f"## [{method.splitlines()[0].lstrip('# ')}](methods/{name}.md)\n")
        parts.append("".join(f"- {EVIDENCE_KINDS[kind]}: {text}\n" for kind, text in checked[name].items()))
        table = [HEADER[:-1], ["---"] * (len(HEADER) - 1), *(row[:-1] for row in rows[name])]
        parts.append("".join(f"| {' | '.join(row)} |\n" for row in table))
        if comparison := re.search(r"^## Against the source\n(.*?)(?=^## |\Z)", method, re.MULTILINE | re.DOTALL):
            relinked = re.sub(r"\]\((?!#)", "](methods/", comparison[1].strip())
            parts.append(f"### Against the source\n\n{relinked}\n")
    return "\n".join(parts)


if __name__ == "__main__":
    remake_pictures()
    (DOCS / "validation.md").write_text(validation_page(), encoding="utf-8")
