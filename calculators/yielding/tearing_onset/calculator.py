"""tearing-onset: when and where a fully plastic crack starts to tear, with and without a shoulder beside it."""

from typing import NamedTuple

from calculators.mechanics.finite_elements.plastic.fan import MeshName
from calculators.mechanics.finite_elements.plastic.loading import NotConverged
from calculators.mechanics.finite_elements.plastic.metal import Metal
from calculators.mechanics.finite_elements.plastic.onset import GREATEST_EXTENSION, Onset, Specimen, find_onset
from calculators.mechanics.terms import Real
from calculators.references import KARDOMATEAS
from calculators.sheet import Calculator, Given, InputError, Worksheet
from calculators.sheet.units import ANGLE, ENERGY_PER_AREA, LENGTH, PERCENT, STRESS
from calculators.sheet.worksheet import Progress
from calculators.yielding.meshes import (
    MEANWHILE,
    Meshes,
    are_known,
    check_solved_range,
    part_of,
    report_no_convergence,
)
from calculators.yielding.tearing_onset import inputs, pictures
from calculators.yielding.tearing_onset.source_table import compare_with_print

GREATEST_DIFFERENCE = 0.05


class _Pair(NamedTuple):
    """On one mesh. None where the bar does not tear."""

    chosen: Onset | None
    other: Onset | None


def compute(given: Given, work: Worksheet) -> None:
    if given.strength_coefficient <= given.yield_strength:
        reason = "the strength coefficient must be above the yield strength"
        raise InputError(("strength_coefficient", "yield_strength"), reason)
    _state_basis(work)
    work.sketch = pictures.bar_sketch(given, work)
    if not _is_in_range(given, work):
        work.conclude("No estimate is given: this bar or its metal is outside the range of the solver.")
        return
    specimen, meshes = _specimen(given, work), Meshes(given.mesh, work)
    try:
        pairs = meshes.solve(lambda mesh, progress: _solve(specimen, given.hole_growth_ratio.value, mesh, progress))
    except NotConverged:
        report_no_convergence(work)
        return
    onsets, others = ([onset for onset in each if onset] for each in zip(*pairs, strict=True))
    if len(onsets) < len(pairs):
        message = f"The solution ends at an extension of {work.show(GREATEST_EXTENSION, PERCENT)} of the ligament."
        work.check_range("Extension", False, message, wording="Tearing must start while the strains are small")
        work.conclude("No estimate is given: the bar would change its shape before it tore, which is not modelled.")
        return
    extension, sentence = _report_onset(given, work, meshes, onsets)
    both = {specimen.has_shoulder: onsets[-1]}
    if len(others) == len(pairs):
        both[not specimen.has_shoulder] = others[-1]
        sentence += _report_shoulder(given, work, meshes, specimen, extension, others)
    meshes.check(GREATEST_DIFFERENCE)
    work.result("unknowns", "Unknowns in the mesh", onsets[-1].unknowns)
    work.conclude(f"{sentence} This compares shapes; it is not a toughness unless ρ and Ft were fitted to a test.")
    if shouldered := both.get(True):
        compare_with_print(given, work, specimen, shouldered)
    work.plots += [pictures.band_plot(given, onsets[-1]), pictures.damage_plot(given, both)]
    work.plots.append(pictures.load_plot(given, both))


def _state_basis(work: Worksheet) -> None:
    work.cite(KARDOMATEAS)
    work.assume(
        "Tearing starts when holes one inclusion spacing from the tip have grown by the ratio Ft. The tip does not "
        "blunt in this model; in the source's tests it did, and tearing started at 8 to 39 spacings, not at 2.",
        "The growth of the holes is summed step by step, as the stress changes. The source prints the formula for a "
        "steady stress, which gives a later onset; nor does it print Ft, E or ν.",
        "For the source's two steels the crack direction is 7 to 10° steeper than it prints; its tests gave 38-41°.",
        "No rate of growth is given: one found by removing elements depends on their size. Use Crack ductility.",
    )


def _is_in_range(given: Given, work: Worksheet) -> bool:
    spacing, strength = given.inclusion_spacing / given.ligament, given.strength_coefficient / given.yield_strength
    ranges = (
        ("Inclusion spacing", "Over the ligament it", spacing, inputs.SPACING_RATIOS),
        ("Hardening exponent", "n", given.hardening_exponent, inputs.HARDENING_EXPONENTS),
        ("Strength coefficient", "Over the yield strength it", strength, inputs.STRENGTH_RATIOS),
        ("Yield strain", "σy/E", given.yield_strength / given.youngs_modulus, inputs.YIELD_STRAINS),
    )
    outcomes = [check_solved_range(work, *each) for each in ranges]
    return all(outcomes)


