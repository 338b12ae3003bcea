"""Running dbt in this process, quietly."""

import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa

from plumebook.display import Progress
from plumebook.project import ROOT, project_files

# DuckDB keeps every page that it has written until it meets its limit, and beyond the limit it spills to disk.
MEMORY_BYTES = 2_500_000_000
# Of that, DuckDB reuses this much itself, and does not ask the system for each page anew.
REUSED_BYTES = 400_000_000
QUIET = ["--log-level", "none", "--log-level-file", "none", "--no-send-anonymous-usage-stats", "--no-version-check"]
# The test on the inputs stops the run before anything is estimated from wrong ones.
BUILD = ["build", "--indirect-selection", "empty", "--select", "assert_inputs_have_no_errors"]
BUILD += ["resource_type:seed", "resource_type:model", "resource_type:snapshot"]
# The input tables are in the warehouse already, so there is no folder to read.
LOADED = ["--target", "duckdb", "--vars", "{inputs: null}"]


def dbt(
    arguments: list[str],
    project: Path,
    work: Path,
    database: Path,
    on_node: Callable[[str], None] = lambda _: None,
    manifest: Any = None,
    listeners: Sequence[Callable[[Any], None]] = (),
) -> Any:
    """Runs one dbt command, which writes only to `work` and `database`. Of the DBT_ variables, it gets those that the project names."""
    from dbt.adapters.duckdb import DuckDBConnectionManager
    from dbt.cli.main import dbtRunner

    def listen(event: Any) -> None:
        if event.info.name == "NodeFinished":
            on_node(event.data.node_info.node_name)

    saved = dict(os.environ)
    for name in saved:
        if name.startswith("DBT_") and not any(name.encode() in file.read_bytes() for file in project_files()):
            del os.environ[name]
    os.environ["PLUMEBOOK_DB"] = str(database)
    places = ["--project-dir", str(project), "--profiles-dir", str(project), "--target-path", str(work)]
    try:
        return dbtRunner(manifest, [listen, *listeners]).invoke([*arguments, *places, "--log-path", str(work), *QUIET])
    finally:
        os.environ.clear()
        os.environ.update(saved)
        DuckDBConnectionManager.close_all_connections()


def build(options: list[str], draft: Path, step: str, progress: Progress) -> str | None:
    """Has dbt load the seeds and run the models. Returns what went wrong, if anything."""
    done: list[str] = []
    total = sum(file.suffix in (".sql", ".csv") and "macros" not in file.parts for file in project_files())

    def on_node(name: str) -> None:
        done.append(name)
        progress(step, len(done), total)

    return failure(dbt(BUILD + options, ROOT, draft.parent / "dbt", draft, on_node))


def failure(result: Any) -> str | None:
    """What went wrong in a run, if anything."""
    if isinstance(result.exception, KeyboardInterrupt):
        raise result.exception
    if result.success:
        return None
    failed = [node for node in getattr(result.result, "results", []) if node.status == "error"]
    return str(result.exception or (failed[0].message if failed else "dbt stopped"))


def cause_outside(message: str) -> str | None:
    """The cause of a failure that lies with the machine, and not with the project."""
    for sign, cause in (
        ("No space left", "The disk is full"),
        ("File too large", "The disk is full, or files are limited in size"),
        ("Out of Memory", "There is not enough memory"),
    ):
        if sign in message:
            return cause
    return None


def explain(message: str) -> str:
    if cause := cause_outside(message):
        return f"{cause}. The warehouse is as it was."
    return f"The build failed, and the warehouse is as it was. This is a fault of the models, not of the inputs:\n{message}"


def limit_memory(connection: duckdb.DuckDBPyConnection, input_bytes: int) -> None:
    (available,) = connection.execute("select parse_formatted_bytes(current_setting('memory_limit'))").fetchall()[0]
    connection.execute(f"set memory_limit = '{min(available, MEMORY_BYTES + 10 * input_bytes)}B'")
    connection.execute(f"set preserve_insertion_order = false; set block_allocator_memory = '{REUSED_BYTES}B'")


def start_arrow_without_pandas() -> None:
    """For the command alone. Arrow looks for pandas once, and to import it takes a tenth of a small build."""
    folders, sys.path = sys.path, []
    try:
        pa.array([])
    finally:
        sys.path = folders
