"""OpenDocument spreadsheets."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from plumebook.reader.sheets import NO_RESULT, Sheet, formatted, raised


def _named(item: Element) -> tuple[str, dict[str, str]]:
    """Its tag and its attributes, without their namespaces."""
    return item.tag.split("}")[-1], {name.split("}")[-1]: value for name, value in item.items()}


def sheets(archive: ZipFile) -> Iterator[Sheet]:
    styles: dict[str, dict[str, str]] = {}
    formats: dict[str, str] = {}
    sheet, row, column = Sheet("", False), 0, 0
    for part in (name for name in ("styles.xml", "content.xml") if name in archive.namelist()):
        for event, item in iterparse(archive.open(part), ("start", "end")):
            if item.tag.endswith(("}table-cell", "}p")):
                continue
            tag, given = _named(item)
            if tag == "table" and event == "start":
                is_hidden = styles.get(given.get("style-name", ""), {}).get("display") == "false"
                sheet, row, column = Sheet(given.get("name", ""), is_hidden), 0, 0
            elif event == "start":
                continue
            elif tag == "style":
                styles[given["name"]] = {key: value for each in item.iter() for key, value in _named(each)[1].items()}
            elif tag == "number-style":
                scale = "," * (len(max(_named(each)[1].get("display-factor", "") for each in item.iter())) // 3)
                formats[given["name"]] = scale
            elif tag == "table-column":
                first, column = column, column + int(given.get("number-columns-repeated", 1))
                sheet.hidden_columns += [range(first, column)] * (given.get("visibility", "visible") != "visible")
            elif tag == "table-row":
                first, row = row, row + int(given.get("number-rows-repeated", 1))
                sheet.hidden_rows += [range(first, row)] * (given.get("visibility", "visible") != "visible")
                _fill(sheet, item, range(first, row), styles, formats)
                item.clear()
            elif tag == "table":
                yield sheet


def _fill(sheet: Sheet, cells: Element, rows: range, styles: dict[str, dict[str, str]], scales: dict[str, str]) -> None:
    column = 0
    for cell in cells:
        tag, given = _named(cell)
        text = "\n".join(_text(paragraph, styles) for paragraph in cell.iterfind("{*}p"))
        if given.get("value-type") == "percentage":
            text = formatted(float(given["value"]), "0%")
        elif "value" in given and given.get("value-type") != "error":
            scale = scales.get(styles.get(given.get("style-name", ""), {}).get("data-style-name", ""), "")
            literal = re.sub(r'[-+]?\d[\d\s.,\'’]*([eE][-+]?\d+)?|["#]', "", text)
            text = formatted(float(given["value"]), f'0{scale}"{literal}"')
        elif "date-value" in given or "boolean-value" in given:
            text = given.get("date-value", "")[:10] or given["boolean-value"]
        elif not text:
            text = given.get("string-value", NO_RESULT if "formula" in given and "value-type" not in given else "")
        repeats = int(given.get("number-columns-repeated", 1))
        if text and tag == "table-cell":
            sheet.put(rows.start, column, text, len(rows), repeats)
            down, across = (int(given.get(f"number-{way}-spanned", 1)) - 1 for way in ("rows", "columns"))
            sheet.merged += [(rows.start, column, rows.start + down, column + across)] * bool(down or across)
        column += repeats


def _text(item: Element, styles: dict[str, dict[str, str]]) -> str:
    tag, given = _named(item)
    text = " " if tag in ("s", "tab", "line-break") else item.text or ""
    text += "".join(_text(child, styles) + (child.tail or "") for child in item)
    is_raised = re.match("super|[1-9]", styles.get(given.get("style-name", ""), {}).get("text-position", ""))
    return raised(text) if is_raised else text
