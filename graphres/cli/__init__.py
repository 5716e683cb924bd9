"""The commands: parse, call, print."""

import gc
import os
import sys

from graphres.cli import (
    decisions,
    diff,
    evaluate,
    explain,
    init,
    maintenance,
    report,
    resolve,
    simulate,
    stats,
    train,
    views,
)
from graphres.cli.application import application, register

register(resolve.run, resolve.load, resolve.resolve, panel="Resolve")
register(
    *explain.COMMANDS,
    *diff.COMMANDS,
    *report.COMMANDS,
    views.export,
    views.query,
    views.browse,
    stats.stats,
    panel="Look",
)
register(*decisions.COMMANDS, panel="Correct")
register(init.init, train.train, evaluate.evaluate, simulate.simulate, panel="Adapt and measure")
register(views.status, *maintenance.COMMANDS, views.stop, panel="Keep")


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
