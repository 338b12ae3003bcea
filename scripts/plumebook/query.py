"""plumebook sql."""

import csv
import sys

import duckdb

from plumebook import display
from plumebook.errors import UserError
from plumebook.files import safe_cell
from plumebook.warehouse import Warehouse

MOST_SHOWN = 1000


def run_query(warehouse: Warehouse, query: str, as_csv: bool) -> None:
    try:
        statements = warehouse.connection.extract_statements(query)
        if len(statements) != 1 or statements[0].type != duckdb.StatementType.SELECT:
            raise UserError("plumebook sql is read-only, and runs one query: select, from, describe or show.")
        cursor = warehouse.connection.execute(statements[0])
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
