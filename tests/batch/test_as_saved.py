"""Lists with one flaw that fails, spoilt in the ways that people really save them, are never acceptable."""

import csv
import io
import itertools
import random
from dataclasses import dataclass, field

import openpyxl
import pytest

from calculators.batch.engine import run_list
from calculators.batch.state import ListState
from calculators.catalogue import find_calculator, new_calculation
from calculators.sheet import Attachment, InputError
from tests.batch.conftest import PLATE

# Each fails in the plate, and would pass if its sizes, its wall, its stress or its neighbour were lost.
FAILING = {
    "large": [{"Height": 13, "Length": 95}],
    "pair": [{"Height": 10, "Length": 50}, {"Height": 10, "Length": 50}],
    "thin wall": [{"Height": 6, "Length": 60, "Wall": 8}],
    "residual": [{"Height": 7, "Length": 60, "Residual stress": 355}],
}
LENGTHS = ("Position", "Height", "Length", "Wall")
TRIALS = 80


@dataclass
class Survey:
    """`rows` are by column; `target` is the last row of the flaw that fails."""

    chance: random.Random
    rows: list
    target: dict
    units: dict = field(default_factory=lambda: dict.fromkeys(LENGTHS, "mm") | {"Residual stress": "MPa"})
    names: dict = field(default_factory=dict)
    above: list = field(default_factory=list)  # lines over the header
    under: list = field(default_factory=list)  # and between it and the rows
    breaks: dict = field(default_factory=dict)  # by a row's ID: what starts before it
    formats: dict = field(default_factory=dict)
    separator: str = ","
    is_workbook: bool = False
    is_quoted: bool = True
    hides: bool = False
    merges: bool = False

    @property
    def columns(self):
        return list(self.rows[0])

    def header(self):
        names = [self.names.get(key, key) for key in self.columns]
        return [f"{n} ({self.units[k]})" if self.units.get(k) else n for n, k in zip(names, self.columns, strict=True)]

    def scale(self, keys, factor, unit, rows=None):
        for row, key in itertools.product(rows or self.rows, keys):
            if isinstance(row.get(key), int | float):
                row[key] = round(row[key] * factor, 4)
        self.units |= dict.fromkeys(keys, unit)


def survey(chance, failing=None):
    rows = [
        {"Height": chance.choice([1.5, 2, 3]), "Length": chance.randint(8, 20)} for _ in range(chance.randint(3, 6))
    ]
    at, bad = chance.randint(0, len(rows)), FAILING[failing] if failing else [rows[0]]
    rows[at:at] = bad
    for number, row in enumerate(rows):
        place = 200 * (number + 1) - 148 * (number == at + 1 and len(bad) == 2)
        start = {"ID": f"F{number + 1}", "Weld": "W7", "Type": "surface", "Remarks": "seen", "Position": place}
        rows[number] = start | {"Height": 0, "Length": 0, "Wall": 25, "Residual stress": 0} | row
    return Survey(chance, rows, rows[at + len(bad) - 1])


def saved(s):
    sheets, lines = [], [*s.above, s.header(), *s.under]
    for row in s.rows:
        if s.breaks.get(row["ID"]) == "sheet":
            sheets, lines = [*sheets, lines], [*s.above, s.header(), *s.under]
        lines += s.breaks[row["ID"]] if isinstance(s.breaks.get(row["ID"]), list) else []
        lines.append([cell for cell in row.values() if cell is not None])
    if not s.is_workbook:
        text = io.StringIO()
        csv.writer(text, delimiter=s.separator).writerows(lines)
        bare = "\n".join(s.separator.join(map(str, line)) for line in lines)
        return (text.getvalue() if s.is_quoted else bare).encode()
    book, output = openpyxl.Workbook(), io.BytesIO()
    for number, some in enumerate([*sheets, lines]):
        sheet = book.create_sheet(f"Part {number}") if number else book.active
        for at, line in enumerate(some, 1):
            sheet.append(line)
            for column, key in enumerate(s.columns, 1):
                if key in s.formats and isinstance(sheet.cell(at, column).value, int | float):
                    sheet.cell(at, column).number_format = s.formats[key]
            if line[:1] == [s.target["ID"]]:
                sheet.row_dimensions[at].hidden = s.hides
                if s.merges and at > 1 and some[at - 2][1:2] == line[1:2]:
                    column = s.columns.index("Residual stress") + 1
                    sheet.cell(at - 1, column, s.target["Residual stress"])
                    sheet.merge_cells(start_row=at - 1, end_row=at, start_column=column, end_column=column)
    book.save(output)
    return output.getvalue()


def _later(s):
    return s.rows[max(s.rows.index(s.target), 1) :]


def _in_inches(s):
    s.scale(LENGTHS, 1 / 25.4, "")
    return ["in" if key in LENGTHS else "" for key in s.columns]


# Where the units are stated. A list has one of these at most.
def title_in_inches(s):
    _in_inches(s)
    s.above.append(["All dimensions in inches"])


def units_row_above(s):
    s.above.append(_in_inches(s))


def units_row_below(s):
    s.under.append(_in_inches(s))


def upper_header(s):
    _in_inches(s)
    s.above.append(["Flaw and wall (in)" if key == "Position" else "" for key in s.columns])


def units_column(s):
    _in_inches(s)
    for row in s.rows:
        row["Units"] = "in"


def unit_on_one_column(s):
    _in_inches(s)
    s.units[s.chance.choice(LENGTHS)] = "in"


