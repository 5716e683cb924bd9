"""Give the system back the memory of a finished stage, so that the next stage and Neo4j can have it."""

import ctypes
import gc
import sys

from graphres.problem import Problem

#: With fewer mentions, there is too little to gain for the tenth of a second that it takes.
_LEAST_MENTIONS = 300_000


def release_memory(problem: Problem) -> None:
    """Lexicons and their memos refer to each other, and the GNU C library keeps what threads have freed."""
    if problem.mentions.height < _LEAST_MENTIONS:
        return
    gc.collect()
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
