from dataclasses import replace

import numpy as np
import pytest

from graphres.evidence import COMPARISONS


@pytest.fixture(scope="session")
def compared():
    """compared(problem, "similarities") has the profile's evidence, and that of further comparisons."""

    def compared(problem, *more):
        evidence = {}
        for name in (*problem.profile.evidence, *more):
            evidence |= COMPARISONS[name](problem)
        return replace(problem, evidence={name: each for name, each in evidence.items() if not np.isnan(each).all()})

    return compared
