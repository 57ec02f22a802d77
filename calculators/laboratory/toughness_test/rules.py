"""The rules for a valid plane-strain toughness, after ASTM E399."""

from calculators.laboratory.crack_front import check_straightness, refuse_bad_front
from calculators.laboratory.specimen import within
from calculators.laboratory.toughness_test.readings import GAUGE_WORDS
from calculators.laboratory.toughness_test.values import Evaluation
from calculators.mechanics import compliance, plasticity
from calculators.mechanics.specimens import STANDARD_CRACK_RATIOS
from calculators.mechanics.terms import Real, value_of
from calculators.sheet import Worksheet
from calculators.sheet.units import COMPLIANCE, LENGTH, MODULUS, STRESS_INTENSITY

HIGHEST_LOAD_RATIO = 1.1
K_RATES = (0.55e6, 2.75e6)
HIGHEST_PRECRACK_RATIO = 0.6
GROSS_SLOPE = 2.0  # no gauge's height or crack front explains such a factor
MODULUS_OVER_YIELD = (8, 10_000)  # wider than from polymers to soft metals
COMPLIANCE_TOLERANCE = 0.15

# What each rule that may go unjudged is waiting for.
_NEEDS = {
    "Clip gauge": "a record; the typed load must come from load against clip-gauge opening",
    "Load ratio": "the maximum load; Pmax/PQ must be at most 1.10",
    "Loading rate": "a record with a column of time, in a stated unit",
    "Pre-cracking": "the pre-cracking load; its K must be at most 0.6 of KQ",
    "Straight front": "the front readings; the three inner ones must agree within 10 %",
}


def check_crack_ratio(work: Worksheet, ratio: Real) -> None:
    low, high = STANDARD_CRACK_RATIOS
    message = f"a/W is {work.show(ratio)}; it must be from {low} to {high}."
    work.check(
        "Crack length", within(ratio, STANDARD_CRACK_RATIOS), message, wording="The crack must be about half the width"
    )


def apply_rules(test: Evaluation) -> dict[str, str]:
    """Checks every rule that can be judged, and gives the others with what they need."""
    work, given = test.work, test.given
    work.section("Validity")
    work.assume(
        "The rules on loading rate, pre-cracking, the crack front and pop-in, and which edition has which size rule, "
        "are recalled from ASTM E399: confirm them against your edition."
    )
    _check_gauge(test)
    if test.kq is None:
        work.check_range(
            "Secant load",
            False,
            "There is no secant load, so there is no KQ to judge.",
            wording="A secant load is needed",
        )
    else:
        _check_sizes(test)
        _check_loads(test)
    if given.front_readings is not None:
        refuse_bad_front(work, "front_readings", given.front_readings, given.width)
        check_straightness(work, given.front_readings)
    judged = {check.name for check in work.checks}
    return {rule: need for rule, need in _NEEDS.items() if rule not in judged}


def _check_gauge(test: Evaluation) -> None:
    gauge = test.readings.gauge
    if gauge is None:
        return
    message = f"The secant is drawn on {GAUGE_WORDS[gauge]}"
    if gauge != "opening":
        message += ", not on a clip gauge across the crack. If that column is one, choose it as the mouth opening"
    test.work.check("Clip gauge", gauge == "opening", f"{message}.", wording="The opening must come from a clip gauge")
    if gauge == "opening" and within(test.ratio, compliance.STANDARD_RATIOS):
        _check_compliance(test)


