"""What `evaluate` returns: the measures of one result, or of each fold with their means and deviations."""

from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass
from statistics import fmean, stdev
from typing import Any

from graphres.evaluation.calibration import pooled_bins
from graphres.evaluation.measuring import Case, Measures

_LISTED = 10
_SHARES = ("pairwise", "b_cubed", "clusters", "blocking_recall", "average_precision", "calibration")
_COUNTS = ("tested_mentions", "true_pairs", "inferred_false_positives")


@dataclass(frozen=True)
class Evaluation:
    """`result` is "stored", "fresh" (found for this evaluation alone) or "folds". `parts` has one for each fold."""

    result: str
    method: str
    matching: str
    mentions: int
    labelled_mentions: int
    parts: tuple[Measures, ...]
    notices: tuple[str, ...] = ()

    def as_dict(self) -> dict[str, Any]:
        """What `--json` prints. Over folds, shares are means, counts are sums, and "deviations" and "folds" follow."""
        figures = [_figures(part) for part in self.parts]
        shares = [{name: each[name] for name in _SHARES} for each in figures]
        summary = {
            **{name: getattr(self, name) for name in ("result", "method", "matching", "mentions", "labelled_mentions")},
            **{name: sum(each[name] for each in figures) for name in _COUNTS},
            "threshold": fmean(part.threshold for part in self.parts),
            **_combined(shares, fmean),
            "false_merges": _worst(case for part in self.parts for case in part.false_merges),
            "misses": _worst(case for part in self.parts for case in part.misses),
            "notices": list(self.notices),
        }
        summary["calibration"]["bins"] = list(map(asdict, pooled_bins([part.calibration for part in self.parts])))
        if len(self.parts) > 1:
            summary |= {"deviations": _combined(shares, stdev), "folds": figures}
        return summary


def _figures(part: Measures) -> dict[str, Any]:
    figures = {name: value for name, value in asdict(part).items() if name in (*_COUNTS, "threshold", *_SHARES)}
    del figures["calibration"]["bins"]
    return figures


def _combined(each: list[Any], statistic: Callable[[list[float]], float]) -> Any:
    if isinstance(each[0], dict):
        return {name: _combined([one[name] for one in each], statistic) for name in each[0]}
    return statistic(each)


def _worst(cases: Iterable[Case]) -> list[dict[str, Any]]:
    return [asdict(case) for case in sorted(cases, key=lambda case: -case.pairs)[:_LISTED]]
