"""The section through a wall at the plane of a flaw."""

from calculators.sheet import Label, Measure, Shape, Sketch, Worksheet
from calculators.sheet.sketch import arc, rectangle
from calculators.sheet.units import LENGTH


def flaw_section(
    work: Worksheet,
    flaw: str,
    height: float,
    length: float,
    thickness: float | None,
    ligament: float | None,
    caption: str,
) -> Sketch:
    """Sizes are full sizes. With no thickness the wall is drawn broken off; with no ligament the flaw is centred."""
    wall = thickness or (0.4 * length if flaw == "through" else max(3 * height, 0.3 * length))
    height = wall if flaw == "through" else height
    half, side = length / 2, max(0.75 * length, 1.1 * wall)
    top = wall if flaw != "embedded" else wall - (ligament or (wall - height) / 2)
    if flaw == "through":
        outline = rectangle(-half, 0, half, wall)
    elif flaw == "surface":
        outline = arc((0, wall), half, height, 180, 360)
    else:
        outline = arc((0, top - height / 2), half, height / 2)
    parts: list[Shape | Measure | Label] = [
        Shape(rectangle(-side, 0, side, wall)),
        Shape(outline, "flaw"),
        Measure((-half, wall), (half, wall), f"length {work.show(length, LENGTH)}", "flaw_length"),
    ]
    if flaw != "through":
        parts.append(Measure((side, top), (side, top - height), f"height {work.show(height, LENGTH)}", "flaw_height"))
        parts += [Shape([(0, level), (side, level)], "dashed") for level in {top, top - height} - {wall}]
    if flaw == "embedded":
        parts += [Shape([(end, top - height / 2), (end, wall)], "dashed") for end in (-half, half)]
    if thickness:
        parts.append(Measure((-side, 0), (-side, wall), f"B = {work.show(thickness, LENGTH)}", "thickness"))
    if ligament:
        parts.append(Label((0.5 * half, (top + wall) / 2), f"p = {work.show(ligament, LENGTH)}", "ligament", (62, 26)))
    return Sketch(parts, caption)
