"""XLSX and XLSM. The fast libraries give no formats, and openpyxl holds every cell of a workbook as an object."""

import posixpath
import re
from collections.abc import Callable, Iterator
from functools import cache
from typing import IO
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from plumebook.reader.sheets import NO_RESULT, Sheet, formatted, raised

BUILT_IN = {"9": "0%", "10": "0%"} | dict.fromkeys(map(str, (*range(14, 18), 22, *range(27, 37), *range(50, 59))), "d")
TRUE = ("1", "true")


def sheets(archive: ZipFile, wanted: Callable[[str], object]) -> Iterator[Sheet]:
    book = fromstring(archive.read("xl/workbook.xml"))
    links = {link.get("Id"): link for link in fromstring(archive.read("xl/_rels/workbook.xml.rels"))}
    paths = {key: posixpath.join("/xl", link.get("Target", ""))[1:] for key, link in links.items()}
    kinds = {link.get("Type", "").split("/")[-1]: paths[key] for key, link in links.items()}
    strings = (
        [_text(item) for item in fromstring(archive.read(kinds["sharedStrings"]))]
        if kinds.get("sharedStrings") in archive.namelist()
        else []
    )
    formats = _formats(fromstring(archive.read(kinds["styles"]))) if "styles" in kinds else {}
    from_1904 = any(item.get("date1904") in TRUE for item in book.findall("{*}workbookPr"))
    # A program that cannot calculate stores 0 for each formula, and asks the spreadsheet to calculate on opening.
    is_stale = any(item.get("fullCalcOnLoad") in TRUE for item in book.findall("{*}calcPr"))
    space = book.tag.removesuffix("workbook")

    def text_of(cell: Element) -> str:
        kind, value = cell.get("t", "n"), cell.findtext(space + "v")
        if kind == "s":
            return strings[int(value)] if value else ""
        if kind == "inlineStr":
            return "".join(map(_text, cell.findall(space + "is")))
        if (not value and kind != "str" or value == "0" and is_stale) and cell.find(space + "f") is not None:
            return NO_RESULT
        if kind == "n" and value:
            code = formats.get(cell.get("s", "0"), "")
            return value if not code and value.isdigit() else formatted(float(value), code, from_1904)
        return {"1": "yes", "0": "no"}.get(value or "", "") if kind == "b" else value or ""

    for item in book.iterfind("{*}sheets/{*}sheet"):
        key = next(value for name, value in item.items() if name.endswith("}id"))
        if links[key].get("Type", "").endswith("worksheet") and wanted(item.get("name", "")):
            sheet = Sheet(item.get("name", ""), item.get("state", "visible") != "visible")
            with archive.open(paths[key]) as part:
                _fill(sheet, part, space, text_of)
            yield sheet


def _fill(sheet: Sheet, part: IO[bytes], space: str, text_of: Callable[[Element], str]) -> None:
    row, tags = -1, {space + name: name for name in ("row", "col", "mergeCell")}
    for _, item in iterparse(part):
        tag = tags.get(item.tag)
        if tag == "row":
            row, column = int(item.get("r", row + 2)) - 1, -1
            for cell in item:
                column = _column(place.rstrip("0123456789")) if (place := cell.get("r")) else column + 1
                if len(cell) and (text := text_of(cell)):
                    sheet.put(row, column, text)
            if item.get("hidden") in TRUE:
                sheet.hidden_rows.append(range(row, row + 1))
            item.clear()
        elif tag == "col" and item.get("hidden") in TRUE:
            sheet.hidden_columns.append(range(int(item.attrib["min"]) - 1, int(item.attrib["max"])))
        elif tag == "mergeCell":
            corners = item.attrib["ref"].split(":")
            sheet.merged.append((*_place(corners[0]), *_place(corners[-1])))


@cache
def _column(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters))) - 1


def _place(name: str) -> tuple[int, int]:
    letters = name.rstrip("0123456789")
    return int(name[len(letters) :]) - 1, _column(letters)


def _text(item: Element) -> str:
    text = item.findtext("{*}t", "")
    for run in item.iterfind("{*}r"):
        is_raised = run.find("{*}rPr/{*}vertAlign[@val='superscript']") is not None
        text += raised(run.findtext("{*}t", "")) if is_raised else run.findtext("{*}t", "")
    return re.sub("(?i)_x000[AD]_", " ", text)


def _formats(styles: Element) -> dict[str, str]:
    codes = BUILT_IN | {item.get("numFmtId"): item.get("formatCode", "") for item in styles.iterfind("{*}numFmts/*")}
    return {
        str(index): codes.get(item.get("numFmtId"), "") for index, item in enumerate(styles.iterfind("{*}cellXfs/*"))
    }
