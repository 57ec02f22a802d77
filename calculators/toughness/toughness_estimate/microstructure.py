"""Rough estimates of toughness from microstructure, as collected by Holden (1979), 3.6."""

from collections.abc import Callable

import numpy as np

from calculators.mechanics import plasticity
from calculators.mechanics import toughness_estimates as estimates
from calculators.mechanics.terms import Real, value_of
from calculators.references import HOLDEN
from calculators.sheet import Axis, Given, InputError, Label, Measure, Plot, Series, Shape, Sketch, Worksheet
from calculators.sheet.sketch import arc, rectangle
from calculators.sheet.units import LENGTH, PERCENT, STRESS, STRESS_INTENSITY

_Curve = Callable[[Real], Real]


def report_microstructure_estimate(given: Given, work: Worksheet) -> Real:
    """The toughness, or None where the model gives none."""
    work.cite(HOLDEN)
    work.section("Estimate from microstructure")
    message = "The source quotes this formula and does not compare it with tests, so its error is unknown."
    work.check_range("Compared with tests", False, message, wording="The formula should have been compared with tests")
    methods = {
        "particles": _from_particles,
        "cleavage": _from_cleavage_stress,
        "cleavage-notch": _from_cleavage_stress,
        "cleavage-grain": _from_grain_size,
    }
    k = methods[given.method](given, work)
    if k is not None:
        work.conclude(
            f"The toughness is roughly {work.show(k, STRESS_INTENSITY, 2)}. The error is unknown: use it to rank "
            "microstructures, not to assess a part."
        )
    return k


def _from_particles(given: Given, work: Worksheet) -> Real:
    diameter, fraction = given.particle_diameter, given.volume_fraction
    work.assume(
        "The fracture is ductile, with dimples at coarse, evenly spread particles.",
        "The source prints the spacing with 1 − v under the root; the form here is recalled. Confirm it before use.",
    )
    formula = estimates.particle_spacing(diameter, fraction)
    spacing = work.step(
        "d", "Particle spacing", formula, LENGTH, source="Holden (1979), eq 97", result="particle_spacing", key=True
    )
    modulus = plasticity.plane_strain_modulus(given.youngs_modulus, given.poisson_ratio)
    factors = given.yield_strength, modulus, given.constraint_factor
    k = _report_toughness(work, estimates.dimple_toughness(spacing, *factors), 103)

    def curve(fractions: Real) -> Real:
        return estimates.dimple_toughness(
            estimates.particle_spacing(diameter.value, fractions), *map(value_of, factors)
        )

    span = np.geomspace(fraction.value / 5, min(3 * fraction.value, (1 + fraction.value) / 2), 80)
    work.plots.append(_plot(Axis("Volume fraction", PERCENT, low=0), span, curve, fraction, k))
    work.sketch = _particles_sketch(work, diameter.value, spacing.value)
    return k


def _from_cleavage_stress(given: Given, work: Worksheet) -> Real:
    stress, strength, is_notch = given.cleavage_stress, given.yield_strength, given.method == "cleavage-notch"
    if stress <= strength:
        raise InputError(("cleavage_stress", "yield_strength"), "the cleavage stress must be above the yield strength")
    highest = estimates.NOTCH_CONSTRAINT if is_notch else estimates.CRACK_CONSTRAINT
    message = f"The cleavage stress is {work.show(stress / strength, digits=3)} σy; the tip reaches {highest:.3g} σy."
    if not work.check_range(
        "Cleavage can be reached",
        stress <= highest * strength,
        message,
        wording="The stress at the tip must reach the cleavage stress",
    ):
        work.conclude("The stress at the tip never reaches this cleavage stress, so the model gives no toughness.")
        return None
    if not is_notch:
        work.assume(
            "The printed formula hides a length. It is taken as one inch, as in Hahn and Rosenfield (1968), footnote 5."
        )

    def toughness(cleavage: Real, strength: Real, radius: Real) -> Real:
        if is_notch:
            return estimates.notch_cleavage_toughness(cleavage, strength, radius)
        return estimates.cleavage_toughness(cleavage, strength)

    k = _report_toughness(work, toughness(stress, strength, given.root_radius), 99 if is_notch else 98)
    span = np.linspace(1, highest, 80) * strength.value
    radius = value_of(given.root_radius)
    work.plots.append(
        _plot(Axis("Cleavage stress", STRESS), span, lambda x: toughness(x, strength.value, radius), stress, k)
    )
    return k


def _from_grain_size(given: Given, work: Worksheet) -> Real:
    stress, size, factors = given.cleavage_stress, given.grain_size, (given.grain_factor, given.yield_factor)
    k = _report_toughness(work, estimates.grain_cleavage_toughness(stress, size, *factors), 100)

    def curve(sizes: Real) -> Real:
        return estimates.grain_cleavage_toughness(stress.value, sizes, *map(value_of, factors))

    note = "At a constant cleavage stress. In a real steel that stress rises as the grain is refined."
    work.plots.append(
        _plot(Axis("Grain size", LENGTH, low=0), np.linspace(0, 3 * size.value, 80), curve, size, k, note)
    )
    return k


def _report_toughness(work: Worksheet, formula: Real, equation: int) -> Real:
    source = f"Holden (1979), eq {equation}"
    return work.step(
        "K_Ic",
        "Rough toughness, for ranking only",
        formula,
        STRESS_INTENSITY,
        source=source,
        result="toughness",
        key=True,
    )


def _plot(axis: Axis, span: Real, curve: _Curve, value: Real, k: Real, note: str = "") -> Plot:
    series = Series("Estimate", span, curve(span), "main"), Series("This case", [value.value], [k.value], "case")
    return Plot(
        f"Toughness against {axis.label.lower()}",
        axis,
        Axis("Estimated toughness", STRESS_INTENSITY, low=0),
        series,
        note=note,
    )


def _particles_sketch(work: Worksheet, diameter: float, spacing: float) -> Sketch:
    """Drawn in pitches, from one particle's centre to the next."""
    radius = max(diameter / (diameter + spacing) / 2, 0.03)
    parts: tuple[Shape | Measure | Label, ...] = (
        Shape(rectangle(-1.6, -0.7, 3.6, 0.7)),
        Shape([(-1.6, 0), (0, 0)], "crack"),
        *(Shape(arc((place, 0), radius, radius), "void") for place in (0, 1, 2, 3)),
        Measure((1 + radius, 0), (2 - radius, 0), f"d = {work.show(spacing, LENGTH, 3)}", "volume_fraction", 16),
        Label((3, -radius), f"D = {work.show(diameter, LENGTH)}", "particle_diameter", (-10, -12)),
    )
    return Sketch(parts, "Particles ahead of a crack")