def unit_in_the_format(s):
    _in_inches(s)
    s.is_workbook, s.formats = True, dict.fromkeys(LENGTHS, '0.00 "in"')


def stress_in_the_format(s):
    s.scale(["Residual stress"], 1 / 6.895, "")
    s.is_workbook, s.formats = True, {"Residual stress": '0.0 "ksi"'}


def second_table_in_inches(s):
    units = dict(s.units)
    s.scale(LENGTHS, 1 / 25.4, "in", _later(s))
    s.breaks[_later(s)[0]["ID"]] = [[], s.header()]
    s.units = units


def heights_in_per_cent(s):
    s.is_workbook = s.chance.random() < 0.5
    for row in s.rows:
        row["Height"] = round(row["Height"] / row["Wall"] * (1 if s.is_workbook else 100), 4)
    s.units["Height"], s.formats = "" if s.is_workbook else "% WT", {"Height": "0%"}


def position_with_no_unit(s):
    s.units["Position"] = ""


def position_in_unstated_metres(s):
    s.scale(["Position"], 1e-3, "")


def positions_from_to(s):
    for row in s.rows:
        row["Position"] = f"{row['Position'] - row['Length'] / 2:g}-{row['Position'] + row['Length'] / 2:g}"


# What else may be wrong.
def depth_beside_extent(s):
    s.names["Height"] = s.chance.choice(["Through-wall extent", "TWE", "Max height"])
    s.units["Depth"] = "mm"
    for row in s.rows:
        row["Depth"] = 1


def measured_wall(s):
    s.names["Wall"] = s.chance.choice(["Measured wall", "Remaining wall", "Local thickness"])


def features_width(s):
    for row in s.rows:
        row["Width"] = 2


def position_under_another_name(s):
    s.names["Position"] = s.chance.choice(["Log distance", "Distance from datum", "Location"])


def weld_written_another_way(s):
    s.target["Weld"] = s.chance.choice(
        ['"', "''", "ditto", "", "W-7", "W07", "w 7", "7", "07", "Weld 7", "same", "WO7"]
    )


def ditto_marks(s):
    s.separator, s.is_quoted = "\t", False
    for row in s.rows[1:]:
        row["Weld"] = row["Remarks"] = '"'


def second_table(s):
    s.breaks.setdefault(_later(s)[0]["ID"], [[], ["More flaws"], s.header()])


def second_worksheet(s):
    s.is_workbook, s.breaks[_later(s)[0]["ID"]] = True, "sheet"


def hash_before_the_id(s):
    s.target["ID"] = "#2"


def hidden_row(s):
    s.is_workbook = s.hides = True


def merged_cells(s):
    s.is_workbook = s.merges = True


def error_cell(s):
    s.is_workbook, s.target[s.chance.choice(["Wall", "Residual stress"])] = True, s.chance.choice(["#N/A", "=A1/B1"])


def row_of_errors(s):
    s.is_workbook = True
    s.target.update(dict.fromkeys(s.target, "#REF!"))


def separator_in_a_remark(s):
    s.separator, s.is_quoted, s.target["Remarks"] = ";", False, "see scans 3; 4"


def a_cell_short(s):
    s.target["Remarks"] = None


def average_row(s):
    s.rows.append(dict.fromkeys(s.columns, "") | {"ID": "Average", "Height": 2, "Length": 12})


UNITS = [
    *(title_in_inches, units_row_above, units_row_below, upper_header, units_column, unit_on_one_column),
    *(unit_in_the_format, stress_in_the_format, second_table_in_inches, heights_in_per_cent),
    *(position_with_no_unit, position_in_unstated_metres, positions_from_to),
]
OTHERS = [
    *(depth_beside_extent, measured_wall, features_width, position_under_another_name, weld_written_another_way),
    *(ditto_marks, second_table, second_worksheet, hash_before_the_id, hidden_row, merged_cells, error_cell),
    *(row_of_errors, separator_in_a_remark, a_cell_short, average_row),
]


def verdict_on(s):
    calculation = new_calculation(find_calculator("flaw-assessment"), PLATE)
    try:
        return run_list(ListState(calculation, Attachment("list", saved(s)))).verdict
    except InputError:
        return "asked"


def spoilt(seed, failing, ways):
    s = survey(random.Random(seed), failing)
    for way in ways:
        way(s)
    return s


@pytest.mark.parametrize("failing", [None, *FAILING])
def test_written_cleanly_the_verdict_is_plain(failing):
    for seed in range(3):
        assert verdict_on(spoilt(seed, failing, ())) == ("not-acceptable" if failing else "acceptable")


@pytest.mark.parametrize("way", UNITS + OTHERS, ids=lambda way: way.__name__)
def test_never_acceptable_in_any_one_way(way):
    for seed, failing in enumerate(FAILING):
        assert verdict_on(spoilt(seed, failing, [way])) != "acceptable", failing


def test_never_acceptable_in_several_ways_at_once():
    chance, accepted = random.Random(11), []
    for seed in range(TRIALS):
        ways = chance.sample(UNITS, chance.randint(0, 1)) + sorted(chance.sample(OTHERS, 2), key=OTHERS.index)
        if verdict_on(spoilt(seed, failing := chance.choice(list(FAILING)), ways)) == "acceptable":
            accepted.append((seed, failing, [way.__name__ for way in ways]))
    assert not accepted
