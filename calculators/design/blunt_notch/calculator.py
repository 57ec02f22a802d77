"""blunt-notch: the apparent toughness of a notch that is not sharp, and the true toughness from a notched test."""

from dataclasses import replace

import numpy as np

from calculators.common_inputs import POISSON_RATIO, TENSILE_STRENGTH, TOUGHNESS, YOUNGS_MODULUS
from calculators.design.blunt_notch.drawing import MODELS, bluntness_plot, notch_sketch
from calculators.design.blunt_notch.holden_bars import comparison_table
from calculators.design.blunt_notch.working import Notch, report_apparent, report_root, report_sharp, report_true
from calculators.design.headlines import is_in_range, reject
from calculators.mechanics import blunt_notches as models
from calculators.mechanics.terms import Real
from calculators.references import HOLDEN
from calculators.sheet import Calculator, Choice, Column, Example, Given, Number, ResultTable, Worksheet
from calculators.sheet.units import LENGTH, STRESS, STRESS_INTENSITY, Dimension

SHARP_RADIUS = 4e-5  # Holden found that radii below this act as sharp

_FORWARD = {"known": ("true",)}

INPUTS = (
    Choice(
        "known",
        "Known",
        {"true": "True toughness", "apparent": "Apparent toughness"},
        default="true",
        help="From a true toughness to the strength of a notch, or back from a test of a notched specimen.",
    ),
    replace(TOUGHNESS, label="True toughness", when=_FORWARD, help="As measured with a fatigue crack."),
    replace(
        TOUGHNESS,
        name="apparent_toughness",
        label="Apparent toughness",
        symbol="K_A",
        material=(),
        when={"known": ("apparent",)},
        help="K at the fracture of a notched specimen, worked out as if the notch were a crack.",
    ),
    TENSILE_STRENGTH,
    replace(YOUNGS_MODULUS, optional=True, folded=True, when=_FORWARD, help="Needed only for the opening at the root."),
    replace(POISSON_RATIO, folded=True, when=_FORWARD),
    Number("depth", "Notch depth", "a", LENGTH, section="Notch", help="Of a slot inside a body, half its length."),
    Number("root_radius", "Root radius", "ρ", LENGTH, at_least=0, section="Notch", help="Zero for a sharp crack."),
    Number(
        "crack_length",
        "Spark-cut crack",
        "c",
        LENGTH,
        optional=True,
        folded=True,
        is_shared=False,
        section="Notch",
        help="The depth of the thermal cracks at the root of a spark-cut notch. It gives the spark-cut correction "
        "and changes nothing else; for a real crack at a notch, use Short crack.",
    ),
    Number(
        "stress",
        "Gross stress",
        "σ",
        STRESS,
        optional=True,
        when=_FORWARD,
        is_load=True,
        section="Loading",
        help="The stress far from the notch. With it, the sheet says whether so deep a crack breaks the part.",
    ),
)


def compute(given: Given, work: Worksheet) -> None:
    work.cite(
        HOLDEN,
        "The models of Smith, of Vitek (1976), of Spink, Worthington and Heald (1973) and of Pickens and Gurland, "
        "as given in Holden (1979), 3.4.2 and 3.4.3.",
    )
    work.assume(
        "The notch is half an ellipse in a large body under uniform tension, and K = σ√(πa). The models have no "
        "factor for a free edge, a finite width or bending; only the sharp crack is also given at a free edge.",
        "The material at the root flows at its tensile strength. Damage from machining is not allowed for.",
        "Three of the models are named for their authors: Spink, Smith and Vitek. The fourth, the line method, is "
        "recalled from the literature: confirm it before use.",
    )
    work.section("Notch")
    r = work.step("r", "Bluntness", np.sqrt(given.root_radius / given.depth))
    message = f"The root radius is {work.show(r**2, digits=3)} of the depth; the models hold up to 1."
    is_covered = work.check_range("Shape", r <= 1 + 1e-9, message, wording="The radius must not exceed the depth")
    notch = Notch(given.depth, given.root_radius, given.tensile_strength, r, is_covered)
    if 0 < given.root_radius < SHARP_RADIUS:
        message = f"In tests, radii below about {work.show(SHARP_RADIUS, LENGTH, 2)} acted as sharp cracks."
        wording = "The radius must be large enough to count"
        work.check_range("Radius large enough to count", False, message, wording=wording)
    zone = None
    if given.known == "true":
        found = _forward(given, work, notch)
        zone = report_root(given, work, notch) if notch.is_in_range else None
    else:
        found = _backward(given, work, notch)
    if given.crack_length is not None:
        _report_spark_correction(given, work)
    work.tables.append(comparison_table())
    work.sketch = notch_sketch(given, work, zone)
    work.plots.append(bluntness_plot(given, r.value, [k.value for k in found.values()]))


