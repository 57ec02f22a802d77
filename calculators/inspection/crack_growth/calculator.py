"""crack-growth: how long a flaw may stay under cyclic load, and when to look at it again."""

from dataclasses import replace

import numpy as np

from calculators.inspection import flaw_inputs, flaw_working
from calculators.inspection.crack_growth import laws
from calculators.inspection.crack_growth import working as growth_working
from calculators.inspection.crack_growth.inputs import GROWTH, growth_problem
from calculators.inspection.flaw_case import design_case, measured_flaw, plain, refuse_impossible
from calculators.inspection.flaw_plots import assessment_plot, diagram_plot
from calculators.inspection.flaw_sketch import wall_sketch
from calculators.mechanics.assessment import FAILURES, assess
from calculators.mechanics.flaw_growth import ARREST, ENDLESS, MOST_CYCLES, STOP_HEIGHT, STOP_LENGTH, Growth, Path, grow
from calculators.mechanics.terms import Real, value_of
from calculators.sheet import (
    Axis,
    Calculator,
    Column,
    Example,
    Given,
    Guide,
    InputError,
    Number,
    Plot,
    ResultTable,
    Series,
    Worksheet,
)
from calculators.sheet.units import CYCLES, LENGTH

_STOPS = {STOP_HEIGHT: "height", STOP_LENGTH: "length"}
_BREAK_THROUGH = {
    "Depth against wall": "the approach of break-through, where the formulas' range ends (depth against wall)",
    "Thin ligament": "break-through of the thin ligament to the face",
}
_TABLE_ROWS = 12

_QUESTION = (
    Number(
        "cycles",
        "Cycles in service",
        "N_s",
        CYCLES,
        below=MOST_CYCLES,
        optional=True,
        help="Gives the size after this many cycles, and a verdict on whether they fit in one inspection interval.",
    ),
    Number(
        "stop_height",
        "Stop at height",
        "h_s",
        LENGTH,
        optional=True,
        when=flaw_inputs.WITH_HEIGHT,
        help="Ends the life at this full height, unless something else ends it first.",
    ),
    Number(
        "stop_length",
        "Stop at length",
        "l_s",
        LENGTH,
        optional=True,
        when=flaw_inputs.WITH_LENGTH,
        help="Ends the life at this full length, unless something else ends it first.",
    ),
    Number(
        "life_factor",
        "Factor on life",
        "n_N",
        at_least=1,
        at_most=1000,
        default="2",
        help="The inspection interval is the life over this factor.",
    ),
)


def compute(given: Given, work: Worksheet) -> None:
    refuse_impossible(given)
    worked = growth_problem(given, design_case(given))
    growth = plain(worked._replace(stop_height=given.stop_height, stop_length=given.stop_length))
    _refuse_passed_stops(given, work, growth)
    flaw_working.state_basis(given, work)
    growth_working.state_growth_basis(given, work, growth)
    work.sketch = wall_sketch(work, plain(measured_flaw(given)))
    start = assess(growth.case)
    flaw_working.write_design_values(given, work, worked.case)
    flaw_working.write_point(given, work, worked.case, start, are_results=False)
    flaw_working.check_point(work, growth.case, start)
    work.checks[:] = [replace(check, name=f"{check.name}, at the start") for check in work.checks]
    if not start.is_acceptable:
        _report_no_life(work, str(start.cause()))
        work.plots.append(assessment_plot(growth.case, start, None))
        return
    growth_working.check_peak_covers_ranges(given, work)
    laws.write_law(given, work, worked.law)
    laws.check_law(given, work, worked.law)
    growth_working.write_starting_rates(given, work, worked)
    path = grow(growth)
    work.section("Life")
    life = _report_arrest(work, path) if path.cause in (ARREST, ENDLESS) else _report_life(given, work, path)
    work.conclude(f"{life} {_report_final_size(given, work, growth, path)}")
    growth_working.check_tested_range(given, work, growth, path)
    _judge(given, work, path)
    _draw(given, work, growth, path)


def _refuse_passed_stops(given: Given, work: Worksheet, growth: Growth) -> None:
    for word in _STOPS.values():
        size, stop = getattr(growth.case.flaw, word), getattr(growth, f"stop_{word}")
        if stop is not None and stop <= size * (1 + 1e-9):
            reason = f"must be above the starting {word}, which with any margins is {work.show(size, LENGTH)}"
            raise InputError(f"stop_{word}", reason)


