"""The section through a wall at the plane of a flaw."""

from calculators.mechanics.geometries.model import Flaw, FlawKind
from calculators.sheet import Arrow, Label, Measure, Shape, Sketch, Worksheet
from calculators.sheet.sketch import Point, arc, rectangle
from calculators.sheet.units import LENGTH

Part = Shape | Measure | Arrow | Label


def size_text(work: Worksheet, symbol: str, size: float) -> str:
    return f"{symbol} {work.show(size, LENGTH)}"


def flaw_outline(kind: FlawKind, half: float, top: float, height: float, side: float) -> list[Point]:
    """In a wall from -side to side, whose cracked face is at the top. `top` is the level of the flaw's upper end."""
    outlines: dict[FlawKind, list[Point]] = {
        "surface": arc((0, top), half, height, 180, 360),
        "long-surface": rectangle(-side, top - height, side, top),
        "embedded": arc((0, top - height / 2), half, height / 2),
        "corner": [(-side, top), *arc((-side, top), 1.4 * half, height, 270, 360)],
        "edge": rectangle(-side, 0, 1.4 * half - side, top),
        "through": rectangle(-half, 0, half, top),
    }
    return outlines[kind]


def flaw_section(
    work: Worksheet,
    flaw: FlawKind,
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
    parts: list[Shape | Measure | Label] = [
        Shape(rectangle(-side, 0, side, wall)),
        Shape(flaw_outline(flaw, half, top, height, side), "flaw"),
        Measure((-half, wall), (half, wall), size_text(work, "length", length), "flaw_length"),
    ]
    if flaw != "through":
        parts.append(Measure((side, top), (side, top - height), size_text(work, "height", height), "flaw_height"))
        parts += [Shape([(0, level), (side, level)], "dashed") for level in {top, top - height} - {wall}]
    if flaw == "embedded":
        parts += [Shape([(end, top - height / 2), (end, wall)], "dashed") for end in (-half, half)]
    if thickness:
        parts.append(Measure((-side, 0), (-side, wall), size_text(work, "B =", thickness), "thickness"))
    if ligament:
        parts.append(Label((0.5 * half, (top + wall) / 2), size_text(work, "p =", ligament), "ligament", (62, 26)))
    return Sketch(parts, caption)


def wall_sketch(work: Worksheet, flaw: Flaw) -> Sketch:
    """Any kind of flaw in a plate, with plain sizes. The wall is drawn to scale only as far as the flaw needs."""
    caption = "The stress acts out of the page"
    if flaw.kind == "long-surface":
        return Sketch(_long_flaw(work, flaw), f"{caption}; the flaw runs across the whole width")
    if flaw.kind in ("corner", "edge"):
        parts, left, right = _from_edge(work, flaw), 0.0, _drawn_width(flaw)
    else:
        parts = list(
            flaw_section(work, flaw.kind, flaw.height or 0.0, flaw.length, flaw.thickness, flaw.ligament, "").parts
        )
        right = max(0.75 * flaw.length, 1.1 * flaw.thickness)
        left = -right
    parts.append(Measure((left, 0), (right, 0), f"W = {work.show(flaw.width, LENGTH)} (not to scale)", "width", -14))
    return Sketch(parts, caption)


def _long_flaw(work: Worksheet, flaw: Flaw) -> list[Part]:
    wall, side = flaw.thickness, 3 * flaw.thickness
    tip = wall - flaw.height
    return [
        Shape(rectangle(0, 0, side, wall)),
        Shape(rectangle(0, tip, side, wall), "flaw"),
        Measure((side, wall), (side, tip), size_text(work, "height", flaw.height), "flaw_height"),
        Measure((0, 0), (0, wall), size_text(work, "B =", wall), "thickness"),
    ]


def _from_edge(work: Worksheet, flaw: Flaw) -> list[Part]:
    wall, side = flaw.thickness, _drawn_width(flaw)
    is_corner = flaw.kind == "corner"
    outline = [(0, wall), *arc((0, wall), flaw.length, flaw.height, 270, 360)] if is_corner else None
    parts: list[Part] = [
        Shape(rectangle(0, 0, side, wall)),
        Shape(outline or rectangle(0, 0, flaw.length, wall), "flaw"),
        Measure((0, wall), (flaw.length, wall), size_text(work, "length", flaw.length), "flaw_length"),
        Measure((side, wall), (side, 0), size_text(work, "B =", wall), "thickness"),
    ]
    if is_corner:
        text = size_text(work, "height", flaw.height)
        parts.append(Measure((0, wall - flaw.height), (0, wall), text, "flaw_height"))
    return parts


def _drawn_width(flaw: Flaw) -> float:
    return float(max(2 * flaw.length, 2.5 * flaw.thickness))
