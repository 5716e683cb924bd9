"""The checkpoints around one run: its own, from which it resumes after an interruption, and the last run's."""

import hashlib
import json
from uuid import uuid4

import polars as pl

from graphres.cache import keys
from graphres.cache.cache import Cache
from graphres.pipeline.entities.write import WrittenEntities
from graphres.pipeline.resolve.cache_keys import checkpoint_name, last_checkpoint, new_checkpoint, versions
from graphres.pipeline.resolve.prefetch import use_prefetched
from graphres.pipeline.resolve.result import Run, load_run, save_run
from graphres.pipeline.settings import Settings
from graphres.problem import Problem
from graphres.profiles.schema import Profile
from graphres.store.driver.graph import Graph
from graphres.store.project.changes import read_changes
from graphres.store.project.state import ProjectState, read_state, update_state


class RunCheckpoints:
    """A run's checkpoint is named after what the run is to do, so a repeated command finds its work again."""

    def __init__(self, graph: Graph, cache: Cache, profile: Profile, settings: Settings, full: bool) -> None:
        self.changes, self.state = read_changes(graph), _state_with_instance(graph)
        self._cache, self._profile, self._settings = cache, profile, settings
        self._name = self._name_of_task(full)
        self.own = new_checkpoint(cache, self._name, self.state)
        self.was_interrupted = keys.STARTED in self.own or keys.RUN in self.own
        use_prefetched(cache, self.own, self.changes, profile, self.state.next_mention, settings.allow_duplicates)
        cache.keep_only(self._name, checkpoint_name(self.state) if self.state.run else self._name)
        self.last = last_checkpoint(cache, self.state)
        self.own.save_value(keys.STARTED, True)

    @property
    def run_id(self) -> str:
        return self.own.value(keys.RUN)["id"]

    def finished_run(self) -> Run | None:
        """The run itself, if it was interrupted only while its result was being written."""
        return load_run(self.own, self._settings, self._profile) if keys.RUN in self.own else None

    def save(self, run: Run) -> None:
        save_run(self.own, run, f"{self._name}-{uuid4().hex}", published=True)

    def finish(self, problem: Problem, written: WrittenEntities) -> None:
        """Keep the table of entities, and drop the last run's checkpoint."""
        if written.whole:
            self.own[keys.ENTITIES] = written.entities
        elif self.last and keys.ENTITIES in self.last:
            key = ["report", "id"]
            table = pl.concat([self.last[keys.ENTITIES].join(written.entities, on=key, how="anti"), written.entities])
            self.own[keys.ENTITIES] = problem.mentions.select(key).join(table, on=key, maintain_order="left")
        self.own.discard(keys.STARTED)
        self._cache.keep_only(self._name)

    def _name_of_task(self, full: bool) -> str:
        state = self.state
        replaced = state.run or state.unfinished or None
        task = [state.instance, replaced, state.profile, self.changes.ids, self._settings.properties, full, versions()]
        return hashlib.blake2b(json.dumps(task).encode(), digest_size=10).hexdigest()


def _state_with_instance(graph: Graph) -> ProjectState:
    if (state := read_state(graph)).instance is None:
        update_state(graph, instance=uuid4().hex)
        return read_state(graph)
    return state
