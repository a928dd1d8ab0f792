"""Tied columns are error-correcting codes. These are general ways to build good ones."""

from diversemed.solve.codes.choose import best_code

__all__ = ["best_code"]
