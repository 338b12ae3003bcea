"""Delimited text, in whatever encoding and dialect it was saved."""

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
from plumebook.reader.grid import HEAD_ROWS, Grid, shown
from plumebook.reader.limits import Unreadable

DELIMITERS = ",;\t|"
ENCODINGS = ["utf_8", "cp1251", "cp1252", "cp1253"]
WIDE_ENCODINGS = ["utf_16", "utf_16_le", "utf_16_be", "utf_32"]
BLOCK = 1 << 20


def stated_encoding(content: bytes) -> str:
    stated = re.search(rb"(?im)^\"?encoding *= *([\w-]+)", content[:200])
    return stated[1].decode() if stated else ""


def decoded(content: bytes, stated: str = "") -> tuple[str, str]:
    """The text and its encoding: the one that is stated, or else the likeliest."""
    stated = stated or stated_encoding(content)
    choices = WIDE_ENCODINGS if content[:200].count(0) > 1 else ENCODINGS
    try:
        if stated:
            return content.decode(stated), stated
        # Bytes are hardly ever valid UTF-8 by chance, however odd the text looks.
        for match in sorted(
            from_bytes(content, cp_isolation=choices, threshold=99, preemptive_behaviour=False),
            key=lambda match: match.encoding != "utf_8",
        ):
            return str(match), match.encoding
    except (LookupError, UnicodeError):
        pass
    raise Unreadable(
        "it is not text in that encoding. Save it as UTF-8, or give it a first line such as encoding=cp1250."
    )


def read_text(path: Path, file: str, findings: Findings, text: tuple[str, str] | None = None) -> Grid:
    content, encoding = text or decoded(path.read_bytes())
    if encoding.startswith("cp") and (
        name := re.search(r"[^,;|\t\r\n\"]{0,30}[^\0-\x7f][^,;|\t\r\n\"]{0,30}", content)
    ):
        message = f"read as {encoding}, which gives {shown(name[0])}. If that is wrong, add a first line such as encoding=cp1250."
        findings.add("note", "encoding", message, file)
    sample = content[: BLOCK // 4]
    if "\0" in sample:
        raise Unreadable("it is not text. Save it as CSV, XLSX or Parquet.")
    delimiter = _delimiter(sample)
    grid = _regular(content, file, path.stem, delimiter) or _irregular(content, file, path.stem, delimiter)
    grid.delimiter = delimiter
    return grid


def _delimiter(sample: str) -> str:
    stated = re.match(r'(?:encoding.*\s+)?"?sep=(.)', sample, re.IGNORECASE)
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


def _regular(text: str, file: str, name: str, delimiter: str) -> Grid | None:
    """The fast way, for a large file in which every line is one row of the same width."""
    if len(text) < BLOCK:
        return None
    try:
        width = len(next(csv.reader(io.StringIO(text[: BLOCK // 4], newline=""), delimiter=delimiter)))
        limits.enforce(width, limits.COLUMNS, "columns")
        count = (text.count("\n") or text.count("\r")) + (text[-1] not in "\r\n")
        limits.enforce(count, limits.ROWS, "rows")
        limits.enforce(count * width, limits.CELLS, "cells")
        names = [str(index) for index in range(width)]
        table = arrow_csv.read_csv(
            pa.BufferReader(text.encode()),
            arrow_csv.ReadOptions(column_names=names),
            arrow_csv.ParseOptions(delimiter=delimiter, ignore_empty_lines=False),
            arrow_csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string())),
        )
    except (pa.ArrowException, UnicodeError, csv.Error):
        return None
    if table.num_rows != count:
        return None
    columns = table.columns
    del table
    return Grid(file, name, columns, np.arange(1, count + 1, dtype=np.int32))


def _irregular(text: str, file: str, name: str, delimiter: str) -> Grid:
    rows: list[list[str]] = []
    lines: list[int] = []
    cells, line = 0, 1
    each_line = (_checked(found[0]) for found in re.finditer(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+", text))
    reader = csv.reader(each_line, delimiter=delimiter, skipinitialspace=True, strict=True)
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
            raise Unreadable(limits.over(limits.CELL_CHARACTERS, "characters in a cell")) from error
        raise Unreadable(f"row {line} has a quotation mark that is not closed properly. Mend that row.") from error
    return Grid.from_rows(file, name, rows, lines)


def _checked(line: str) -> str:
    limits.enforce(len(line), BLOCK - 1, "characters in a line")
    return re.sub(r'" +(?=[,;\t|]|\s*$)', '"', line) if '" ' in line and '""' not in line else line
