"""What a command may not write over: a file that plumebook did not write, an input file, or a frozen submission."""

from pathlib import Path

from plumebook.errors import UserError
from plumebook.files import checksum
from plumebook.frozen import MANIFEST
from plumebook.own_files import is_own
from plumebook.warehouse import Warehouse, is_duckdb_file


def outside_submissions(target: Path) -> None:
    for place in (target.absolute(), target.resolve()):
        for folder in (place, *place.parents):
            if (folder / MANIFEST).is_file() and (folder / "marts").is_dir():
                raise UserError(f"{target} is part of a frozen submission, which is never changed. Name another place.")


def may_write(target: Path, *warehouses: Warehouse, table: str = "") -> None:
    """`table` is the input table that the command itself writes, if it writes one."""
    outside_submissions(target)
    if not target.exists() or target.is_dir():
        return
    if not target.is_file():
        raise UserError(f"{target} is not an ordinary file, and will not be replaced. Name a file.")
    if is_duckdb_file(target):
        raise UserError(f"{target} is a database, and will not be replaced. Name another file.")
    if _is_input(target, warehouses, table):
        raise UserError(f"{target} is an input file, and will not be replaced. Name another file.")
    if target.stat().st_size and not is_own(target):
        raise UserError(
            f"{target} is not an earlier export of plumebook's, or has been saved by another program since,"
            " and will not be replaced. Name another file, or remove it."
        )


def _is_input(target: Path, warehouses: tuple[Warehouse, ...], table: str) -> bool:
    from plumebook.reader.folder import READ, table_named

    named = table_named(target.stem)
    if named and target.suffix.lower() in READ and named.name != table:
        return True
    records = [
        record
        for warehouse in warehouses
        if warehouse.column("select 1 from duckdb_tables() where schema_name = 'main_build'")
        for record in warehouse.rows("select path, sha256 from main_build.input_files")
    ]
    paths = [Path(record["path"]) for record in records if record["path"]]
    is_same = any(path.exists() and path.samefile(target) for path in paths)
    # A warehouse of version 1 has the checksums, and not the paths.
    return is_same or any(not record["path"] and record["sha256"] == checksum(target) for record in records)
