"""plumebook sql."""

import csv
import re
import sys

import duckdb

from plumebook import display
from plumebook.errors import UserError
from plumebook.files import safe_cell
from plumebook.warehouse import Warehouse

MOST_SHOWN = 1000


def _is_read_only(warehouse: Warehouse, query: str) -> bool:
    statements = warehouse.connection.extract_statements(re.sub(r"(?is)^\s*explain\s+(analy[sz]e\s+)?", "", query))
    # A pivot first makes a temporary type of its own, in statements that nobody wrote.
    ends = [position for position, _ in duckdb.tokenize(query) if query.encode()[position : position + 1] == b";"]
    is_one = not ends or not duckdb.tokenize(query.encode()[ends[0] + 1 :].decode())
    return is_one and bool(statements) and statements[-1].type == duckdb.StatementType.SELECT


def run_query(warehouse: Warehouse, query: str, as_csv: bool) -> None:
    try:
        if not _is_read_only(warehouse, query):
            raise UserError(
                "plumebook sql is read-only, and runs one query: select, from, pivot, describe, summarize, show or explain."
            )
        cursor = warehouse.connection.execute(query)
        names = [column[0] for column in cursor.description]
        if as_csv:
            writer = csv.writer(sys.stdout, lineterminator="\n")
            writer.writerow(map(safe_cell, names))
            while rows := cursor.fetchmany(10_000):
                writer.writerows(map(safe_cell, row) for row in rows)
            return
        rows = cursor.fetchmany(MOST_SHOWN + 1)
    except duckdb.Error as error:
        raise UserError(
            f"The query could not be run. {error}\nThe marts are: {', '.join(warehouse.marts())}."
        ) from error
    display.table(names, rows[:MOST_SHOWN], exact=True)
    if len(rows) > MOST_SHOWN:
        display.say(f"These are the first {MOST_SHOWN} rows. --csv gives them all.")
