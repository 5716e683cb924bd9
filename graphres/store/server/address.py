"""Where a Neo4j server is, and how to sign in to it."""

import os
import re
from dataclasses import dataclass, field

from graphres.errors import InputError

_URI = re.compile(
    r"(?:bolt|neo4j)(?P<secure>\+s|\+ssc)?://(?P<host>[\w-]{1,63}(?:\.[\w-]{1,63})*\.?|\[[0-9a-f:.]+\])"
    r"(?::(?P<port>[0-9]{1,5}))?",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Address:
    bolt: str
    browser: str | None
    username: str
    password: str = field(repr=False)


def remote_address(uri: str, username: str | None, password: str | None) -> Address:
    """The server that the user names. No message quotes a wrong `uri`, since any part of it may be a password."""
    if "@" in uri:
        raise InputError("Keep the password out of the server's address. Set NEO4J_USERNAME and NEO4J_PASSWORD.")
    parts = _URI.fullmatch(uri.strip().removesuffix("/"))
    port = int(parts["port"] or 7687) if parts else 0
    if not parts or not 0 < port < 1 << 16:
        raise InputError(
            "The server's address (--uri or NEO4J_URI) is not understood.\n"
            "Write it like bolt://localhost:7687 or neo4j+s://host, with nothing after the port. "
            "NEO4J_DATABASE chooses a database."
        )
    # Browser's address cannot be asked over Bolt. It is known only for a server on the usual ports.
    browser = f"http://{parts['host'].lower()}:7474/browser/" if port == 7687 and not parts["secure"] else None
    username = username or os.environ.get("NEO4J_USERNAME") or "neo4j"
    return Address(parts[0].lower(), browser, username, password or os.environ.get("NEO4J_PASSWORD", ""))
