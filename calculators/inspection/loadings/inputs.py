"""The inputs for a weld and for a stress profile."""

import math
from dataclasses import replace

from calculators.inspection.geometries.model import Component
from calculators.inspection.geometries.registry import where
from calculators.sheet import Choice, Input, Number, Table
from calculators.sheet.inputs import UNANSWERED, Condition, narrowed
from calculators.sheet.units import ANGLE, LENGTH, STRESS

_AS_WELDED = {"weld_state": ("as-welded",)}
_ALWAYS: Condition = {}


_ROUND_A_PIPE = where(lambda component, kind: component.has_toe(kind) and component.seam is not None)
_IN_A_BUTT = where(lambda component, kind: component.goes_part_way(kind) and component.seam is None)
_MAY_PEAK = where(lambda component, kind: component.has_joint(kind) and component.joint != "girth")

PROFILE = Table(
    "stress_profile",
    "Stress profile",
    optional=True,
    folded=True,
    is_load=True,
    refused_when=_ALWAYS,
    when=where(lambda component, kind: component.goes_part_way(kind) and component.joint == "plate"),
    section="Loading",
    help="In place of the membrane and bending stress: the primary stress with no flaw, from the flaw's face right "
    "through the wall. Two columns, such as Depth (mm) and Stress (MPa).",
)

WELD_STATE = Choice(
    "weld_state",
    "Flaw lies in",
    {"none": "Parent metal", "as-welded": "A weld, as welded", "stress-relieved": "A weld, stress relieved"},
    default="none",
    fresh=UNANSWERED,
    is_load=True,
    section="Loading",
    aliases=("weld state", "weld condition"),
    help="In or beside a weld there is residual stress: the yield strength as welded, and a fifth of it after heat "
    "treatment. It can halve the load that a flaw will bear.",
)

_RESIDUAL: tuple[Input, ...] = (
    Number(
        "secondary_stress",
        "Residual stress",
        "σ_s",
        STRESS,
        at_least=-math.inf,
        optional=True,
        is_load=True,
        aliases=("residual", "secondary", "qm"),
        help="Residual or thermal stress of your own, taken as uniform. It never relaxes, and adds to any that "
        "comes from the weld's state.",
    ),
    Number(
        "weld_yield_strength",
        "Weld's actual yield",
        "σ_w",
        STRESS,
        at_least=1e6,
        at_most=7000e6,
        optional=True,
        when={"weld_state": ("as-welded", "stress-relieved")},
        help="At room temperature. It sets the residual stress, which a specified minimum yield strength understates.",
    ),
    Choice(
        "residual_profile",
        "Residual stress is",
        {
            "uniform": "Uniform",
            "butt": "Butt weld, flaw at the face welded last",
            "butt-root": "Butt weld, flaw at the other face",
            "girth-low": "Girth weld, up to 50 J/mm²",
            "girth-medium": "Girth weld, 50 to 120 J/mm²",
            "girth-high": "Girth weld, over 120 J/mm²",
            "branch": "Branch or T-butt, flaw at the toe",
        },
        default="uniform",
        when=narrowed(where(Component.goes_part_way), _AS_WELDED),
        options_when={
            **dict.fromkeys(("butt", "butt-root"), _IN_A_BUTT),
            **dict.fromkeys(("girth-low", "girth-medium", "girth-high"), _ROUND_A_PIPE),
            "branch": where(lambda component, kind: component.has_toe(kind) and component.holds_pressure),
        },
        help="Uniform is safe. The others are upper bounds through the wall, for a flaw along a weld that was neither "
        "repaired nor restrained. J/mm² is the largest run's heat input over the wall.",
    ),
    Number(
        "proof_pressure",
        "Proof test pressure",
        "P_t",
        STRESS,
        optional=True,
        when=narrowed(where(lambda component, kind: component.holds_pressure), _AS_WELDED),
        help="Of a test since the last welding, which relaxed the residual stress.",
    ),
    Number(
        "proof_test_stress",
        "Proof test stress",
        "σ_t",
        STRESS,
        optional=True,
        when=narrowed(where(lambda component, kind: not component.holds_pressure), _AS_WELDED),
        help="The membrane stress of a load test since the last welding, which relaxed the residual stress.",
    ),
)

_SHAPE: tuple[Input, ...] = (
    Number(
        "weld_toe_length",
        "At a toe: weld's width",
        "L_w",
        LENGTH,
        optional=True,
        is_load=True,
        refused_when=_ALWAYS,
        when=where(Component.has_toe),
        help="For a flaw at a weld's toe: the length from toe to toe, across the cap or the attachment with its "
        "welds. Not for a root or a load-carrying fillet.",
    ),
    Number(
        "offset",
        "Offset",
        "e",
        LENGTH,
        at_least=0,
        optional=True,
        is_load=True,
        refused_when=_ALWAYS,
        when=where(Component.has_joint),
        aliases=("hi-lo", "hilo"),
        help="Between the middles of the two walls at the joint. Its bending is taken to open the flaw.",
    ),
    Number(
        "other_thickness",
        "Thicker wall",
        "B_2",
        LENGTH,
        optional=True,
        when=where(lambda component, kind: component.has_joint(kind) and component.joint != "plate"),
        help="Across an offset joint, if it is thicker than the wall with the flaw.",
    ),
    Number(
        "misalignment_angle",
        "Angle at the joint",
        "α_j",
        ANGLE,
        at_least=0,
        at_most=math.radians(20),
        optional=True,
        is_load=True,
        refused_when=_ALWAYS,
        when=_MAY_PEAK,
        help="By which the two sides are out of line. It needs the span.",
    ),
    Number(
        "peaking",
        "Peaking",
        "y",
        LENGTH,
        at_least=0,
        optional=True,
        is_load=True,
        refused_when=_ALWAYS,
        when=_MAY_PEAK,
        help="In place of the angle: how far the joint stands out of the true line or circle.",
    ),
    Number(
        "misalignment_span",
        "Span of the angle",
        "L_j",
        LENGTH,
        optional=True,
        when=_MAY_PEAK,
        help="The whole length that is out of line, with the joint at its middle. Tension straightens a long span.",
    ),
    Choice(
        "span_ends",
        "Span's ends are",
        {"pinned": "Free to turn", "fixed": "Fixed"},
        optional=True,
        hint="free to turn",
        when=_MAY_PEAK,
        help="Free to turn is safe, and is taken unless you choose.",
    ),
    Number(
        "ovality",
        "Ovality",
        "ΔD",
        LENGTH,
        at_least=0,
        optional=True,
        is_load=True,
        refused_when=_ALWAYS,
        when=where(lambda component, kind: component.joint == "seam"),
        help="The greatest less the least diameter. The flaw is taken to lie where the bending opens it most.",
    ),
    Number(
        "weld_toe_factor",
        "Weld toe factor",
        "M_k",
        at_least=1,
        at_most=20,
        default="1",
        is_load=True,
        help="Your own, in place of the weld's width. It multiplies the primary K at both tips, whatever the size.",
    ),
    Number(
        "misalignment_factor",
        "Misalignment factor",
        "k_m",
        at_least=1,
        at_most=20,
        default="1",
        is_load=True,
        help="Your own, in place of offset, angle and ovality. It multiplies the membrane stress.",
    ),
)

WELD = tuple(replace(declared, folded=True, section="Loading") for declared in (*_RESIDUAL, *_SHAPE))
