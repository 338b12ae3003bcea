"""The marts as a folder of CSV or Parquet files."""

from pathlib import Path

from plumebook import guard
from plumebook.errors import UserError
from plumebook.files import into_folder
from plumebook.warehouse import Row, Warehouse, literal, quoted


def write(warehouse: Warehouse, kind: str, out: Path, chosen: Row) -> str:
    if out.exists() and not out.is_dir():
        raise UserError(f"{out} is a file. The {kind} export is a folder, with a file for each mart.")
    marts = warehouse.marts()
    for mart in marts:
        guard.may_write(out / f"{mart}.{kind}", warehouse)
    with into_folder(out) as draft:
        for mart in marts:
            relation = warehouse.connection.sql(_query(warehouse, mart, kind, chosen))
            (relation.write_csv if kind == "csv" else relation.write_parquet)(str(draft / f"{mart}.{kind}"))
    return f"Wrote {len(marts)} marts in {out}."


def _query(warehouse: Warehouse, mart: str, kind: str, chosen: Row) -> str:
    types = {row["column_name"]: row["column_type"] for row in warehouse.rows(f"describe {warehouse.stored(mart)}")}
    tests = {column: f"coalesce({column} = {literal(value)}, true)" for column, value in chosen.items()}
    where = [test for column, test in tests.items() if column in types]
    if mart == "fct_term_factors" and chosen:
        where = [f"term_id in (select term_id from fct_emission_terms where {' and '.join(tests.values())})"]
    # An apostrophe keeps a spreadsheet from running text as a formula.
    columns = [
        f"regexp_replace({quoted(name)}, '^(\\s*[=+@-])', '''\\1') as {quoted(name)}"
        if kind == "csv" and column_type == "VARCHAR"
        else quoted(name)
        for name, column_type in types.items()
    ]
    return f"select {', '.join(columns)} from {warehouse.stored(mart)} where {' and '.join(['true', *where])}"
