"""Loops that run as plain Python on small input, and that numba compiles for large input.

Compiling them all takes half a minute, and even loading them from numba's cache takes longer than a small input does.

Both ways must give the same bits, which tests/test_compiled.py checks. The usual difference is that numba adds a Python
number to a float32 in 64 bits and numpy does so in 32, so write such a number as an `np.float64`.

numba notices a change only in a loop's own file. After editing a function that another file's loop calls, delete the
*.nbi files.
"""

import logging
from collections.abc import Callable
from threading import Lock
from typing import Any, Generic, ParamSpec, TypeVar

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

P = ParamSpec("P")
T = TypeVar("T")

#: A step is about a microsecond of Python. A loop is compiled once a process has asked more steps of it than this.
MOST_INTERPRETED_STEPS = 1_000_000
#: For each row of the longest array among its arguments, where the caller gives no better estimate.
_STEPS_IN_ROW = 10

_LOGGER = logging.getLogger(__name__)
_COMPILING = Lock()
_unregistered: list[Callable[..., Any]] = []
#: Those of the modules that have been imported.
LOOPS: list["Loop[Any, Any]"] = []


class Loop(Generic[P, T]):
    """A decorator for a loop that Python calls."""

    def __init__(self, function: Callable[P, T]) -> None:
        self.function = function
        self.steps = 0
        self._compiled: Callable[P, T] | None = None
        LOOPS.append(self)

    def __call__(self, *arguments: P.args, **named: P.kwargs) -> T:
        return self.for_steps(_STEPS_IN_ROW * _rows(arguments))(*arguments, **named)

    def for_steps(self, steps: int) -> Callable[P, T]:
        """For a call whose longest array is no measure of its work."""
        return self.compiled if self.is_worth_compiling(steps) else self._interpreted

    def _interpreted(self, *arguments: P.args, **named: P.kwargs) -> T:
        # Compiled arithmetic overflows and meets NaN in silence, and the loops rely on that.
        with np.errstate(over="ignore", invalid="ignore"):
            return self.function(*arguments, **named)

    def is_worth_compiling(self, more_steps: int) -> bool:
        self.steps += more_steps
        return self.steps > MOST_INTERPRETED_STEPS

    @property
    def compiled(self) -> Callable[P, T]:
        """It runs without the interpreter's lock."""
        with _COMPILING:
            self._compiled = self._compiled or _compile(self.function)
            return self._compiled


def within_loops(function: Callable[..., Any]) -> Callable[..., Any]:
    """A decorator for a function that loops call. It is compiled with them."""
    _unregistered.append(function)
    return function


def read_only(values: ArrayLike, dtype: DTypeLike = np.int32) -> NDArray[Any]:
    """A view with one type wherever the values came from, since numba compiles again for each other type."""
    view = np.ascontiguousarray(values, dtype).view()
    view.flags.writeable = False
    return view


def start_numba() -> None:
    """The first compiled call takes half a second, which a spare thread can spend on this one."""
    _nothing.compiled()


@Loop
def _nothing() -> None:
    pass


def _rows(value: object) -> int:
    if isinstance(value, tuple):
        return max(map(_rows, value), default=0)
    return len(value) if isinstance(value, np.ndarray) else 0


def _compile(function: Callable[P, T]) -> Callable[P, T]:
    from numba import njit
    from numba.extending import register_jitable

    while _unregistered:
        register_jitable(_unregistered.pop())
    name = f"{function.__module__}.{function.__name__}"
    try:
        compiled = njit(cache=True, nogil=True)(function)
    except RuntimeError:
        # numba could write neither beside the source nor in the user's cache folder.
        _LOGGER.debug("Compiling %s. There is no folder to keep it in; NUMBA_CACHE_DIR can name one.", name)
        return njit(nogil=True)(function)
    _LOGGER.debug("Compiling %s, or loading it from numba's cache.", name)
    return compiled
