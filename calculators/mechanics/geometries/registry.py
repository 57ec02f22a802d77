"""Every geometry, by its body and its kind of flaw."""

from calculators.mechanics.geometries import bar, cylinder, girth, hole, plate, sphere, typed
from calculators.mechanics.geometries.model import Flaw, FlawKind, Geometry

BODIES: dict[str, dict[FlawKind, Geometry]] = {
    "plate": plate.GEOMETRIES,
    "cylinder": cylinder.GEOMETRIES,
    cylinder.SHELL_BODY: cylinder.AS_A_SHELL,
    "girth": girth.GEOMETRIES,
    "sphere": sphere.GEOMETRIES,
    "hole": hole.GEOMETRIES,
    "bar": bar.GEOMETRIES,
    "bolt": bar.BOLT,
    "custom": typed.GEOMETRIES,
}


def geometry_of(flaw: Flaw) -> Geometry:
    body = flaw.body or ("plate" if flaw.radius is None else "cylinder")
    try:
        return BODIES[body][flaw.kind]
    except KeyError:
        raise ValueError(f"there is no solution for a {flaw.kind} flaw in a {body}") from None
