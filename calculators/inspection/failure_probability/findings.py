"""Writes the probabilities, their verdict, and what drives them."""

from typing import NamedTuple

import numpy as np

from calculators.inspection.crack_growth.endings import end_in_words
from calculators.inspection.failure_probability.estimating import Finding, Outcome
from calculators.inspection.failure_probability.sampling import FEWEST_TO_RANK, SCATTERED, Sampler
from calculators.mechanics import scatter
from calculators.mechanics.rare_events import FARTHEST
from calculators.sheet import Column, Given, ResultTable, Worksheet
from calculators.sheet.model import Cell
from calculators.sheet.units import CYCLES, PERCENT

FEWEST_FAILURES = 10
MOST_OUT_OF_RANGE = 0.1  # of the probability, beyond which it is only an upper bound
_RESTS_ON_TAILS = 1e-4


class _Time(NamedTuple):
    suffix: str  # ends the results' names
    letter: str  # of the symbols
    words: str  # end the labels


_NOW, _IN_SERVICE = _Time("", "0", "now"), _Time("_in_service", "N", "in service")
_BEFORE = _Time("_before_inspection", "I", "before inspection")
_AFTER = _IN_SERVICE._replace(words="after inspection")


def report(given: Given, work: Worksheet, outcome: Outcome) -> str:
    """Returns the probabilities in a sentence or two."""
    now = outcome.at(0.0)
    words, judged = [_write(given, work, now, _NOW, "now")], [now]
    if given.inspected_at is not None:
        judged = [outcome.at(given.inspected_at.value)]
        when = f"by the inspection at {work.show(given.inspected_at, CYCLES)}"
        words.append(_write(given, work, judged[0], _BEFORE, when))
    if outcome.inspected and not outcome.inspected.total:
        words[-1] += ", which no sample survives unseen"
    elif given.cycles is not None:
        last = outcome.at(given.cycles.value, outcome.inspected)
        when = f"within {work.show(given.cycles, CYCLES)}"
        if outcome.inspected:
            when = f"from then to {work.show(given.cycles, CYCLES)}, if nothing is found"
        words.append(_write(given, work, last, _AFTER if outcome.inspected else _IN_SERVICE, when))
        judged = [*judged, last] if outcome.inspected else [last]
    if outcome.inspected:
        _write_inspection(given, work, outcome)
    _judge(given, work, judged)
    target = given.target_probability
    tolerable = "" if target is None else f" {work.show(target)} is tolerable."
    return f"The probability of failure is {', '.join(words[:-1])}{' and ' * (len(words) > 1)}{words[-1]}.{tolerable}"


def _write(given: Given, work: Worksheet, found: Finding, time: _Time, in_full: str) -> str:
    """Returns the finding in words, which end with the time `in_full`."""
    work.section(f"Probability {in_full}")
    suffix, index, when = time
    name, label = f"probability{suffix}", f"Probability {when}"
    source = f"counted; {found.out_of_range} of them only left the method's range"
    failures = work.found(f"n_{index}", "Samples that fail", found.failures, source=source)
    work.result(f"failures{suffix}", f"Samples that fail {when}", found.failures)
    work.result(f"out_of_range{suffix}", "Of those, outside the range", found.out_of_range)
    is_weighted = given.method == "importance" or time is _AFTER
    if found.failures:
        if is_weighted:
            source = "the weights of the samples that fail, over those of all that count"
            work.found(f"P_{index}", label, found.estimate.probability, source=source, result=name, key=True)
        else:
            work.step(f"P_{index}", label, failures / given.samples, result=name, key=True)
        label, source = f"Standard error {when}", "from the spread of the samples, as a share of the probability"
        work.found(f"e_{index}", label, found.estimate.error, PERCENT, source=source, result=f"{name}_error")
    low, high = found.interval(given.confidence.value)
    source = f"the exact binomial interval at {work.show(given.confidence, PERCENT)} (Clopper and Pearson)"
    if found.bound and not found.failures:
        source = f"nothing fails within {FARTHEST:g} standard deviations of the means"
    elif is_weighted:
        source += f", for the {work.show(found.estimate.samples, digits=2)} plain samples of the same error"
    work.found(f"P_{index}l", f"Lower bound {when}", low, source=source, result=f"{name}_low")
    work.found(
        f"P_{index}u", f"Upper bound {when}", high, source="the same", result=f"{name}_high", key=not found.failures
    )
    if not found.failures:
        return f"below {work.show(high, digits=2)} {in_full}" + ("" if found.bound else " (no sample failed)")
    share, low_text, high_text = (work.show(each, digits=2) for each in (found.estimate.probability, low, high))
    bounds = "" if high < 1.25 * low else f" ({low_text} to {high_text})"
    return f"{'at most ' if _is_only_a_bound(found) else ''}{share}{bounds} {in_full}"


