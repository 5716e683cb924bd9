"""Finding an entity, and asking why two mentions are the same or not."""

from __future__ import annotations

from typing import TYPE_CHECKING

from graphres.errors import InputError
from graphres.project.base import ProjectBase

if TYPE_CHECKING:
    import polars as pl

    from graphres.explanation.account import Explanation
    from graphres.explanation.portrait import Portrait


class ExplainMethods(ProjectBase):
    def search(self, name: str, *, limit: int = 20) -> pl.DataFrame:
        """The entities with a mention whose name or title is like `name`, best first."""
        from graphres.pipeline.views.search import search

        return search(self._existing(), self._cache, name, limit, self._progress)

    def show(self, which: str | tuple[str, str | int]) -> Portrait:
        """The entity with an id, or that of the mention (report, id), with its mentions, relatives and conflicts."""
        from graphres.pipeline.views.show import show_entity, show_mention
        from graphres.review.decision import Key, tidied

        graph = self._existing()
        if isinstance(which, str):
            if portrait := show_entity(graph, tidied(which)):
                return portrait
            raise InputError(f'No entity has the id "{which}". Find one with `graphres search NAME`.')
        if portrait := show_mention(graph, Key.of(which)):
            return portrait
        raise InputError(f'There is no mention "{Key.of(which)}". Find one with `graphres search NAME`.')

    def explain(self, one: tuple[str, str | int], other: tuple[str, str | int]) -> Explanation:
        """Why the last run made one entity of two mentions, each given as (report, id), or why it did not."""
        from graphres.pipeline.views.explain import explain
        from graphres.review.decision import Key

        keys = Key.of(one), Key.of(other)
        with self._locked() as graph:
            return explain(graph, self._cache, keys, self._progress)

    def notices(self) -> tuple[str, ...]:
        """What to know if the entities are not those of the present reports and decisions."""
        from graphres.pipeline.views.show import pending_notices

        return pending_notices(self._existing())
