"""Numbers, years and dates as people write them."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, timedelta

import pyarrow as pa
import pyarrow.compute as pc

from plumebook.reader import limits, spellings
from plumebook.reader.grid import TYPED, shown

NOTATION_KEYS = ("C", "FX", "IE", "NA", "NE", "NO", "NR")
MISSING = re.compile(r"(:\s*[a-bd-z]{0,3}|\.{2,3}|[-–—])?")
FLAGGED = re.compile(r"(.*\d)\s+\(?(?!bn)([bdefnprsuz]{1,3})\)?")
LARGEST = 1e20
AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
GROUPED = r"\d{1,3}(?:(?:%(mark)s\d{2})*%(mark)s\d{3}|(?:%(mark)s\d{3})+)"


class Unparsable(Exception):
    """A cell is not what its column needs. The message says what would be right.

    Cells with the same cause get one message, though their texts differ.
    """

    def __init__(self, check: str, message: str, cause: str | None = None) -> None:
        super().__init__(message)
        self.check, self.cause = check, cause


@dataclass(frozen=True)
class Number:
    value: float | None = None
    key: str | None = None
    is_percent: bool = False
    unit: str | None = None


def _evidence(decimal: str, thousands: str) -> str:
    """Matches a number that can only be read with `decimal` as its decimal mark."""
    d, t = re.escape(decimal), re.escape(thousands)
    return (
        rf"^[+\-−]?(\d*{d}(\d{{1,2}}|\d{{4,}})|(0\d*|\d{{4,}})?{d}\d+|[\d \x{{a0}}\x{{202f}}'’{t}]*[ \x{{a0}}\x{{202f}}'’{t}]"
        rf"\d{{3}}{d}\d+|\d{{1,3}}({t}\d{{3}}){{2,}}|\d+{d}\d+[eE][+-]?\d+)([eE][+-]?\d+)?[\s\x{{a0}}\x{{202f}}]*(%|[a-z]{{1,3}})?$"
    )


def decimal_mark(columns: Iterable[pa.ChunkedArray], delimiter: str) -> str:
    """ "." or ",", from all the numbers of a file; "" if they do not settle it."""
    given = list(columns)
    columns = [column.filter(pc.invert(pc.ascii_is_decimal(column))) for column in given]
    has_wholes = sum(map(len, columns)) < sum(map(len, given))

    def seen(pattern: str) -> bool:
        return any(pc.any(pc.match_substring_regex(column, pattern)).as_py() for column in columns)

    if delimiter == "," and not any(pc.any(pc.match_substring(column, ",")).as_py() for column in columns):
        return "."
    point, comma = seen(_evidence(".", ",")), seen(_evidence(",", "."))
    if delimiter == ",":
        if point or seen(r"\d\.\d[^,]*$") or not seen(r"\d,\d"):
            return "."
        # Decimals of a fixed length would be on the whole numbers too.
        is_grouped = has_wholes and sum(len(pc.unique(column)) for column in columns) > 2
        return "," if comma else "." if is_grouped else ""
    return "" if point == comma else "." if point else ","


def parse_number(cell: str, mark: str) -> Number:
    is_power = re.search(r"(?<![\d.,])10[⁰¹²³⁴-⁹]", cell)
    text = cell.replace("10", "10^") if is_power else cell if cell.endswith("m³") else spellings.unmarked(cell) or cell
    text = unicodedata.normalize("NFKC", re.sub("(?<!m)[⁰¹²³⁴-⁹]", "^", text)).replace("−", "-").strip()
    if MISSING.fullmatch(text):
        return Number()
    if re.fullmatch(r":\s*[a-z]*c[a-z]*", text):
        return Number(key="C")
    keys = set(re.split(r"\s*[,;/]\s*|\s+", text.upper()))
    if keys <= set(NOTATION_KEYS):
        return Number(key=",".join(sorted(keys)))
    if flagged := FLAGGED.fullmatch(text):
        text = flagged[1]
    suffixed = re.fullmatch(r"(.*?\d) ?((?![eE][-+\d])[^\W\d].{0,30})", text)
    unit = spellings.unit(suffixed[2]) if suffixed and spellings.scales(suffixed[2]) else None
    text = suffixed[1] if suffixed and unit else text
    is_percent = text.endswith("%")
    text = text.removesuffix("%").strip()
    if text.startswith(TYPED):
        text, mark = text[1:], "."
    if not mark and AMBIGUOUS.fullmatch(text):
        raise Unparsable(
            "ambiguous_number",
            f"{shown(cell)} is ambiguous: its {'point' if '.' in text else 'comma'} may be a decimal mark or a thousands"
            ' separator. Add a first line "decimal=." or "decimal=,", or remove the thousands marks.',
            "no decimal mark",
        )
    for decimal in mark or ".,":
        value = _with_mark(text, decimal)
        if value is not None and abs(value) <= LARGEST:
            return Number(value, is_percent=is_percent, unit=unit)
        if value is not None:
            raise Unparsable("not_a_number", f"{shown(cell)} is not a number that an inventory can hold. Check it.")
    if mark and _with_mark(text, "," if mark == "." else ".") is not None:
        message = f'{shown(cell)} does not use the decimal mark of this file, "{mark}". Write all numbers the same way.'
        raise Unparsable("decimal_mark", message, "two decimal marks")
    message = f"{shown(cell)} is not a number. Give a number, or a key: NO, NE, NA, IE or C."
    raise Unparsable("not_a_number", message, "text for a number")


def _with_mark(text: str, decimal: str) -> float | None:
    thousands = "[ '’" + ("," if decimal == "." else ".") + "]"
    whole = rf"\d+|(?!0){GROUPED % {'mark': thousands}}"
    match = re.fullmatch(rf"([+-]?)({whole})?(?:{re.escape(decimal)}(\d*))?([eE][+-]?\d+)?", text, re.ASCII)
    if not match or not (match[2] or match[3]):
        return None
    digits = re.sub(r"\D", "", match[2] or "0")
    return float(f"{match[1]}{digits}.{match[3] or 0}{match[4] or ''}")


def parse_year(cell: str) -> int:
    text = re.sub(
        rf"(?i)(?<=^\d{{4}}) ?(?![\d])(?:{spellings.REMARK})$", "", spellings.unmarked(cell.removeprefix(TYPED))
    )
    match = re.fullmatch(
        r"(\d{4})(?:[.,]0+)?|(\d{4})[-/.]\d\d?[-/.]\d\d?(?:[ T].*)?|\d\d?[-/. ](?:\d\d?|[A-Za-z]{3,9})[-/. ](\d{4})(?: .*)?"
        r"|([12][ ,.'\u00a0\u202f]\d{3})",
        text,
        re.ASCII,
    )
    year = int(re.sub(r"\D", "", next(filter(None, match.groups())))) if match else 0
    if not limits.FIRST_YEAR <= year <= limits.LAST_YEAR:
        message = f"{shown(cell)} is not a year. Give one year from {limits.FIRST_YEAR} to {limits.LAST_YEAR}."
        raise Unparsable("not_a_year", message, "not a year")
    return year


def is_month_first(columns: list[pa.ChunkedArray]) -> bool:
    """Whether some date of a file can only be read with the month first, and none only with the day first."""

    def seen(pattern: str) -> bool:
        return any(pc.any(pc.match_substring_regex(column, pattern)).as_py() for column in columns)

    no_month = "(1[3-9]|2[0-9]|3[01])"
    return seen(rf"^\d\d?[-/.]{no_month}[-/.]") and not seen(rf"^{no_month}[-/.]\d\d?[-/.]")


def parse_date(cell: str, month_first: bool = False) -> date:
    """An ISO date, a spreadsheet's serial number, or a date with the day first unless its file shows otherwise."""
    text = re.sub(r"[ T]\d\d?:\d\d.*", "", cell)
    months = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
    try:
        if re.fullmatch(r"\d{5}", text):
            return date(1899, 12, 30) + timedelta(days=int(text))
        first, month, last = re.split(r"[-/. ]+", text)
        year, day = (first, last) if len(first) == 4 else (last, first)
        if month_first and len(first) < 4 and month.isdigit():
            day, month = month, day
        full_year = int(year) + (0 if len(year) == 4 else 1900 if int(year) >= 50 else 2000)
        if limits.FIRST_YEAR <= full_year <= 9999:
            return date(full_year, int(month) if month.isdigit() else months.index(month[:3].lower()) + 1, int(day))
    except (ValueError, OverflowError):
        pass
    message = f"{shown(cell)} is not a date. Write 2015-04-30, or day first: 30/04/2015."
    raise Unparsable("not_a_date", message, "not a date")


def parse_flag(cell: str) -> bool:
    if cell.lower() in ("yes", "y", "true", "1", "x", "no", "n", "false", "0"):
        return cell.lower() in ("yes", "y", "true", "1", "x")
    raise Unparsable("not_yes_or_no", f"{shown(cell)} is not understood. Write yes or no.")
