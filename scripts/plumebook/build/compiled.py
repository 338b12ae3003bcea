"""The dbt project, compiled once for each state of its files and kept in the user's cache.

The cache holds a warehouse built from no inputs, with its seeds loaded and its contracts checked, and a dbt project of
the compiled models. A build copies that warehouse, and has dbt refill the tables that its inputs can reach.
"""

import contextlib
import hashlib
import json
import os
import shutil
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from typing import Any

from filelock import FileLock
from platformdirs import user_cache_path

from plumebook import __version__, drafts
from plumebook.build import engine
from plumebook.display import Progress
from plumebook.errors import UserError
from plumebook.files import checksum
from plumebook.project import ROOT

HERE = Path(__file__).parent
KEPT_VERSIONS = 4


@dataclass
class Project:
    folder: Path

    @property
    def empty_warehouse(self) -> Path:
        return self.folder / "plumebook.duckdb"

    def run(self, draft: Path, present: set[str], progress: Progress) -> str | None:
        """Runs the models that the `present` inputs reach. Returns what went wrong, if anything."""
        from dbt.contracts.graph.manifest import Manifest

        plan = json.loads((self.folder / "plan.json").read_text(encoding="utf-8"))
        # With none of its inputs, a model would come out as it already is.
        wanted = {name for name, needs in plan.items() if all(present.intersection(inputs) for inputs in needs)}
        if not wanted:
            return None
        manifest = Manifest.from_msgpack((self.folder / "manifest.msgpack").read_bytes())
        manifest.build_flat_graph()
        done: list[str] = []

        def on_node(name: str) -> None:
            done.append(name)
            progress("Running the models", len(done), len(wanted))

        arguments = ["run", "--no-populate-cache", "--no-write-json", "--select", *sorted(wanted)]
        work, host = draft.parent / "dbt", drafts.host_of(draft)
        return engine.failure(engine.dbt(arguments, self.folder, work, host, on_node, manifest))


def fingerprint() -> str:
    """Changes with any model, macro, seed or setting, and with the version of plumebook, dbt or DuckDB."""
    digest = hashlib.sha256(repr([__version__, *map(version, ("dbt-core", "dbt-duckdb", "duckdb"))]).encode())
    for root, patterns in (
        (ROOT, ("*.yml", "models/**/*.*", "macros/**/*.*", "seeds/**/*.*")),
        (HERE, ("*.py", "refill/**/*.*")),
    ):
        for file in sorted(file for pattern in patterns for file in root.glob(pattern) if file.name[0] != "."):
            digest.update(f"{file.relative_to(root).as_posix()} {file.stat().st_size}".encode() + file.read_bytes())
    return digest.hexdigest()[:20]


@contextlib.contextmanager
def project(progress: Progress) -> Iterator[Project]:
    with contextlib.ExitStack() as stack:
        cache = Path(os.environ.get("PLUMEBOOK_CACHE") or user_cache_path("plumebook")).absolute()
        try:
            cache.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=cache).close()
        except OSError:
            cache = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        folder = cache / f"project-{fingerprint()}"
        with FileLock(cache / "lock"):
            if not _is_whole(folder):
                progress("Compiling the project, once for this version", 0, 1)
                shutil.rmtree(folder, ignore_errors=True)
                _compile(folder)
            folder.touch()
            for old in sorted(cache.glob("project-*"), key=lambda path: path.stat().st_mtime)[:-KEPT_VERSIONS]:
                shutil.rmtree(old, ignore_errors=True)
        yield Project(folder)


def _checksum(folder: Path) -> str:
    names = ("plumebook.duckdb", "manifest.msgpack", "plan.json", "dbt_project.yml", "profiles.yml")
    return " ".join(checksum(folder / name) for name in names)


def _is_whole(folder: Path) -> bool:
    try:
        return (folder / "checksum").read_text(encoding="ascii") == _checksum(folder)
    except (OSError, UnicodeError):
        return False


def _compile(folder: Path) -> None:
    shutil.copytree(HERE / "refill", folder, copy_function=shutil.copyfile)
    for path in (folder, *folder.rglob("*")):
        path.chmod(0o755 if path.is_dir() else 0o644)
    work, database = folder / "work", folder / "plumebook.duckdb"
    (work / "inputs").mkdir(parents=True)
    variables = json.dumps({"inputs": str(work / "inputs")})
    arguments = ["build", "--select", "resource_type:seed", "resource_type:model", "--indirect-selection", "empty"]
    arguments += ["--no-partial-parse", "--vars", variables]
    built = engine.dbt(arguments, ROOT, work / "first", database)
    if message := engine.failure(built):
        raise UserError(engine.explain(message))
    nodes = json.loads((work / "first" / "manifest.json").read_text(encoding="utf-8"))["nodes"]
    plan = {}
    (folder / "models").mkdir()
    for result in built.result.results:
        node = result.node
        if node.resource_type == "model" and node.config.materialized != "ephemeral":
            models, inputs = _upstream(node.unique_id, nodes)
            refs = "".join(f"-- {{{{ ref('{name}') }}}}\n" for name in sorted(models))
            config = f"{{{{ config(meta={{'table': '{node.relation_name}'}}) }}}}\n"
            sql = f"{config}{refs}{{% raw %}}{node.compiled_code}{{% endraw %}}"
            (folder / "models" / f"{node.name}.sql").write_text(sql, encoding="utf-8")
            plan[node.name] = [sorted(inputs), *filter(None, [node.config.meta.get("needs")])]
    parsed = engine.dbt(["parse", "--no-write-json"], folder, work / "second", database)
    if message := engine.failure(parsed):
        raise UserError(engine.explain(message))
    _drop_unused_macros(parsed.result)
    (folder / "manifest.msgpack").write_bytes(parsed.result.to_msgpack())
    (folder / "plan.json").write_text(json.dumps(plan), encoding="utf-8")
    shutil.rmtree(work)
    shutil.rmtree(folder / "models")
    (folder / "checksum").write_text(_checksum(folder), encoding="ascii")


def _upstream(start: str, nodes: dict[str, Any]) -> tuple[set[str], set[str]]:
    """The stored models and the input tables that a model depends on, however indirectly."""
    seen: set[str] = set()
    queue = [start]
    while queue:
        fresh = set(nodes.get(queue.pop(), {}).get("depends_on", {}).get("nodes", [])) - seen
        seen |= fresh
        queue += fresh
    models = {
        nodes[key]["name"]
        for key in seen
        if key.startswith("model.") and nodes[key]["config"]["materialized"] != "ephemeral"
    }
    return models, {key.split(".")[-1] for key in seen if key.startswith("source.")}


def _drop_unused_macros(manifest: Any) -> None:
    """dbt wraps every macro anew for every model, which takes longer than most of the models do."""
    needed = ("refill", "statement", "run_query", "list_schemas", "create_schema", "list_relations_without_caching")
    for key, macro in list(manifest.macros.items()):
        if not any(name in macro.name for name in needed):
            del manifest.macros[key]
    manifest.files.clear()