def _report_no_life(work: Worksheet, cause: str) -> None:
    words = flaw_working.in_words(cause)
    if work.judge() == "not-acceptable":
        work.result("life", "Life", 0.0, CYCLES, symbol="N_f", key=True)
        work.conclude(f"The flaw has no life: it fails at the first peak load, by {words}.")
    else:
        work.conclude(f"No life can be given, as the flaw starts outside {words}.")
    work.result("life_limit", "Life is ended by", words, key=True)


def _report_life(given: Given, work: Worksheet, path: Path) -> str:
    """Returns it as a sentence."""
    words, is_whole = _end_in_words(path.cause), path.cause in (*FAILURES, *_STOPS)
    source = f"the growth rates integrated, Holden (1979), eq 90-91; ended by {words}"
    label = "Life" if is_whole else "Life within range"
    life = work.found("N_f", label, path.end[-1], CYCLES, source=source, result="life", key=True)
    work.result("life_limit", "Life is ended by", words)
    interval = life / given.life_factor
    interval = work.step("N_i", "Inspection interval", interval, CYCLES, result="inspection_interval", key=True)
    growth_working.check_block_count(given, work, life.value)
    return f"The life is {work.show(life, CYCLES)}, ended by {words}; inspect within {work.show(interval, CYCLES)}."


def _report_arrest(work: Worksheet, path: Path) -> str:
    if path.cause == ENDLESS:
        words = f"nothing in {work.show(MOST_CYCLES, CYCLES)}"
        sentence = (
            f"The flaw reaches no limit in {work.show(MOST_CYCLES, CYCLES)}; check the constants and their units."
        )
    else:
        words = "nothing: ΔK is below the threshold"
        when = f"stops growing after {work.show(path.end[-1], CYCLES)}" if path.steps else "does not grow"
        sentence = f"The flaw {when}, as ΔK is not above the threshold; a slightly higher range may change that."
    work.result("life_limit", "Life is ended by", words, key=True)
    return sentence


def _end_in_words(cause: str) -> str:
    if cause in _STOPS:
        return f"the {_STOPS[cause]} at which to stop"
    return _BREAK_THROUGH.get(cause) or (cause if cause in FAILURES else f"the end of {flaw_working.in_words(cause)}")


def _report_final_size(given: Given, work: Worksheet, growth: Growth, path: Path) -> str:
    """After the cycles in service, or at the end of the life if that comes first. Returns it as a sentence."""
    is_in_service = given.cycles is not None and (given.cycles < path.end[-1] or path.cause == ARREST)
    state = path.state_after(given.cycles.value) if is_in_service else path.end
    when = f"after {work.show(given.cycles, CYCLES)}" if is_in_service else "at the end"
    flaw = growth.at(state).flaw
    parts: list[str] = []
    for word, adjective in (("height", "high"), ("length", "long")):
        if (size := getattr(flaw, word)) is not None:
            if _STOPS.get(path.cause) == word and not is_in_service:
                size = getattr(growth, f"stop_{word}")
            label, source = f"Full {word} {when}", "from the same integration"
            work.found(f"{word[0]}_f", label, size, LENGTH, source=source, result=f"final_{word}", key=not parts)
            parts.append(f"{work.show(size, LENGTH)} {adjective}")
    return f"{when.capitalize()} it is {' and '.join(parts)}."


def _judge(given: Given, work: Worksheet, path: Path) -> None:
    """There is a verdict only on a number of cycles."""
    life, cycles = path.end[-1], value_of(given.cycles)
    fits = cycles is not None and (path.cause == ARREST or cycles * given.life_factor.value <= life)
    is_cut_short = path.cause not in (*FAILURES, *_STOPS, ARREST)
    if is_cut_short and not fits:
        words = "the search ends" if path.cause == ENDLESS else "the formulas' range ends"
        message = f"The flaw has not failed when {words}, after {work.show(life, CYCLES)}. Nothing is known beyond."
        work.check_range("End of life", False, message)
    elif cycles is not None:
        allowed = "the flaw stops growing"
        if path.cause != ARREST:
            allowed = f"the life over its factor is {work.show(life / given.life_factor, CYCLES)}"
        work.check("Service within the interval", fits, f"The service is {work.show(cycles, CYCLES)}; {allowed}.")
    if cycles is not None:
        work.judge()


