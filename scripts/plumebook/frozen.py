"""Opening a frozen submission, once its files have been checked against its manifest."""

import json
from pathlib import Path
from typing import Any

import duckdb

from plumebook.errors import UserError
from plumebook.files import checksum

FORMAT_VERSION = 1
MANIFEST = "manifest.json"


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
    return (
        file.name.startswith((".", "~$"))
        or file.name.endswith("Zone.Identifier")
        or file.name.lower() in ("thumbs.db", "desktop.ini")
    )
