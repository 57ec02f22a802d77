"""Remakes the README's pictures and the validation page: .venv/bin/python docs/remake.py

Run it on a display, or under xvfb-run, for a screenshot of the real window.
"""

import re
import subprocess
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps

from app.report.document import sheets_pdf
from app.report.options import PrintOptions, TitleBlock
from app.validation_report import EVIDENCE_KINDS, OVERVIEW_HEADER, overview, summary
from calculators.sheet.units import with_unit
from calculators.validation import Outcome, evidence, reference_cases, validate
from fracturedesk import calculate

DOCS = Path(__file__).resolve().parent

GIRTH_FLAW = {"component": "girth", "flaw": "surface", "face": "outside", "flaw_height": "3", "flaw_length": "30"}
GIRTH_FLAW |= {"outer_diameter": "508", "thickness": "20", "pressure": "9", "bending_moment": "300 kN·m"}
GIRTH_FLAW |= {"weld_state": "as-welded", "yield_strength": "450", "tensile_strength": "535"}
GIRTH_FLAW |= {"youngs_modulus": "207", "toughness": "100", "height_allowance": "1"}
SHOULDER = {"notch": "shaft-shoulder", "loading": "pure-bending", "diameter": "60", "net_diameter": "40"}
SHOULDER |= {"root_radius": "2", "moment": "800", "yield_strength": "650", "tensile_strength": "900"}

PAGE = """# Validation

**{summary}**
To see each with its source, expected and computed value on your own installation, use Help > Validate, or
`fracturedesk validate [--pdf FILE] [--json]`. The exit status is 1 if any differs. `docs/remake.py` makes this page.

{overview}
The worst error is against the references beside it, and the method's page has the details, with any table of its
source beside ours. Impossible or ambiguous inputs are counted apart, as refusing them shows nothing about a formula.

No standard was opened. What is "after" one was compared with public programs and course notes, which shows a right
transcription, not that your edition says so. Agreement with a formula is not agreement with a test.

## Published answers

Where a source gives no strength or modulus, a usual one is entered. The inputs are in `resources/validation/`.

{published}
## Plates that broke

Wide plates from the data set at github.com/monicanicoreac/FAD, each assessed at the stress that broke it, with the
toughness from its least CTOD. A reserve factor below 1 is a rejection.

{plates}
## What each method rests on

{evidence}"""


def remake_pictures() -> None:
    pictures = DOCS / "pictures"
    typed = [f"{name}={value}" for name, value in GIRTH_FLAW.items()]
    screenshot = [sys.executable, "-m", "tests.support.screenshot", "flaw-assessment", str(pictures / "window.png")]
    subprocess.run([*screenshot, "--blank", "--size", "1366x768", *typed], cwd=DOCS.parent, check=True)
    left = _first_page("flaw-assessment", GIRTH_FLAW, "Export line", "Weld W1, flaw G3")
    right = _first_page("stress-concentration", SHOULDER, "Conveyor drive", "Output shaft")
    spread = Image.new("RGB", (2 * left.width + 12, left.height), "white")
    spread.paste(left, (0, 0))
    spread.paste(right, (left.width + 12, 0))
    spread.quantize(256, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE).save(
        pictures / "sheet.png", optimize=True
    )


def _first_page(calculator: str, values: dict[str, str], project: str, item: str) -> Image.Image:
    options = PrintOptions(TitleBlock(project=project, item=item, date="2026-12-23", revision="A"))
    document = pypdfium2.PdfDocument(sheets_pdf([calculate(calculator, **values)], options))
    return ImageOps.expand(document[0].render(scale=1.3).to_pil(), 1, "grey")


def validation_page() -> str:
    outcomes = validate()
    return PAGE.format(
        summary=summary(outcomes),
        overview=_table(OVERVIEW_HEADER[:3], ((_link(name), *cells[:2]) for name, *cells in overview(outcomes))),
        published=_table(("Case", "Source", "Result", "Published", "Ours", "Difference"), _published(outcomes)),
        plates=_table(("Plate", "Flaw", "Thickness", "Broke at", "Reserve factor"), _plates(outcomes)),
        evidence="\n".join(_evidence()),
    )


def _published(outcomes: list[Outcome]) -> Iterator[Sequence[str]]:
    published = reference_cases("published")
    for case, comparisons in outcomes:
        for each in comparisons if case in published else ():
            if each.difference is not None:
                values = (with_unit(f"{value:.6g}", each.unit) for value in (each.expected, each.computed))
                percent = f"{round(100 * each.difference, 1) + 0.0:+.1f} %"
                yield case.name, case.source.replace("_", r"\_"), f"`{each.quantity}`", *values, percent


def _plates(outcomes: list[Outcome]) -> Iterator[Sequence[str]]:
    for case, _ in outcomes:
        if plate := re.match(r"wide plate (\S+),", case.name):
            reserve = calculate(case.calculator, **case.inputs).results.get("reserve_factor")
            given = (case.inputs[name] for name in ("flaw", "thickness", "membrane_stress"))
            yield plate[1], *given, f"{reserve.value:.2f}" if reserve else "rejected, outside the range"


def _evidence() -> Iterator[str]:
    for name, checked in evidence().items():
        lines = "".join(f"- {EVIDENCE_KINDS[kind]}: {text}\n" for kind, text in checked.by_kind.items())
        yield f"**{name}**\n\n{lines}"


def _link(calculator: str) -> str:
    return f"[{calculator}](methods/{calculator}.md)"


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in (header, ["---"] * len(header), *rows))


if __name__ == "__main__":
    remake_pictures()
    (DOCS / "validation.md").write_text(validation_page(), encoding="utf-8")
