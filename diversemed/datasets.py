"""Named examples: real data with its credit, tiny cases to work by hand, and synthetic ones.

The real data is read from the installed logomaker and scikit-learn packages, with no download.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, partial

import numpy as np

from diversemed._internal.arguments import random_generator, whole_number
from diversemed._internal.types import Array, Seed
from diversemed.profile import Profile


def many_ties(d: int = 40, alphabet: str = "ACGT", tied: int = 2, rng: Seed = 0) -> list[str]:
    """Synthetic strings in which `tied` letters share first place in every column.

    Parameters
    ----------
    d : int
        The length of each string.
    alphabet : str
        The letters to use.
    tied : int
        How many letters tie in each column.
    rng : int, Generator or None
        The seed, or None for fresh randomness.

    Returns
    -------
    list of str
        `tied` strings.

    Examples
    --------
    >>> Profile.from_strings(many_ties(d=5, tied=3)).tie_sizes.tolist()
    [3, 3, 3, 3, 3]
    """
    if whole_number(tied, "tied", least=1) > len(alphabet):
        raise ValueError(f"tied must be at most the {len(alphabet)} letters of alphabet")
    return _spell(_shuffled_letters(d, alphabet, random_generator(rng)[0])[:tied], alphabet)


def near_ties(
    n: int = 21, d: int = 40, alphabet: str = "ACGT", lead: int = 5, rng: Seed = 0
) -> list[str]:
    """Synthetic strings with one median, whose letters lead by little: at most `lead` votes.

    Parameters
    ----------
    n : int
        How many strings.
    d : int
        The length of each string.
    alphabet : str
        The letters to use.
    lead : int
        The most votes by which a column is won.
    rng : int, Generator or None
        The seed, or None for fresh randomness.

    Returns
    -------
    list of str
        The n strings.
    """
    generator = random_generator(rng)[0]
    if len(alphabet) < 2:
        raise ValueError("alphabet must have at least two letters")
    n, lead = whole_number(n, "n", least=1), whole_number(lead, "lead", least=2 - n % 2)
    letters = _shuffled_letters(d, alphabet, generator)
    winners = generator.integers(n // 2 + 1, (n + min(lead, n)) // 2 + 1, size=d)
    codes = np.where(np.arange(n)[:, None] < winners, letters[0], letters[1])
    return _spell(generator.permuted(codes, axis=0), alphabet)


def clades(
    n: int = 60,
    d: int = 80,
    alphabet: str = "ACGT",
    groups: int = 3,
    divergence: float = 0.3,
    noise: float = 0.05,
    rng: Seed = 0,
) -> list[str]:
    """Synthetic families of strings.

    Each family's founder redraws a share `divergence` of one ancestor's letters, and each member
    redraws a share `noise` of its founder's.

    Parameters
    ----------
    n : int
        How many strings.
    d : int
        The length of each string.
    alphabet : str
        The letters to use.
    groups : int
        How many families.
    divergence : float
        How far a founder is from the ancestor, from 0 to 1.
    noise : float
        How far a member is from its founder, from 0 to 1.
    rng : int, Generator or None
        The seed, or None for fresh randomness.

    Returns
    -------
    list of str
        The n strings, with the families taking turns.
    """
    generator = random_generator(rng)[0]
    n, groups = whole_number(n, "n", least=1), whole_number(groups, "groups", least=1)

    def mutate(codes: Array, share: float) -> Array:
        fresh = generator.integers(len(alphabet), size=codes.shape, dtype=np.int16)
        return np.where(generator.random(codes.shape, np.float32) < share, fresh, codes)

    ancestor = _shuffled_letters(d, alphabet, generator)[0]
    founders = mutate(np.tile(ancestor, (groups, 1)), divergence)
    return _spell(mutate(founders[np.arange(n) % groups], noise), alphabet)


def _shuffled_letters(d: int, alphabet: str, generator: "np.random.Generator") -> Array:
    """Every column holds the whole alphabet in a random order."""
    ranks = np.arange(len(alphabet), dtype=np.int16)[:, None]
    return generator.permuted(np.tile(ranks, whole_number(d, "d", least=1)), axis=0)


def _spell(codes: Array, alphabet: str) -> list[str]:
    points = np.array([ord(letter) for letter in alphabet], "<u4")
    return [points[row].tobytes().decode("utf-32-le") for row in codes]


def _logomaker_lines(name: str) -> list[str]:
    from logomaker import open_example_datafile

    with open_example_datafile(name, print_description=False) as file:
        file.reconfigure(encoding="utf-8")  # whatever the locale
        return [line for line in file.read().splitlines() if line and line[0] not in "#>"]


def _alignment(name: str) -> list[str]:
    return [line.upper().replace(".", "-") for line in _logomaker_lines(name)]


def _splice_field(field: int) -> list[str]:
    return [line.split()[field] for line in _logomaker_lines("ss_sequences.txt")[1:]]


def _digit(digit: int) -> list[str]:
    from sklearn.datasets import load_digits

    pixels, labels = load_digits(return_X_y=True)
    return _spell((pixels[labels == digit] >= 8).astype(int), "01")


@dataclass(frozen=True)
class _Example:
    about: str
    rows: Callable[[], list[str]]
    weights: Callable[[], list[int] | None] = lambda: None


_LOGOMAKER = "as shipped with logomaker (Tareen and Kinney)"
_EXAMPLES = {
    "crp": _Example(
        f"CRP binding sites from RegulonDB (Salgado et al., 2013), {_LOGOMAKER}.",
        partial(_alignment, "crp_sites.fa"),
    ),
    "ww": _Example(
        f"WW protein domains from Pfam PF00397 (Finn et al., 2014), {_LOGOMAKER}.",
        partial(_alignment, "ww_sequences.fa"),
    ),
    "splice": _Example(
        "Human 5' splice sites, each weighted by how often it occurs, from GENCODE "
        f"(Frankish et al., 2019), {_LOGOMAKER}.",
        partial(_splice_field, 0),
        lambda: [int(float(count)) for count in _splice_field(1)],
    ),
    **{
        f"digit{digit}": _Example(
            f"Handwritten {digit}s, 8 by 8, with a pixel on at 8 of 16 or more. UCI optical digits "
            "(Alpaydin and Kaynak, 1998), as shipped with scikit-learn.",
            partial(_digit, digit),
        )
        for digit in range(10)
    },
    "tiny": _Example(
        "Made up: the course's running example, small enough to work by hand.",
        lambda: [
            "GATTACG",
            "GATACCA",
            "GCTTGGA",
            "GACTTCT",
            "GCTGACC",
            "GCCACGA",
            "GACTGCG",
            "GCTATGT",
        ],
    ),
    "square": _Example("Made up: two tied columns.", lambda: ["AC", "AG", "TC", "TG"]),
    "unique": _Example("Made up: a single median.", lambda: ["ACG", "ACT", "TCT"]),
    "many_ties": _Example("Synthetic: two letters tie in every column.", many_ties),
    "near_ties": _Example("Synthetic: every column is won narrowly.", near_ties),
    "clades": _Example("Synthetic: three families with a common ancestor.", clades),
}


def names() -> list[str]:
    """What `load`, `rows`, `weights` and `credit` accept.

    Returns
    -------
    list of str
        The name of every example.
    """
    return list(_EXAMPLES)


def _example(name: str) -> _Example:
    if not isinstance(name, str) or name not in _EXAMPLES:
        raise ValueError(f"no example has the name {name!r}; choose from {', '.join(_EXAMPLES)}")
    return _EXAMPLES[name]


def credit(name: str) -> str:
    """What the example is, and whose.

    Parameters
    ----------
    name : str
        One of `names()`.

    Returns
    -------
    str
        A sentence that names the source.
    """
    return _example(name).about


def rows(name: str) -> list[str]:
    """The example's strings.

    Parameters
    ----------
    name : str
        One of `names()`.

    Returns
    -------
    list of str
        The strings, without their weights.
    """
    return _example(name).rows()


def weights(name: str) -> list[int] | None:
    """How many times each row counts, or None if each counts once.

    Parameters
    ----------
    name : str
        One of `names()`.

    Returns
    -------
    list of int or None
        One number for each row.
    """
    return _example(name).weights()


@cache
def load(name: str) -> Profile:
    """The example, counted.

    Parameters
    ----------
    name : str
        One of `names()`.

    Returns
    -------
    Profile
        The counts, with the credit as a note.

    Examples
    --------
    >>> crp = load("crp")
    >>> crp.n, crp.d, crp.opt
    (358, 26, 4464)
    """
    return replace(Profile.from_strings(rows(name), weights=weights(name)), notes=(credit(name),))
