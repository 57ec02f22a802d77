"""A list of flaws grown together: the numbers and checks of their sheets, without the working."""

import numpy as np

from calculators.inspection.crack_growth import laws, rules
from calculators.inspection.crack_growth.cycling import cycles_in_a_block, peak_covers_ranges, steady_loads
from calculators.inspection.crack_growth.endings import STOPPED_SIZES, Service, end_in_words, service
from calculators.inspection.crack_growth.inputs import growth_problem, growth_refusals
from calculators.inspection.crack_growth.working import FEWEST_BLOCKS
from calculators.inspection.flaw_case import design_case, left_out, plain, refused_rows
from calculators.inspection.flaw_working import in_words, point_checks
from calculators.mechanics.assessment import Assessment, assess
from calculators.mechanics.flaw_growth import ENDLESS, Ends, Growth, grow_many
from calculators.mechanics.growing_flaw import assess_for_life, cycled_tips, k_ranges, k_span
from calculators.mechanics.growth_laws import likeness_to_metals
from calculators.mechanics.terms import Real
from calculators.sheet import Column, Given
from calculators.sheet.many import Many, ManyChecks, ManyResults, Statement
from calculators.sheet.units import CYCLES, LENGTH, STRESS, STRESS_INTENSITY

_LIKELY_LAW = (rules.FAST_ENOUGH.name, rules.LIKELY_THRESHOLD.name)
STATEMENTS = (
    Statement("The life found is {}.", "life", _LIKELY_LAW),
    Statement("Life is ended by {}.", "life_limit"),
    Statement("Inspect the flaw within {}.", "inspection_interval", _LIKELY_LAW),
)
SHORTEST_INTERVAL = Statement("The shortest inspection interval is {}", "inspection_interval", _LIKELY_LAW)


class _Span:
    """The extremes of each ΔK on every flaw's way."""

    def __init__(self, growth: Growth, count: int) -> None:
        self.lowest = np.array([np.broadcast_to(k, count) for k in k_ranges(growth, growth.case)])
        self.highest = self.lowest.copy()

    def visit(self, rows: Real, growth: Growth, state: Real) -> None:
        ranges = k_ranges(growth, growth.at(state))
        self.lowest[:, rows] = np.minimum(self.lowest[:, rows], ranges)
        self.highest[:, rows] = np.maximum(self.highest[:, rows], ranges)


def compute_many(given: Given) -> Many:
    """Each row with a history is left to its own sheet."""
    count = len(given.yield_strength)
    with np.errstate(all="ignore"):
        refused = refused_rows(given, count) if given.history is None else np.ones(count, bool)
        for refusal in () if refused.all() else growth_refusals(given):
            refused = refused | refusal.applies
        return Many({}, (), refused) if refused.all() else _grown(given, refused)


def _grown(given: Given, refused: Real) -> Many:
    count, growth = len(refused), plain(growth_problem(given, design_case(given)))
    start, span = assess_for_life(growth.case), _Span(growth, count) if laws.has_tested_range(given) else None
    # An impossible row may have no finite path, so it is stopped before it starts.
    held = growth._replace(stop_k_range=np.where(refused, -1.0, np.inf)) if refused.any() else growth
    ends = grow_many(held, count, mark=given.cycles, visit=span.visit if span else None)
    served = service(ends.cause, ends.end[-1], given.cycles, given.life_factor)
    has_started = np.broadcast_to(start.is_acceptable, count)
    checks = [*map(rules.at_the_start, point_checks(growth.case, assess(growth.case))), *_law_checks(given, growth)]
    on_the_way = {rules.WHOLE_LIFE: served.is_decided}
    is_made = {rules.WHOLE_LIFE: ~served.is_decided, rules.IN_INTERVAL: served.is_decided}
    is_made[rules.MANY_BLOCKS] = served.has_life
    if given.cycles is not None:
        on_the_way[rules.IN_INTERVAL] = served.fits | ~served.is_decided
    if (block := cycles_in_a_block(given)) is not None:
        on_the_way[rules.MANY_BLOCKS] = ~served.has_life | (ends.end[-1] / block >= FEWEST_BLOCKS)
    if span:
        span.visit(np.arange(count), growth, ends.end)
        on_the_way[rules.TESTED] = laws.is_tested(given, *k_span(growth, span.lowest, span.highest))
    checks += [
        rule.of_many(holds | ~has_started, has_started & is_made.get(rule, True)) for rule, holds in on_the_way.items()
    ]
    is_judged = given.cycles is not None
    # A flaw that cannot start has a verdict even with no cycles to last.
    refused = refused | (ends.cause == ENDLESS) | ~(has_started | is_judged)
    doubts = [(doubt, applies & ~refused) for doubt, applies in (*left_out(given), *steady_loads(given))]
    return Many(_results(given, growth, start, ends, served), checks, refused, doubts, is_judged)


def _law_checks(given: Given, growth: Growth) -> list[ManyChecks]:
    found = likeness_to_metals(growth.law, given.youngs_modulus)
    holds = {rules.LIKELY_THRESHOLD: found.has_likely_threshold, rules.PEAK_COVERS: peak_covers_ranges(given, growth)}
    if given.law not in laws.PRESETS:
        holds |= {rules.FAST_ENOUGH: found.is_fast_enough, rules.SLOW_ENOUGH: found.is_slow_enough}
    return [rule.of_many(each) for rule, each in holds.items()]


def _results(given: Given, growth: Growth, start: Assessment, ends: Ends, served: Service) -> ManyResults:
    has_started = np.broadcast_to(start.is_acceptable, ends.cause.shape)
    life = np.where(has_started & served.has_life, ends.end[-1], np.nan)
    causes, which = np.unique(ends.cause, return_inverse=True)
    ended, unstarted = (np.array([words(str(cause)) for cause in causes])[which] for words in (end_in_words, in_words))
    results = {
        "life": (Column("Life", CYCLES), np.where(start.fails, 0.0, life)),
        "life_limit": (Column("Life is ended by"), np.where(has_started, ended, unstarted)),
        "inspection_interval": (Column("Inspection interval", CYCLES), life / given.life_factor),
    }
    if (residual := growth.case.stresses.residual) is not None:
        results["residual_stress"] = Column("Residual stress", STRESS), residual.level() + np.zeros(life.shape)
    when = "at the end" if given.cycles is None else "after the service, or at the end"
    stops = {tip: cause for cause, tip in STOPPED_SIZES.items()}
    for tip, size in growth.at(ends.marked).flaw.sizes.items():
        if (stop := growth._asdict()[f"stop_{tip}"]) is not None:
            size = np.where((ends.cause == stops[tip]) & ~served.is_within_life, stop, size)
        results[f"final_{tip}"] = Column(f"Full {tip} {when}", LENGTH), np.where(has_started, size, np.nan)
    for cycled in cycled_tips(growth, growth.case) if given.loading == "constant" else ():
        column = Column(f"Range of K at the {cycled.name} tip", STRESS_INTENSITY)
        results[f"k_range_{cycled.name}_tip"] = column, np.where(has_started, cycled.k_ranges[0], np.nan)
    return results
