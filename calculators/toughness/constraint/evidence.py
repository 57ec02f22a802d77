"""What a constraint estimate rests on: the user's own tests, or else the paper's."""

from collections.abc import Mapping

import numpy as np

from calculators.mechanics.terms import Real
from calculators.sheet import Given, InputError, Worksheet
from calculators.sheet.units import ENERGY_PER_AREA, PERCENT, STRESS
from calculators.toughness.constraint import pictures as constraint_pictures
from calculators.toughness.constraint.fit import Curve, fit_constants, rms
from calculators.toughness.constraint.specimens import Specimens

# The paper's table 3, out to the reference state, at which the model returns JIc by definition.
PAPER_RANGES = {"Q": (-0.86, 0.0), "Tm": (0.11, 0.5), "f": (0.0, 0.51)}
PAPER_EXPONENTS = (16, 21)
PAPER_GAIN = 6  # the toughest test over the JIc that fits them all
PAPER_AGREEMENT = (
    "Fitted to 16 published ductile tests of one steel, the model is typically 12 % off, and 24 % at worst."
)
POOR_AGREEMENT = 0.25
SPARE_TESTS = 2  # beyond one for each constant, so that scatter can show

_CONSTANTS = {
    "j_ic": ("J_Ic", "toughness at full constraint", ENERGY_PER_AREA),
    "shear_lip_toughness": ("J_s", "shear lip toughness", ENERGY_PER_AREA),
    "cleavage_stress": ("σ_c", "cleavage stress", STRESS),
}


def fit_to_tests(
    work: Worksheet, curve: Curve, tests: Specimens, known: Mapping[str, float], free: tuple[str, ...]
) -> dict[str, Real] | None:
    """The `free` constants as printed terms, or None after a check that says why there are none."""
    if len(tests.names) < len(free) + SPARE_TESTS:
        wanted = " and ".join(f"the {_CONSTANTS[name][1]}" for name in free)
        raise InputError(
            "tests", f"fitting {wanted} takes at least {len(free) + SPARE_TESTS} tests, not {len(tests.names)}"
        )
    fit = fit_constants(curve, tests, known, free)
    if not fit.converged:
        work.check_range(
            "Fit converged", False, "The search for the constants did not settle.", wording="The fit must converge"
        )
        return None
    if fit.undetermined:
        loose = " or ".join(f"the {_CONSTANTS[name][1]}" for name in fit.undetermined)
        message = f"The tests do not fix {loose}. Enter it, or add tests that differ more in constraint."
        work.check_range(
            "Constants fixed by the tests", False, message, wording="The tests must fix the model's constants"
        )
        return None
    work.section("Constants fitted to the tests")
    terms = {}
    for name, value in fit.constants.items():
        symbol, words, dimension = _CONSTANTS[name]
        uncertainty = round(fit.uncertainties[name], 6)
        source = f"least squares on model/measured − 1; standard error {work.show(uncertainty, PERCENT, 2)}"
        terms[name] = work.found(symbol, f"Fitted {words}", value, dimension, source=source, result=f"fitted_{name}")
        work.result(f"fitted_{name}_error", f"Standard error of the {words}", uncertainty, PERCENT)
    if fit.left_out_errors is not None:
        work.result(
            "left_out_rms_error", "Root-mean-square error of tests left out in turn", rms(fit.left_out_errors), PERCENT
        )
    return terms


def compare_with_tests(
    work: Worksheet, curve: Curve, tests: Specimens, constants: Mapping[str, float], was_fitted: bool
) -> str:
    """Lays the model beside the tests, and returns a sentence on how far apart they are."""
    modelled = curve.of_specimens(constants, tests)
    errors = np.round(modelled / tests.toughness - 1, 6)
    typical, worst = rms(errors), float(np.abs(errors).max())
    work.result("rms_error", "Root-mean-square error against the tests", typical, PERCENT)
    work.result("worst_error", "Worst error against the tests", worst, PERCENT)
    figures = f"typically {work.show(typical, PERCENT, 2)} off, and {work.show(worst, PERCENT, 2)} at worst"
    count = f"{len(errors)} test{'s' if len(errors) > 1 else ''}"
    sentence = f"Against {count} the model is {figures}{': a fit, not a prediction' if was_fitted else ''}."
    limit = f"Above {work.show(POOR_AGREEMENT, PERCENT)} (root mean square) it does not describe them."
    work.check_range(
        "Agreement with the tests",
        typical <= POOR_AGREEMENT,
        f"The model is {figures}. {limit}",
        wording="The model must agree with the tests",
    )
    work.tables.append(constraint_pictures.tests_table(tests, modelled, errors, curve.is_ductile))
    work.plots.append(constraint_pictures.agreement_plot(tests, modelled))
    return sentence


def check_tested_range(given: Given, work: Worksheet, tests: Specimens | None) -> None:
    ranges, whose = PAPER_RANGES, "the source's ductile tests and a fully constrained crack span"
    if tests:
        columns = {"Q": tests.q, "Tm": tests.tm, "f": tests.lip_fraction}
        ranges, whose = {symbol: (c.min(), c.max()) for symbol, c in columns.items()}, "the tests span"
    for name, symbol, value in (
        ("In-plane constraint", "Q", given.q_stress),
        ("Thickness constraint", "Tm", given.thickness_constraint),
        ("Share of shear lips", "f", given.shear_lip_fraction),
    ):
        if value is not None:
            low, high = ranges[symbol]
            span = f"{work.show(low, digits=3)} to {work.show(high, digits=3)}"
            is_inside = low - 5e-4 <= value <= high + 5e-4  # a limit typed as printed is inside
            message = f"{symbol} is {work.show(value)}; {whose} {span}."
            work.check_range(name, is_inside, message, wording=f"The {name.lower()} must be in the tested range")


def check_against_paper(given: Given, work: Worksheet, gain: Real) -> str:
    """The checks of an estimate with no tests of its own; returns a sentence on the model's record."""
    message = f"Jc is {work.show(gain, digits=3)} times JIc; the source's ductile tests reach about {PAPER_GAIN} times."
    work.check_range(
        "Gain in toughness", gain <= PAPER_GAIN, message, wording="The gain in toughness must be plausible"
    )
    if given.mechanism == "cleavage":
        message = "The source reports good agreement for cleavage but prints no results, so the error is unknown."
        work.check_range(
            "Compared with tests",
            False,
            f"{message} Give a table of tests.",
            wording="The formula should have been compared with tests",
        )
        return "The source prints no test that shows how far its cleavage model is off."
    low, high = PAPER_EXPONENTS
    exponent = given.ramberg_osgood_exponent
    message = f"N is {work.show(exponent)}; the source tested one steel, in tempers with N = {low} and {high}."
    work.check_range(
        "Tested hardening",
        low <= exponent <= high,
        message,
        wording="The hardening must be like that of the steel tested",
    )
    if gain > 1 + 1e-9:
        message = (
            "That is at Q = 0 and Tm = 0.5. The source's thick, deep-cracked bars had Tm near 0.3 "
            "and were twice as tough as that, so a JIc from such a bar can double this estimate. "
            "Give a table of tests to fit it instead."
        )
        work.check_range(
            "JIc at full constraint",
            False,
            message,
            advisory=True,
            wording="JIc must be the toughness at full constraint",
        )
    return PAPER_AGREEMENT