def _specimen(given: Given, work: Worksheet) -> Specimen:
    work.section("The metal")
    strength, hardening = given.strength_coefficient / given.yield_strength, given.hardening_exponent
    formula = (given.yield_strength / given.strength_coefficient) ** (1 / hardening)
    prestrain = work.step("ε_0", "Prestrain", formula, source="Kardomateas (1985), chapter 5, eq 1")
    constants = given.youngs_modulus / given.yield_strength, given.poisson_ratio, strength, hardening, prestrain
    modulus, poisson_ratio, *law = (term.value for term in constants)
    # Rounded, so that the same bar at another size is the same problem.
    spacing = round((given.inclusion_spacing / given.ligament).value, 12)
    metal = Metal(modulus, poisson_ratio, law[0], law[1], law[2], remembers=True)
    return Specimen(pictures.HAS_SHOULDER[given.configuration], spacing, metal)


def _solve(specimen: Specimen, growth_ratio: float, mesh: MeshName, progress: Progress) -> _Pair:
    share = 0.8 if specimen.has_shoulder else 0.2  # only half of the plain bar is solved
    other = specimen._replace(has_shoulder=not specimen.has_shoulder)
    return _Pair(
        find_onset(specimen, mesh, growth_ratio, part_of(progress, 0, share)),
        find_onset(other, mesh, growth_ratio, part_of(progress, share, 1 - share)),
    )


def _report_onset(given: Given, work: Worksheet, meshes: Meshes, onsets: list[Onset]) -> tuple[Real, str]:
    """The extension, and the answer in a sentence."""
    work.section("As tearing starts")
    length, strength = given.ligament.value, given.yield_strength.value
    stages = [onset.stage for onset in onsets]
    extensions = [stage.extension * length for stage in stages]
    extension = meshes.report("U_y", "Extension at onset", extensions, LENGTH, "onset_extension", key=True)
    meshes.report("J", "J at onset", [stage.j * strength * length for stage in stages], ENERGY_PER_AREA, "j")
    loads = [stage.net_stress * strength for stage in stages]
    meshes.report("σ_n", "Net stress", loads, STRESS, "net_stress")
    if are_known(openings := [onset.tip_opening * length for onset in onsets]):
        meshes.report("δ", "Tip opening", openings, LENGTH, "tip_opening")
    far_label, is_symmetric = "Direction of the end's motion", onsets[-1].fan.is_half
    if is_symmetric:
        work.found("U_x", "Sideways slip", 0, LENGTH, source="by symmetry", result="slip")
        work.found("φ", far_label, stages[-1].far_direction, ANGLE, source="by symmetry", result="far_direction")
    else:
        meshes.report("U_x", "Sideways slip", [stage.slip * length for stage in stages], LENGTH, "slip", key=True)
        meshes.report("φ", far_label, [stage.far_direction for stage in stages], ANGLE, "far_direction")
    directions = [onset.crack_direction for onset in onsets]
    meshes.report("θ_c", "Direction of greatest damage", directions, ANGLE, "crack_direction")
    lows, highs = zip(*(onset.direction_range for onset in onsets), strict=True)
    low = meshes.report("θ_1", "Least crack direction", lows, ANGLE, "least_crack_direction")
    high = meshes.report("θ_2", "Greatest crack direction", highs, ANGLE, "greatest_crack_direction")
    side = ", on either side" if onsets[-1].is_two_sided else ", towards the shoulder" if high < 0 else ""
    low, high = sorted((abs(low.value), abs(high.value)))
    return extension, (
        f"Tearing is estimated to start at an extension of {work.show(extension, LENGTH, 2)}, between "
        f"{work.show(low, ANGLE, 2)} and {work.show(high, ANGLE, 2)} from the crack's plane{side}."
    )


def _report_shoulder(
    given: Given, work: Worksheet, meshes: Meshes, specimen: Specimen, extension: Real, others: list[Onset]
) -> str:
    work.section("What the shoulder does")
    label = f"Extension {pictures.BAR_WORDS[not specimen.has_shoulder].lower()}"
    extensions = [onset.stage.extension * given.ligament.value for onset in others]
    other = meshes.report("U_o", label, extensions, LENGTH, "other_onset_extension")
    formula = extension / other if specimen.has_shoulder else other / extension
    ratio = work.step("r", "Ratio of extensions, with to without", formula, result="shoulder_ratio", key=True)
    return f" With a shoulder it takes {work.show(ratio, PERCENT, 2)} of the extension that it takes without."


CALCULATOR = Calculator(
    "tearing-onset",
    "Onset of tearing",
    summary="An estimate of when and where a fully plastic crack starts to tear beside a shoulder, by finite elements.",
    inputs=inputs.INPUTS,
    compute=compute,
    examples=inputs.EXAMPLES,
    is_slow=lambda given: True,
    meanwhile=MEANWHILE,
    is_estimate=True,
)
