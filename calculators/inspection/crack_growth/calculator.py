"""crack-growth: how long a flaw may stay under cyclic load, and when to look at it again."""

from dataclasses import replace
from decimal import ROUND_DOWN, Context

from calculators.inspection import flaw_working
from calculators.inspection.crack_growth import laws, rules, spectrum, working
from calculators.inspection.crack_growth.endings import STOPPED_SIZES, Service, end_in_words, service, what_happens
from calculators.inspection.crack_growth.history import with_history
from calculators.inspection.crack_growth.inputs import INPUTS, growth_problem, refuse_impossible_growth
from calculators.inspection.crack_growth.many import SHORTEST_INTERVAL, STATEMENTS, compute_many
from calculators.inspection.crack_growth.pictures import draw_growth
from calculators.inspection.crack_growth.tolerable import report_tolerable_flaw
from calculators.inspection.flaw_case import design_case, plain
from calculators.inspection.flaw_plots import assessment_plot
from calculators.inspection.listing import WALL
from calculators.mechanics.assessment import Assessment, Case, assess
from calculators.mechanics.flaw_growth import ARREST, MOST_CYCLES, Growth, Path, grow
from calculators.mechanics.growing_flaw import assess_for_life
from calculators.mechanics.terms import Real, Term, value_of
from calculators.sheet import Calculator, Example, Given, InputError, Worksheet
from calculators.sheet.attachment import has_large_file
from calculators.sheet.many import Listing
from calculators.sheet.units import CYCLES, LENGTH
from calculators.shipped import EXAMPLES

_QUICK_LEVELS = 4


def compute(given: Given, work: Worksheet) -> None:
    given = with_history(given, work)
    refuse_impossible_growth(given)
    worked = growth_problem(given, design_case(given))
    growth = plain(worked)
    flaw_working.state_basis(given, work)
    working.state_growth_basis(given, work, growth)
    flaw_working.draw_flaw(given, work)
    if given.history:
        spectrum.write_history(work, given.history)
        given = _with_service_in_cycles(given, work)
    start = assess_for_life(growth.case)
    flaw_working.write_design_values(given, work, worked.case)
    earlier = len(work.checks)
    flaw_working.check_point(work, growth.case, assess(growth.case))
    work.checks[earlier:] = map(rules.at_the_start, work.checks[earlier:])
    laws.write_law(given, work, worked.law)
    is_likely = laws.check_law(given, work, worked.law)
    is_covered = bool(given.history) or working.check_peak(given, work, growth)
    if start.is_acceptable:
        working.write_starting_rates(given, work, worked)
        _write_start_on_request(given, work, worked.case, start)
        is_covered &= _report_growth(given, work, growth, is_likely)
    else:
        flaw_working.write_point(given, work, worked.case, start, are_results=False)
        _report_no_life(work, str(start.cause()))
        work.plots.append(assessment_plot(growth.case, start, None))
    if is_likely and is_covered and _wants_tolerable_flaw(given):
        report_tolerable_flaw(given, work, growth)


def _write_start_on_request(given: Given, work: Worksheet, case: Case, start: Assessment) -> None:
    """Where a flaw that passes lies at the start does not set its life."""
    earlier = len(work.steps)
    flaw_working.write_point(given, work, case, start, are_results=False)
    work.steps[earlier:] = [
        replace(s, section=f"{s.section}, at the start", is_comparison=True) for s in work.steps[earlier:]
    ]


def _with_service_in_cycles(given: Given, work: Worksheet) -> Given:
    if given.service_repeats is None:
        return given
    given.one_of("service_repeats", "cycles")
    cycles = given.service_repeats * _cycles_per_repeat(given)
    if cycles >= MOST_CYCLES:
        raise InputError("service_repeats", f"must make fewer than {work.show(MOST_CYCLES, CYCLES)}")
    return Given(vars(given) | {"cycles": work.step("N_s", "Cycles in service", cycles, CYCLES)})


def _cycles_per_repeat(given: Given) -> Real:
    return Term(given.history.count, symbol="n_h")


