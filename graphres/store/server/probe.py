"""Asking a server that has opened its ports whether its database is up."""

from enum import Enum, auto

import neo4j
from neo4j.exceptions import AuthError, DatabaseError, DriverError, Neo4jError

from graphres.store.server.address import Address


class Answer(Enum):
    READY = auto()
    NOT_YET = auto()
    WRONG_PASSWORD = auto()
    DATABASE_DOWN = auto()


def probe(address: Address) -> Answer:
    try:
        with (
            neo4j.GraphDatabase.driver(
                address.bolt,
                auth=(address.username, address.password),
                connection_acquisition_timeout=30,
                telemetry_disabled=True,
            ) as driver,
            driver.session(database="neo4j") as session,
        ):
            session.run("RETURN 1").consume()
    except AuthError:
        return Answer.WRONG_PASSWORD
    except Neo4jError as error:
        if error.code == "Neo.ClientError.Security.AuthenticationRateLimit":
            return Answer.WRONG_PASSWORD
        # Neo4j opens its ports only after it has tried to start its databases, and it does not try again.
        # Nor does it ever take another transaction after one could not be written.
        is_down = isinstance(error, DatabaseError) or "DatabaseUnavailable" in (error.code or "")
        return Answer.DATABASE_DOWN if is_down else Answer.NOT_YET
    except (DriverError, OSError):
        return Answer.NOT_YET
    return Answer.READY
