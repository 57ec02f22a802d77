"""The inputs that had a default in the first release. This list never changes.

A fingerprint is made of every value used, defaults too. An input that is added later counts only when it is not at
its default, so that a signed sheet keeps its fingerprint.
"""

_NAMES = {
    "critical-flaw": "state safety_factor",
    "flaw-assessment": "component face weld_toe_factor misalignment_factor toughness_from poisson_ratio "
    "toughness_fractile curve restraint stress_factor size_factor toughness_factor "
    "height_allowance length_allowance",
    "crack-growth": "component face weld_toe_factor misalignment_factor loading law life_factor "
    "toughness_from poisson_ratio toughness_fractile curve restraint stress_factor "
    "size_factor toughness_factor height_allowance length_allowance",
    "failure-probability": "component face weld_toe_factor misalignment_factor curve restraint growth loading law "
    "size_distribution toughness_distribution strength_distribution stress_distribution "
    "growth_distribution samples seed confidence",
    "specimen-size": "poisson_ratio specimen rule",
    "stress-concentration": "method notch flank_angle",
    "short-crack": "method notch flank_angle cracks",
    "blunt-notch": "known poisson_ratio",
    "toughness-test": "poisson_ratio constraint_factor size_rule gauge_jumps",
    "crack-front": "specimen",
    "compliance": "",
    "potential-drop": "crack",
    "growth-rate": "method",
    "toughness-statistics": "survival confidence distribution",
    "toughness-estimate": "method state poisson_ratio constraint_factor",
    "crack-tip": "known state poisson_ratio",
    "resistance-curve": "curve",
    "crack-tip-field": "state mixity angle",
    "constraint": "shear_lip_fraction poisson_ratio alpha",
    "shear-band": "calculation ratio_error angle_error displacement_error",
    "crack-ductility": "ductility_from load_drop breakthrough_load",
    "directional-growth": "band_angle crack_angle steps",
    "flank-flow": "radius_ratio",
}
FIRST_DEFAULTS = {calculator: frozenset(names.split()) for calculator, names in _NAMES.items()}
