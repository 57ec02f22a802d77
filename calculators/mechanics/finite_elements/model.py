"""What is solved: half of a notched bar of unit width, cut at the plane of the notch."""

from dataclasses import dataclass

from calculators.mechanics.notch_geometry import GROOVES, Notch

# Limits, in widths. Within them the mesh stays small and rounding stays far below the error of the elements.
SMALLEST_FEATURE = 1e-6
THINNEST_LIGAMENT = 1e-3
WIDEST_OPENING = 50
SHORTEST_SPAN = 0.5

_UNDISTURBED = 2  # widths from the notch at which the bar carries plain beam stresses


class CannotSolve(ValueError):
    """`feature` is what to change: "depth", "radius", "angle", "crack", "span" or "poisson"."""

    def __init__(self, feature: str, reason: str) -> None:
        super().__init__(reason)
        self.feature = feature


@dataclass(frozen=True)
class Model:
    notch: Notch
    span: float | None = None
    crack: float = 0.0
    both_cracked: bool = False

    @classmethod
    def scaled(cls, notch: Notch, span: float | None = None, crack: float = 0, both_cracked: bool = False) -> "Model":
        """From sizes in any one unit."""
        width = notch.width
        unit = Notch(notch.kind, 1.0, notch.depth / width, notch.radius / width, notch.flank_angle)
        return cls(unit, span and span / width, crack / width, both_cracked)

    @property
    def support(self) -> float:
        """Where the shear force enters. A longer span is cut off here and replaced by its moment."""
        far = self.notch.half_opening + _UNDISTURBED
        return min(self.span / 2, far) if self.span else far

    @property
    def length(self) -> float:
        return max(self.support, self.notch.half_opening + 0.5) + 1

    @property
    def growth_direction(self) -> int:
        return -1 if self.notch.is_enclosed else 1

    @property
    def tip_height(self) -> float:
        return self.notch.root_height + self.growth_direction * self.crack

    @property
    def crack_room(self) -> float:
        """The length at which the crack would part its ligament."""
        return self.notch.crack_room(self.both_cracked)

    @property
    def root_size(self) -> float:
        """The distance over which the stress at the root changes."""
        notch = self.notch
        curved = notch.radius * notch.arc_angle if notch.kind in GROOVES else notch.half_opening
        return min(notch.radius, curved, notch.ligament)

    def refuse_beyond_limits(self) -> None:
        notch, slack = self.notch, 1 - 1e-9
        too_small = f"is below {SMALLEST_FEATURE:g} of the width, which would need too fine a mesh"
        too_thin = f"leaves less than {THINNEST_LIGAMENT:g} of the width, which would need too fine a mesh"
        too_wide = f"makes the notch more than {WIDEST_OPENING} widths long, which would need too large a mesh"
        limits = [
            ("depth", notch.depth, SMALLEST_FEATURE, too_small),
            ("radius", notch.radius, SMALLEST_FEATURE, f"{too_small}; treat such a notch as a crack"),
            ("depth", notch.ligament, THINNEST_LIGAMENT, too_thin),
            (
                "angle" if notch.flank_length and notch.flank_angle else "radius",
                WIDEST_OPENING,
                2 * notch.half_opening,
                too_wide,
            ),
            ("angle", self.root_size, SMALLEST_FEATURE / 10, "leaves too little of the root's arc to mesh"),
        ]
        if self.crack:
            limits.append(("crack", self.crack, SMALLEST_FEATURE, too_small))
            limits.append(("crack", self.crack_room - self.crack, THINNEST_LIGAMENT, too_thin))
        if self.span:
            limits.append(("span", self.span, SHORTEST_SPAN, "is below half the width, where the bar is no beam"))
        if self.span and not notch.is_enclosed:
            clearance = self.span / 2 - notch.half_opening
            limits.append(("span", clearance, THINNEST_LIGAMENT, "puts the supports on the corners of the notch"))
        for feature, size, least, reason in limits:
            if size < least * slack:
                raise CannotSolve(feature, reason)
