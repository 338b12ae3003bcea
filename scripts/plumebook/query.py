"""plumebook sql."""

import csv
import re
import sys

import duckdb

from plumebook import display, migrations
from plumebook.errors import UserError
from plumebook.files import safe_cell
from plumebook.warehouse import Warehouse

MOST_SHOWN = 1000


def is_read_only(warehouse: Warehouse, query: str) -> bool:
    kinds = duckdb.StatementType
    statements = warehouse.connection.extract_statements(re.sub(r"(?is)^\s*explain\s+(analy[sz]e\s+)?", "", query))
    if len(statements) != 1:
        return False
    text = statements[0].query
    # A pivot is several statements to DuckDB, whatever is done with its result.
    is_pivot = statements[0].type == kinds.MULTI and re.match(
        r"(?i)pivot|select|from|with|describe|summarize|\(", text[duckdb.tokenize(text)[0][0] :]
    )
    return bool(is_pivot) or statements[0].type in (kinds.SELECT, kinds.PRAGMA)


def run_query(warehouse: Warehouse, query: str, as_csv: bool) -> None:
    migrations.show_as_stored(warehouse.connection)
    try:
        if not is_read_only(warehouse, query):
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
