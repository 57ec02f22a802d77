"""What a growing flaw needs beyond its assessment, as inputs and as the mechanics take it."""

from collections.abc import Iterator
from dataclasses import replace

from calculators.inspection import flaw_inputs
from calculators.inspection.crack_growth.cycling import CYCLING_INPUTS, cycling_refusals, levels
from calculators.inspection.crack_growth.history import WITH_HISTORY
from calculators.inspection.crack_growth.laws import LAW_INPUTS, law_refusals, metric_law, preset_limits
from calculators.inspection.flaw_case import Refusal, design_flaw, refuse_impossible
from calculators.mechanics.assessment import Case
from calculators.mechanics.flaw_growth import MOST_CYCLES, Growth
from calculators.mechanics.geometries.registry import geometry_of
from calculators.sheet import Choice, Given, Input, InputError, Number
from calculators.sheet.units import CYCLES, LENGTH

STOPS = tuple(
    Number(
        f"stop_{size}",
        f"Stop at {size}",
        f"{size[0]}_s",
        LENGTH,
        optional=True,
        folded=True,
        when=when,
        section="Service",
        help=f"Ends the life at this full {size}, unless something else ends it first.",
    )
    for size, when in (("height", flaw_inputs.WITH_HEIGHT), ("length", flaw_inputs.WITH_LENGTH))
)

_SERVICE: tuple[Input, ...] = (
    Number(
        "cycles",
        "Cycles in service",
        "N_s",
        CYCLES,
        below=MOST_CYCLES,
        optional=True,
        help="Until the next inspection, or for the design life. Gives a verdict, the size after them, and the largest "
        "flaw that lasts them.",
    ),
    Number(
        "service_repeats",
        "Or repeats in service",
        "r_s",
        below=1e12,
        optional=True,
        when=WITH_HISTORY,
        help="How many times the whole history comes round, in place of the cycles in service.",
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
    *STOPS,
    Choice(
        "tolerable_flaw",
        "Largest flaw that lasts",
        {"find": "Find and chart it", "skip": "Leave it out"},
        default="find",
        folded=True,
        help="With cycles in service, the sheet gives the largest starting flaw that lasts them, and its chart.",
    ),
)

INPUTS = (
    *flaw_inputs.GEOMETRY,
    *CYCLING_INPUTS,
    *(replace(d, section="Loading, at its peak") if d.section == "Loading" else d for d in flaw_inputs.LOADING),
    *LAW_INPUTS,
    *(replace(declared, section="Service") for declared in _SERVICE),
    *flaw_inputs.STRENGTH,
    *flaw_inputs.TOUGHNESS,
    *flaw_inputs.METHOD,
    *flaw_inputs.MARGINS,
)


def growth_refusals(given: Given) -> Iterator[Refusal]:
    """Of a flaw that is possible. Raises InputError for what is wrong whatever the numbers."""
    yield from cycling_refusals(given)
    yield from law_refusals(given)
    flaw = design_flaw(given)
    stops, room = {"height": given.stop_height, "length": given.stop_length}, geometry_of(flaw).room(flaw)._asdict()
    if flaw.radius is None and all(room[tip] is None and stops[tip] is None for tip in flaw.sizes):
        reason = "is needed, as nothing else says how far this flaw's geometry factor holds"
        raise InputError(tuple(f"stop_{tip}" for tip in flaw.sizes), reason)
    for tip, size in flaw.sizes.items():
        if stops[tip] is not None:
            reason = f"must be above the starting {tip}, with any sizing error and factor"
            yield Refusal(stops[tip] <= size * (1 + 1e-9), (f"stop_{tip}",), reason)


def refuse_impossible_growth(given: Given) -> None:
    refuse_impossible(given)
    for refusal in growth_refusals(given):
        if refusal.applies:
            raise InputError(refusal.fields, refusal.reason)


def growth_problem(given: Given, case: Case) -> Growth:
    """`case` is the flaw under its peak stresses."""
    case = case._replace(limits=(*case.limits, *preset_limits(given)))
    return Growth(case, metric_law(given), levels(given, case), given.stop_height, given.stop_length)
