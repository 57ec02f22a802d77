"""A cracked strip with its current and its probes."""

from calculators.mechanics.terms import value_of
from calculators.sheet import Arrow, Given, Label, Measure, Shape, Sketch, Worksheet
from calculators.sheet.sketch import arc, rectangle
from calculators.sheet.units import LENGTH

_END = 1.1  # half the drawn length, in widths


def probe_sketch(given: Given, work: Worksheet, length: float | None) -> Sketch:
    width, initial, spacing = given.width.value, given.initial_crack_length.value, value_of(given.probe_spacing)
    mouth = 0.0 if given.crack == "edge" else 0.5

    def crack(size: float) -> list[tuple[float, float]]:
        return [(0, mouth - (size / width if mouth else 0)), (0, mouth + size / width)]

    parts: list[Shape | Measure | Arrow | Label] = [
        Shape(rectangle(-_END, 0, _END, 1)),
        Shape(crack(initial), "crack"),
        Arrow((-_END - 0.35, 0.5), (-_END, 0.5), "I"),
        Measure((_END, 0), (_END, 1), f"W = {work.show(width, LENGTH)}", "width", -10),
        Measure((0, mouth), crack(initial)[1], f"a_0 = {work.show(initial, LENGTH)}", "initial_crack_length", 24),
    ]
    if length is not None and length > initial:
        parts.append(Shape(crack(length), "dashed"))
        parts.append(Label(crack(length)[1], f"a = {work.show(length, LENGTH)}", "voltage_ratio", (34, 10)))
    if spacing is not None:
        half = min(spacing / width / 2, 0.9 * _END)
        parts += [Shape(arc((side * half, mouth), 0.025, 0.025), "void") for side in (-1, 1)]
        parts.append(Measure((-half, 0), (half, 0), f"d = {work.show(spacing, LENGTH)}", "probe_spacing", -12))
    return Sketch(parts, "The current flows along the strip")
