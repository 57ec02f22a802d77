"""The bodies whose driving curves resistance-curve lays against a resistance curve."""

from dataclasses import dataclass
from typing import Literal, assert_never

from calculators.mechanics import plate_flaws, resistance_curves, specimens
from calculators.mechanics import specimen_planning as planning
from calculators.mechanics.terms import Real, value_of
from calculators.sheet import Arrow, Given, InputError, Label, Measure, Shape, Sketch, Worksheet
from calculators.sheet.sketch import rectangle
from calculators.sheet.units import LENGTH
from calculators.specimen_sketches import bend_bar, compact_specimen

DEEPEST_SPECIMEN_RATIO = 0.9

_CRACK_RATIOS = {
    "centre-crack": (0, plate_flaws.LONGEST_THROUGH_RATIO / 2),
    "compact": (specimens.SHORTEST_COMPACT_RATIO, DEEPEST_SPECIMEN_RATIO),
    "bend": (0, DEEPEST_SPECIMEN_RATIO),
}


@dataclass(frozen=True)
class Body:
    """The "load" of a plate is its gross stress, and its crack length is half the full one."""

    kind: Literal["centre-crack", "compact", "bend"]
    width: Real
    thickness: Real

    @property
    def is_plate(self) -> bool:
        return self.kind == "centre-crack"

    @property
    def plain(self) -> "Body":
        return Body(self.kind, value_of(self.width), value_of(self.thickness))

    def crack_range(self) -> tuple[float, float]:
        """The crack lengths for which K holds."""
        if self.width is None:
            return 0, float("inf")
        width = value_of(self.width)
        shortest, longest = _CRACK_RATIOS[self.kind]
        return shortest * width, longest * width

    def factor(self, crack: Real) -> Real:
        if self.is_plate:
            return plate_flaws.through_factor(crack, self.width)
        return {"compact": specimens.compact_factor, "bend": specimens.bend_factor}[self.kind](crack / self.width)

    def load(self, k: Real, crack: Real, factor: Real) -> Real:
        if self.kind == "centre-crack":
            return resistance_curves.plate_stress(k, crack, factor)
        if self.kind == "compact":
            return planning.compact_load(k, self.thickness, self.width, factor)
        if self.kind == "bend":
            return planning.bend_load(k, planning.BEND_SPAN * self.width, self.thickness, self.width, factor)
        assert_never(self.kind)


def cracked_body(given: Given, work: Worksheet) -> tuple[Body, Real]:
    """The body and its first crack length, with its sketch put on the sheet."""
    body = Body(given.geometry, given.width, given.thickness)
    if body.is_plate:
        if given.width is not None and 2 * given.half_length >= given.width:
            raise InputError(("half_length", "width"), "the crack must be shorter than the plate is wide")
        work.sketch = _plate_sketch(work, given.half_length, given.width)
        return body, given.half_length
    given.require("width", "thickness", why="for a compact specimen or a bend bar")
    if given.crack_length >= given.width:
        raise InputError(("crack_length", "width"), "the crack must be shorter than the width")
    draw = {"compact": compact_specimen, "bend": bend_bar}[body.kind]
    work.sketch = draw(work, given.width, given.thickness, given.crack_length, caption="Before the crack grows")
    return body, given.crack_length


def _plate_sketch(work: Worksheet, half_length: Real, width: Real) -> Sketch:
    """Drawn in half widths."""
    tip, top = 0.15 if width is None else max(2 * half_length.value / width.value, 0.02), 0.42
    parts: list[Shape | Measure | Arrow | Label] = [
        Shape(rectangle(-1, -top, 1, top)),
        Shape([(-tip, 0), (tip, 0)], "crack"),
        Measure((0, 0), (tip, 0), f"a_0 = {work.show(half_length, LENGTH)}", "half_length", 9),
        *(Arrow((x, end * top), (x, end * 0.62)) for x in (-0.75, 0.75) for end in (-1, 1)),
        Label((0, 0.54), "σ"),
    ]
    if width is not None:
        parts.append(Measure((-1, -top), (1, -top), f"W = {work.show(width, LENGTH)}", "width", -6))
    return Sketch(parts, f"A centre crack in a {'wide ' if width is None else ''}plate, before it grows")
