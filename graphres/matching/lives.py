"""Clusters of people, each of which must be a possible life."""

import numpy as np

from graphres.evidence.lifetimes import BORN, DIED, Span, acts, lifetimes, parenthood
from graphres.matching.clusters import Clusters
from graphres.problem import Problem

# The dates of certificates are those of the registration, which can be days after the event.
_GRACE = 0.05


class Lives(Clusters):
    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self._limits = limits = problem.profile.limits
        #: For each cluster, its parents and its children: a mention, and whether the parent is the mother.
        self._parents: dict[int, list[tuple[int, bool]]] = {}
        self._children: dict[int, list[tuple[int, bool]]] = {}
        for child, parent, is_mother in zip(*(column.tolist() for column in parenthood(problem)), strict=True):
            self._parents.setdefault(child, []).append((parent, is_mother))
            self._children.setdefault(parent, []).append((child, is_mother))
        if limits:
            self._spans: list[Span] = list(map(tuple, lifetimes(problem, limits, limits.tolerance).possible().tolist()))
            act = acts(problem, limits)
            self._recorded = np.select([act == BORN, act == DIED], [1, 2], 0).tolist()
            self._sex = problem.mentions["=sex"].to_list() if limits.one_sex else [None] * len(act)

    def objection(self, one: int, other: int) -> str | None:
        if reason := super().objection(one, other) or (self._limits and self._impossibility(one, other)):
            return reason
        if self._descends(one, other) or self._descends(other, one):
            return "they would be their own ancestor"
        return None

    def merge(self, kept: int, absorbed: int) -> None:
        super().merge(kept, absorbed)
        for table in (self._parents, self._children):
            if absorbed in table:
                both = table.get(kept, []) + table.pop(absorbed)
                table[kept] = list({(self.find(relative), is_mother) for relative, is_mother in both})
        if self._limits:
            self._spans[kept] = self._joint(kept, absorbed)
            self._recorded[kept] |= self._recorded[absorbed]
            self._sex[kept] = self._sex[kept] or self._sex[absorbed]

    def _joint(self, one: int, other: int) -> Span:
        a, b = self._spans[one], self._spans[other]
        return max(a[0], b[0]), min(a[1], b[1]), max(a[2], b[2]), min(a[3], b[3])

    def _impossibility(self, one: int, other: int) -> str | None:
        assert self._limits
        if twice := self._recorded[one] & self._recorded[other]:
            return "they would be born twice" if twice & 1 else "they would die twice"
        if {self._sex[one], self._sex[other]} == {"F", "M"}:
            return "they would be a woman and a man"
        span = born_from, born_to, died_from, died_to = self._joint(one, other)
        if born_from > born_to + _GRACE:
            return "no year of birth fits both"
        if max(died_from, born_from) > died_to + _GRACE:
            return "they would be alive after their death"
        if died_from - born_to > self._limits.longest_life:
            return f"they would live more than {self._limits.longest_life:g} years"
        # A relative's cluster may have learned dates since. What was impossible before is no fault of this merge.
        for cluster in (one, other):
            own = self._spans[cluster]
            if own == span:
                continue
            for parent, is_mother in self._parents.get(cluster, ()):
                elder = self._spans[self.find(parent)]
                if not self._can_bear(elder, span, is_mother) and self._can_bear(elder, own, is_mother):
                    return "their birth would not fit a parent's life"
            for child, is_mother in self._children.get(cluster, ()):
                younger = self._spans[self.find(child)]
                if not self._can_bear(span, younger, is_mother) and self._can_bear(own, younger, is_mother):
                    return "their life would not fit a child's birth"
        return None

    def _can_bear(self, parent: Span, child: Span, is_mother: bool) -> bool:
        limits = self._limits
        assert limits
        if is_mother:
            first, last = parent[0] + limits.youngest_mother, min(parent[1] + limits.oldest_mother + 1, parent[3])
        else:
            first, last = parent[0] + limits.youngest_father, parent[3] + limits.birth_after_fathers_death
        return first <= child[1] + _GRACE and child[0] <= last + _GRACE

    def _descends(self, descendant: int, ancestor: int) -> bool:
        if ancestor not in self._children:
            return False
        seen, waiting = {descendant}, [descendant]
        while waiting:
            for parent, _ in self._parents.get(waiting.pop(), ()):
                if (elder := self.find(parent)) == ancestor:
                    return True
                if elder not in seen:
                    seen.add(elder)
                    waiting.append(elder)
        return False
