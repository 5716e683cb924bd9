"""The commands: parse, call, print."""

from graphres.cli import init, looking, resolving
from graphres.cli.application import application, register

register(resolving.run, resolving.load, resolving.resolve, resolving.train, panel="Resolve")
register(init.init, panel="Resolve")
register(looking.export, looking.query, looking.browse, panel="Look")
register(looking.status, looking.stop, panel="Server")


def main() -> None:
    application(prog_name="graphres")
