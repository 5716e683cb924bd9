"""Clusters as they grow, and the rule that holds for all of them: one mention for each report."""

from graphres.problem import Problem


class Clusters:
    """A cluster is known by one of its mentions, which `find` gives."""

    def __init__(self, problem: Problem) -> None:
        self._leader = list(range(problem.mentions.height))
        self._report = self._leader.copy() if problem.allow_duplicates else problem.report.tolist()
        self._reports: dict[int, set[int]] = {}

    def find(self, mention: int) -> int:
        leader = self._leader
        while leader[mention] != mention:
            leader[mention] = leader[leader[mention]]
            mention = leader[mention]
        return mention

    def objection(self, one: int, other: int) -> str | None:
        """Why the two clusters cannot be one entity, if they cannot."""
        return None if self._reports_of(one).isdisjoint(self._reports_of(other)) else "they share a report"

    def merge(self, kept: int, absorbed: int) -> None:
        smaller, larger = sorted((self._reports_of(kept), self._reports_of(absorbed)), key=len)
        larger |= smaller
        self._reports.pop(absorbed, None)
        self._reports[kept] = larger
        self._leader[absorbed] = kept

    def _reports_of(self, cluster: int) -> set[int]:
        return self._reports.get(cluster) or {self._report[cluster]}
