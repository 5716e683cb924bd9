"""The order in which matchings take pairs."""

import numpy as np

from graphres.problem import Flags, Floats, Ints


def best_first(scores: Floats, chosen: Flags) -> Ints:
    """The numbers of the `chosen` pairs from the highest score down, and of equal scores the earliest first."""
    # Sorting a score's bits with its number in one integer is many times quicker than a stable argsort.
    bits = (np.float32(0) - scores[chosen].astype(np.float32, copy=False)).view(np.int32)
    keys = np.where(bits < 0, bits ^ 0x7FFFFFFF, bits).astype(np.int64)
    keys <<= 32
    keys |= np.flatnonzero(chosen)
    keys.sort()
    return keys.astype(np.int32)
