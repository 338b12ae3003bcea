"""dbt's compiled SQL: taken from a build without inputs, and run again on DuckDB without dbt."""

import json
import re
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Any, NamedTuple

import duckdb
import yaml

from plumebook.build import emptiness, engine
from plumebook.display import Progress
from plumebook.errors import UserError
from plumebook.project import ROOT, project_files

THREADS = 2
# With fewer rows of input, to split a query among threads costs more than it saves.
SMALL_BUILD = 2000
# On these models, DuckDB spends longer in trying these rewrites than they save.
UNHELPFUL_OPTIMIZERS = (
    "aggregate_reuse, common_subplan, duplicate_groups, join_elimination, join_filter_pushdown,"
    " outer_join_simplification, partial_aggregate_pushdown, projection_placement, projection_pullup, self_join_aggregate"
)
INPUT = "source.plumebook.inputs."
# What Jinja can read that is not in the project's files.
OUTSIDE = re.compile(r"\b(env_var|run_query|run_started_at|invocation_id|thread_id|modules\.datetime)\b|\|\s*random\b")
# The settings whose whole effect is in the compiled SQL, or in a table without rows. Any other is left to dbt.
PROJECT_SETTINGS = {"name", "version", "profile", "require-dbt-version", "test-paths", "clean-targets", "flags", "vars"}
PROJECT_SETTINGS |= {"seeds", "models", "sources", "data_tests", "unit_tests"}
PROFILE_SETTINGS = {"type", "path", "threads", "config_options", "module_paths", "plugins"}
NODE_SETTINGS = {"materialized", "schema", "alias", "enabled", "contract", "persist_docs", "meta", "tags", "docs"}
NODE_SETTINGS |= {"column_types", "full_refresh", "group", "access"}
# It drops a record that a new warehouse does not have.
OWN_HOOK = {"pre-hook": "{{ plumebook.forget_input_files() }}"}
KEPT_STATEMENTS = 1000
_statements: dict[str, duckdb.Statement] = {}


class NeedsDbt(Exception):
    """The project has something that running its compiled SQL would not reproduce. The text names it."""


class Model(NamedTuple):
    table: str
    sql: str
    parents: list[str]
    # Whether it has no rows when there are no inputs.
    is_empty: bool
    # The parts of its SQL that may be empty.
    queries: Sequence[emptiness.Query] = ()


def record(database: Path, work: Path) -> dict[str, Model]:
    """Has dbt build the project in `database`, whose input tables are empty, and gives its stored models."""
    _check_files()
    asking: list[str] = []

    def listen(event: Any) -> None:
        if event.info.name == "SQLQuery" and event.data.node_info.node_status == "compiling":
            asking.append(event.data.node_info.node_name)

    failure = engine.failure(engine.dbt(engine.BUILD + engine.LOADED, ROOT, work, database, listeners=[listen]))
    if asking:
        raise NeedsDbt(f"a query while compiling {asking[0]}")
    if failure and not (work / "manifest.json").exists() or engine.cause_outside(failure or ""):
        raise UserError(engine.explain(str(failure)))
    manifest = json.loads((work / "manifest.json").read_text(encoding="utf-8"))
    check_manifest(manifest)
    if failure:
        raise NeedsDbt("a model that fails without inputs")
    nodes = {key: node for key, node in manifest["nodes"].items() if node["resource_type"] == "model"}

    def parents(key: str) -> set[str]:
        direct = set(nodes[key]["depends_on"]["nodes"])
        inlined = {parent for parent in direct if parent in nodes and not nodes[parent]["relation_name"]}
        return (direct - inlined).union(*map(parents, inlined))

    with duckdb.connect(database) as connection:
        models = {
            key: Model(
                table,
                node["compiled_code"],
                sorted(parents(key)),
                not connection.sql(f"from {table} limit 1").fetchall(),
            )
            for key, node in nodes.items()
            if (table := node["relation_name"])
        }
        return with_queries(connection, models)


def with_queries(connection: duckdb.DuckDBPyConnection, models: dict[str, Model]) -> dict[str, Model]:
    empty = {model.table: key for key, model in models.items() if model.is_empty}
    for key in {parent for model in models.values() for parent in model.parents if parent.startswith(INPUT)}:
        empty[f'"plumebook"."main_inputs"."{key.removeprefix(INPUT)}"'] = key
    found = {}
    for key, model in models.items():
        parents = {table: parent for table, parent in empty.items() if parent in model.parents}
        found[key] = model._replace(queries=emptiness.queries_of(connection, model.sql, parents))
    return found


def _check_files() -> None:
    profile = yaml.safe_load((ROOT / "profiles.yml").read_text(encoding="utf-8"))["plumebook"]["outputs"]["duckdb"]
    settings = yaml.safe_load((ROOT / "dbt_project.yml").read_text(encoding="utf-8"))
    others = (set(settings) - PROJECT_SETTINGS) | (set(profile) - PROFILE_SETTINGS)
    others |= set(profile.get("config_options", {})) - {"storage_compatibility_version"}
    others |= {plugin["module"] for plugin in profile.get("plugins", [])} - {"plumebook.dbt_plugin"}
    others |= set(settings.get("vars") or {}) & {"input_tables"}
    if others:
        raise NeedsDbt(f"the setting {min(others)}")
    for file in project_files():
        name = file.relative_to(ROOT).as_posix()
        if name in ("packages.yml", "dependencies.yml") or file.suffix == ".py":
            raise NeedsDbt(name)
        is_jinja = file.suffix in (".sql", ".yml", ".yaml") and name != "profiles.yml"
        if is_jinja and (found := OUTSIDE.search(file.read_text(encoding="utf-8"))):
            raise NeedsDbt(f"{found[0]} in {name}")


