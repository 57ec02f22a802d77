"""A measured history of one load: its inputs, reading it, and counting its cycles."""

import hashlib
from dataclasses import dataclass, replace

import numpy as np

from calculators.inspection.flaw_case import cyclic_stresses, peak_loads, plain_given
from calculators.inspection.geometries.model import Load
from calculators.inspection.geometries.registry import COMPONENTS, LOADS, component_of
from calculators.mechanics.load_spectra import Cycles, count_repeating
from calculators.mechanics.terms import Real, Term
from calculators.record_columns import WORKSHEET, Source, column_input, has_unit, matches, open_source, unit_input
from calculators.sheet import Choice, Given, Input, InputError, Number, Table, Worksheet
from calculators.sheet.numbers import quoted
from calculators.tables import DataColumn

WITH_HISTORY = {"loading": ("history",)}

_MAIN = "main"
_MAIN_LOADS = {component.loads[0].peak.name for component in COMPONENTS.values()}
_OTHER_LOADS = [declared for declared in LOADS if declared.name not in _MAIN_LOADS]
_STRESS_HEADER = r"stress|spannung|contrainte|sigma|σ|^s$"
_HEADERS = {
    "membrane_stress": _STRESS_HEADER,
    "bending_stress": _STRESS_HEADER,
    "pressure": r"pressure|druck|pression|^p$",
    "axial_force": r"force|kraft|^f$",
    "bending_moment": r"moment|^m$",
}
_NO_LOAD = r"time|zeit|temps|^t$|strain|dehnung"
_UNITS = ("MPa", "ksi", "psi", "bar", "kPa", "kN", "kip", "kN·m", "N·m", "kip·in")

_INPUTS: tuple[Input, ...] = (
    Table(
        "history",
        "History",
        is_load=True,
        help="A CSV or Excel file with a column of the load, in order of time and with no gaps. It is taken to repeat. "
        "Failure is judged at its peak, or at a higher one if you enter that too.",
    ),
    Choice(
        "history_of",
        "It is a history of",
        {_MAIN: "Membrane stress, or pressure"} | {declared.name: declared.label for declared in _OTHER_LOADS},
        options_when={declared.name: declared.when for declared in _OTHER_LOADS},
        default=_MAIN,
        help="The other loads are taken as steady.",
    ),
    replace(column_input("history_column", "History's", "history", "", "The one that holds the load."), folded=True),
    replace(unit_input("history_unit", "Its unit", _UNITS, "", table="history"), folded=True),
    replace(WORKSHEET, of_layout="history", folded=True),
)
HISTORY_INPUTS = tuple(replace(declared, when=WITH_HISTORY) for declared in _INPUTS)


@dataclass(frozen=True, eq=False)
class History:
    load: Load
    is_main: bool
    readings: int
    cycles: Cycles
    peak: float
    trough: float  # the other extreme
    sets_peak: bool = True  # else a load that was entered is higher

    @property
    def symbol(self) -> str:
        """Of its peak, which must not be taken for that of a load entered."""
        return f"{self.load.peak.symbol.partition('_')[0]}_max"

    @property
    def count(self) -> float:
        """Of the cycles in one repeat."""
        return float(self.cycles.counts.sum())


_latest: dict[bytes, Cycles] = {}  # so that a keystroke in another field does not count again


