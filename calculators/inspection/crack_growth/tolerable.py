"""The question before welding starts: the largest flaw that lasts the design life, and its chart."""

import numpy as np

from calculators.inspection.crack_growth.endings import end_in_words
from calculators.inspection.flaw_case import measured_size
from calculators.mechanics.flaw_growth import WHOLE_LIVES, Growth
from calculators.mechanics.lasting_flaws import largest_lasting
from calculators.mechanics.terms import value_of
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
            source = f"solved for, as measured; a larger one's life is ended by {end_in_words(cause)}"
            work.found(f"{tip[0]}_t", label, size, LENGTH, source=source, result=f"tolerable_{tip}")
