"""Knows the files that plumebook writes, in this release and the earlier ones, by what they hold."""

import json
import zipfile
from pathlib import Path

from plumebook import contracts

# A workbook that may be replaced has this among its properties.
MARK = "Written by plumebook"
# Earlier releases set no properties. These words are in their CRT and NFR workbooks, and not in the official ones.
EARLIER_WORDS = (b"This workbook is for transcription.", b"The sum of the rows that are filled")
# What the CSV and YAML files that are not marts begin with: causes, permit hits, and the two files for PRIMAP2.
BEGINNINGS = (
    b"region,year,category,gas,cause,change_t,inventory,old_t,new_t",
    b"file,page,phrase,context,sector",
    b'"source","scenario (plumebook)",',
)
MOST_BYTES = 200_000_000


def is_own(file: Path) -> bool:
    with file.open("rb") as handle:
        head = handle.read(1_000_000)
    try:
        if head.startswith(b"PK"):
            return _is_workbook(file)
        if head.startswith(b"PAR1"):
            import pyarrow.parquet as pq

            return _is_mart(file.stem, pq.read_schema(file).names)
        if head.lstrip().lower().startswith(b"<!doctype html>"):
            return f'<footer><p class="quiet">{MARK} '.encode() in _whole(file)
        if head.startswith(b"{"):
            return _is_filled_template(_whole(file).decode())
        if head.startswith(b"attrs:"):
            return b"  scen: scenario (plumebook)" in head
        return head.startswith(BEGINNINGS) or _is_mart(file.stem, head.splitlines()[0].decode().split(","))
    except (ValueError, KeyError, TypeError, RecursionError, RuntimeError, zipfile.BadZipFile):
        return False


def _whole(file: Path) -> bytes:
    with file.open("rb") as handle:
        return handle.read(MOST_BYTES)


def _is_workbook(file: Path) -> bool:
    """One that another program has saved since may hold the user's work, as a filled form does."""
    with zipfile.ZipFile(file) as archive:

        def part(name: str) -> bytes:
            with archive.open(name) as handle:
                return handle.read(MOST_BYTES)

        program = part("docProps/app.xml")
        if b"<AppVersion>12.0000<" not in program or b"<TitlesOfParts>" not in program:
            return False
        if MARK.encode() in part("docProps/core.xml"):
            return True
        texts = part("xl/sharedStrings.xml")
        return any(words in texts for words in EARLIER_WORDS)


def _is_filled_template(text: str) -> bool:
    """The reporting tool's format has no place for a mark, so our export is known by how it is laid out."""
    document = json.loads(text)
    as_we_write_it = json.dumps(document, ensure_ascii=False, indent=1) + "\n"
    return "values" in document["data"] and text.replace("\r\n", "\n") == as_we_write_it


def _is_mart(name: str, columns: list[str]) -> bool:
    """An earlier release may have had fewer columns."""
    known = list(contracts.columns(name)) if name in contracts.marts() else []
    return bool(known) and columns[0] == known[0] and set(columns) <= set(known) and 3 * len(columns) >= len(known)
