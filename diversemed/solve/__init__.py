"""The practical solver. It is this project's own method, not the paper's; see docs/solver.md."""

from diversemed._internal.moved import old_attributes
from diversemed.solve.problems import diameter, diverse_medians, median

__all__ = ["diameter", "diverse_medians", "median"]
__getattr__ = old_attributes(__name__)
