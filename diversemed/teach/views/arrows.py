"""Unit vectors that point away from each other."""

import math
from collections.abc import Iterable

from diversemed.teach.views.view import View, check_room


class Arrows(View):
    """Drag unit vectors apart in the plane, and watch their inner products and their sum.

    Parameters
    ----------
    angles : collection of float
        Where 2 to 6 arrows start, in degrees.

    Examples
    --------
    >>> Arrows([-30, 120.5]).angles
    [330.0, 120.5]
    """

    script = "arrows"

    def __init__(self, angles: Iterable[float] = (10, 60, 170)) -> None:
        start = [float(angle) for angle in angles]
        if len(start) < 2 or not all(map(math.isfinite, start)):
            raise ValueError("angles must hold at least two finite numbers")
        check_room("This view", arrows=(len(start), 6))
        super().__init__(
            "Push the arrows apart",
            "Drag the arrows until the largest inner product is as low as it can be. Watch their"
            " sum. Then add an arrow, and try again.",
            {"angles": [angle % 360 for angle in start]},
        )

    @property
    def angles(self) -> list[float]:
        """Where the arrows now point, in degrees."""
        return [float(angle) for angle in self.state["angles"]]
