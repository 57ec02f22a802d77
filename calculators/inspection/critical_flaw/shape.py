"""The flaw of critical-flaw as the large-body formulas take it. It takes Terms, for a sheet, or arrays, for a list."""

from typing import Literal, NamedTuple

import numpy as np

from calculators.mechanics import large_body
from calculators.mechanics.terms import Real, Term, choose, named, value_of
from calculators.sheet import Given, InputError

Kind = Literal["through", "embedded", "surface"]
_SEMI_AXES_IN_HEIGHT = {"embedded": 2, "surface": 1}


class Shape(NamedTuple):
    """The sizes are full ones, and None unless the flaw was measured."""

    kind: Kind
    height: Real = None
    length: Real = None
    aspect_ratio: Real = None  # a/c, as it lies in the wall
    ratio: Real = None  # short over long semi-axis, at most 1
    phi: Real = None

    @property
    def is_measured(self) -> bool:
        return self.length is not None

    @property
    def cuts_wall(self) -> bool:
        return self.kind == "through"

    @property
    def is_buried(self) -> bool:
        return self.kind == "embedded"

    @property
    def is_tall(self) -> Real:
        return self.aspect_ratio > 1 + 1e-9

    @property
    def word(self) -> str:
        """For the size that an inspector compares."""
        return "length" if self.cuts_wall else "height"

    def quoted(self, height: Real, length: Real) -> Real:
        return length if self.cuts_wall else height

    def full_sizes(self, size: Real) -> tuple[Real, Real]:
        """The full height and length of a flaw of this shape and the size a."""
        if self.cuts_wall:
            return None, 2 * size
        short, long = _SEMI_AXES_IN_HEIGHT[self.kind] * size, 2 * size / self.ratio
        is_turned = self.is_tall & self.is_buried
        return choose(is_turned, long, short), choose(is_turned, short, long)

    def critical_size(self, toughness: Real, stress: Real, yield_strength: Real, state: str) -> Real:
        if self.cuts_wall:
            return large_body.through_critical_size(toughness, stress, yield_strength, state)
        return large_body.ellipse_critical_size(toughness, stress, yield_strength, self.phi, self.kind)

    def fracture_stress(self, toughness: Real, yield_strength: Real, state: str) -> Real:
        if self.cuts_wall:
            size = named("a", self.length / 2, "Flaw size")
            return large_body.through_fracture_stress(toughness, size, yield_strength, state)
        size = self.height
        if self.is_buried:
            across = named("c", self.length / 2, "Semi-axis along the wall")
            size = choose(self.is_tall, across, named("a", self.height / 2, "Flaw size"))
        return large_body.ellipse_fracture_stress(toughness, size, yield_strength, self.phi, self.kind)


def shape_of(given: Given) -> Shape:
    height, length, ratio = given.flaw_height, given.flaw_length, given.aspect_ratio
    if given.flaw == "through":
        return Shape("through", None, length)
    per_height = 2 // _SEMI_AXES_IN_HEIGHT[given.flaw]  # a/c over height/length
    if height is not None and length is not None:
        ratio = named("r", per_height * height / length, "Aspect ratio a/c, as measured")
    elif ratio is None:
        fields = "aspect_ratio", "flaw_height", "flaw_length"
        raise InputError(fields, "give the aspect ratio, or both measured sizes")
    elif height is not None:
        length = named("l", per_height * height / ratio, "Full length")
    elif length is not None:
        height = named("h", ratio * length / per_height, "Full height")
    shape = Shape(given.flaw, height, length, ratio)
    if given.flaw == "surface":
        if_tall = named("r_1", np.minimum(ratio, 1), "Aspect ratio of the enclosing semicircle")
    else:
        if_tall = named("r_1", 1 / ratio, "Short over long axis")
    ratio = choose(shape.is_tall, if_tall, ratio)
    phi = large_body.shape_factor(np.minimum(value_of(ratio), 1))
    return shape._replace(ratio=ratio, phi=Term(phi, symbol="Φ") if isinstance(ratio, Term) else phi)