def _report_no_life(work: Worksheet, cause: str) -> None:
    words = flaw_working.in_words(cause)
    if work.judge() == "not-acceptable":
        work.result("life", "Life", 0.0, CYCLES, symbol="N_f", key=True)
        work.conclude(f"The flaw has no life: it fails at the first peak load, by {words}.")
    else:
        work.conclude(f"No life can be given, as the flaw starts outside {words}.")
    work.result("life_limit", "Life is ended by", words, key=True)


def _report_growth(given: Given, work: Worksheet, growth: Growth, is_likely: bool) -> bool:
    """Returns whether the peak is the worst of the loading."""
    path = grow(growth)
    served = service(path.cause, path.end[-1], value_of(given.cycles), given.life_factor.value)
    work.section("Life")
    life = _report_life(given, work, growth, path, served) if served.has_life else _report_no_end(work, path)
    work.conclude(f"{life} {_report_final_size(given, work, growth, path, served)}")
    if not is_likely:
        work.results = {name: replace(result, key=name == "life_limit") for name, result in work.results.items()}
        work.conclude("No life should be taken from this growth law: no such metal has it. Check its units.")
    working.check_tested_range(given, work, growth, path)
    is_covered = not given.history or working.check_trough(given, work, growth, path)
    _judge(given, work, path, served)
    draw_growth(given, work, growth, path)
    if given.history:
        spectrum.show_spectrum(work, given.history, growth, path)
    return is_covered


def _report_life(given: Given, work: Worksheet, growth: Growth, path: Path, served: Service) -> str:
    """Returns it in two sentences."""
    label, words = "Life, at least" if served.is_cut_short else "Life", end_in_words(path.cause)
    source = f"the growth rates integrated, Holden (1979), eq 90-91; ended by {words}"
    life = work.found("N_f", label, path.end[-1], CYCLES, source=source, result="life", key=not given.history)
    work.result("life_limit", "Life is ended by", words)
    if given.history:
        work.step("r_f", f"{label} (repeats)", life / _cycles_per_repeat(given), result="repeats", key=True)
    interval = life / given.life_factor
    interval = work.step("N_i", "Inspection interval", interval, CYCLES, result="inspection_interval", key=True)
    working.check_block_count(given, work, growth, life.value)
    lasts = f"The flaw lasts {'at least ' * bool(served.is_cut_short)}{_time(given, work, life)}"
    return f"{lasts}; then {what_happens(path.cause)}. Inspect it within {_time(given, work, interval)}."


def _time(given: Given, work: Worksheet, cycles: Real) -> str:
    shown = work.show(_roughly(cycles), CYCLES)
    if not given.history:
        return shown
    return f"{work.show(_roughly(cycles / given.history.count), CYCLES).removesuffix(CYCLES.si)}repeats ({shown})"


def _roughly(count: Real) -> float:
    """Rounded down to three figures, which is more than any growth law can vouch for."""
    return float(Context(prec=3, rounding=ROUND_DOWN).create_decimal(f"{float(value_of(count)):.6g}"))


def _report_no_end(work: Worksheet, path: Path) -> str:
    work.result("life_limit", "Life is ended by", end_in_words(path.cause), key=True)
    if path.cause != ARREST:
        return f"The flaw reaches no limit in {work.show(MOST_CYCLES, CYCLES)}; check the ranges and their units."
    when = f"stops growing after {work.show(path.end[-1], CYCLES)}" if path.steps else "does not grow"
    return f"The flaw {when}, as no cycle opens it with a ΔK above the threshold; a slightly higher load may."


def _report_final_size(given: Given, work: Worksheet, growth: Growth, path: Path, served: Service) -> str:
    """After the cycles in service, or at the end of the life if that comes first. Returns it as a sentence."""
    state = path.state_after(given.cycles.value) if served.is_within_life else path.end
    when = f"after {work.show(given.cycles, CYCLES)}" if served.is_within_life else "at the end"
    parts: list[str] = []
    for tip, size in growth.at(state).flaw.sizes.items():
        if STOPPED_SIZES.get(path.cause) == tip and not served.is_within_life:
            size = growth._asdict()[f"stop_{tip}"]
        label, source = f"Full {tip} {when}", "from the same integration"
        work.found(f"{tip[0]}_f", label, size, LENGTH, source=source, result=f"final_{tip}", key=not parts)
        parts.append(f"{work.show(size, LENGTH, 3)} {'high' if tip == 'height' else 'long'}")
    return f"{when.capitalize()} it is {' and '.join(parts)}."


