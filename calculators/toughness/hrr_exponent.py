"""The hardening exponent of the HRR field, as an input and as a range."""

from calculators.mechanics.hrr import GREATEST_EXPONENT, LEAST_EXPONENT
from calculators.mechanics.terms import Real
from calculators.sheet import Number, Worksheet

EXPONENT = Number(
    "ramberg_osgood_exponent",
    "Power-law exponent",
    "N",
    at_least=1,
    at_most=1000,
    section="Material",
    of_material=True,
    help=f"N in ε/ε0 = α (σ/σy)^N, from {LEAST_EXPONENT} to {GREATEST_EXPONENT}. If you have n in σ = K εⁿ, enter 1/n.",
)


def check_exponent(work: Worksheet, exponent: Real) -> bool:
    message = f"N is {work.show(exponent)}; the fields are solved from {LEAST_EXPONENT} to {GREATEST_EXPONENT}."
    return work.check_range(
        "Power-law exponent",
        LEAST_EXPONENT <= exponent <= GREATEST_EXPONENT,
        message,
        wording="The power-law exponent must be in the solver's range",
    )
