"""The commands: parse, call, print."""

import gc

from graphres.cli import evaluate, init, looking, resolving, simulate, stats
from graphres.cli.application import application, register

register(resolving.run, resolving.load, resolving.resolve, panel="Resolve")
register(looking.export, looking.query, looking.browse, stats.stats, panel="Look")
register(init.init, resolving.train, evaluate.evaluate, simulate.simulate, panel="Adapt and measure")
register(looking.status, looking.stop, panel="Server")


def main() -> None:
    # Batches are millions of small lists with no cycles, and searching them for garbage takes seconds.
    gc.set_threshold(100_000, 50, 100)
    application(prog_name="graphres")
