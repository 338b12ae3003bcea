"""Freezing a submission: inputs as they were, marts as Parquet, and a manifest with checksums."""

import json
import shutil
from datetime import UTC, datetime
from pathlib import Path

import duckdb

from plumebook import guard
from plumebook.errors import UserError
from plumebook.files import checksum, must_be_empty, new_folder
from plumebook.frozen import FORMAT_VERSION, MANIFEST, open_submission
from plumebook.warehouse import Warehouse

__all__ = ["FORMAT_VERSION", "MANIFEST", "freeze", "open_submission"]


def freeze(warehouse: Warehouse, folder: Path) -> int:
    must_be_empty(folder)
    guard.outside_submissions(folder)
    with new_folder(folder) as draft:
        if warehouse.path.is_dir():
            raise UserError(f"{warehouse.path} is frozen already. Copy the folder instead.")
        (draft / "marts").mkdir()
        write_inputs(warehouse, draft / "inputs")
        for mart in warehouse.marts():
            rows = warehouse.connection.sql(f"from {warehouse.stored(mart)}")
            rows.write_parquet(str(draft / "marts" / f"{mart}.parquet"), compression="zstd")
        files = {file.relative_to(draft).as_posix(): checksum(file) for file in sorted(draft.glob("*/*"))}
        manifest = {
            "format_version": FORMAT_VERSION,
            "plumebook_version": warehouse.column("select version from main_build.version")[0],
            "frozen_at": datetime.now(UTC).isoformat(timespec="seconds"),
            "sha256": files,
        }
        (draft / MANIFEST).write_text(json.dumps(manifest, indent=2) + "\n", encoding="utf-8")
    return len(files)


def write_inputs(warehouse: Warehouse, folder: Path) -> None:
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
