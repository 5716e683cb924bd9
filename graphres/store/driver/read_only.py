"""Run a user's own query, if its plan shows that it only reads."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

import neo4j
from neo4j.exceptions import ClientError

from graphres.errors import InputError

# Neo4j counts these as reading, though one ends other clients' work and the other contacts any host.
_OPERATORS = {"TerminateTransactions": "TERMINATE TRANSACTIONS", "LoadCSV": "LOAD CSV"}
# A procedure declares for itself that it reads, and some that do so write files or change the server's state.
_PROCEDURES = re.compile(r"db\.(labels|relationshipTypes|propertyKeys|info|schema\.\w+|index\.\w+\.query\w+)")
_POSITION = re.compile(r"\(line (\d+), (column \d+) \(offset: \d+\)\)")


def run_read_only(
    transaction: neo4j.Transaction, cypher: str, parameters: dict[str, Any], password: str
) -> tuple[list[str], list[neo4j.Record]]:
    """The header and the rows. `transaction` is in read mode, so the server itself refuses writes as well."""
    if not cypher.strip():
        raise InputError("The query is empty. Write one such as 'MATCH (entity:Entity) RETURN entity.name'.")
    try:
        _check(transaction.run(f"EXPLAIN\n{cypher}", parameters).consume())
        result = transaction.run(cypher, parameters)
        return list(result.keys()), list(result)
    except UnicodeEncodeError:
        raise InputError("The query is not valid text. Set the terminal to UTF-8.") from None
    except ClientError as error:
        if (error.code or "").startswith("Neo.ClientError.Transaction."):
            raise  # The server ended it, which is no fault of the query.
        # The message quotes the query, and counts the line that EXPLAIN is on.
        message = _POSITION.sub(lambda at: f"(line {max(int(at[1]) - 1, 1)}, {at[2]})", error.message or "")
        if password and password in cypher:
            message = message.partition('\n"')[0].replace(password, "***")
        raise InputError(f"Neo4j refused the query: {message}") from None


def _check(summary: neo4j.ResultSummary) -> None:
    if summary.query_type != "r":
        raise InputError("The query would change or administer something, and `query` only reads. Use Neo4j Browser.")
    for operator, details in _steps(summary.plan or {}):
        # A subquery within an expression is no step of its own, and shows only in the details.
        called = re.findall(r"Resolved\w*Call\(([^(]+)\(", details)
        called += [details.partition("(")[0]] if operator == "ProcedureCall" else []
        refused = [clause for name, clause in _OPERATORS.items() if name == operator or f"{clause} " in details]
        if refused := refused + [name for name in called if not _PROCEDURES.fullmatch(name)]:
            raise InputError(f"`query` only reads the graph, so it does not run {refused[0]}. Use Neo4j Browser.")


def _steps(plan: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    yield plan.get("operatorType", "").partition("@")[0], plan.get("args", {}).get("Details", "")
    for child in plan.get("children", ()):
        yield from _steps(child)