def _draw(given: Given, work: Worksheet, growth: Growth, path: Path) -> None:
    states = path.states(120)
    case, cycles = growth.at(states), states[-1]
    line = assess(case).line
    kr = line.fracture_ratio_at(line.lr, case.toughness)
    sizes = {word: size for word in _STOPS.values() if (size := getattr(case.flaw, word)) is not None}
    if path.steps:
        work.plots.append(_size_plot(given, work, cycles, sizes))
        rows = np.unique(np.linspace(0, len(cycles) - 1, _TABLE_ROWS).round().astype(int))
        columns = (
            Column("Cycles", CYCLES),
            *(Column(f"Full {word}", LENGTH) for word in sizes),
            Column("Lr"),
            Column("Kr"),
        )
        table = np.transpose([cycles, *sizes.values(), line.lr, kr])[rows].tolist()
        work.tables.append(ResultTable("Growth", columns, table, "Sizes include any sizing error and factor."))
    marks = [Series("Start", line.lr[:1], kr[:1], "case")]
    if path.steps:
        marks += [Series("Growing flaw", line.lr, kr), Series("End", line.lr[-1:], kr[-1:], "points")]
    work.plots.append(diagram_plot(case.diagram, *marks, note="At the peak of the cycle."))


def _size_plot(given: Given, work: Worksheet, cycles: Real, sizes: dict[str, Real]) -> Plot:
    series = [
        Series(f"Full {word}", cycles, size, "line" if n else "main") for n, (word, size) in enumerate(sizes.items())
    ]
    series.append(Series("End of growth", [cycles[-1]] * len(sizes), [size[-1] for size in sizes.values()], "case"))
    guides = []
    if interval := work.results.get("inspection_interval"):
        guides.append(Guide("Inspect by", "x", float(interval.si)))
    if given.cycles is not None and given.cycles < 3 * cycles[-1]:
        guides.append(Guide("Cycles in service", "x", given.cycles.value, "cycles"))
    axes = Axis("Cycles", CYCLES, low=0), Axis("Size", LENGTH, low=0)
    return Plot("Size against cycles", *axes, tuple(series), guides=tuple(guides))


_STEEL = {"yield_strength": 355, "tensile_strength": 510, "youngs_modulus": 207, "toughness": 100}

CALCULATOR = Calculator(
    "crack-growth",
    "Crack growth",
    summary="The fatigue life of a measured flaw, its size after a number of cycles, and an inspection interval.",
    inputs=(
        *flaw_inputs.GEOMETRY,
        *(replace(declared, section="Loading, at its peak") for declared in flaw_inputs.LOADING),
        *GROWTH,
        *(replace(declared, section="Service") for declared in _QUESTION),
        *flaw_inputs.STRENGTH,
        *flaw_inputs.TOUGHNESS,
        *flaw_inputs.METHOD,
        *flaw_inputs.MARGINS,
    ),
    compute=compute,
    is_slow=lambda given: len(given.block_ranges or ()) > 4,
    examples=(
        Example(
            "A surface flaw in a steel plate",
            {"flaw": "surface", "flaw_height": 2, "flaw_length": 8, "thickness": 25, "width": 200, **_STEEL}
            | {"membrane_stress": 220, "membrane_range": 120, "cycles": 100000}
            | {"paris_units": "m-mpa", "paris_coefficient": 1.65e-11, "paris_exponent": 3, "threshold": 2},
        ),
        Example(
            "A weld toe under blocks of load",
            {"flaw": "surface", "flaw_height": 1.5, "flaw_length": 20, "thickness": 20, "width": 400, **_STEEL}
            | {"membrane_stress": 160, "bending_stress": 40, "secondary_stress": 355, "weld_toe_factor": 1.2}
            | {"loading": "blocks", "block_ranges": "120 60 20", "block_cycles": "10 200 2000"}
            | {"block_bending_ranges": "30 15 5", "law": "steel-two-stage"},
        ),
        Example(
            "A through crack in aluminium sheet",
            {"flaw": "through", "flaw_length": 18, "thickness": 2.5, "width": 300, "membrane_stress": 90}
            | {"membrane_range": 60, "law": "2024-t3", "stop_length": 60}
            | {"yield_strength": 345, "tensile_strength": 480, "youngs_modulus": 73, "toughness": 35},
        ),
        Example(
            "A vessel that is filled and emptied",
            {"flaw": "surface", "flaw_height": 3, "flaw_length": 30, "component": "cylinder", "thickness": 16}
            | {"mean_radius": 283, "pressure": 10, "pressure_range": 9, "law": "steel-air", **_STEEL},
        ),
    ),
)
