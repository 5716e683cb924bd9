"""Find the blocks that lie within another, and so would add no candidate."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from graphres.compiled import Loop
from graphres.problem import Flags, Ints


def contained(start: NDArray[np.int64], members: Ints) -> Flags:
    """Block b has members[start[b]:start[b + 1]], in order. No two blocks are equal."""
    order = np.argsort(members, kind="stable")
    owners = np.repeat(np.arange(len(start) - 1, dtype=np.int32), np.diff(start))[order]
    return _contained(start, members.copy(), np.r_[0, np.cumsum(np.bincount(members))], owners)


@Loop
def _contained(start: Any, members: Any, first_owner: Any, owners: Any) -> Any:
    found = np.zeros(len(start) - 1, np.bool_)
    for block in range(len(found)):
        # Whatever contains a block contains its first member.
        first, end = members[start[block]], start[block + 1]
        for outer in owners[first_owner[first] : first_owner[first + 1]]:
            if start[outer + 1] - start[outer] <= end - start[block]:
                continue
            place = start[block]
            for member in members[start[outer] : start[outer + 1]]:
                place += place < end and member == members[place]
            if place == end:
                found[block] = True
                break
    return found