def _forward(given: Given, work: Worksheet, notch: Notch) -> dict[str, Real]:
    sharp, sharp_stress, edge_stress = report_sharp(given, work, notch)
    found = report_apparent(work, notch, given.toughness, sharp) if notch.is_in_range else {}
    stresses = {name: models.nominal_stress(k.value, notch.depth.value) for name, k in found.items()}
    rows = [("As a sharp crack", models.nominal_intensity(sharp_stress, notch.depth).value, sharp_stress.value)]
    rows += [(MODELS[name], k.value, stresses[name]) for name, k in found.items()]
    columns = Column("Model"), Column("Apparent toughness", STRESS_INTENSITY), Column("Fracture stress", STRESS)
    note = "For comparison only: tested bars were about as strong as cracked ones."
    work.tables.append(ResultTable("The models side by side", columns, rows, note))
    crack = (
        f"Taken as a sharp crack, this notch breaks a large body at {work.show(edge_stress, STRESS)} "
        f"({work.show(sharp_stress, STRESS)} as a slot inside it)"
    )
    if not notch.is_in_range:
        work.conclude(f"{crack}. Its radius exceeds its depth, where none of the blunt-notch models holds.")
    elif notch.root_radius == 0:
        work.conclude(f"{crack}. With no root radius there is no gain from bluntness.")
    else:
        work.conclude(
            f"{crack}. Blunt-notch models promise more, but tested bars fell well short of them: take no credit for "
            "bluntness in a design without tests."
        )
    if given.stress is not None:
        _check_stress(given, work, edge_stress)
    return found


def _check_stress(given: Given, work: Worksheet, edge_stress: Real) -> None:
    work.doubt("left-out", "safety factors, residual stress, and the part's finite width.")
    stress = work.show(given.stress, STRESS)
    message = f"{stress}, against {work.show(edge_stress, STRESS)} at a free edge."
    wording = "The stress must be below that which breaks a sharp crack"
    if not work.check("Stress against a sharp crack", given.stress < edge_stress, message, wording=wording):
        reject(work, f"At {stress} the part may break.")


def _backward(given: Given, work: Worksheet, notch: Notch) -> dict[str, Real]:
    found = report_true(work, notch, given.apparent_toughness)
    rows = [(label, found[name].value if name in found else None) for name, label in MODELS.items()]
    columns = Column("Model"), Column("True toughness", STRESS_INTENSITY)
    work.tables.append(ResultTable("The models side by side", columns, rows))
    apparent = work.show(given.apparent_toughness, STRESS_INTENSITY)
    if not found:
        work.conclude(f"No model gives a true toughness for an apparent {apparent} at this notch; see the checks.")
        return found
    least = min(k.value for k in found.values())
    is_settled = len(found) == len(MODELS) and is_in_range(work)
    work.result("least_true_toughness", "True toughness, least of the models", least, STRESS_INTENSITY, key=is_settled)
    answer = f"the models give a true toughness of {_span(work, [k.value for k in found.values()], STRESS_INTENSITY)}"
    if not is_settled:
        answer = "some models do not fit the test or are outside their range, so no true toughness is recommended"
    work.conclude(f"For an apparent {apparent} {answer}. Only a test with a fatigue crack settles it.")
    return found


def _report_spark_correction(given: Given, work: Worksheet) -> None:
    work.section("Spark-cut notch")
    label, source = "True over measured toughness", "Pickens and Gurland, in Holden (1979), eq 86"
    formula = models.spark_correction(given.root_radius, given.crack_length) if given.root_radius > 0 else 1.0
    work.step("C", label, formula, source=source, result="spark_correction")
    work.assume("The spark-cut correction was made for cemented carbides. It is reported, and applied to nothing else.")


def _span(work: Worksheet, values: list[float], dimension: Dimension) -> str:
    low, high = (work.show(value, dimension) for value in (min(values), max(values)))
    return low if low == high else f"{low} to {high}"


CALCULATOR = Calculator(
    "blunt-notch",
    "Blunt notch",
    summary="How much stronger a blunt notch is than a crack, and the true toughness from a notched test.",
    inputs=INPUTS,
    compute=compute,
    examples=(
        Example("A machined notch in 224 + Ag", {"depth": 10, "root_radius": 0.75}, "224 + Ag"),
        Example(
            "A spark-cut notch under load",
            {"depth": 10, "root_radius": 0.2, "crack_length": 0.05, "stress": 80},
            "224 + Ag",
        ),
        Example(
            "Back from a test of a notched bar of 224 + Ag",
            {
                "known": "apparent",
                "apparent_toughness": 22.1,
                "tensile_strength": 500,
                "depth": 10.05,
                "root_radius": 0.2,
            },
        ),
        Example(
            "A notch whose radius is half its depth",
            {"toughness": 37.5, "tensile_strength": 500, "depth": 10, "root_radius": 5},
        ),
    ),
)
