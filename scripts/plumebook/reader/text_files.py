"""Delimited text, in whatever encoding and dialect it was saved."""

import codecs
import csv
import io
import re
from collections import Counter
from itertools import islice
from pathlib import Path

import numpy as np
import pyarrow as pa
from charset_normalizer import from_bytes
from pyarrow import csv as arrow_csv

from plumebook.reader import limits
from plumebook.reader.findings import Findings
from plumebook.reader.grid import HEAD_ROWS, Grid
from plumebook.reader.limits import Unreadable

DELIMITERS = ",;\t|"
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
CODE_PAGES = [f"cp{page}" for page in (*range(1250, 1259), 874, 932, 936, 949, 950)]
BLOCK = 1 << 20


def read_text(path: Path, file: str, findings: Findings) -> Grid:
    encoding = encoding_of(path)
    if encoding.startswith("cp"):
        message = f"read as Windows code page {encoding[2:]}. If names look wrong, save it as UTF-8."
        findings.add("note", "encoding", message, file)
    with path.open(encoding=encoding, errors="replace", newline="") as text:
        sample = text.read(BLOCK // 4)
    if "\0" in sample:
        raise Unreadable("it is not text. Save it as CSV, XLSX or Parquet.")
    delimiter = _delimiter(sample)
    grid = _regular(path, file, encoding, delimiter, sample) or _irregular(path, file, encoding, delimiter)
    grid.delimiter = delimiter
    return grid


def encoding_of(path: Path) -> str:
    with path.open("rb") as file:
        block = file.read(BLOCK)
        marked = next((encoding for mark, encoding in MARKS if block.startswith(mark)), "")
        if marked not in ("", "utf-8-sig"):
            return marked
        if block[:200].count(0) > len(block[:200]) / 4:
            return "utf-16-le" if block[1:200:2].count(0) > block[0:200:2].count(0) else "utf-16-be"
        decoder = codecs.getincrementaldecoder("utf-8")()
        while block:
            try:
                decoder.decode(block, final=len(block) < BLOCK)
            except UnicodeDecodeError:
                return _code_page(block)
            block = file.read(BLOCK)
    return "utf-8-sig"


def _code_page(block: bytes) -> str:
    # Single accents among plain letters are Western text, which detectors often mistake in short files.
    if not re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", block) or len(re.findall(rb"[\x80-\xff]", block)) < (
        len(block) / 200
    ):
        return "cp1252"
    best = from_bytes(
        b"\n".join(re.findall(rb"[^\n]*[\x80-\xff][^\n]*", block[:65536])), cp_isolation=CODE_PAGES
    ).best()
    return best.encoding if best else "cp1252"


def _delimiter(sample: str) -> str:
    stated = re.match(r'"?sep=(.)', sample, re.IGNORECASE)
    if stated and stated[1] in DELIMITERS:
        return stated[1]

    # What stands in a quoted cell says nothing about the delimiter.
    sample = re.sub(r'(?<![^,;\t|\r\n])"(?:[^"]|"")*+"(?![^,;\t|\r\n])', "x", sample)

    def score(delimiter: str) -> tuple[int, int]:
        """How many rows agree on a width, and that width."""
        try:
            rows = list(islice(csv.reader(io.StringIO(sample, newline=""), delimiter=delimiter), 4 * HEAD_ROWS))
        except csv.Error:
            return 0, 0
        widths = Counter(len(row) for row in rows if len(row) > 1)
        width, count = max(widths.items(), key=lambda item: item[1] * min(item[0], 3), default=(0, 0))
        return count * min(width, 3), width

    return max(DELIMITERS, key=score)


def _regular(path: Path, file: str, encoding: str, delimiter: str, sample: str) -> Grid | None:
    """The fast way, for a large file in which every line is one row of the same width."""
    if path.stat().st_size < BLOCK:
        return None
    try:
        width = len(next(csv.reader(io.StringIO(sample, newline=""), delimiter=delimiter)))
        limits.enforce(width, limits.COLUMNS, "columns")
        with path.open(encoding=encoding, errors="replace") as text:
            breaks, last = 0, ""
            while block := text.read(BLOCK):
                breaks, last = breaks + block.count("\n"), block[-1]
        count = breaks + (last != "\n")
        limits.enforce(count, limits.ROWS, "rows")
        limits.enforce(count * width, limits.CELLS, "cells")
        names = [str(index) for index in range(width)]
        table = arrow_csv.read_csv(
            str(path),
            arrow_csv.ReadOptions(column_names=names, encoding="utf8" if encoding == "utf-8-sig" else encoding),
            arrow_csv.ParseOptions(delimiter=delimiter, ignore_empty_lines=False),
            arrow_csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string())),
        )
    except (pa.ArrowException, UnicodeError, csv.Error):
        return None
    if table.num_rows != count:
        return None
    columns = table.columns
    del table
    return Grid(file, path.stem, columns, np.arange(1, count + 1, dtype=np.int32))


def _irregular(path: Path, file: str, encoding: str, delimiter: str) -> Grid:
    rows: list[list[str]] = []
    lines: list[int] = []
    cells, line = 0, 1
    with path.open(encoding=encoding, errors="replace", newline="") as text:
        # Bounded reads, so that one endless line cannot fill the memory.
        reader = csv.reader(
            (_checked(chunk) for chunk in iter(lambda: text.readline(BLOCK), "")),
            delimiter=delimiter,
            skipinitialspace=True,
            strict=True,
        )
        try:
            for row in reader:
                if row:
                    rows.append(row)
                    lines.append(line)
                    cells += len(row)
                    limits.enforce(cells, limits.IRREGULAR_CELLS, "cells in a file with uneven rows")
                line = reader.line_num + 1
        except csv.Error as error:
            if "field limit" in str(error):
                limits.enforce(limits.CELL_CHARACTERS + 1, limits.CELL_CHARACTERS, "characters in a cell")
            raise Unreadable(f"row {line} has a quotation mark that is not closed properly. Mend that row.") from error
    return Grid.from_rows(file, path.stem, rows, lines)


def _checked(line: str) -> str:
    limits.enforce(len(line), BLOCK - 1, "characters in a line")
    return re.sub(r'" +(?=[,;\t|]|\s*$)', '"', line) if '" ' in line and '""' not in line else line
