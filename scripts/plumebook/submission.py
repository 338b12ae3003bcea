"""Frozen submissions: inputs as they were, marts as Parquet, and a manifest with checksums."""

import json
import shutil
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

import duckdb

from plumebook.errors import UserError
from plumebook.files import checksum, scratch_beside

if TYPE_CHECKING:
    from plumebook.warehouse import Warehouse

FORMAT_VERSION = 1
MANIFEST = "manifest.json"


def freeze(warehouse: "Warehouse", folder: Path) -> int:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise UserError(f"{folder} exists, and a submission is never overwritten. Name a new folder.")
    with scratch_beside(folder) as draft:
        if warehouse.path.is_dir():
            raise UserError(f"{warehouse.path} is frozen already. Copy the folder instead.")
        (draft / "marts").mkdir()
        _write_inputs(warehouse, draft / "inputs")
        for mart in warehouse.marts():
            rows = warehouse.connection.sql(f"from {mart}")
            rows.write_parquet(str(draft / "marts" / f"{mart}.parquet"), compression="zstd")
        files = {file.relative_to(draft).as_posix(): checksum(file) for file in sorted(draft.glob("*/*"))}
        manifest = {
            "format_version": FORMAT_VERSION,
            "plumebook_version": warehouse.column("select version from main_build.version")[0],
            "frozen_at": datetime.now(UTC).isoformat(timespec="seconds"),
            "sha256": files,
        }
        (draft / MANIFEST).write_text(json.dumps(manifest, indent=2) + "\n", encoding="utf-8")
        if folder.exists():
            folder.rmdir()
        draft.rename(folder)
    return len(files)


def _write_inputs(warehouse: "Warehouse", folder: Path) -> None:
    folder.mkdir()
    try:
        files = warehouse.rows("select * from main_build.input_files")
    except duckdb.CatalogException as error:
        raise UserError(
            f"{warehouse.path} has no record of its inputs. Build it with plumebook build first."
        ) from error
    for file in files:
        target = folder / Path(file["name"]).name
        if file["content"] is not None:
            target.write_bytes(file["content"])
        elif Path(file["path"]).is_file():
            shutil.copyfile(file["path"], target)
        if not target.exists() or checksum(target) != file["sha256"]:
            raise UserError(f"{file['path']} has changed or gone since the build. Build again, then freeze.")


def _manifest(folder: Path) -> dict[str, Any]:
    if not (folder / MANIFEST).is_file():
        raise UserError(f"{folder} has no {MANIFEST}, so it is not a frozen submission, or it is damaged.")
    try:
        manifest = json.loads((folder / MANIFEST).read_text(encoding="utf-8"))
        if manifest["format_version"] > FORMAT_VERSION:
            raise UserError(f"{folder} has format version {manifest['format_version']}. Upgrade plumebook to open it.")
        if "marts/fct_emissions.parquet" not in manifest["sha256"].keys():  # noqa: SIM118
            raise KeyError
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise UserError(f"{folder} is damaged: {MANIFEST} cannot be read. Restore it from a copy.") from error
    return manifest


def open_submission(folder: Path) -> duckdb.DuckDBPyConnection:
    """The marts of a submission, once every file has been checked."""
    expected = _manifest(folder)["sha256"]
    present = {
        file.relative_to(folder).as_posix(): file for part in ("inputs", "marts") for file in (folder / part).glob("*")
    }
    damage = [f"{name} is missing" for name in expected if name not in present]
    damage += [
        f"{name} has changed" for name, file in present.items() if name in expected and checksum(file) != expected[name]
    ]
    damage += [f"{name} was added" for name, file in present.items() if name not in expected and not _is_litter(file)]
    if damage:
        raise UserError(f"{folder} is damaged: {'; '.join(sorted(damage))}. Restore it from a copy.")
    connection = duckdb.connect(config={"autoinstall_known_extensions": False})
    for name in expected:
        if name.startswith("marts/"):
            # Brackets, stars and question marks in the path would be read as a pattern.
            path = "".join(f"[{char}]" if char in "[*?" else char for char in str(present[name].absolute()))
            connection.read_parquet(path, hive_partitioning=False).create_view(present[name].stem)
    return connection


def _is_litter(file: Path) -> bool:
    return file.name.startswith((".", "~$")) or file.name.lower() in ("thumbs.db", "desktop.ini")
