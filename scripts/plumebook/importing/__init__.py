"""plumebook import: past submissions in, an ordinary input folder out."""

import csv
import gzip
import io
import re
import zipfile
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from plumebook import guard
from plumebook.errors import UserError
from plumebook.files import safe_cell, scratch_beside
from plumebook.importing import long_files, workbooks
from plumebook.importing.cells import LeftOut, Year
from plumebook.importing.summary import summary
from plumebook.importing.tables import Tables, gwp_of
from plumebook.reader import limits
from plumebook.reader.limits import Unreadable
from plumebook.reader.text_files import decoded
from plumebook.reader.workbooks import read_workbook

WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")
READ = (*WORKBOOKS, ".csv", ".gz", ".zip")
ABOUT = """# Imported inventory

{summary}

Each row cites its cell. `factors.csv` has the factors that make our equations give the submitted emissions, so a change of
activity changes the national total. `reported_emissions.csv` has the submission itself, and an estimate takes the place of
its row. For a new year, add its rows of activity and of reported emissions; the latest factors hold until you give others.
"""


def import_submissions(paths: list[Path], out: Path) -> str:
    """Writes the folder, and says what is in it."""
    if out.exists() and (not out.is_dir() or any(out.iterdir())):
        raise UserError(f"{out} exists, and is never overwritten. Name a new folder.")
    guard.outside_submissions(out)
    left_out: LeftOut = Counter()
    parties: dict[str, list[Year]] = defaultdict(list)
    for year in (year for path in paths for name, content in _files(path) for year in _years(name, content, left_out)):
        for other in parties[year.region]:
            if (other.year, other.is_nfr) == (year.year, year.is_nfr):
                raise UserError(
                    f"{other.file} and {year.file} both give {year.region} in {year.year}. Leave one of them out."
                )
        parties[year.region].append(year)
    if not parties:
        raise UserError("These files have no year of a submission. Give CRT, CRF or NFR workbooks, or a long file.")
    tables = Tables(left_out)
    for years in parties.values():
        tables.add_party(sorted(years, key=lambda year: year.year))
    tables.rows["inventories"] = [_choices([year for years in parties.values() for year in years], tables)]
    said = summary(parties, tables)
    with scratch_beside(out) as draft:
        for name, rows in tables.rows.items():
            _write(draft / f"{name}.csv", rows)
        (draft / "README.md").write_text(ABOUT.format(summary=said), encoding="utf-8")
        if out.exists():
            out.rmdir()
        draft.rename(out)
    return said


def _files(path: Path) -> Iterator[tuple[str, bytes]]:
    if not path.exists():
        raise UserError(f"{path} does not exist.")
    for file in sorted(each for each in path.rglob("*") if _is_wanted(each)) if path.is_dir() else [path]:
        try:
            limits.enforce(file.stat().st_size, limits.FILE_BYTES, "bytes")
            if file.suffix.lower() == ".zip":
                with zipfile.ZipFile(file) as archive:
                    limits.enforce(
                        sum(item.file_size for item in archive.infolist()), limits.FILE_BYTES, "bytes unpacked"
                    )
                    names = sorted(name for name in archive.namelist() if _is_wanted(Path(name)))
                    yield from ((Path(name).name, archive.read(name)) for name in names)
            elif file.suffix.lower() == ".gz":
                with gzip.open(file) as packed:
                    content = packed.read(limits.FILE_BYTES + 1)
                limits.enforce(len(content), limits.FILE_BYTES, "bytes unpacked")
                yield file.name, content
            else:
                yield file.name, file.read_bytes()
        except Unreadable as error:
            raise UserError(f"{file}: {error}") from error
        except (zipfile.BadZipFile, gzip.BadGzipFile, EOFError, zlib.error, RuntimeError) as error:
            raise UserError(f"{file} is damaged, or protected by a password. Download it again.") from error


def _is_wanted(file: Path) -> bool:
    return file.suffix.lower() in READ and not file.name.startswith((".", "~$"))


def _years(name: str, content: bytes, left_out: LeftOut) -> list[Year]:
    try:
        if not content.startswith((b"PK", b"\xd0\xcf")):
            return long_files.read_interface(decoded(content)[0], name, left_out)
        grids = list(read_workbook(Path(name), name, content, lambda sheet: re.fullmatch(workbooks.SHEETS, sheet)))
        if grids := [grid for grid in grids if re.fullmatch(workbooks.SHEETS, grid.name)]:
            return list(filter(None, [workbooks.read(grids, name, left_out)]))
        if years := [
            year for grid in read_workbook(Path(name), name, content) if (year := long_files.read_nfr(grid, name))
        ]:
            return years
    except (Unreadable, csv.Error) as error:
        raise UserError(f"{name} is not a submission that can be read: {error}") from error
    raise UserError(f"{name} is not a submission: it has no tables of the CRT, the CRF or the NFR.")


def _choices(years: list[Year], tables: Tables) -> dict[str, object]:
    """Every submission so far rests on the 2006 Guidelines."""
    latest = max(years, key=lambda year: (not year.is_nfr, year.year))
    choices: dict[str, object] = {"inventory": "default", "edition": "ipcc2006", "gwp": gwp_of(latest)}
    return choices | dict(sorted(tables.choices.items())) | {"gases": "pollutants" if latest.is_nfr else "greenhouse"}


def _write(file: Path, rows: list[dict[str, object]]) -> None:
    last = ("year", "value", "unit", "gwp", "partial", "reference") if "value" in rows[0] else ()
    columns = list(dict.fromkeys(name for row in rows for name in row))
    keys = [name for name in columns if name not in last]
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(columns := keys + [name for name in last if name in columns])
    for row in sorted(rows, key=lambda row: ([str(row.get(key, "")) for key in keys], row.get("year"))):
        cells = (row.get(name, "") for name in columns)
        writer.writerow(f"{cell:.15g}" if isinstance(cell, float) else safe_cell(cell) for cell in cells)
    # The mark lets Excel open it as UTF-8.
    file.write_text(text.getvalue(), encoding="utf-8" if text.getvalue().isascii() else "utf-8-sig")
