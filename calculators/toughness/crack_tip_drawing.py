"""The sketches and plots of crack-tip."""

import numpy as np

from calculators.mechanics import plasticity, strip_yield
from calculators.mechanics.terms import Real
from calculators.sheet import Arrow, Axis, Given, Label, Measure, Plot, Series, Shape, Sketch, Worksheet
from calculators.sheet.sketch import arc, rectangle
from calculators.sheet.units import LENGTH, STRESS, STRESS_INTENSITY


def plate_sketch(given: Given, work: Worksheet, zone: Real, opening: Real) -> Sketch:
    """Drawn in half lengths. Without a zone the plate has yielded."""
    reach = 0.0 if zone is None else float(np.clip(zone.value / given.half_length.value, 0.04, 1.5))
    side, top = 1.9 + reach, 0.9
    upper = [(x, 0.05 + y) for x, y in arc((0, 0), 1, 0.07, 0, 180)]
    parts: list[Shape | Measure | Arrow | Label] = [
        Shape(rectangle(-side, -top, side, top)),
        Shape([*upper, *((-x, -y) for x, y in upper)], "void"),
        Measure((-1, 0.05), (0, 0.05), f"a = {work.show(given.half_length, LENGTH)}", "half_length", 12),
        *(Arrow((x, end * top), (x, end * 1.3), input="stress") for x in (-1.5, 1.5) for end in (-1, 1)),
        Label((0, 1.15), f"σ = {work.show(given.stress, STRESS)}", "stress"),
    ]
    if zone is not None:
        parts += [Shape([(end, 0.05), (end * (1 + reach), 0), (end, -0.05)], "flaw") for end in (-1, 1)]
        parts.append(Measure((1, 0.05), (1 + reach, 0.05), f"s = {work.show(zone, LENGTH, 3)}", offset=12))
        parts.append(Label((1, -0.05), f"δ = {work.show(opening, LENGTH, 3)}", shift=(-12, -14)))
    return Sketch(parts, "A through crack in a wide plate; the opening is not to scale")


def tip_sketch(work: Worksheet, radius: Real, opening: Real) -> Sketch:
    parts = (
        Shape(rectangle(-3, -1.75, 3.2, 1.25)),
        Shape(arc((1, 0), 1, 1), "zone"),
        Shape([(-3, 0.3), (-1, 0.22), (0, 0.14), (0.08, 0), (0, -0.14), (-1, -0.22), (-3, -0.3)], "void"),
        Label((0, 0.14), f"δ = {work.show(opening, LENGTH, 3)}", "tip_opening", (-14, 18)),
        Shape([(1, 0), (1, -1)], "dashed"),
        Shape([(2, 0), (2, -1)], "dashed"),
        Measure((1, -1), (2, -1), f"r_y = {work.show(radius, LENGTH, 3)}", offset=-5),
    )
    return Sketch(parts, "The crack tip and its plastic zone; the opening is not to scale")


def stress_plots(given: Given, zone: Real, opening: Real) -> list[Plot]:
    strength, length, modulus = given.yield_strength.value, given.half_length.value, given.youngs_modulus.value
    ratio = np.linspace(0, np.clip(given.stress.value / strength + 0.02, 0.8, 0.97), 80)
    k = ratio * strength * np.sqrt(np.pi * length)

    def plot(label: str, full: Real, small_scale: Real, case: Real) -> Plot:
        series = [
            Series(
                state.capitalize().replace("-", " "),
                ratio * strength,
                strip_yield.in_state(full, state),
                "main" if state == given.state else "line",
            )
            for state in plasticity.ZONE_DIVISORS
        ]
        series.append(
            Series("From K alone", ratio * strength, strip_yield.in_state(small_scale, given.state), "dotted")
        )
        if case is not None:
            series.append(Series("This case", [given.stress.value], [case.value], "case"))
        return Plot(f"{label} against stress", Axis("Stress", STRESS, low=0), Axis(label, LENGTH, low=0), tuple(series))

    openings = strip_yield.tip_opening(ratio, length, strength, modulus)
    return [
        plot("Strip-yield zone", strip_yield.zone_size(ratio, length), strip_yield.small_scale_zone(k, strength), zone),
        plot("Tip opening", openings, plasticity.opening_from_j(plasticity.j_from_k(k, modulus), strength, 1), opening),
    ]


def conversion_plot(k: float, opening: float, modulus: float, strength: float, constraint: float) -> Plot:
    ks = np.linspace(0, 1.5 * k, 60)
    series = [
        Series(
            f"M = {factor:.3g}",
            ks,
            plasticity.opening_from_j(plasticity.j_from_k(ks, modulus), strength, factor),
            "main" if factor == constraint else "line",
        )
        for factor in sorted({1.0, 2.0, constraint})
    ]
    series.append(Series("This case", [k], [opening], "case"))
    axes = Axis("Stress intensity", STRESS_INTENSITY, low=0), Axis("Tip opening", LENGTH, low=0)
    return Plot("Tip opening against stress intensity", *axes, tuple(series))