def check_manifest(manifest: dict[str, Any]) -> None:
    for node in manifest["nodes"].values():
        if node["resource_type"] in ("test", "analysis"):
            continue
        settings = {
            name
            for name, value in node["unrendered_config"].items()
            if OWN_HOOK.get(name) not in (value, *_items(value))
        }
        if others := settings - NODE_SETTINGS:
            raise NeedsDbt(f"{min(others)} on {node['name']}")
        if node["config"]["materialized"] not in ("table", "ephemeral", "seed"):
            raise NeedsDbt(f"the {node['config']['materialized']} {node['name']}")
    built_in = {macro["name"] for macro in manifest["macros"].values() if macro["package_name"] != "plumebook"}
    for macro in manifest["macros"].values():
        name = re.sub("^(default|duckdb)__", "", macro["name"])
        if macro["package_name"] == "plumebook" and (name in built_in or name.startswith("materialization_")):
            raise NeedsDbt(f"its own {macro['name']}")


def _items(value: object) -> list[object]:
    return value if isinstance(value, list) and len(value) == 1 else []


def leading_to(key: str, models: dict[str, Model]) -> dict[str, Model]:
    found, waiting = {}, [key]
    while waiting:
        if (each := waiting.pop()) in models and each not in found:
            found[each] = models[each]
            waiting += models[each].parents
    return found


def share_cores(connection: duckdb.DuckDBPyConnection, input_rows: int) -> None:
    """In a small build, a query gets only its share of the cores, since the other models that run need the rest."""
    if input_rows < SMALL_BUILD:
        (cores,) = connection.execute("select current_setting('threads')").fetchall()[0]
        connection.execute(f"set threads = {max(cores // THREADS, 1)}")


def _chains(models: dict[str, Model]) -> Counter[str]:
    """The length of the longest chain of models that waits for each. To start with the longest keeps both cores busy."""
    chains: Counter[str] = Counter()
    for key in reversed(list(TopologicalSorter({key: model.parents for key, model in models.items()}).static_order())):
        for parent in models[key].parents if key in models else ():
            chains[parent] = max(chains[parent], chains[key] + 1)
    return chains


def _parsed(connection: duckdb.DuckDBPyConnection, sql: str) -> duckdb.Statement:
    """Parsing is a tenth of a small build, which a program that builds again can save."""
    if len(_statements) > KEPT_STATEMENTS:
        _statements.clear()
    if (statement := _statements.get(sql)) is None:
        statement = _statements[sql] = connection.extract_statements(sql)[0]
    return statement


def run(
    connection: duckdb.DuckDBPyConnection, models: dict[str, Model], changed: set[str], progress: Progress
) -> str | None:
    """Refills the models in dependency order, and adds those that get rows to `changed`. Returns what went wrong, if anything."""
    done = 0
    order = TopologicalSorter({key: set(model.parents) & models.keys() for key, model in models.items()})
    order.prepare()
    connection.execute(f"set disabled_optimizers = '{UNHELPFUL_OPTIMIZERS}'")
    cursors = {key: connection.cursor() for key in models}
    answers: dict[str, bool] = {}

    def refill(key: str) -> None:
        model, cursor = models[key], cursors[key]

        def has_rows(query: str) -> bool:
            if query not in answers:
                answers[query] = bool(cursor.execute(query).fetchall())
            return answers[query]

        def is_met(parents: list[str], queries: list[str]) -> bool:
            return changed.issuperset(parents) and all(map(has_rows, queries))

        # An empty model whose parents are all as they were would come out empty again.
        if model.is_empty and model.parents and changed.isdisjoint(model.parents):
            return
        if (sql := emptiness.shortened(model.sql, model.queries, is_met)) is None:
            return
        cursor.execute("use plumebook" if model.is_empty else f"use plumebook; delete from {model.table}")
        cursor.execute(_parsed(cursor, f"insert into {model.table} by name (\n{sql}\n)"))
        if cursor.fetchone() != (0,) or not model.is_empty:
            changed.add(key)

    chains = _chains(models)
    ready: list[str] = []
    running: dict[Future[None], str] = {}
    pool = ThreadPoolExecutor(THREADS)
    try:
        while order.is_active():
            ready = sorted([*ready, *order.get_ready()], key=chains.__getitem__)
            while ready and len(running) < THREADS:
                key = ready.pop()
                running[pool.submit(refill, key)] = key
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                key = running.pop(future)
                try:
                    future.result()
                except duckdb.Error as error:
                    return f"{key.split('.')[-1]}: {error}"
                order.done(key)
                done += 1
                progress("Running the models", done, len(models))
        return None
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        for key in running.values():
            cursors[key].interrupt()
        pool.shutdown()
        for cursor in cursors.values():
            cursor.close()
