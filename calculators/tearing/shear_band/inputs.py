"""The form and the examples of shear-band."""

import math
from dataclasses import replace

from calculators.sheet import Choice, Example, Number, Numbers
from calculators.sheet.units import ANGLE
from calculators.tearing.alloys import ALLOYS
from calculators.tearing.shared_inputs import CONFIGURATION

_RIGHT_ANGLE = math.pi / 2
_FIT = {"calculation": ("fit",)}
_FORWARD = {"calculation": ("forward",)}
_ASYMMETRIC = {"configuration": ("asymmetric",)}
_SYMMETRIC = {"configuration": ("symmetric",)}
_READINGS = "Readings, one for each specimen"
_SEVERAL = " For several specimens, part the readings with spaces."


def _flank_ratio(name: str, label: str, symbol: str, when: dict[str, tuple[str]], flank: str) -> Numbers:
    help = f"The length of {flank}, projected across the specimen, over the initial ligament.{_SEVERAL}"
    return Numbers(name, label, symbol, at_least=1e-3, below=1, when=_FIT | when, section=_READINGS, help=help)


def _angle_read(name: str, label: str, symbol: str, when: dict[str, tuple[str]], help: str) -> Numbers:
    return Numbers(
        name,
        label,
        symbol,
        ANGLE,
        above=-_RIGHT_ANGLE,
        below=_RIGHT_ANGLE,
        when=_FIT | when,
        section=_READINGS,
        help=help + _SEVERAL,
    )


def _plane(name: str, label: str, symbol: str, when: dict[str, tuple[str]], plane: str) -> Number:
    return Number(
        name,
        label,
        symbol,
        ANGLE,
        above=-_RIGHT_ANGLE,
        below=_RIGHT_ANGLE,
        when=_FORWARD | when,
        section="Mechanism",
        help=f"From the transverse to {plane}.",
    )


def _error(name: str, label: str, symbol: str, default: str, help: str) -> Number:
    return Number(
        name, label, symbol, at_least=1e-5, at_most=0.5, default=default, when=_FIT, section="Reading errors", help=help
    )


READINGS = (
    _flank_ratio("upper_flank_ratio", "Upper flank ratio", "l_u", _ASYMMETRIC, "the upper flank"),
    _flank_ratio("lower_flank_ratio", "Lower flank ratio", "l_l", _ASYMMETRIC, "the flank on the shoulder's side"),
    _angle_read("upper_flank_angle", "Upper flank angle", "θ_u", _ASYMMETRIC, "From the transverse."),
    _angle_read("lower_flank_angle", "Lower flank angle", "θ_l", _ASYMMETRIC, "From the transverse; the steeper one."),
    _flank_ratio("flank_ratio", "Flank ratio", "l", _SYMMETRIC, "either flank"),
    replace(_angle_read("flank_angle", "Flank angle", "θ", _SYMMETRIC, "Half the angle between the flanks."), above=0),
    replace(
        _angle_read(
            "back_angle",
            "Back angle",
            "β_u",
            {},
            "From the load axis to the upper half's drawn-in back face. An asymmetric fit needs it.",
        ),
        above=0,
        optional=True,
    ),
    Numbers(
        "measured_displacement",
        "Displacement ratio",
        "u",
        at_most=10,
        optional=True,
        when=_FIT,
        section=_READINGS,
        help=f"The axial displacement from the start of growth to separation, over the initial ligament.{_SEVERAL}",
    ),
    replace(
        _angle_read("measured_displacement_angle", "Displacement angle", "φ", _ASYMMETRIC, "From the transverse."),
        above=0,
        below=math.pi,
        optional=True,
    ),
)
_CRACKING_RATIO = Number(
    "cracking_ratio",
    "Cracking ratio",
    "χ",
    at_least=1e-3,
    at_most=1e3,
    when=_FORWARD,
    section="Mechanism",
    help="The length cracked in a cycle over the length slid on the upper plane.",
)
MECHANISM = (
    _CRACKING_RATIO,
    replace(
        _CRACKING_RATIO,
        name="shearing_ratio",
        label="Shearing ratio",
        symbol="ξ",
        at_least=0,
        when=_FORWARD | _ASYMMETRIC,
        help="The length slid on the lower plane over that on the upper; 0 for a single plane.",
    ),
    _plane("fracture_angle", "Fracture angle", "θ_f", _ASYMMETRIC, "the plane of cracking"),
    _plane("lower_slip_angle", "Lower slip angle", "θ_sl", _ASYMMETRIC, "the lower slip plane"),
    replace(_plane("upper_slip_angle", "Upper slip angle", "θ_su", {}, "the upper slip plane"), above=0),
)
INPUTS = (
    Choice(
        "calculation",
        "Calculation",
        {"fit": "Fit to readings", "forward": "Run forward"},
        default="fit",
        help="Find the mechanism from a broken specimen, or the broken shape from a mechanism.",
    ),
    CONFIGURATION,
    *READINGS,
    _error("ratio_error", "Flank ratio error", "e_l", "0.005", "The standard deviation of one reading."),
    replace(
        _error("angle_error", "Angle error", "e_θ", "0.5 deg", "The standard deviation of one reading."),
        dimension=ANGLE,
    ),
    _error("displacement_error", "Displacement error", "e_u", "0.01", "Of one displacement ratio, if given."),
    *MECHANISM,
)

EXAMPLES = (
    *(
        example
        for alloy in ALLOYS
        for example in (
            Example(
                f"{alloy.name}, asymmetric",
                {"configuration": "asymmetric"} | dict(list(alloy.asymmetric._asdict().items())[:5]),
            ),
            Example(
                f"{alloy.name}, symmetric",
                {"configuration": "symmetric"} | dict(list(alloy.symmetric._asdict().items())[:2]),
            ),
        )
    ),
    Example("HY-100 with its measured displacement", {"configuration": "asymmetric"} | ALLOYS[0].asymmetric._asdict()),
    Example(
        "Four specimens (made-up readings)",
        {
            "configuration": "asymmetric",
            "upper_flank_ratio": "0.77 0.78 0.765 0.77",
            "lower_flank_ratio": "0.89 0.885 0.89 0.895",
            "upper_flank_angle": "36 35.5 36.5 36",
            "lower_flank_angle": "41 41.5 41 40",
            "back_angle": "13 13.5 12.5 13",
            "measured_displacement": "0.216 0.225 0.205 0.21",
        },
    ),
    Example(
        "Forward, from the mechanism of HY-100",
        {
            "calculation": "forward",
            "configuration": "asymmetric",
            "cracking_ratio": 2.912,
            "shearing_ratio": 0.536,
            "fracture_angle": 36.5,
            "lower_slip_angle": 52.7,
            "upper_slip_angle": 54.2,
        },
    ),
)
