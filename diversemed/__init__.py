"""Diverse near-median strings: k strings close to the consensus and far from each other.

>>> import diversemed as dm
>>> dm.diverse_medians(dm.datasets.load("crp"), k=4, eps=0.05).value
9
"""

from diversemed import brute, datasets, paper
from diversemed._internal.arguments import TooLargeError
from diversemed._internal.moved import old_attributes
from diversemed.dispersion import distance_matrix, hamming, min_dispersion, sum_dispersion
from diversemed.io import read
from diversemed.profile import Profile
from diversemed.result import Result
from diversemed.solve import diameter, diverse_medians, median

__version__ = "0.2.0"

__all__ = [
    "Profile",
    "Result",
    "TooLargeError",
    "brute",
    "datasets",
    "diameter",
    "distance_matrix",
    "diverse_medians",
    "hamming",
    "median",
    "min_dispersion",
    "paper",
    "read",
    "sum_dispersion",
]
__getattr__ = old_attributes(__name__)
