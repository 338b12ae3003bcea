"""plumebook build: files in, dbt, and a warehouse that replaces the last one only if all went well."""

import shutil
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pyarrow as pa

from plumebook import __version__, drafts, guard, submission
from plumebook.build import compiled, engine, own_objects
from plumebook.display import Progress
from plumebook.errors import UserError
from plumebook.files import put_in_place, scratch_beside
from plumebook.reader import KEPT_BYTES, Inputs, read_inputs
from plumebook.warehouse import Row, Warehouse, is_duckdb_file

__all__ = ["KEPT_BYTES", "BuildRefused", "Spark", "build"]


@dataclass
class BuildRefused(Exception):
    """The inputs have errors, or under --strict warnings that are not accepted."""

    findings: list[Row]


@dataclass(frozen=True)
class Spark:
    folder: Path
    master: str | None = None


def build(
    inputs: Path, db: Path, strict: bool = False, spark: Spark | None = None, progress: Progress = lambda *_: None
) -> None:
    if db.is_dir() or (db.exists() and db.stat().st_size and not is_duckdb_file(db)):
        raise UserError(f"{db} is not a warehouse, and will not be replaced. Name another file with --db.")
    guard.outside_submissions(db)
    progress("Reading the inputs", 0, 1)
    if (inputs / submission.MANIFEST).is_file() and (inputs / "marts").is_dir():
        submission.open_submission(inputs).close()
        inputs = inputs / "inputs"
    given = read_inputs(inputs)
    if not any(table.num_rows for name, table in given.tables.items() if not name.startswith("reader_")):
        _refuse_empty(inputs, given)
    with scratch_beside(db) as folder:
        draft = folder / "plumebook.duckdb"
        earlier = own_objects.objects_of(db, folder)
        if spark:
            from plumebook.build.spark import build_on_spark

            failure = build_on_spark(given, spark, draft, progress)
        else:
            failure = _build_on_duckdb(given, draft, progress)
        with drafts.opened(draft) as connection:
            _check(Warehouse(connection, db), strict, failure)
            _keep_inputs(connection, given)
            own_objects.carry_over(connection, db, earlier, folder)
        put_in_place(draft, db)
        # A log that a program left beside the old file must never be replayed on the new one.
        db.with_name(db.name + ".wal").unlink(missing_ok=True)


def _refuse_empty(inputs: Path, given: Inputs) -> None:
    found = given.tables["reader_findings"].to_pylist()
    if any(finding["severity"] == "error" for finding in found):
        raise BuildRefused([finding for finding in found if finding["severity"] == "error"])
    if not given.files:
        raise UserError(f"{inputs} has no input tables. plumebook init DIR writes templates.")


def _build_on_duckdb(given: Inputs, draft: Path, progress: Progress) -> str | None:
    with compiled.project(progress) as project:
        shutil.copyfile(project.empty_warehouse, draft)
        present = {name for name, table in given.tables.items() if table.num_rows}
        with drafts.opened(draft) as connection:
            engine.limit_memory(connection, sum(table.nbytes for table in given.tables.values()) // 3)
            for name in present:
                connection.from_arrow(given.tables.pop(name)).insert_into(f"main_inputs.{name}")
            pa.default_memory_pool().release_unused()
            if not project.needs_dbt:
                return project.run(draft, present, progress)
        step = f"Running the models with dbt, since the project has {project.needs_dbt}"
        return engine.build(engine.LOADED, draft, step, progress)


def _check(warehouse: Warehouse, strict: bool, failure: str | None) -> None:
    source = "main_intermediate.int_input_findings" if failure else "fct_findings"
    order = "order by input_file, input_row, input_column, message"
    try:
        errors = warehouse.rows(f"select * from {source} where severity = 'error' {order}")
    except duckdb.CatalogException as error:  # dbt stopped before it came to the findings.
        raise UserError(engine.explain(failure or str(error))) from error
    if errors:
        raise BuildRefused(errors)
    if failure:
        raise UserError(engine.explain(failure))
    if strict and (
        warnings := warehouse.rows(f"select * from {source} where severity = 'warning' and not is_accepted {order}")
    ):
        raise BuildRefused(warnings)


def _keep_inputs(connection: duckdb.DuckDBPyConnection, given: Inputs) -> None:
    connection.execute(
        "create schema main_build; create table main_build.version as select ? as version", [__version__]
    )
    connection.execute("create table main_build.input_files (name text, path text, sha256 text, content blob)")
    for file, (sha256, content) in given.contents.items():
        row = [file.name, str(file.absolute()), sha256, content]
        connection.execute("insert into main_build.input_files values (?, ?, ?, ?)", row)