def _write_inspection(given: Given, work: Worksheet, outcome: Outcome) -> None:
    assert outcome.inspected is not None
    work.section("What the inspection changes")
    unseen = min(outcome.inspected.total / given.samples.value, 1.0)
    source = "the mean chance of a miss, over the samples that are then whole"
    work.found("P_m", "Chance of finding nothing", unseen, source=source, result="probability_nothing_found")
    if (without := outcome.at(given.cycles.value)).failures:
        label, name = "Probability with no inspection", "probability_without_inspection"
        work.found("P_w", label, without.estimate.probability, source="from the same samples", result=name)


def _is_only_a_bound(found: Finding) -> bool:
    return bool(found.in_range.probability < (1 - MOST_OUT_OF_RANGE) * found.estimate.probability)


def _judge(given: Given, work: Worksheet, findings: list[Finding]) -> None:
    """On the largest of them."""
    confidence, target = given.confidence.value, given.target_probability
    found = max(findings, key=lambda each: (each.interval(confidence)[1], each.failures))
    high = found.interval(confidence)[1]
    low = max(float(each.in_range.interval(confidence)[0]) for each in findings)
    if given.method == "importance" and high < _RESTS_ON_TAILS:
        work.doubt(
            "note", "A probability this small rests on the tails of the distributions chosen, which are assumed."
        )
    if target is None or high > target:
        _check_samples(given, work, found)
    if target is None:
        return
    ends = f"between {work.show(low, digits=2)} and {work.show(high, digits=2)}"
    message = f"At {work.show(given.confidence, PERCENT)} confidence it lies {ends}; {work.show(target)} is tolerable."
    name, wording = "Probability is tolerable", "The probability must be shown to be tolerable"
    if low <= target < high:
        work.check_range(name, False, f"{message} These samples cannot decide.", wording=wording)
    else:
        work.check(name, high <= target, message, wording=wording)
    work.judge()


def _check_samples(given: Given, work: Worksheet, found: Finding) -> None:
    is_bound = _is_only_a_bound(found)
    message = f"{found.out_of_range} of the {found.failures} samples counted as failures only left the method's range"
    message += ", so the probability is an upper bound." if is_bound else "."
    wording = "The failures must be real ones, inside the method's range"
    work.check_range("Samples inside the range", not is_bound, message, wording=wording)
    if found.bound and not found.failures:
        return
    is_enough = found.estimate.failures >= FEWEST_FAILURES - 1e-6
    message = f"{found.failures} samples failed"
    if not is_enough:
        advice = "Choose importance sampling, or take" if given.method == "plain" else "Take"
        message += f", which tell too little: only the bounds hold. {advice} more samples"
    work.check_range("Enough failures", is_enough, f"{message}.", wording="Enough samples must fail to give a figure")


def rank(work: Worksheet, sampler: Sampler, outcome: Outcome) -> str:
    """Returns which input matters most, as a sentence."""
    curve = outcome.inspected if outcome.inspected and outcome.inspected.total else outcome.uninspected
    last, basis = curve.at(sampler.cycles, None), "the samples that fail"
    if last.estimate.probability > 0.9:
        return "So many samples fail that the scatter hardly matters."
    if last.failures >= FEWEST_TO_RANK:
        scores = curve.failing_scores / (last.estimate.probability * curve.total)
    else:
        scores, basis = sampler.weakest_scores(), "the twentieth of the first samples that is nearest to failure"
    if scores is None:
        return "No input's scatter brings the flaw nearer to failure."
    shares = scatter.importance(scores)
    order = np.argsort(-shares)
    words = [SCATTERED[sampler.names[i]] for i in order]
    work.result("most_important", "Scatter that matters most", words[0], key=outcome.inspected is None)
    columns = Column("Scatter in"), Column("Share", PERCENT), Column("Mean score")
    rows = [(word, float(shares[i]), float(scores[i])) for word, i in zip(words, order, strict=True)]
    note = f"From {basis}. A score counts standard deviations; a share is a mean score squared, over the sum of those."
    work.tables.append(ResultTable("Which input matters most", columns, rows, note))
    return f"Scatter in the {words[0]} matters most."


def list_ways_of_failing(work: Worksheet, sampler: Sampler, outcome: Outcome) -> None:
    points = [point for point in outcome.design_points.get(sampler.cycles, ()) if point.any()]
    if not points:
        return
    scores = np.transpose(points)
    multipliers, causes = sampler.multipliers(scores), sampler.causes(scores * 1.001, sampler.cycles)
    columns = (
        Column("Fails by"),
        Column("Standard deviations from the means"),
        *(Column(f"{SCATTERED[name].capitalize()} over its mean") for name in sampler.names),
    )
    rows: list[tuple[Cell, ...]] = [
        (end_in_words(str(causes[i])), float(np.linalg.norm(point)), *(float(multipliers[n][i]) for n in sampler.names))
        for i, point in enumerate(points)
    ]
    note = "The likeliest point of each. Samples are drawn about these, and weighted by how likely they really are."
    work.tables.append(ResultTable("Ways of failing", columns, rows, note))
