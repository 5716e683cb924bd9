"""The server's ports and its neo4j.conf."""

import re
import socket
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import NamedTuple

from graphres.store.browser import connect_commands

LOOPBACK = "127.0.0.1"


class Ports(NamedTuple):
    bolt: int
    http: int


def privacy_settings(bolt_port: int) -> dict[str, str]:
    """What keeps the server and Browser from contacting anything else. docker-compose.yml has the same."""
    return {
        "dbms.usage_report.enabled": "false",
        "client.allow_telemetry": "false",
        "server.bolt.telemetry.enabled": "false",
        # Without this policy, Browser asks for third-party scripts and fonts even with telemetry off.
        "dbms.security.http_static_content_security_policy_header": (
            "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; object-src 'none'; "
            f"frame-ancestors 'none'; connect-src 'self' ws://{LOOPBACK}:{bolt_port}"
        ),
        # LOAD CSV counts as reading, so any query could otherwise read a file or send data out in a URL.
        "dbms.security.allow_csv_import_from_file_urls": "false",
        "internal.dbms.cypher_ip_blocklist": "0.0.0.0/0,::/0",
    }


def write_settings(home: Path, ports: Ports, page_cache: int) -> None:
    settings = {
        "server.default_listen_address": LOOPBACK,
        "server.bolt.listen_address": f"{LOOPBACK}:{ports.bolt}",
        "server.bolt.advertised_address": f"{LOOPBACK}:{ports.bolt}",
        "server.http.listen_address": f"{LOOPBACK}:{ports.http}",
        "server.http.advertised_address": f"{LOOPBACK}:{ports.http}",
        **privacy_settings(ports.bolt),
        # Browser speaks Bolt, so the HTTP query interfaces would only lengthen the start.
        "server.http_enabled_modules": "BROWSER",
        # Browser takes the style sheet, and draws only the relationships that a query returns.
        "browser.post_connect_cmd": connect_commands(),
        "server.memory.pagecache.size": f"{page_cache}m",
        # Queries have index hints, so planning them again as lists or the graph grow would only take time.
        "internal.cypher.use_parameter_size": "false",
        "dbms.cypher.min_replan_interval": "1h",
        # A result is one transaction, and Neo4j overestimates its size. The heap is limit enough.
        "dbms.memory.transaction.total.max": "0",
        # An empty project takes 2 MB, not 500 MB.
        "db.tx_log.preallocate": "false",
        "db.tx_log.rotation.retention_policy": "keep_none",
        # The server stops in half a second, not ten.
        "internal.dbms.bolt.netty_server_shutdown_quiet_period": "0",
    }
    lines = ["# graphres rewrites this file at each start.", *(f"{name}={value}" for name, value in settings.items())]
    path = _settings_file(home)
    path.parent.mkdir(exist_ok=True)
    path.write_text("\n".join(lines) + "\n", encoding="ascii")


def last_ports(home: Path) -> Ports | None:
    """The ports of the latest start."""
    try:
        text = _settings_file(home).read_text(encoding="latin-1")
    except FileNotFoundError:
        return None
    found = dict(re.findall(r"^server\.(bolt|http)\.listen_address=.*:(\d+)$", text, re.MULTILINE))
    return Ports(int(found["bolt"]), int(found["http"])) if len(found) == 2 else None


def free_ports(wanted: Ports | None) -> Ports:
    """The wanted ports where they are free, so that bookmarks keep working, and otherwise any that are."""
    with ExitStack() as held:
        return Ports(*(held.enter_context(_bind(port)).getsockname()[1] for port in wanted or (0, 0)))


def is_taken(port: int) -> bool:
    with suppress(OSError, OverflowError), socket.create_connection((LOOPBACK, port), timeout=1):
        return True
    return False


def _bind(port: int) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, port))
    except (OSError, OverflowError):
        return socket.create_server((LOOPBACK, 0))


def _settings_file(home: Path) -> Path:
    return home / "conf" / "neo4j.conf"
