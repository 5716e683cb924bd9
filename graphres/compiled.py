"""Loops that numba compiles once, keeps on disk, and runs without the interpreter's lock.

numba notices a change only in a function's own file. After editing one that another file's loop calls, delete the
*.nbi files.
"""

from typing import Any

import numpy as np
from numba import njit
from numpy.typing import ArrayLike, DTypeLike, NDArray

compiled = njit(cache=True, nogil=True)


def read_only(values: ArrayLike, dtype: DTypeLike = np.int32) -> NDArray[Any]:
    """A view with one type wherever the values came from, since numba compiles again for each other type."""
    view = np.ascontiguousarray(values, dtype).view()
    view.flags.writeable = False
    return view


@compiled
def start_numba() -> None:
    """The first call of any loop takes half a second, which a spare thread can spend on this one."""