def with_history(given: Given, work: Worksheet) -> Given:
    """With `history` counted, and its peak as the load unless a higher one was entered."""
    if given.history is None:
        return given
    if given.stress_profile is not None:
        reason = "a profile has its own peak, so it cannot follow a history; enter the ranges as blocks"
        raise InputError(("history", "stress_profile"), reason)
    loads = component_of(given).loads
    is_main = given.history_of == _MAIN
    load = loads[0] if is_main else next(load for load in loads if load.peak.name == given.history_of)
    values = _read(given, work, load.peak)
    if not np.ptp(values):
        raise InputError("history", "the load never changes, so there are no cycles")
    cycles = _counted(values, work)
    peak, trough = float(values.max()), float(values.min())
    history = History(load, is_main, len(values), cycles, peak, trough)
    for extreme in (peak, trough) if load.peak.allows(-1.0) else (peak,):  # a gauge may read below no pressure
        if not load.peak.allows(extreme):
            shown = work.show(extreme, load.peak.dimension)
            raise InputError("history", f"it reaches {shown}, which a {load.peak.label.lower()} cannot; check its unit")
    severity = abs if _opens_either_way(given, load.peak.name) else float
    if severity(trough) > severity(peak):
        history = replace(history, peak=trough, trough=peak)
    # A record seldom holds the worst load of a whole life.
    entered = vars(given)[load.peak.name]
    if entered is not None and severity(entered.value) >= severity(history.peak):
        return Given(vars(given) | {"history": replace(history, sets_peak=False)})
    return with_load(Given(vars(given) | {"history": history}), history.peak)


def with_load(given: Given, load: float) -> Given:
    """At one moment of the history."""
    declared = given.history.load.peak
    return Given(vars(given) | {declared.name: Term(load, declared.dimension.powers, symbol=given.history.symbol)})


def _opens_either_way(given: Given, name: str) -> bool:
    """A moment on a pipe opens the flaw whichever way it acts, as the flaw's place round the pipe is not known."""
    plain = plain_given(given)
    zeros = {other: 0.0 for other, load in peak_loads(plain).items() if load is not None}
    forward, back = (cyclic_stresses(plain, zeros | {name: np.float64(sign)}).section for sign in (1, -1))
    return forward == back


def _read(given: Given, work: Worksheet, load: Number) -> Real:
    pattern = _HEADERS[load.name]
    source = open_source(given, work, "history", pattern)
    column = source.chosen("history_column") or _column(source, load, pattern)
    if given.history_unit and not load.dimension.find_unit(given.history_unit):
        raise InputError("history_unit", f"{given.history_unit} is not a unit of {load.dimension.name}")
    values = source.in_si(column, load.dimension, "history_unit")
    advice = "Cycles cannot be counted across a gap: mend the reading, or delete its row"
    if len(missing := np.flatnonzero(~np.isfinite(values))):
        raise InputError("history", f"{column.problem(int(missing[0]))}. {advice}")
    if row := _lost_row(source, column):
        raise InputError("history", f"row {row} has no reading. {advice}")
    return values


def _column(source: Source, load: Number, pattern: str) -> DataColumn:
    """The one headed as this load; failing that, one that could be, and is not headed as another."""
    columns = source.table.columns
    others = "|".join(other for other in (*_HEADERS.values(), _NO_LOAD) if other != pattern)
    could_be = [c for c in columns if (has_unit(c, load.dimension) or len(columns) == 1) and not matches(c, others)]
    column = source.only("history_column", source.matching(pattern) or could_be, f"the {load.label.lower()}")
    if matches(column, r"\b(ranges?|amplitudes?|schwingbreite|delta)\b|[Δδ]"):
        reason = f"{quoted(column.title)} seems to hold ranges, which are entered as blocks; if not, name the column"
        raise InputError("history_column", reason)
    return column


def _lost_row(source: Source, load: DataColumn) -> int:
    """The first empty row that may have held a reading, or 0. None did where another column, as of time, runs on."""
    numbers = source.table.row_numbers
    steps = np.diff(numbers)
    gaps = np.flatnonzero(steps > (steps.min() if len(steps) > 3 else 1))  # a file may be double-spaced throughout
    for column in source.table.columns:
        if not len(gaps) or column.position == load.position:
            continue
        rises = np.diff(column.numbers)
        if (usual := np.median(rises)) > 0 and (rises >= 0).all():
            source.use(column)
            gaps = gaps[rises[gaps] > 1.5 * usual]
    return int(numbers[gaps[0]] + 1) if len(gaps) else 0


def _counted(values: Real, work: Worksheet) -> Cycles:
    key = hashlib.sha256(values).digest()
    if (cycles := _latest.get(key)) is None:
        cycles = count_repeating(values, lambda fraction: work.progress(0.5 + 0.4 * fraction))
        _latest.clear()
        _latest[key] = cycles
    return cycles
