"""critical-flaw: the flaw that breaks a part at a stress, and a verdict on a measured one."""

from dataclasses import dataclass
from functools import reduce

import numpy as np

from calculators.inspection.critical_flaw import wall_checks
from calculators.inspection.critical_flaw.inputs import EXAMPLES, INPUTS
from calculators.inspection.flaw_sketch import flaw_section
from calculators.inspection.listing import WALL
from calculators.mechanics import large_body
from calculators.mechanics.terms import Real, value_of
from calculators.references import HOLDEN
from calculators.sheet import Axis, Calculator, Given, Guide, InputError, Plot, Series, Worksheet
from calculators.sheet.many import Listing
from calculators.sheet.units import LENGTH, STRESS

HIGHEST_STRESS_RATIO = 0.8
THIN_WALL_RATIO = 0.2
LARGE_BODY_RATIO = 10

_SOURCES = {"through": "Holden (1979), eq 20-22", "embedded": "Holden (1979), eq 24", "surface": "Holden (1979), eq 26"}


@dataclass(frozen=True)
class _Flaw:
    """The flaw as the large-body formulas take it, with its measured sizes if it has them."""

    kind: str
    ratio: Real = None  # short over long semi-axis
    phi: Real = None
    is_turned: bool = False  # an embedded flaw that is higher than it is long
    height: Real = None
    length: Real = None
    a: Real = None
    c: Real = None

    def full_sizes(self, size: Real) -> tuple[Real, Real]:
        """The full height and length of a flaw of this shape and the size a."""
        if self.kind == "through":
            return None, 2 * size
        short, long = (size if self.kind == "surface" else 2 * size), 2 * size / self.ratio
        return (long, short) if self.is_turned else (short, long)

    def quoted(self, height: Real, length: Real) -> tuple[str, Real]:
        """The size that an inspector compares."""
        return ("length", length) if self.kind == "through" else ("height", height)


def compute(given: Given, work: Worksheet) -> None:
    work.cite(HOLDEN)
    work.assume(
        "The stress is uniform, static and normal to the flaw. Bending, residual stress and growth are not covered.",
        "The material is elastic but for a small zone at the flaw's edge, and no other flaw is near.",
    )
    work.section("Stress and shape")
    stress = work.step("σ_d", "Design stress", given.safety_factor * given.stress, STRESS, result="design_stress")
    flaw = _through_flaw(given, work) if given.flaw == "through" else _elliptical_flaw(given, work)
    is_elastic = _check_stress(given, work, stress)
    critical = flaw.full_sizes(_report_critical_size(given, work, flaw, stress)) if is_elastic else None
    if critical and flaw.length is None:
        word, size = flaw.quoted(*critical)
        work.conclude(
            f"At {work.show(stress, STRESS)} a flaw of full {word} {work.show(size, LENGTH)} breaks a large body."
        )
    elif flaw.length is None:
        work.conclude("The design stress is at or above yield, where these formulas give no critical size.")
    else:
        _assess(given, work, flaw, stress, critical)
    _draw(given, work, flaw, stress, critical)


def _through_flaw(given: Given, work: Worksheet) -> _Flaw:
    if given.flaw_length is None:
        return _Flaw("through")
    wall_checks.refuse_impossible_sizes(given, None, given.flaw_length)
    return _Flaw("through", length=given.flaw_length, a=work.step("a", "Half length", given.flaw_length / 2, LENGTH))


def _elliptical_flaw(given: Given, work: Worksheet) -> _Flaw:
    height, length, ratio = given.flaw_height, given.flaw_length, given.aspect_ratio
    per_height = 2 if given.flaw == "surface" else 1  # a/c over height/length
    if height is not None and length is not None:
        measured = per_height * height / length
        if ratio is not None and abs(measured / ratio - 1) > 0.01:
            work.assume(f"The measured sizes set the shape; the aspect ratio given, {work.show(ratio)}, is not used.")
        ratio = work.step("r", "Aspect ratio a/c, as measured", measured)
    elif ratio is None:
        raise InputError(
            ("aspect_ratio", "flaw_height", "flaw_length"), "give the aspect ratio, or both measured sizes"
        )
    elif height is not None:
        length = work.step("l", "Full length", per_height * height / ratio, LENGTH)
    elif length is not None:
        height = work.step("h", "Full height", ratio * length / per_height, LENGTH)
    a = c = None
    if height is not None:
        wall_checks.refuse_impossible_sizes(given, height, length)
        a = work.step(
            "a", "Depth" if per_height == 2 else "Half height", height if per_height == 2 else height / 2, LENGTH
        )
        c = work.step("c", "Half length", length / 2, LENGTH)
    is_tall = bool(ratio > 1 + 1e-9)
    if given.flaw == "surface":
        advice = " The sizes given are for the semicircle that encloses it." if is_tall else ""
        work.check_range("Shape", not is_tall, f"a/c is {work.show(ratio)}; the formula holds up to 1.{advice}")
        ratio = work.found("r_1", "Aspect ratio used", 1.0, source="the enclosing semicircle") if is_tall else ratio
    elif is_tall:
        ratio = work.step("r_1", "Short over long axis", 1 / ratio)
    source = "complete elliptic integral of the second kind, parameter 1 − (a/c)²"
    phi = work.found(
        "Φ", "Shape factor", large_body.shape_factor(min(ratio.value, 1)), source=source, result="shape_factor"
    )
    return _Flaw(given.flaw, ratio, phi, is_tall and given.flaw == "embedded", height, length, a, c)


