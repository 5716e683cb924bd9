"""The commands: parse, call, print."""

import gc
import os
import sys

from graphres.cli import decisions as deciding
from graphres.cli import diff as changing
from graphres.cli import evaluate, init, simulate, stats
from graphres.cli import explain as explaining
from graphres.cli import maintenance as keeping
from graphres.cli import report as reporting
from graphres.cli import resolve as resolving
from graphres.cli import train as training
from graphres.cli import views as looking
from graphres.cli.application import application, register

register(resolving.run, resolving.load, resolving.resolve, panel="Resolve")
register(
    *explaining.COMMANDS,
    *changing.COMMANDS,
    *reporting.COMMANDS,
    looking.export,
    looking.query,
    looking.browse,
    stats.stats,
    panel="Look",
)
register(*deciding.COMMANDS, panel="Correct")
register(init.init, training.train, evaluate.evaluate, simulate.simulate, panel="Adapt and measure")
register(looking.status, *keeping.COMMANDS, looking.stop, panel="Keep")


def main() -> None:
    # Batches are millions of small lists with no cycles, and searching them for garbage takes seconds.
    gc.set_threshold(100_000, 50, 100)
    if sys.platform == "linux":
        # Otherwise polars's allocator keeps what an idle thread has freed, which is gigabytes after a large load.
        os.environ.setdefault("_RJEM_MALLOC_CONF", "background_thread:true")
    try:
        application(prog_name="graphres")
    finally:
        gc.freeze()  # Nor need it search them on the way out.