def _check_compliance(test: Evaluation) -> None:
    """A wrong unit, gauge, crack length or modulus shows as a slope that the specimen cannot have."""
    given, work, x = test.given, test.work, test.ratio.value
    thickness, width, knife_edge = given.thickness.value, given.width.value, value_of(given.knife_edge_height)
    if given.net_thickness is not None:
        thickness = compliance.grooved_thickness(thickness, given.net_thickness.value)
    if given.specimen == "bend":
        # The flanks are taken as straight, turning about a point a tenth of the ligament ahead of the tip.
        raised = 1 + (knife_edge or 0) / (width * (x + 0.1 * (1 - x)))
        options = [compliance.standard_compliance(x, "bend") * raised * test.piece.span.value / (4 * width)]
    else:
        line, face = (compliance.standard_compliance(x, f"compact-{place}") for place in ("load-line", "front-face"))
        options = [line, face] if knife_edge is None else [line + (face - line) * 4 * knife_edge / width]
    measured = test.readings.compliance.value
    if given.youngs_modulus is None:
        modulus = options[0] / (measured * thickness)
        if not within(modulus / given.yield_strength.value, MODULUS_OVER_YIELD):
            message = f"It would need a modulus of {work.show(modulus, MODULUS, 2)}. Check the units and the gauge."
            work.check_range("Elastic slope", False, message, wording="The elastic slope must suit the specimen")
        return
    expected = min((ceb / (given.youngs_modulus.value * thickness) for ceb in options), key=lambda c: abs(c - measured))
    agrees = abs(measured / expected - 1) <= COMPLIANCE_TOLERANCE
    message = f"The record gives {work.show(measured, COMPLIANCE)} and theory {work.show(expected, COMPLIANCE, 3)}"
    message += "." if agrees else ". Check the units, the gauge and its height, the crack length and the modulus."
    work.check_range(
        "Elastic slope",
        agrees,
        message,
        advisory=1 / GROSS_SLOPE < measured / expected < GROSS_SLOPE,
        wording="The elastic slope must suit the specimen",
    )


def _check_sizes(test: Evaluation) -> None:
    given, work = test.given, test.work
    formula = plasticity.ASTM_SIZE_FACTOR * plasticity.characteristic_length(test.kq, given.yield_strength)
    least = work.step("B_min", "Least size", formula, LENGTH, source="after ASTM E399", result="least_size")
    sizes = (
        ("Ligament", "W − a", test.ligament),
        ("Thickness", "B", given.thickness),
        ("Crack", "a", given.crack_length),
    )
    for name, symbol, size in sizes:
        counts = name == "Ligament" or given.size_rule == "all"
        message = f"{symbol} is {work.show(size, LENGTH)}; it must be at least {work.show(least, LENGTH)}"
        message += "." if counts else " by the older rule, which is not applied."
        work.check(
            f"{name} size",
            size >= least,
            message,
            advisory=not counts,
            wording=f"The {name.lower()} must be large enough",
        )


def _check_loads(test: Evaluation) -> None:
    given, work, readings = test.given, test.work, test.readings
    if readings.max_load is not None:
        ratio = work.step("r_P", "Load ratio", readings.max_load / readings.secant_load, result="load_ratio")
        message = f"Pmax/PQ is {work.show(ratio)}; it must be at most {HIGHEST_LOAD_RATIO:.2f}."
        work.check(
            "Load ratio",
            within(ratio, (0, HIGHEST_LOAD_RATIO)),
            message,
            wording="The peak must be close to the secant load",
        )
    if readings.load_rate is not None:
        formula = test.piece.stress_intensity(readings.load_rate, test.factor)
        rate = work.step("K_t", "Rise of K in a second", formula, STRESS_INTENSITY)
        low, high, shown = (work.show(k, STRESS_INTENSITY, 3) for k in (*K_RATES, rate))
        work.check(
            "Loading rate",
            within(rate, K_RATES),
            f"K rises by {shown} a second; it must be {low} to {high}.",
            wording="The loading rate must be within its limits",
        )
    if given.precrack_load is not None:
        formula = test.piece.stress_intensity(given.precrack_load, test.factor)
        k = work.step("K_f", "K in pre-cracking", formula, STRESS_INTENSITY, result="k_precrack")
        message = f"Its K is {work.show(k / test.kq, digits=3)} of KQ; it must be at most {HIGHEST_PRECRACK_RATIO}."
        work.check(
            "Pre-cracking",
            within(k / test.kq, (0, HIGHEST_PRECRACK_RATIO)),
            message,
            wording="The pre-cracking load must be low enough",
        )
