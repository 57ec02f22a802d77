"""What a sheet says of a weld and a stress profile: what was taken for granted, and how well each formula is known."""

from calculators.inspection.geometries.model import Basis
from calculators.inspection.loadings.welds import MISALIGNMENTS, entered
from calculators.references import after
from calculators.sheet import Given

_WEIGHT_FUNCTIONS = after("Glinka and Shen, and Wang and Lambert, for the weight functions")


def loading_basis(given: Given) -> Basis:
    is_as_welded = given.weld_state == "as-welded"
    has_residual_profile = given.residual_profile not in (None, "uniform")
    has_profile, is_misaligned = given.stress_profile is not None, bool(entered(given, *MISALIGNMENTS))
    is_relaxed = is_as_welded and not has_residual_profile
    sentences = {
        "The residual stress that was entered is uniform, does not relax, and gives no benefit if it is compressive.": (
            given.secondary_stress is not None
        ),
        "The weld's residual stress is uniform, and relaxes with the membrane stress before any factor. Relaxation "
        "has been checked against few tests.": is_relaxed,
        "The weld's residual stress follows an upper-bound profile, which does not relax and was not checked against "
        "measurements. The weld was neither repaired nor restrained.": has_residual_profile,
        "The weld yields at the yield strength entered. If that is a specified minimum, the real residual stress is "
        "higher.": given.weld_state != "none" and given.weld_yield_strength is None,
        "The flaw runs along the weld, across which heat treatment leaves a fifth of the yield strength.": (
            given.weld_state == "stress-relieved"
        ),
        "Nothing was welded or repaired after the proof test.": bool(
            entered(given, "proof_pressure", "proof_test_stress")
        ),
        "The toe is a sharp 45° one, of a full-penetration or unloaded weld. Its factors lie from 2 % below to 40 % "
        "above finite elements, but up to 11 % below in bending with a weld on one face.": (
            given.weld_toe_length is not None
        ),
        "The misalignment's bending opens the flaw and counts towards collapse. Poisson's ratio is 0.3 in it.": (
            is_misaligned
        ),
        "The stress profile does not vary along the flaw, and already holds any stress raiser. Weight functions are "
        "within about 5 % of finite elements, and up to 16 % below Newman and Raju for a long flaw; an embedded, "
        "corner or tall flaw takes a line that bounds the profile.": has_profile,
    }
    recalled = {
        "the relaxation of residual stress": is_relaxed,
        "the face from which the residual profile runs, which decides the answer": has_residual_profile,
        "the misalignment formulas": is_misaligned,
        "the coefficients of Wang and Lambert's weight functions": has_profile or has_residual_profile,
    }
    references = {
        after("Maddox, for the weld toe"): given.weld_toe_length is not None,
        _WEIGHT_FUNCTIONS: has_profile or has_residual_profile,
    }
    return Basis("", those_that_apply(references), those_that_apply(sentences), those_that_apply(recalled))


def those_that_apply(sentences: dict[str, bool]) -> tuple[str, ...]:
    return tuple(sentence for sentence, applies in sentences.items() if applies)
