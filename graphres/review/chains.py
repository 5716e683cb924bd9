"""What decisions imply together: if a is b and b is not c, then a is not c."""

from collections import defaultdict, deque
from collections.abc import Iterable
from dataclasses import dataclass, field

from graphres.review.decision import Decision, Key


@dataclass(eq=False)
class _Group:
    """Mentions that were decided to be one."""

    members: list[Key]
    #: One member from each report.
    reports: dict[str, Key]
    #: The decisions that set a member apart from another mention.
    apart: list[Decision] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.members) + len(self.apart)


class Chains:
    """Decisions in force that do not contradict each other."""

    def __init__(self, decisions: Iterable[Decision] = ()) -> None:
        self._groups: dict[Key, _Group] = {}
        self._same: dict[Key, list[Decision]] = defaultdict(list)
        self._stated: dict[frozenset[Key], Decision] = {}
        for decision in decisions:
            self.add(decision)

    def add(self, decision: Decision) -> None:
        self._stated[decision.pair] = decision
        small, large = sorted((self._group(decision.one), self._group(decision.other)), key=len)
        if decision.verdict == "different":
            small.apart.append(decision)
            large.apart.append(decision)
            return
        self._same[decision.one].append(decision)
        self._same[decision.other].append(decision)
        if small is not large:
            large.members += small.members
            large.apart += small.apart
            large.reports.update(small.reports)
            self._groups.update(dict.fromkeys(small.members, large))

    def members(self, key: Key) -> list[Key]:
        """The mention, and those that were decided to be the same."""
        return self._group(key).members

    def reached(self, decisions: Iterable[Decision]) -> set[Key]:
        """The mentions of which `decisions` say or imply anything."""
        groups = {self._group(key) for decision in decisions for key in decision.pair}
        return {key for group in groups for key in group.members}

    def repeated(self, decision: Decision) -> Decision | None:
        """The decision that says the same of the same two mentions."""
        stated = self._stated.get(decision.pair)
        return stated if stated and stated.verdict == decision.verdict else None

    def contradicted(self, decision: Decision) -> list[Decision]:
        """A chain that says the opposite, or none."""
        joined = self._group(decision.one) is self._group(decision.other)
        return [] if joined == (decision.verdict == "same") else self.between(decision.one, decision.other)

    def between(self, one: Key, other: Key) -> list[Decision]:
        """A shortest chain from one mention to the other that settles whether they are the same, or none."""
        ours, theirs = self._group(one), self._group(other)
        if ours is theirs:
            return self._path(one, other)
        chains = []
        for apart in min(ours.apart, theirs.apart, key=len):
            for near, far in ((apart.one, apart.other), (apart.other, apart.one)):
                if self._groups[near] is ours and self._groups[far] is theirs:
                    chains.append([*self._path(one, near), apart, *self._path(far, other)])
        return min(chains, key=len, default=[])

    def duplicates(self, decision: Decision) -> tuple[Key, Key, list[Decision]] | None:
        """Two mentions of one report that it would make one, and the other decisions that lead there."""
        ours, theirs = self._group(decision.one), self._group(decision.other)
        if decision.verdict == "different" or ours is theirs:
            return None
        if decision.one.report == decision.other.report:
            return decision.one, decision.other, []
        if not (shared := ours.reports.keys() & theirs.reports.keys()):
            return None
        near, far = ours.reports[min(shared)], theirs.reports[min(shared)]
        return near, far, [*self._path(near, decision.one), *self._path(decision.other, far)]

    def _group(self, key: Key) -> _Group:
        if key not in self._groups:
            self._groups[key] = _Group([key], {key.report: key})
        return self._groups[key]

    def _path(self, start: Key, end: Key) -> list[Decision]:
        paths: dict[Key, list[Decision]] = {start: []}
        waiting = deque([start])
        while end not in paths:
            key = waiting.popleft()
            for decision in self._same[key]:
                beyond = decision.other if decision.one == key else decision.one
                if beyond not in paths:
                    paths[beyond] = [*paths[key], decision]
                    waiting.append(beyond)
        return paths[end]
