"""Finding a place for a text where no line or other text runs through it."""

from collections.abc import Iterable, Sequence

import numpy as np

from calculators.mechanics.terms import Real

Box = tuple[float, float, float, float]  # least x, least y, greatest x, greatest y


class Crowd:
    """The lines and boxes that are already drawn."""

    def __init__(self, lines: Iterable[Real] = ()) -> None:
        self._segments = np.empty((0, 4))
        self.add_lines(lines)

    def add_lines(self, lines: Iterable[Real]) -> None:
        """Each line is rows of x and y, which NaN may break."""
        pieces = [np.hstack([points[:-1], points[1:]]) for points in map(np.asarray, lines) if len(points) > 1]
        segments = np.vstack([self._segments, *pieces])
        self._segments = segments[np.isfinite(segments).all(axis=1)]

    def add_boxes(self, boxes: Real) -> None:
        """A box counts as its diagonals and sides."""
        corners = np.reshape(boxes, (-1, 4))
        ends = ((0, 1, 2, 3), (0, 3, 2, 1), (0, 1, 2, 1), (0, 3, 2, 3), (0, 1, 0, 3), (2, 1, 2, 3))
        self._segments = np.vstack([self._segments, *(corners[:, order] for order in ends)])

    def crossings(self, box: Box) -> int:
        left, low, right, high = box
        x0, y0, x1, y1 = self._segments.T
        is_near = (np.minimum(x0, x1) < right) & (np.maximum(x0, x1) > left)
        is_near &= (np.minimum(y0, y1) < high) & (np.maximum(y0, y1) > low)
        # A near segment crosses the box if the box has corners on both sides of it.
        dx, dy = x1 - x0, y1 - y0
        off_centre = np.abs(dx * (low + high - 2 * y0) - dy * (left + right - 2 * x0))
        return int(np.sum(is_near & (off_centre <= np.abs(dx) * (high - low) + np.abs(dy) * (right - left))))

    def take_clearest(self, boxes: Sequence[Box], frame: Box | None = None) -> int:
        """Occupies the first box that is clear and inside the frame, or else the least crossed. Gives its index."""
        counts = []
        for box in boxes:
            counts.append(self.crossings(box) + (0 if frame is None or _is_inside(box, frame) else 10**6))
            if not counts[-1]:
                break
        best = counts.index(min(counts))
        self.add_boxes(boxes[best])
        return best


def _is_inside(box: Box, frame: Box) -> bool:
    return frame[0] <= box[0] and frame[1] <= box[1] and box[2] <= frame[2] and box[3] <= frame[3]
