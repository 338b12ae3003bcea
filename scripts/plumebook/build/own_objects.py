"""The tables and views that a user has added to a warehouse, which a rebuild carries over."""

import shutil
from pathlib import Path

import duckdb

from plumebook.errors import UserError
from plumebook.warehouse import literal, quoted

OBJECTS = """
select 'table' as kind, schema_name, table_name as name from duckdb_tables() where database_name = $db
union all select 'view', schema_name, view_name from duckdb_views() where database_name = $db and not internal
union all select 'macro', schema_name, function_name from duckdb_functions() where database_name = $db and not internal
"""
Object = tuple[str, str, str]


def _objects(connection: duckdb.DuckDBPyConnection, database: str) -> set[Object]:
    return set(connection.execute(OBJECTS, {"db": database}).fetchall())


def _copy(db: Path, folder: Path) -> Path:
    for suffix in ("", ".wal"):
        if (file := db.with_name(db.name + suffix)).exists():
            shutil.copyfile(file, folder / f"earlier.duckdb{suffix}")
    return folder / "earlier.duckdb"


def objects_of(db: Path, folder: Path) -> set[Object]:
    """What the warehouse that is to be replaced holds. Any other database is refused."""
    if not db.exists() or not db.stat().st_size:
        return set()
    with duckdb.connect() as connection:
        try:
            connection.execute(f"attach {literal(db)} as earlier (read_only)")
        except duckdb.Error:
            try:  # Another program may have it open.
                connection.execute(f"attach {literal(_copy(db, folder))} as earlier")
            except duckdb.Error as error:
                raise UserError(
                    f"{db} is damaged, or is not a warehouse. Remove it, or name another file with --db."
                ) from error
        found = _objects(connection, "earlier")
    if found and not any(name in ("fct_emission_terms", "guidebook_factors") for _, _, name in found):
        raise UserError(
            f"{db} is a database, but not a warehouse, and will not be replaced. Name another file with --db."
        )
    return found


def carry_over(connection: duckdb.DuckDBPyConnection, db: Path, earlier: set[Object], folder: Path) -> None:
    built = {(schema, name) for _, schema, name in _objects(connection, "plumebook")} if earlier else set()
    ours = {
        (kind, schema, name)
        for kind, schema, name in earlier
        if (schema, name) in built
        or schema in ("main_build", "main_inputs", "main_seeds")
        or (schema in ("main_staging", "main_intermediate") and name.startswith(("stg_", "int_")))
    }
    if earlier == ours:
        return
    try:
        connection.execute(f"attach {literal(_copy(db, folder))} as earlier")
        for kind, schema, name in ours:
            connection.execute(f"drop {kind} earlier.{quoted(schema)}.{quoted(name)}")
        connection.execute("copy from database earlier to plumebook; detach earlier")
    except duckdb.Error as error:
        raise UserError(
            f"Your own tables and views in {db} could not be carried over, so it is as it was: {error}"
        ) from error
