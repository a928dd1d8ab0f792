"""Binary codes from Hadamard matrices, laid side by side as Levenshtein did."""

import numpy as np

from diversemed._internal.types import Array, Picks
from diversemed.solve.codes.words import is_prime

#: Orders from k to 2k give the pieces that meet Plotkin's bound. Some beyond fill in for orders
#: that the constructions miss.
_EXTRA_ORDERS = 8


def hadamard_code(length: int, k: int, distance: int) -> Picks | None:
    """k binary words of this length, as far apart as the pieces allow, or None if too close.

    The rows of a Hadamard matrix of order n differ in n/2 places. That gives 2n words of length
    n with their negatives, n words of length n - 1, and n/2 words of length n - 2.

    >>> from diversemed.solve.codes.words import min_distance
    >>> min_distance(hadamard_code(12, k=24, distance=5))
    6
    """
    pieces = [
        (order, cut)
        for order in [2, *range(4, min(2 * k, length) + _EXTRA_ORDERS, 4)]
        for cut in range(min(3, order))
        if 2 * order >> cut >= k and _can_build(order)
    ]
    if not pieces:
        return None
    widths = np.array([order - cut for order, cut in pieces], np.intp)
    gains = np.array([order // 2 for order, _ in pieces], np.intp)
    # A knapsack: reach[n] is the most distance in n columns. A piece that is too long is
    # punctured, and loses one for each column that is cut off.
    reach, last = np.zeros(length + 1, np.intp), np.zeros(length + 1, np.intp)
    for n in range(1, length + 1):
        options = gains + np.where(widths <= n, reach[np.maximum(n - widths, 0)], n - widths)
        last[n], reach[n] = options.argmax(), max(0, options.max())
    if reach[length] < distance:
        return None
    chosen, left = [], length
    while left > 0:
        chosen.append(last[left])
        left -= widths[last[left]]
    built = {piece: _piece(*pieces[piece])[:k] for piece in set(chosen)}
    return np.hstack([built[piece] for piece in chosen])[:, :length]


def conference_code(length: int, k: int, distance: int) -> Picks | None:
    """Sloane and Seidel's 2p + 2 words at distance (p - 1)/2, for a prime length p = 4i + 1."""
    if length % 4 != 1 or not is_prime(length) or k > 2 * length + 2 or 2 * distance > length:
        return None
    signs = _conference(length)[1:, 1:]
    constant = np.repeat([[0], [1]], length, axis=1)
    return np.vstack([signs >= 0, signs <= 0, constant])[:k]


def _piece(order: int, cut: int) -> Picks:
    """The rows and their negatives, shortened in the first `cut` columns."""
    matrix = hadamard(order)
    words = np.vstack([matrix < 0, matrix > 0]).astype(np.int16)
    return words[~words[:, :cut].any(axis=1), cut:]


def _can_build(order: int) -> bool:
    """Whether `hadamard` knows this order."""
    if order % 4:
        return order <= 2
    return is_prime(order - 1) or _can_build(order // 2) or is_prime(order // 2 - 1)


def hadamard(order: int) -> Array:
    """A matrix of 1 and -1 whose rows are orthogonal, by Sylvester's or Paley's construction.

    >>> hadamard(2).tolist()
    [[1, 1], [1, -1]]
    """
    if order == 1:
        return np.ones((1, 1), np.int8)
    double = np.array([[1, 1], [1, -1]], np.int8)
    if _can_build(order // 2):
        return np.kron(double, hadamard(order // 2))
    if is_prime(order - 1):
        return _conference(order - 1) + np.eye(order, dtype=np.int8)
    diagonal = np.kron(np.eye(order // 2, dtype=np.int8), [[1, -1], [-1, -1]])
    return np.kron(_conference(order // 2 - 1), double) + diagonal


def _conference(p: int) -> Array:
    """Paley's matrix: whether i - j is a square modulo the odd prime p, with a border."""
    numbers = np.arange(p)
    sign = np.full(p, -1, np.int8)
    sign[numbers**2 % p] = 1
    sign[0] = 0
    matrix = np.ones((p + 1, p + 1), np.int8)
    matrix[1:, 1:] = sign[(numbers[:, None] - numbers) % p]
    matrix[0, 0], matrix[1:, 0] = 0, sign[-1]
    return matrix
