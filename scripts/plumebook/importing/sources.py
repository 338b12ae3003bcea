"""From the files that the user names to the years of each Party, whatever their format."""

import gzip
import re
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from plumebook.errors import UserError
from plumebook.importing import long_files, nfr, software, workbooks
from plumebook.importing.cells import LeftOut, Year, leave_out
from plumebook.reader import limits, spellings
from plumebook.reader.findings import Findings
from plumebook.reader.grid import Grid
from plumebook.reader.limits import Unreadable
from plumebook.reader.text_files import decoded, read_text
from plumebook.reader.workbooks import read_workbook

WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")
READ = (*WORKBOOKS, ".csv", ".tsv", ".gz", ".zip")
KINDS = (
    "Give CRT, CRF or NFR workbooks, summary tables of the IPCC Inventory Software, or a long file of the UNFCCC's data"
    f" interface with the columns {', '.join(long_files.COLUMNS)}."
)


def read_parties(paths: list[Path], region: str | None, left_out: LeftOut) -> dict[str, list[Year]]:
    years = [
        year for path in paths for name, content in _files(path, left_out) for year in _years(name, content, left_out)
    ]
    if not years:
        listed = "".join(f" Left out as {entry}.".replace("\n", ": ") for entry in list(left_out)[:10])
        raise UserError(f"These files have no calendar year of a submission.{listed} {KINDS}")
    _settle_regions(years, region)
    parties: dict[str, list[Year]] = defaultdict(list)
    for year in sorted(years, key=lambda year: year.year):
        for other in parties[year.region]:
            if (other.year, other.is_nfr) == (year.year, year.is_nfr):
                raise UserError(
                    f"{other.file} and {year.file} both give {year.region} in {year.year}. Leave one of them out."
                )
        parties[year.region].append(year)
    return dict(sorted(parties.items()))


def _settle_regions(years: list[Year], stated: str | None) -> None:
    """--region names the files that name none, a Party that is no country, or a part of the files' country."""
    if not (stated := (stated or "").strip()):
        for year in (year for year in years if not year.region):
            raise UserError(f"{year.file} names no country. Say which it is with --region, such as --region RWA.")
        return
    whole = spellings.subdivision_country(stated)
    region = spellings.country(stated) or (stated.upper() if whole else stated)
    names = {year.region for year in years}
    strangers = {name for name in names if name and not spellings.country(name)}
    renamed = names & {"", whole, region} or (strangers if len(strangers) == 1 else set())
    if not renamed:
        raise UserError(f"--region says {region}, and the files are for {', '.join(sorted(names))}. Leave it out.")
    for year in years:
        if year.region in renamed:
            year.region = region


def _files(path: Path, left_out: LeftOut) -> Iterator[tuple[str, bytes]]:
    if not path.exists():
        raise UserError(f"{path} does not exist.")
    inside = sorted(each for each in path.rglob("*") if each.is_file()) if path.is_dir() else []
    for file in [each for each in inside if _is_wanted(each, left_out)] if path.is_dir() else [path]:
        try:
            limits.enforce(file.stat().st_size, limits.FILE_BYTES, "bytes")
            if file.suffix.lower() == ".zip":
                yield from _unzipped(file, left_out)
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


def _unzipped(file: Path, left_out: LeftOut) -> Iterator[tuple[str, bytes]]:
    with zipfile.ZipFile(file) as archive:
        limits.enforce(sum(item.file_size for item in archive.infolist()), limits.FILE_BYTES, "bytes unpacked")
        for name in sorted(item.filename for item in archive.infolist() if not item.is_dir()):
            if _is_wanted(Path(name), left_out):
                yield Path(name).name, archive.read(name)


def _is_wanted(file: Path, left_out: LeftOut) -> bool:
    if file.name.startswith((".", "~$")):
        return False
    if file.suffix.lower() not in READ:
        leave_out(left_out, "files of another kind", file.name)
    return file.suffix.lower() in READ


def _years(name: str, content: bytes, left_out: LeftOut) -> list[Year]:
    try:
        if not content.startswith((b"PK", b"\xd0\xcf")):
            return _of_grids([read_text(Path(name), name, Findings(), decoded(content))], name, left_out)
        names: list[str] = []

        def is_wanted(sheet: str) -> bool:
            names.append(sheet)
            return workbooks.is_read(sheet)

        grids = list(read_workbook(Path(name), name, content, is_wanted))
        if tables := [grid for grid in grids if workbooks.is_read(grid.name)]:
            for sheet in names or [grid.name for grid in grids]:
                if re.match(workbooks.OTHER_TABLES, sheet) and not workbooks.is_read(sheet):
                    leave_out(left_out, "other tables of the CRT or the CRF", sheet)
                elif not workbooks.is_read(sheet):
                    leave_out(left_out, "sheets whose name is not that of a table", f"{name} [{sheet}]")
            return list(filter(None, [workbooks.read(tables, name, left_out)]))
        return _of_grids(list(read_workbook(Path(name), name, content)), name, left_out)
    except Unreadable as error:
        raise UserError(f"{name} is not a submission that can be read: {error}") from error


def _of_grids(grids: list[Grid], file: str, left_out: LeftOut) -> list[Year]:
    years: list[Year] = []
    is_submission = False
    for grid in grids:
        reader = next((each for each in (long_files, nfr, software) if each.recognises(grid)), None)
        is_submission |= bool(reader)
        if grid.is_hidden:
            leave_out(left_out, "hidden sheets", grid.file)
        elif not reader:
            leave_out(left_out, "sheets that hold no table of a submission", grid.file)
        elif grid.fault:
            raise UserError(f"{grid.file}: {grid.fault}")
        else:
            years += reader.read(grid, left_out)
    if not is_submission:
        raise UserError(f"{file} is not a submission. {KINDS}")
    sheets = [year for year in years if year.is_nfr]
    for year in (year for year in sheets if year.region != sheets[0].region):
        raise UserError(
            f"{year.file} is for {year.region or 'no country'}, and {sheets[0].file} for"
            f" {sheets[0].region or 'no country'}. Mend cell B4, or give each Party a workbook."
        )
    return years
