"""What a file says, outside the columns that are read, of a thinner wall or of places along it."""

import re
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from calculators.batch.cases import Cases, codes
from calculators.batch.fields import PLACES, POSITION, START, side_field
from calculators.batch.questions.model import Answer, Question, has_words, read_from_none
from calculators.batch.state import ColumnChoice
from calculators.batch.walls.places import read_places
from calculators.batch.walls.positions import lines
from calculators.sheet.numbers import quoted
from calculators.sheet.units import LENGTH
from calculators.tables import DataColumn
from calculators.tables.grid import Flags

PLACE_WORDS = "position pos location loc distance dist datum start from chainage station x odometer kp x1 lage abstand"
_ROUND_WORDS = "clock oclock angle azimuth orientation theta"
_NOT_ALONG = "y z depth surface centreline centerline cl face edge probe beam path index length step resolution"
WALL_WORDS = "thickness thk wanddicke wandstärke épaisseur epaisseur espesor spessore espessura wanddikte толщина"
_WALL_IN_A_TITLE = re.compile(
    rf"(?:\b(?:wall\s+thickness|wall|wt|w\.t\.|(?-i:t)(?=\s*=)|{'|'.join(WALL_WORDS.split())})"
    r"|(?:\b(?:pipe|tube|rohr|od)\b|ø)\D{0,12}[\d.,]+\s*(?:mm|in|\")?\s*(?:od\s*)?[x×])"
    r"\s*(?:[(\[](?P<before>mm|in)[)\]])?[\s:=,]*(?P<number>\d*[.,]?\d+)(?![\d.,]*\s*%)\s*(?P<after>mm|in\b|\")?",
    re.IGNORECASE,
)
_NOT_THE_WALL = re.compile(
    r"(?:coat|clad|paint|block|lin(?:er|ing)|insul|through|min|requir|allow|wedge)\w*\W*$", re.IGNORECASE
)


def thinner_wall(cases: Cases, spare: list[DataColumn]) -> Iterator[Question]:
    if "thickness" in cases.plan.readings:
        return
    keep = [Answer("Keep the thickness that I gave", {"thickness": ColumnChoice("")})]
    titles = (*cases.plan.table.preamble, *cases.plan.table.asides)
    for found in (found for title in titles for found in _WALL_IN_A_TITLE.finditer(title)):
        if _NOT_THE_WALL.search(found.string[: found.start()]):
            continue
        with suppress(ValueError):
            stated = f"{found['number']} {found['after'] or found['before'] or ''}".strip()
            if LENGTH.parse(stated, cases.bare_units) < 0.98 * cases.shared_value("thickness"):
                yield Question("thickness", f"a title says {stated}, which is less. Correct it, or keep it?", keep)
                return
    for column in spare:
        if has_words(column, "loss thinning") and (column.numbers > 0).any():
            reason = f"{quoted(column.title)} is not taken off it. Is it the wall that is left?"
            yield Question("thickness", reason, keep)
            return


def unread_positions(cases: Cases, spare: list[DataColumn]) -> Iterator[Question]:
    lengths = np.nan_to_num(cases.with_shared("flaw_length"))
    for column in spare if len(cases) > 1 else ():
        is_named = has_words(column, PLACE_WORDS) or (has_words(column, "scan") and column.stated_unit(LENGTH))
        if has_words(column, _ROUND_WORDS):
            is_named = cases.plan.is_closed
        if not is_named or has_words(column, _NOT_ALONG):
            continue
        if read_places(column, assume=LENGTH.unit(cases.bare_units)).could_be_neighbours(lengths):
            reason = f"{quoted(column.title)} is not read, so no flaws are combined. Is it their place along the wall?"
            as_start = Answer("It is their start", {START.name: ColumnChoice(column.title)})
            as_middle = Answer("It is their middle", {POSITION.name: ColumnChoice(column.title)})
            yield Question(POSITION.name, reason, [as_middle, as_start, read_from_none(POSITION.name, column)])
            return


def heaped_flaws(cases: Cases, is_breaking: Flags) -> Iterator[Question]:
    """In too small a unit, flaws that lie end to end would lie on top of each other, and make a shorter whole."""
    for reading in (each for each in cases.plan.readings.values() if each.declared in PLACES and each.is_unit_assumed):
        places = read_places(reading.column, assume=reading.unit).first * reading.scale
        side = side_field(cases.words)
        faces = codes(cases.words[side].tolist()) if side else np.zeros(len(cases))
        line, length = lines(cases, []), cases.with_shared("flaw_length")
        order = np.lexsort((places, faces, line))
        one, other = order[:-1], order[1:]
        is_pair = (line[one] == line[other]) & (faces[one] == faces[other]) & (places[one] < places[other])
        is_heaped = is_pair & (places[other] - places[one] < (length[one] + length[other]) / 8)
        is_fine = (reading.column.numbers % 1 > 0).any() and is_heaped.sum() > is_pair.sum() / 2
        if is_fine or (is_heaped & is_breaking[one] & is_breaking[other]).any():
            name, units = reading.declared.name, dict.fromkeys(("m", "cm", "in", "ft", reading.unit))
            reason = f"{quoted(reading.column.title)} states no unit, and in {reading.unit} flaws would overlap"
            answers = [Answer(f"In {unit}", {name: ColumnChoice(unit=unit)}) for unit in units]
            yield Question(name, f"{reason}. Which is it in?", answers)
