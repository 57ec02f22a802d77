"""From Kt to the top of the sheet: the stress at the root, and what follows from it."""

from collections.abc import Iterable
from functools import reduce
from operator import add
from typing import NamedTuple

import numpy as np

from calculators.design.headlines import reject, show_large
from calculators.design.notched_bar import check_root_is_elastic
from calculators.design.parts.model import KT_LABEL, Kt, Loaded, Nominal
from calculators.design.stress_concentration import yielding
from calculators.design.stress_concentration.fatigue import report_fatigue
from calculators.mechanics.notch_yielding import equivalent_stress
from calculators.mechanics.terms import Real, named
from calculators.sheet import Given, Worksheet
from calculators.sheet.units import PERCENT, STRESS


class Root(NamedTuple):
    """Under one of the loads."""

    part: Loaded
    kt: Kt
    stress: Nominal | None


class _Finding(NamedTuple):
    """Results that are fit for the top of the sheet, and the sentence that gives them."""

    names: tuple[str, ...]
    sentence: str


def report_root(given: Given, work: Worksheet, roots: list[Root]) -> None:
    is_solved_well = all(root.kt.is_converged for root in roots)
    kt = _report_kt(work, roots)
    findings = [kt if is_solved_well else _Finding((), "The solution has not converged, so no Kt is recommended.")]
    findings += [_Finding((), root.kt.higher_elsewhere) for root in roots if root.kt.higher_elsewhere]
    is_highest = is_solved_well and not any(root.kt.higher_elsewhere for root in roots)
    if stressed := [(root, root.stress.net) for root in roots if root.stress is not None]:
        stress = _report_stress(given, work, stressed)
        findings += [stress] if is_highest else []
    if is_highest and report_fatigue(given, work, [(root.part, root.kt.net) for root in roots]):
        findings.append(_fatigue_finding(work, roots))
    # Of several loads, what they do together matters more than the Kt of each.
    ranked = findings if len(roots) == 1 else findings[::-1]
    names = [name for finding in ranked for name in finding.names]
    show_large(work, [*names, "kt_gross"] if is_solved_well and "kt_gross" in work.results else names)
    work.conclude(" ".join(finding.sentence for finding in findings))


def check_strength(given: Given, work: Worksheet, stresses: list[tuple[Loaded, Real]]) -> None:
    """`stresses` holds each load's net stress."""
    if given.tensile_strength is None or not stresses:
        return
    net = _together(stresses)
    message = f"The net stress is {work.show(net / given.tensile_strength, digits=3)} of the tensile strength."
    wording = "The net stress must be below the tensile strength"
    if not work.check("Net stress below the strength", net < given.tensile_strength, message, wording=wording):
        reject(work, "The net stress is above the tensile strength, so the part may break at this load.")


def _report_kt(work: Worksheet, roots: list[Root]) -> _Finding:
    for part, kt, _ in roots:
        work.result(f"kt{part.tag.name}", KT_LABEL + part.tag.label, kt.net, symbol=f"K_t{part.tag.symbol}")
    names = tuple(f"kt{root.part.tag.name}" for root in roots)
    if roots[0].part.tag.name:
        each = ", ".join(f"{work.show(kt.net)} in {part.tag.label.strip(', ')}" for part, kt, _ in roots)
        return _Finding(names, f"Kt on the net stress is {each}.")
    kt = roots[0].kt
    work.result("kt_gross", "Kt on the gross stress", kt.gross, symbol="K_tg")
    return _Finding(
        names, f"Kt is {work.show(kt.net)} on the net stress and {work.show(kt.gross)} on the gross stress."
    )


def _fatigue_finding(work: Worksheet, roots: list[Root]) -> _Finding:
    factors = [(work.results[f"kf{root.part.tag.name}"], root.part.tag.label) for root in roots]
    kf, load = factors[0]
    if len(factors) == 1:
        return _Finding((kf.name,), f"The {kf.label.lower()} is {work.show(kf.si, digits=3)}.")
    each = ", ".join(f"{work.show(factor.si, digits=3)} in {tag.strip(', ')}" for factor, tag in factors)
    return _Finding((), f"The {kf.label.removesuffix(load).lower()} is {each}.")


def _together(stresses: Iterable[tuple[Loaded, Real]]) -> Real:
    """The equivalent of stresses that act at one point."""
    normal = [stress for part, stress in stresses if part.loading != "torsion"]
    shear = [stress for part, stress in stresses if part.loading == "torsion"]
    if not shear:
        return reduce(add, normal)
    return equivalent_stress(reduce(add, normal), shear[0]) if normal else np.sqrt(3 * shear[0] ** 2)


def _report_stress(given: Given, work: Worksheet, stressed: list[tuple[Root, Real]]) -> _Finding:
    work.section("Stress at the root")
    peaks = [(root.part, _report_peak(work, root, net)) for root, net in stressed]
    part, equivalent = peaks[0]
    if part.tag.name:
        work.assume("The loads peak together, and their highest stresses are put at one point, which is safe.")
        label = "Equivalent elastic stress at the root (von Mises)"
        equivalent = work.step("σ_max", label, _together(peaks), STRESS, result="peak_stress")
    elif part.loading == "torsion":
        label = "Equivalent elastic stress at the root (von Mises)"
        equivalent = work.step("σ_max", label, _together(peaks), STRESS, result="equivalent_stress")
    peak = work.results["peak_stress"]
    elastic = _Finding((peak.name,), f"The {peak.label[0].lower()}{peak.label[1:]} is {peak.text()}.")
    net = named("σ_net", _together([(root.part, net) for root, net in stressed]))
    return _report_yielding(given, work, equivalent, net) or elastic


def _report_peak(work: Worksheet, root: Root, net: Real) -> Real:
    tag = root.part.tag
    letter, words = ("τ", "shear stress") if root.part.loading == "torsion" else ("σ", "stress")
    symbol, label = f"{letter}_max{tag.symbol}", f"Elastic {words} at the root{tag.label}"
    return work.step(symbol, label, root.kt.net * net, STRESS, result=f"peak_stress{tag.name}")


def _report_yielding(given: Given, work: Worksheet, elastic: Real, net: Real) -> _Finding | None:
    """None if the elastic stress stands."""
    curve = yielding.read_curve(given, work)
    consequence = "The root yields: its true stress is lower than this, and its strain higher."
    if curve is None:
        if check_root_is_elastic(given, work, elastic, consequence):
            return None
        return _Finding((), "The root yields. For its true stress and strain, give a hardening exponent and a modulus.")
    if given.yield_strength is not None:
        check_root_is_elastic(given, work, elastic, consequence)
    proof = yielding.proof_stress(given, work, curve)
    message = f"The net stress is {work.show(net / proof, digits=3)} of the yield strength."
    wording = "For a local stress and strain, the section must stay below yield"
    if not work.check_range("Elastic section", net < proof, message, wording=wording):
        return _Finding((), "The whole section yields, so no stress or strain at the root can be given.")
    yielding.report_local(work, curve, elastic)
    if elastic <= proof:
        return None
    stress, strain, residual = (work.results[name] for name in ("local_stress", "local_strain", "residual_stress"))
    return _Finding(
        (stress.name, strain.name),
        f"The root yields, to about {stress.text(3)} at a strain of {work.show(strain.si, PERCENT, 2)}; "
        f"unloading leaves {residual.text(3)}.",
    )
