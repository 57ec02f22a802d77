"""What failure-probability asks for."""

from dataclasses import replace

from calculators.inspection import flaw_inputs
from calculators.inspection.crack_growth.inputs import GROWTH
from calculators.inspection.failure_probability.sampling import SCATTERED
from calculators.mechanics.flaw_growth import MOST_CYCLES
from calculators.sheet import Choice, Input, Number
from calculators.sheet.inputs import narrowed
from calculators.sheet.units import CYCLES, PERCENT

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
            when=when,
            section="Scatter",
            help="A small probability depends strongly on this choice. Weibull has the longest lower tail, and "
            "lognormal the longest upper one.",
        ),
    )


_SERVICE = (
    Choice(
        "growth",
        "Growth",
        {"none": "None", "fatigue": "By fatigue"},
        default="none",
        section="Service",
        help="With fatigue, the probability is also given against the number of cycles.",
    ),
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
        help="Gives a verdict. The whole confidence interval must be below it, which takes over 4/P samples.",
    ),
)

_SAMPLING = (
    Number(
        "samples",
        "Samples",
        "n",
        at_least=1000,
        at_most=1e8,
        whole=True,
        default="100000",
        section="Sampling",
        help="About 400/P samples give a probability P to within a tenth of itself.",
    ),
    Number(
        "seed",
        "Seed",
        "s_0",
        at_least=0,
        at_most=2**32,
        whole=True,
        default="1",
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
        section="Sampling",
        help="Of the two-sided interval, which covers the luck of the draw and nothing else.",
    ),
)

INPUTS = (
    *flaw_inputs.GEOMETRY,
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
    *(replace(declared, when=narrowed(declared.when, _FATIGUE)) for declared in GROWTH),
    *(declared for name in SCATTERED for declared in _scatter(name)),
    *_SAMPLING,
)
