"""The project's password, and how a new database comes to know it."""

import hashlib
import os
import secrets
import shutil
from contextlib import suppress
from pathlib import Path

from graphres.errors import GraphresError

USERNAME = "neo4j"

_ITERATIONS = 1024


def ensure_password(path: Path, home: Path) -> str:
    """The project's password, generated now if the project is new."""
    if not read_password(path):
        if _users(home).exists():
            raise GraphresError(
                f"{path} is missing or empty, and the project's database needs the password that it held.\n"
                f"Put the file back, or write the password in it. {how_to_reset(home)}"
            )
        _create_password(path)
    with suppress(PermissionError):
        path.chmod(0o600)  # A copy may have lost its mode.
    return read_password(path)


def how_to_reset(home: Path) -> str:
    return f"If it is lost, run `graphres stop` and delete {_users(home)}, which holds users and none of your data."


def _users(home: Path) -> Path:
    return home / "data" / "databases" / "system"


def _create_password(path: Path) -> None:
    partial = path.with_suffix(".part")
    partial.unlink(missing_ok=True)
    with os.fdopen(os.open(partial, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "w", encoding="utf-8") as file:
        # Hexadecimal digits need no quoting anywhere, and a double click selects them all.
        file.write(secrets.token_hex(16) + "\n")
        file.flush()
        os.fsync(file.fileno())
    partial.replace(path)


def read_password(path: Path) -> str:
    """The password, or an empty string if there is none."""
    try:
        return path.read_text(encoding="utf-8-sig", errors="replace").strip()
    except FileNotFoundError:
        return ""


def set_initial_password(home: Path, password: str) -> None:
    """Write the file that `neo4j-admin dbms set-initial-password` would, which saves launching Java for it.

    Neo4j reads it only when it creates its system database, and then never accepts the default password.
    """
    if not _users(home).exists():
        # Neo4j would not start with the log of a database that has gone.
        shutil.rmtree(home / "data" / "transactions" / "system", ignore_errors=True)
    salt = secrets.token_bytes(32)
    digest = salt + password.encode()
    for _ in range(_ITERATIONS):
        digest = hashlib.sha256(digest).digest()
    path = home / "data" / "dbms" / "auth.ini"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(f"{USERNAME}:SHA-256,{digest.hex()},{salt.hex()},{_ITERATIONS}:\n".encode())
