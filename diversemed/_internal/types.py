"""A name for each kind of value that the package passes around."""

from fractions import Fraction
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

#: Any array that is none of those below.
Array: TypeAlias = NDArray[Any]
#: picks[s, i] is the rank of string s's letter in column i of a Menu. One string is one row.
Picks: TypeAlias = NDArray[np.integer[Any]]
#: counts[i, a] is how many strings hold letter a, or in a Menu rank a, in column i.
Counts: TypeAlias = NDArray[np.integer[Any]]
#: What letters, columns or strings add to opt, in votes.
Costs: TypeAlias = NDArray[np.integer[Any]]
#: Strings whose letters are given as positions in the alphabet.
Codes: TypeAlias = NDArray[np.integer[Any]]

Eps: TypeAlias = int | float | str | Fraction
Objective: TypeAlias = Literal["min", "sum"]
Seed: TypeAlias = "int | np.random.Generator | None"
#: A string, or a tuple of symbols where some symbol is longer than a character.
Word: TypeAlias = str | tuple[str, ...]
