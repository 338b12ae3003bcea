"""plumebook build: files in, dbt, and a warehouse that replaces the last one only if all went well."""

import contextlib
import shutil
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pyarrow as pa

from plumebook import __version__, drafts, guard, submission
from plumebook.build import compiled, engine, own_objects, replay
from plumebook.display import Progress
from plumebook.errors import UserError
from plumebook.files import naming_the_disk, put_in_place, scratch_beside
from plumebook.reader import KEPT_BYTES, Inputs, read_inputs
from plumebook.warehouse import Row, Warehouse, is_duckdb_file

__all__ = ["KEPT_BYTES", "BuildRefused", "Spark", "build", "check"]

CHECKS = "main_intermediate.int_checks"
ORDER = "order by input_file, input_row, input_column, message"
# The open draft, and what went wrong in building it, if anything.
Built = tuple[duckdb.DuckDBPyConnection, str | None]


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
    with scratch_beside(db) as folder:
        draft = folder / "plumebook.duckdb"
        with ThreadPoolExecutor(1) as meanwhile:
            listing = meanwhile.submit(own_objects.objects_of, db, folder)
            given = _read(inputs, progress)
        earlier = listing.result()
        built = _on_spark(given, spark, draft, progress) if spark else _on_duckdb(given, draft, progress)
        with built as (connection, failure):
            _check(Warehouse(connection, db), strict, failure)
            _keep_inputs(connection, given)
            own_objects.carry_over(connection, db, earlier, folder)
        put_in_place(draft, db)
        # A log that a program left beside the old file must never be replayed on the new one.
        db.with_name(db.name + ".wal").unlink(missing_ok=True)


def check(inputs: Path, progress: Progress = lambda *_: None) -> list[Row]:
    """The warnings about the inputs that are not accepted. Errors are raised as in a build, and nothing is kept."""
    given = _read(inputs, progress)
    accepted = given.tables["accepted_findings"].to_pylist()
    with tempfile.TemporaryDirectory() as folder, naming_the_disk(Path(folder).parent):
        draft = Path(folder) / "plumebook.duckdb"
        with _on_duckdb(given, draft, progress, checks_only=True) as (connection, failure):
            warehouse = Warehouse(connection, draft)
            _check(warehouse, False, failure, CHECKS)
            warnings = warehouse.rows(f"from {CHECKS} where severity = 'warning' {ORDER}")
    keys = ("check_name", "inventory", "region", "year", "category", "gas", "source")
    return [
        found for found in warnings if not any(all(row[key] in (None, found[key]) for key in keys) for row in accepted)
    ]


def _read(inputs: Path, progress: Progress) -> Inputs:
    progress("Reading the inputs", 0, 1)
    if (inputs / submission.MANIFEST).is_file() and (inputs / "marts").is_dir():
        submission.open_submission(inputs).close()
        inputs = inputs / "inputs"
    given = read_inputs(inputs)
    if not any(table.num_rows for name, table in given.tables.items() if not name.startswith("reader_")):
        _refuse_empty(inputs, given)
    return given


def _refuse_empty(inputs: Path, given: Inputs) -> None:
    found = given.tables["reader_findings"].to_pylist()
    if any(finding["severity"] == "error" for finding in found):
        raise BuildRefused([finding for finding in found if finding["severity"] == "error"])
    if not given.files:
        raise UserError(f"{inputs} has no input tables. plumebook init DIR writes templates.")


@contextlib.contextmanager
def _on_spark(given: Inputs, spark: Spark, draft: Path, progress: Progress) -> Iterator[Built]:
    from plumebook.build.spark import build_on_spark

    failure = build_on_spark(given, spark, draft, progress)
    with drafts.opened(draft) as connection:
        yield connection, failure


@contextlib.contextmanager
def _on_duckdb(given: Inputs, draft: Path, progress: Progress, checks_only: bool = False) -> Iterator[Built]:
    with compiled.project(progress) as project:
        shutil.copyfile(project.empty_warehouse, draft)
        present = {name for name, table in given.tables.items() if table.num_rows}
        with drafts.opened(draft) as connection:
            engine.limit_memory(connection, sum(table.nbytes for table in given.tables.values()) // 3)
            replay.share_cores(connection, sum(table.num_rows for table in given.tables.values()))
            for name in present:
                connection.from_arrow(given.tables.pop(name)).insert_into(f"main_inputs.{name}")
            pa.default_memory_pool().release_unused()
            if not project.needs_dbt:
                yield connection, project.run(draft, present, progress, checks_only)
                return
        step = f"Running the models with dbt, since the project has {project.needs_dbt}"
        failure = engine.build(engine.LOADED, draft, step, progress)
    with drafts.opened(draft) as connection:
        yield connection, failure


def _check(warehouse: Warehouse, strict: bool, failure: str | None, source: str = "fct_findings") -> None:
    # A run that failed has the findings of the steps that it reached.
    for table in (CHECKS, "main_intermediate.int_input_findings") if failure else (source,):
        with contextlib.suppress(duckdb.CatalogException):
            if errors := warehouse.rows(f"from {table} where severity = 'error' {ORDER}"):
                raise BuildRefused(errors)
    if failure:
        raise UserError(engine.explain(failure))
    if strict and (warnings := warehouse.rows(f"from {source} where severity = 'warning' and not is_accepted {ORDER}")):
        raise BuildRefused(warnings)


def _keep_inputs(connection: duckdb.DuckDBPyConnection, given: Inputs) -> None:
    connection.execute(
        "create schema main_build; create table main_build.version as select ? as version", [__version__]
    )
    connection.execute("create table main_build.input_files (name text, path text, sha256 text, content blob)")
    for file, (sha256, content) in given.contents.items():
        row = [file.name, str(file.absolute()), sha256, content]
        connection.execute("insert into main_build.input_files values (?, ?, ?, ?)", row)