def _judge(given: Given, work: Worksheet, path: Path, served: Service) -> None:
    """There is a verdict only on a number of cycles."""
    life = path.end[-1]
    if not served.is_decided:
        rules.WHOLE_LIFE.write(work, False, f"After {work.show(life, CYCLES)} {what_happens(path.cause)}.")
    elif given.cycles is not None:
        allowed = f"the interval is {_time(given, work, life / given.life_factor)}"
        finding = f"The service is {_time(given, work, given.cycles)}; "
        rules.IN_INTERVAL.write(
            work, served.fits, f"{finding}{allowed if served.has_life else 'the flaw outlasts it'}."
        )
    if given.cycles is not None:
        work.judge()


def _wants_tolerable_flaw(given: Given) -> bool:
    return given.tolerable_flaw == "find" and not (given.cycles is None and given.service_repeats is None)


def _is_slow(given: Given) -> bool:
    return (
        _wants_tolerable_flaw(given) or len(given.block_cycles or ()) > _QUICK_LEVELS or has_large_file(given.history)
    )


_STEEL = {"yield_strength": 355, "tensile_strength": 510, "youngs_modulus": 207, "toughness": 100, "weld_state": "none"}

CALCULATOR = Calculator(
    "crack-growth",
    "Crack growth",
    summary="The fatigue life of a flaw, its inspection interval, and the largest flaw that lasts a design life.",
    inputs=INPUTS,
    compute=compute,
    compute_many=compute_many,
    listing=Listing({"life": "low"}, statements=STATEMENTS, least=SHORTEST_INTERVAL, wall=WALL),
    is_slow=_is_slow,
    meanwhile={"tolerable_flaw": "skip"},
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
            | {"membrane_stress": 160, "bending_stress": 40, "weld_state": "as-welded", "weld_toe_length": 25}
            | {"loading": "blocks", "block_ranges": "120 60 20", "block_cycles": "10 200 2000"}
            | {"block_bending_ranges": "30 15 5", "law": "steel-two-stage"},
        ),
        Example(
            "A through crack in aluminium sheet",
            {"flaw": "through", "flaw_length": 18, "thickness": 2.5, "width": 300, "membrane_stress": 90}
            | {"membrane_range": 60, "law": "2024-t3", "stop_length": 60, "weld_state": "none"}
            | {"yield_strength": 345, "tensile_strength": 480, "youngs_modulus": 73, "toughness": 35},
        ),
        Example(
            "A vessel that is filled and emptied",
            {"flaw": "surface", "flaw_height": 3, "flaw_length": 30, "component": "cylinder", "thickness": 16}
            | {"outer_diameter": 582, "face": "inside", "k_solution": "shell"}
            | {"pressure": 10, "pressure_range": 9, "law": "steel-air", **_STEEL},
        ),
        Example(
            "A root flaw in a riser's girth weld",
            {"component": "girth", "flaw": "surface", "flaw_height": 2, "flaw_length": 25, **_STEEL}
            | {"outer_diameter": 324, "thickness": 20, "pressure": 15, "axial_force": 400, "bending_moment": "120 kN·m"}
            | {"face": "inside", "weld_state": "as-welded", "offset": 1, "toughness": 150}
            | {"axial_force_range": 60, "bending_moment_range": "30 kN·m", "law": "steel-air", "cycles": 1_000_000},
        ),
        Example(
            "A measured stress history",
            {"flaw": "surface", "flaw_height": 2, "flaw_length": 12, "thickness": 25, "width": 400, **_STEEL}
            | {"loading": "history", "history": EXAMPLES / "stress-history.csv", "law": "steel-air"},
        ),
    ),
)
