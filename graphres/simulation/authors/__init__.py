"""Simulated bibliographies, from one field's reference lists to all the papers under a few ambiguous names."""

from random import Random

from graphres.simulation.authors.citing import Citing, Habits
from graphres.simulation.authors.literature import Literature, Paper, Science
from graphres.simulation.authors.people import Names, Registry
from graphres.simulation.chance import log_uniform
from graphres.simulation.sample import Row, Sample, table

_MOST_PAPERS_OF_A_NAME = 240


def simulate(seed: int, mentions: int) -> Sample:
    """About `mentions` author references. The seed also draws the conditions."""
    rng = Random(seed)
    by_name = seed % 3 == 2
    registry = Registry(rng, Names.draw(rng))
    literature = Literature(rng, Science.draw(rng, by_name), registry, mentions)
    citing = Citing(rng, Habits.draw(rng, by_name))
    scoped = rng.random() < (0.7 if by_name else 0.1)
    rows: list[Row] = []
    batches = citations = 0
    while len(rows) < mentions:
        batches += 1
        scope = f"s{batches if by_name else batches % 2}" if scoped else ""
        for paper in _under_one_name(rng, registry, literature) if by_name else literature.of_someone():
            if len(rows) >= mentions * 1.2:
                break
            for title, venue, authors in citing.citations(paper):
                citations += 1
                rows += [(f"c{citations:06}", key, scope, name, title, venue) for key, name in authors]
    people = table(rows, ("scope", "name", "title", "venue"))
    return Sample.of(rng, people.drop(series.name for series in people if series.is_null().all()))


def _under_one_name(rng: Random, registry: Registry, literature: Literature) -> list[Paper]:
    """What a search for one surname and initial finds."""
    count = round(log_uniform(rng, 25, _MOST_PAPERS_OF_A_NAME))
    people = max(1, round(count / log_uniform(rng, 3, 40)))
    shares = [rng.lognormvariate(0, rng.uniform(0.7, 1.5)) for _ in range(people)]
    papers = [
        paper
        for author, share in zip(registry.namesakes(people), shares, strict=True)
        for paper in literature.of(author, max(1, round(count * share / sum(shares))))
    ]
    rng.shuffle(papers)
    return papers