def _check_stress(given: Given, work: Worksheet, stress: Real) -> bool:
    ratio = stress / given.yield_strength
    message = f"The design stress is {work.show(ratio, digits=3)} of the yield strength"
    if not work.check("Stress below yield", ratio < 1, f"{message}."):
        return False
    limit = HIGHEST_STRESS_RATIO
    work.check_range("Small plastic zone", ratio <= limit * (1 + 1e-12), f"{message}; the formulas hold up to {limit}.")
    return True


def _critical_size(given: Given, flaw: _Flaw, toughness: Real, stress: Real, yield_strength: Real, phi: Real) -> Real:
    if flaw.kind == "through":
        return large_body.through_critical_size(toughness, stress, yield_strength, given.state)
    return large_body.ellipse_critical_size(toughness, stress, yield_strength, phi, flaw.kind)


def _report_critical_size(given: Given, work: Worksheet, flaw: _Flaw, stress: Real) -> Real:
    work.section("Critical size in a large body")
    formula = _critical_size(given, flaw, given.toughness, stress, given.yield_strength, flaw.phi)
    size = work.step("a_c", "Critical size a", formula, LENGTH, source=_SOURCES[flaw.kind], result="critical_size")
    height, length = flaw.full_sizes(size)
    if height is not None:
        work.step("h_c", "Critical full height", height, LENGTH, result="critical_height", key=True)
    work.step("l_c", "Critical full length", length, LENGTH, result="critical_length", key=True)
    for name, critical, room in (("wall", height, given.thickness), ("width", length, given.width)):
        if critical is not None and room is not None:
            fits = critical <= THIN_WALL_RATIO * room
            message = f"The critical size is {work.show(critical / room, digits=3)} of the {name}"
            if not fits:
                message += f". Above {THIN_WALL_RATIO} a smaller flaw breaks this part, so do not use it as a limit"
                message += "" if flaw.length is None else "; the verdict rests on the checks of this part"
            work.check_range(f"Critical size against {name}", fits, f"{message}.", advisory=flaw.length is not None)
    return size


def _assess(given: Given, work: Worksheet, flaw: _Flaw, stress: Real, critical: tuple[Real, Real] | None) -> None:
    word, measured = flaw.quoted(flaw.height, flaw.length)
    summary = f"Full {word} {work.show(measured, LENGTH)}"
    if critical:
        limit = flaw.quoted(*critical)[1]
        summary += f", against {work.show(limit, LENGTH)} in a large body"
        work.check("Flaw below the critical size", measured < limit, f"{summary}.")
    limits: wall_checks.Limits = {}
    if flaw.kind == "through" and given.width is not None:
        limits = wall_checks.check_through_flaw(given, work, stress, flaw.a)
    elif flaw.kind != "through" and given.thickness is not None:
        limits = wall_checks.check_elliptical_flaw(given, work, stress, flaw.height, flaw.a, flaw.c)
    geometry_in_range = not any(
        check.status == "outside-range" and not check.advisory and check.name != "Small plastic zone"
        for check in work.checks
    )
    if geometry_in_range:
        _report_allowable_stress(given, work, flaw, limits)
    verdict = work.judge()
    status = "fail" if verdict == "not-acceptable" else "outside-range"
    causes = "; ".join(
        check.name[0].lower() + check.name[1:] for check in work.checks if check.status == status and not check.advisory
    )
    if verdict == "acceptable":
        work.conclude(f"{summary}. {_conditions(given, work, flaw)}".strip())
    else:
        work.conclude(f"{summary}. {'Not met' if status == 'fail' else 'Outside the range of'}: {causes}.")


