"""Running dbt in this process, quietly."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

import duckdb

# DuckDB keeps every page that it has written until it meets its limit, and beyond the limit it spills to disk.
MEMORY_BYTES = 2_500_000_000
QUIET = ["--log-level", "none", "--log-level-file", "none", "--no-send-anonymous-usage-stats", "--no-version-check"]


def dbt(
    arguments: list[str],
    project: Path,
    work: Path,
    database: Path,
    on_node: Callable[[str], None] = lambda _: None,
    manifest: Any = None,
) -> Any:
    """Runs one dbt command, which writes only to `work` and `database`. The user's DBT_ variables do not reach it."""
    from dbt.cli.main import dbtRunner

    def listen(event: Any) -> None:
        if event.info.name == "NodeFinished":
            on_node(event.data.node_info.node_name)

    saved = dict(os.environ)
    for name in [name for name in saved if name.startswith("DBT_")]:
        del os.environ[name]
    os.environ["PLUMEBOOK_DB"] = str(database)
    places = ["--project-dir", str(project), "--profiles-dir", str(project), "--target-path", str(work)]
    try:
        return dbtRunner(manifest, [listen]).invoke([*arguments, *places, "--log-path", str(work), *QUIET])
    finally:
        os.environ.clear()
        os.environ.update(saved)
        _close_duckdb()


def _close_duckdb() -> None:
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager

    if environment := DuckDBConnectionManager._ENV:
        environment.close()
    DuckDBConnectionManager.close_all_connections()


def failure(result: Any) -> str | None:
    """What went wrong in a run, if anything."""
    if isinstance(result.exception, KeyboardInterrupt):
        raise result.exception
    if result.success:
        return None
    failed = [node for node in getattr(result.result, "results", []) if node.status == "error"]
    return str(result.exception or (failed[0].message if failed else "dbt stopped"))


def explain(message: str) -> str:
    for sign, cause in (
        ("No space left", "The disk is full"),
        ("File too large", "The disk is full, or files are limited in size"),
        ("Out of Memory", "There is not enough memory"),
    ):
        if sign in message:
            return f"{cause}. The warehouse is as it was."
    return f"The build failed, and the warehouse is as it was. This is a fault of plumebook; dbt said:\n{message}"


def limit_memory(connection: duckdb.DuckDBPyConnection, input_bytes: int) -> None:
    (available,) = connection.execute("select parse_formatted_bytes(current_setting('memory_limit'))").fetchall()[0]
    connection.execute(f"set memory_limit = '{min(available, MEMORY_BYTES + 10 * input_bytes)}B'")
    connection.execute("set preserve_insertion_order = false")
