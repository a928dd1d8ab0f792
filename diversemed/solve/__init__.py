"""The practical solver. It is this project's own method, not the paper's; see docs/solver.md."""

from diversemed.solve.answers import diameter, diverse_medians, median

__all__ = ["diameter", "diverse_medians", "median"]