def _report_allowable_stress(given: Given, work: Worksheet, flaw: _Flaw, limits: wall_checks.Limits) -> None:
    work.section("Allowable stress for this flaw")
    toughness, yield_strength = given.toughness, given.yield_strength
    if flaw.kind == "through":
        fracture = large_body.through_fracture_stress(toughness, flaw.a, yield_strength, given.state)
    else:
        size = flaw.c if flaw.is_turned else flaw.a
        fracture = large_body.ellipse_fracture_stress(toughness, size, yield_strength, flaw.phi, flaw.kind)
    if fracture < yield_strength:
        label, source = "Fracture stress in a large body", _SOURCES[flaw.kind]
        limits["fracture"] = work.step("σ_f", label, fracture, STRESS, source=source, result="fracture_stress")
    limits["the formulas' range, 0.8 of yield"] = HIGHEST_STRESS_RATIO * yield_strength
    least = reduce(np.minimum, limits.values())
    work.step("σ_all", "Allowable stress", least / given.safety_factor, STRESS, result="allowable_stress", key=True)
    work.result(
        "allowable_stress_limit", "Allowable stress is limited by", min(limits, key=lambda name: limits[name].value)
    )


def _conditions(given: Given, work: Worksheet, flaw: _Flaw) -> str:
    """What an acceptance takes for granted about the part."""
    needs = []
    if flaw.kind != "through" and given.thickness is None:
        needs.append(f"the wall is at least {work.show(LARGE_BODY_RATIO * flaw.height, LENGTH)} thick")
    if flaw.kind == "embedded" and given.ligament is None:
        needs.append("the flaw lies at mid-wall")
    if given.width is None:
        needs.append(f"the part is at least {work.show(LARGE_BODY_RATIO * flaw.length, LENGTH)} wide")
    return f"This holds if {' and '.join(needs)}." if needs else ""


def _draw(given: Given, work: Worksheet, flaw: _Flaw, stress: Real, critical: tuple[Real, Real] | None) -> None:
    wall, ligament = value_of(given.thickness), value_of(given.ligament)
    if flaw.length is not None:
        height, caption = value_of(flaw.height) or 0.0, "The measured flaw; the stress acts out of the page"
        work.sketch = flaw_section(work, flaw.kind, height, flaw.length.value, wall, ligament, caption)
    elif critical:
        height, caption = value_of(critical[0]) or 0.0, "The critical flaw; the stress acts out of the page"
        work.sketch = flaw_section(
            work, flaw.kind, height, critical[1].value, wall if wall and wall > height else None, None, caption
        )
    work.plots.append(_plot(given, flaw, stress.value, critical))


def _plot(given: Given, flaw: _Flaw, stress: float, critical: tuple[Real, Real] | None) -> Plot:
    yield_strength = given.yield_strength.value
    highest = HIGHEST_STRESS_RATIO * yield_strength
    plain = _Flaw(flaw.kind, value_of(flaw.ratio), is_turned=flaw.is_turned)

    def curve(label: str, stresses: Real, beyond: bool) -> Series:
        sizes = _critical_size(given, flaw, given.toughness.value, stresses, yield_strength, value_of(flaw.phi))
        return Series(
            label, stresses, flaw.quoted(*plain.full_sizes(sizes))[1], "dotted" if beyond else "main", colour=0
        )

    word, measured = flaw.quoted(flaw.height, flaw.length)
    series = [
        curve("Critical in a large body", np.geomspace(min(0.5 * stress, 0.2 * yield_strength), highest, 80), False),
        curve("Above 0.8 of yield", np.linspace(highest, yield_strength, 12), True),
    ]
    if measured is not None:
        series.append(Series("Measured flaw", [stress], [measured.value], "case"))
    elif critical:
        series.append(Series("This case", [stress], [flaw.quoted(*critical)[1].value], "case"))
    guides: tuple[Guide, ...] = ()
    if given.thickness is not None and flaw.kind != "through":
        guides = (Guide("0.2 of the wall", "y", THIN_WALL_RATIO * given.thickness.value),)
    axes = Axis("Design stress", STRESS, low=0), Axis(f"Full {word}", LENGTH, log=True)
    return Plot("Critical size against stress", *axes, tuple(series), guides=guides)


CALCULATOR = Calculator(
    "critical-flaw",
    "Critical flaw",
    summary="The flaw size that breaks a part at a given stress, and a quick verdict on a measured flaw.",
    inputs=INPUTS,
    compute=compute,
    listing=Listing({"allowable_stress": "low"}, wall=WALL),
    examples=EXAMPLES,
)
