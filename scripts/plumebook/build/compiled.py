"""The dbt project, compiled once for each state of its files and kept in the user's cache.

The cache holds a warehouse that dbt built from no inputs, with its seeds, contracts and comments, and dbt's SQL for each
model. A build copies that warehouse and runs the SQL in it. Where that would not give what dbt gives, the cache holds
only the empty input tables, and dbt itself runs.
"""

import contextlib
import hashlib
import json
import os
import shutil
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from importlib.metadata import version
from pathlib import Path
from typing import Any

import duckdb
from filelock import FileLock
from platformdirs import user_cache_path

from plumebook import __version__, drafts
from plumebook.build import replay
from plumebook.display import Progress
from plumebook.files import checksum, naming_the_disk
from plumebook.project import ROOT, project_files
from plumebook.reader import schema

HERE = Path(__file__).parent
KEPT_VERSIONS = 6


@dataclass
class Project:
    folder: Path

    @property
    def empty_warehouse(self) -> Path:
        return self.folder / "plumebook.duckdb"

    @cached_property
    def _plan(self) -> dict[str, Any]:
        return json.loads((self.folder / "plan.json").read_text(encoding="utf-8"))

    @property
    def needs_dbt(self) -> str | None:
        """What the project has that only dbt reproduces, if anything."""
        return self._plan.get("needs_dbt")

    def run(self, draft: Path, present: set[str], progress: Progress, checks_only: bool = False) -> str | None:
        """Runs the compiled models in an open draft that has the `present` inputs. Returns what went wrong, if anything."""
        models = {name: replay.Model(*model) for name, model in self._plan["models"].items()}
        checks = replay.leading_to("model.plumebook.int_checks", models)
        changed = {replay.INPUT + name for name in present}
        with duckdb.connect(drafts.host_of(draft)) as connection:
            failure = replay.run(
                connection, checks, changed, lambda _, *counts: progress("Checking the inputs", *counts)
            )
            if failure or checks_only:
                return failure
            if connection.sql(
                "from plumebook.main_intermediate.int_checks where severity = 'error' limit 1"
            ).fetchall():
                return "the inputs have errors"
            return replay.run(
                connection, {name: models[name] for name in models.keys() - checks.keys()}, changed, progress
            )


def fingerprint() -> str:
    """Changes with any model, macro, seed or setting, and with the version of plumebook, dbt or DuckDB."""
    digest = hashlib.sha256(repr([__version__, *map(version, ("dbt-core", "dbt-duckdb", "duckdb"))]).encode())
    for root, files in ((ROOT, project_files()), (HERE, sorted(HERE.glob("*.py")))):
        for file in files:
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
        with naming_the_disk(cache), FileLock(cache / f"lock-{folder.name}"):
            if not _is_whole(folder):
                progress("Compiling the project, once for this version", 0, 1)
                shutil.rmtree(folder, ignore_errors=True)
                _compile(folder)
            folder.touch()
        with contextlib.suppress(OSError):  # Another version may be tidying up too.
            for old in sorted(cache.glob("project-*"), key=lambda path: path.stat().st_mtime)[:-KEPT_VERSIONS]:
                shutil.rmtree(old)
                (cache / f"lock-{old.name}").unlink()
        yield Project(folder)


def _checksum(folder: Path) -> str:
    return " ".join(checksum(folder / name) for name in ("plumebook.duckdb", "plan.json"))


def _is_whole(folder: Path) -> bool:
    try:
        return (folder / "checksum").read_text(encoding="ascii") == _checksum(folder)
    except (OSError, UnicodeError):
        return False


def _compile(folder: Path) -> None:
    work = folder / "work"
    work.mkdir(parents=True)
    empty, built = folder / "plumebook.duckdb", work / "plumebook.duckdb"
    with duckdb.connect(empty, config={"storage_compatibility_version": "v1.0.0"}) as connection:
        connection.execute("create schema main_inputs")
        for name, table in schema.tables().items():
            connection.from_arrow(table.arrow_schema.empty_table()).create(f"main_inputs.{name}")
    shutil.copyfile(empty, built)
    try:
        plan: dict[str, Any] = {"models": replay.record(built, work)}
        built.replace(empty)
    except replay.NeedsDbt as reason:
        plan = {"needs_dbt": str(reason)}
    (folder / "plan.json").write_text(json.dumps(plan), encoding="utf-8")
    shutil.rmtree(work)
    (folder / "checksum").write_text(_checksum(folder), encoding="ascii")
