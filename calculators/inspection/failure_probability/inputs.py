"""What failure-probability asks for."""

from dataclasses import replace

from calculators.inspection import flaw_inputs
from calculators.inspection.crack_growth.cycling import CYCLING_INPUTS
from calculators.inspection.crack_growth.inputs import STOPS
from calculators.inspection.crack_growth.laws import LAW_INPUTS
from calculators.inspection.failure_probability.sampling import SCATTERED
from calculators.mechanics.flaw_growth import MOST_CYCLES
from calculators.sheet import Choice, Input, Number
from calculators.sheet.inputs import narrowed
from calculators.sheet.units import CYCLES, LENGTH, PERCENT

_FATIGUE = {"growth": ("fatigue",)}
_WHAT_SCATTERS = {
    "size": ("a", "Height and length scatter together, so the shape stays."),
    "toughness": ("K", "The toughness entered is the mean, not a least value."),
    "strength": ("y", "Yield and tensile strength scatter together."),
    "stress": ("σ", "The primary stresses and their ranges scatter together; residual stress does not."),
    "growth": ("A", "It multiplies the growth rate. An upper-bound law is already pessimistic."),
}


def _scatter(name: str) -> tuple[Input, Input]:
    letter, meaning = _WHAT_SCATTERS[name]
    when = _FATIGUE if name == "growth" else None
    return (
        Number(
            f"{name}_scatter",
            f"Scatter in {name}",
            f"V_{letter}",
            PERCENT,
            at_least=0,
            at_most=3,
            optional=True,
            when=when,
            section="Scatter",
            help=f"The standard deviation over the mean. {meaning}",
        ),
        Choice(
            f"{name}_distribution",
            f"{name.capitalize()} follows",
            {"lognormal": "Lognormal", "normal": "Normal", "weibull": "Weibull"},
            default="lognormal",
            folded=True,
            when=when,
            section="Scatter",
            help="A small probability depends strongly on this choice. Weibull has the longest lower tail, and "
            "lognormal the longest upper one.",
        ),
    )


_GROWTH = Choice(
    "growth",
    "Growth",
    {"none": "None", "fatigue": "By fatigue"},
    default="none",
    section="Cyclic loading",
    help="With fatigue, the probability is also given against the number of cycles.",
)
_SERVICE = (
    Number(
        "cycles",
        "Cycles in service",
        "N_s",
        CYCLES,
        below=MOST_CYCLES,
        when=_FATIGUE,
        section="Service",
        help="The probability is followed up to this many cycles.",
    ),
    Number(
        "target_probability",
        "Tolerable probability",
        "P_t",
        below=1,
        optional=True,
        section="Service",
        help="Gives a verdict. The whole confidence interval must be below it.",
    ),
)

INSPECTION = tuple(
    replace(declared, optional=True, folded=True, when=_FATIGUE, section="An inspection that finds nothing")
    for declared in (
        Number("inspected_at", "Inspected after", "N_I", CYCLES, help="From the start of the service."),
        Number(
            "detection_size",
            "Found half the time at",
            "X_0",
            LENGTH,
            help="The full height that the inspection finds half the time; of a flaw with no height, the full length.",
        ),
        Number(
            "detection_slope",
            "Slope of detection",
            "b",
            at_least=0.1,
            at_most=50,
            help="The chance of a miss is 1/(1 + (size/X0)^b). About 0.9 to 1.4 for magnetic particle testing.",
        ),
    )
)

_SAMPLING = (
    Choice(
        "method",
        "Sampling",
        {"plain": "Plain", "importance": "By importance, for rare failures"},
        default="plain",
        is_shared=False,
        section="Sampling",
        help="Importance sampling draws its samples where the flaw fails, and reaches 1e-9 with 10 000 of them.",
    ),
    Number(
        "samples",
        "Samples",
        "n",
        at_least=1000,
        at_most=1e8,
        whole=True,
        default="100000",
        section="Sampling",
        help="To get a probability P within a tenth takes about 400/P plain samples, or 10 000 by importance.",
    ),
    Number(
        "seed",
        "Seed",
        "s_0",
        at_least=0,
        at_most=2**32,
        whole=True,
        default="1",
        folded=True,
        section="Sampling",
        help="The same seed gives the same samples, so that a checker can repeat the run.",
    ),
    Number(
        "confidence",
        "Confidence",
        "c_I",
        PERCENT,
        at_least=0.5,
        at_most=0.9999,
        default="95",
        folded=True,
        section="Sampling",
        help="Of the two-sided interval, which covers the luck of the draw and nothing else.",
    ),
)


def _with_fatigue(declared: Input) -> Input:
    return replace(declared, when=narrowed(declared.when, _FATIGUE))


INPUTS = (
    *flaw_inputs.GEOMETRY,
    _GROWTH,
    *map(_with_fatigue, CYCLING_INPUTS),
    *flaw_inputs.LOADING,
    *flaw_inputs.STRENGTH,
    replace(
        flaw_inputs.GIVEN_TOUGHNESS,
        label="Mean toughness",
        material=("toughness",),
        is_shared=False,
        help="The mean fracture toughness at the service temperature, not a least value.",
    ),
    *flaw_inputs.METHOD,
    *_SERVICE,
    *map(_with_fatigue, (*STOPS, *LAW_INPUTS)),
    *INSPECTION,
    *(declared for name in SCATTERED for declared in _scatter(name)),
    *_SAMPLING,
)
