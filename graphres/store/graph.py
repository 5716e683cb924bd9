"""A connection to Neo4j that runs named queries, and explains its failures."""

import logging
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from os import cpu_count
from typing import Any, TypeVar

import neo4j
from neo4j.exceptions import (
    AuthError,
    ConfigurationError,
    DriverError,
    Neo4jError,
    ServiceUnavailable,
    SessionExpired,
    TransientError,
)

from graphres.errors import GraphresError, InputError
from graphres.store.queries import query_text
from graphres.store.server import Address

T = TypeVar("T")
Rows = list[neo4j.Record]

_MOST_AT_ONCE = 8

# Or Python would print the driver's warning at each retry, in a program that has not set up logging.
logging.getLogger("neo4j").addHandler(logging.NullHandler())


class Transaction:
    def __init__(self, transaction: neo4j.ManagedTransaction) -> None:
        self._transaction = transaction

    def run(self, name: str, /, **parameters: Any) -> Rows:
        return list(self._transaction.run(query_text(name), parameters))


class Graph:
    def __init__(self, address: Address, database: str | None = None) -> None:
        self.address = address
        self.database = database
        try:
            self._driver = neo4j.GraphDatabase.driver(
                address.bolt,
                auth=(address.username, address.password),
                telemetry_disabled=True,
                notifications_min_severity="OFF",
                connection_timeout=10,
                max_transaction_retry_time=15,
            )
        except (ConfigurationError, ValueError) as error:
            raise InputError("The server's address is not understood. Write it like bolt://localhost:7687.") from error
        try:
            self.check()
        except GraphresError:
            self.close()
            raise

    def close(self) -> None:
        self._driver.close()

    def check(self) -> None:
        """Raise at once if the server cannot be reached. A query would try again for a while."""
        with self._explained():
            self._driver.verify_connectivity()

    @contextmanager
    def turn(self) -> Iterator[None]:
        """Wait for, and hold, a lock in the database. It goes with the connection, so a killed command leaves none."""
        session = self._driver.session(database=self.database)
        try:
            with self._explained():
                session.begin_transaction(timeout=0).run(query_text("turns/take")).consume()
            yield
        finally:
            with suppress(Neo4jError, DriverError, OSError):
                session.close()

    def read(self, name: str, /, **parameters: Any) -> Rows:
        with self._session() as session:
            return session.execute_read(lambda transaction: Transaction(transaction).run(name, **parameters))

    def read_each(self, name: str, batches: Iterable[dict[str, Any]], convert: Callable[[Rows], T]) -> Iterator[T]:
        """One result for each batch, in order."""
        return _side_by_side(lambda parameters: convert(self.read(name, **parameters)), batches)

    def write(self, name: str, /, **parameters: Any) -> Rows:
        return self.write_all(lambda transaction: transaction.run(name, **parameters))

    def write_all(self, work: Callable[[Transaction], T]) -> T:
        """Do all of `work` or none of it. After a passing fault, the driver calls it again."""
        with self._session() as session:
            return session.execute_write(lambda transaction: work(Transaction(transaction)))

    def write_each(self, works: Iterable[Callable[[Transaction], T]]) -> Iterator[T]:
        """A transaction for each of `works`, which must not write to the same nodes."""
        return _side_by_side(self.write_all, works)

    def plan(self, before: dict[str, dict[str, Any]], after: dict[str, dict[str, Any]]) -> None:
        """Plan queries without running them, before and after a write that is rolled back."""
        with self._session() as session, session.begin_transaction() as transaction:
            for queries in (before, after):
                for name, parameters in queries.items():
                    transaction.run(f"EXPLAIN {query_text(name)}", parameters).consume()
                transaction.run(query_text("changes/note"), kind="reports", mentions=[]).consume()
            transaction.rollback()

    def change_schema(self, statements: Sequence[str]) -> None:
        with self._session() as session:
            session.execute_write(lambda transaction: [transaction.run(text).consume() for text in statements])

    def ask(self, cypher: str, parameters: dict[str, Any]) -> tuple[list[str], Rows]:
        """The header and rows of a user's own query. The server itself refuses writes in a read transaction."""
        with self._session(neo4j.READ_ACCESS) as session, session.begin_transaction() as transaction:
            try:
                plan = transaction.run(f"EXPLAIN {cypher}", parameters).consume()
                if plan.query_type != "r":
                    raise InputError("The query would change something, and `query` only reads. Use Neo4j Browser.")
                result = transaction.run(cypher, parameters)
                return list(result.keys()), list(result)
            except neo4j.exceptions.ClientError as error:
                raise InputError(f"Neo4j refused the query: {error.message}") from error
            finally:
                transaction.close()

    @contextmanager
    def _session(self, mode: str = neo4j.WRITE_ACCESS) -> Iterator[neo4j.Session]:
        with (
            self._explained(),
            self._driver.session(database=self.database, default_access_mode=mode, fetch_size=-1) as session,
        ):
            yield session

    @contextmanager
    def _explained(self) -> Iterator[None]:
        bolt = self.address.bolt
        try:
            yield
        except AuthError as error:
            raise GraphresError(
                f'{bolt} does not accept the password of "{self.address.username}".\n'
                "Set NEO4J_USERNAME and NEO4J_PASSWORD."
            ) from error
        except Neo4jError as error:
            raise GraphresError(f"Neo4j at {bolt} failed: {error.message}\nThe command is safe to repeat.") from error
        except (ServiceUnavailable, DriverError, OSError) as error:
            raise GraphresError(
                f"Neo4j at {bolt} cannot be reached.\nCheck that it is running, and repeat the command."
            ) from error


def is_passing(error: BaseException) -> bool:
    """Whether the server was down or busy, so that the same request may succeed later."""
    return isinstance(error.__cause__, ServiceUnavailable | SessionExpired | TransientError | OSError)


def _side_by_side(function: Callable[[Any], T], items: Iterable[Any]) -> Iterator[T]:
    """Community Edition gives a query one core, so several run at once."""
    pool = ThreadPoolExecutor(min(cpu_count() or 1, _MOST_AT_ONCE))
    try:
        yield from pool.map(function, items)
    finally:
        pool.shutdown(cancel_futures=True)


def batches_of(items: Sequence[T], size: int) -> Iterator[Sequence[T]]:
    return (items[start : start + size] for start in range(0, len(items), size))
