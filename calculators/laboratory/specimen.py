"""The inputs that describe a test piece, and its stress intensity."""

from dataclasses import dataclass, replace

import numpy as np

from calculators.mechanics import specimens
from calculators.mechanics.terms import Real, value_of
from calculators.sheet import Choice, Given, InputError, Number, Worksheet
from calculators.sheet.units import LENGTH

STANDARD_SPAN = 4
SPAN_TOLERANCE = 0.05
USABLE_SPANS = (3, 8)  # in widths; at 8 the formula for 4 is already 3-5 % low

SPECIMEN = Choice(
    "specimen",
    "Specimen",
    {"bend": "Three-point bend", "compact": "Compact"},
    aliases=("specimen type", "geometry"),
    help="The single-edge-notched bend bar, SE(B), or the compact tension specimen, C(T).",
)
WIDTH = Number(
    "width",
    "Width",
    "W",
    LENGTH,
    section="Specimen",
    help="In the direction of the crack; of a compact specimen, from the load line to the back face.",
)
THICKNESS = replace(WIDTH, name="thickness", label="Thickness", symbol="B", help="Along the crack front.")
NET_THICKNESS = replace(
    THICKNESS,
    name="net_thickness",
    label="Net thickness",
    symbol="B_N",
    optional=True,
    help="Between the roots of the side grooves, if there are any.",
)
SPAN = replace(
    WIDTH,
    name="span",
    label="Span",
    symbol="S",
    optional=True,
    when={"specimen": ("bend",)},
    help="Between the outer rollers. Without it the span is four times the width.",
)
CRACK_LENGTH = replace(
    WIDTH,
    name="crack_length",
    label="Crack length",
    symbol="a",
    help="Notch and fatigue crack together; of a compact specimen, from the load line.",
)


@dataclass(frozen=True)
class Piece:
    """A bend bar or a compact specimen. With side grooves its thickness is √(B BN)."""

    kind: str
    width: Real
    thickness: Real
    span: Real = None

    def factor(self, x: Real) -> Real:
        return specimens.bend_factor(x) if self.kind == "bend" else specimens.compact_factor(x)

    def stress_intensity(self, load: Real, factor: Real) -> Real:
        if self.kind == "bend":
            return specimens.bend_stress_intensity(load, self.span, self.thickness, self.width, factor)
        return specimens.compact_stress_intensity(load, self.thickness, self.width, factor)

    def plain(self) -> "Piece":
        """With floats for Terms, to take arrays."""
        return Piece(self.kind, *map(value_of, (self.width, self.thickness, self.span)))

    @property
    def has_standard_span(self) -> bool:
        return self.span is None or bool(abs(self.span / (STANDARD_SPAN * self.width) - 1) <= SPAN_TOLERANCE + 1e-9)


def piece_of(given: Given, work: Worksheet, thickness: Real, net_thickness: Real = None) -> Piece:
    refuse_wide_grooves(thickness, net_thickness)
    if net_thickness is not None:
        thickness = work.step("B_e", "Effective thickness", np.sqrt(thickness * net_thickness), LENGTH)
    span = given.span
    if given.specimen == "bend" and span is None:
        span = work.step("S", "Span, taken as standard", STANDARD_SPAN * given.width, LENGTH)
    return Piece(given.specimen, given.width, thickness, span)


def check_calibration(work: Worksheet, piece: Piece, ratio: Real) -> bool:
    """Whether the formula for K may be used at all at this a/W."""
    if piece.kind == "compact":
        shortest = specimens.SHORTEST_COMPACT_RATIO
        message = f"The formula for a compact specimen starts at an a/W of {shortest}. No K is given."
        return within(ratio, (shortest, 1)) or work.check_range("Calibration", False, message)
    widths = piece.span / piece.width
    is_usable = within(widths, USABLE_SPANS)
    message = f"The span is {work.show(widths, digits=3)} widths; the formula for K is for 3.8 to 4.2"
    if not piece.has_standard_span:
        message += ". K is scaled by the bending moment and may be 5 % out" if is_usable else ". No K is given"
    work.check_range("Span", piece.has_standard_span, f"{message}.")
    return is_usable


def refuse_long_crack(work: Worksheet, name: str, crack_length: Real, width: Real) -> None:
    if crack_length >= width * (1 - 1e-9):
        sizes = f"{work.show(crack_length, LENGTH)} leaves no ligament in a width of {work.show(width, LENGTH)}"
        raise InputError((name, "width"), f"a crack of {sizes}")


def refuse_wide_grooves(thickness: Real, net_thickness: Real) -> None:
    if net_thickness is not None and net_thickness > thickness * (1 + 1e-9):
        raise InputError(("net_thickness", "thickness"), "the net thickness cannot exceed the thickness")


def within(value: Real, limits: tuple[float, float]) -> bool:
    """Inclusive, and forgiving the rounding of a ratio that is exactly at a limit."""
    return bool(limits[0] * (1 - 1e-9) <= value_of(value) <= limits[1] * (1 + 1e-9))
