"""The question before welding starts: the largest flaw that lasts the design life, and its chart."""

import numpy as np

from calculators.inspection.crack_growth.cycling import cycled_loads
from calculators.inspection.crack_growth.endings import end_in_words
from calculators.inspection.crack_growth.laws import LAW_LABELS
from calculators.inspection.flaw_case import measured_size
from calculators.inspection.flaw_chart import Criterion, add_size_chart
from calculators.mechanics.assessment import Case, assess
from calculators.mechanics.flaw_growth import WHOLE_LIVES, Growth
from calculators.mechanics.geometries.typed import NO_COLLAPSE_FACTOR
from calculators.mechanics.lasting_flaws import largest_lasting
from calculators.mechanics.terms import Real, value_of
from calculators.sheet import Given, Worksheet
from calculators.sheet.units import CYCLES, LENGTH


def report_tolerable_flaw(given: Given, work: Worksheet, growth: Growth) -> None:
    """Each size in turn, with the other as it was entered."""
    if not all(limit.holds for limit in growth.case.limits):
        return
    work.progress(0.9)
    growth = growth._replace(stop_k_range=value_of(given.greatest_k_range))
    work.section("Largest flaw that lasts")
    cycles = work.step("N_d", "Life needed", given.cycles * given.life_factor, CYCLES).value
    tips = list(growth.case.flaw.sizes)
    sizes, causes = largest_lasting(growth, cycles, np.array([tip == "height" for tip in tips]))
    for tip, design, cause in zip(tips, sizes, causes.tolist(), strict=True):
        if (size := measured_size(given, tip, design)) > 0:
            where = "".join(f" at this {other}" for other in tips if other != tip)
            label = f"Largest {tip} {'that lasts' if cause in WHOLE_LIVES else 'shown to last'}{where}"
            source = f"solved for, as measured; limited by {end_in_words(cause)}"
            work.found(f"{tip[0]}_t", label, size, LENGTH, source=source, result=f"tolerable_{tip}")
    if all(limit.holds for limit in assess(growth.case).limits if limit.name == NO_COLLAPSE_FACTOR):
        add_size_chart(given, work, growth.case, _criterion(given, work, growth, cycles))


def _criterion(given: Given, work: Worksheet, growth: Growth, cycles: float) -> Criterion:
    def limit(case: Case) -> tuple[Real, Real]:
        factor = _load_factor(growth.case, case)
        levels = tuple(level._replace(ranges=level.ranges.scaled(factor)) for level in growth.levels)
        return largest_lasting(growth._replace(case=case, levels=levels), cycles, case.flaw.height is not None)

    scope = (
        f"For a single flaw that is to last {work.show(given.cycles, CYCLES)} of {_loading(given, work)}, "
        f"with a factor of {work.show(given.life_factor)} on life. Growth law: {LAW_LABELS[given.law]}."
    )
    if len(growth.case.flaw.sizes) == 1:
        scope += " The ranges rise in proportion to the peak."
    return Criterion(limit, "Design-life chart", scope, "Just lasts", WHOLE_LIVES, end_in_words)


def _load_factor(entered: Case, charted: Case) -> Real:
    name, stress = max(entered.stresses.primary.items(), key=lambda item: abs(item[1]))
    return charted.stresses.primary[name] / stress if stress else 1.0


def _loading(given: Given, work: Worksheet) -> str:
    if given.loading != "constant":
        return f"the {given.loading} entered"
    return ", ".join(
        f"{load.range.label.lower()} {work.show(vars(given)[name], load.range.dimension)}"
        for load, name in cycled_loads(given)
    )
