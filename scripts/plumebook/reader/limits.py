"""Limits on inputs, well above real use. docs/files.md lists them."""

FILE_BYTES = 1_000_000_000
UNPACKED_BYTES = 500_000_000
TEMPLATE_BYTES = 200_000_000
WORKBOOK_CELLS = 10_000_000
ROWS = 20_000_000
CELLS = 100_000_000
IRREGULAR_CELLS = 15_000_000
COLUMNS = 1_000
CELL_CHARACTERS = 32_767
FIRST_YEAR = 1750
LAST_YEAR = 2200


class Unreadable(Exception):
    """A whole file cannot be read. The message says why, and what to do."""


def over(limit: int, what: str) -> str:
    return f"it is over the limit of {limit:,} {what}. Split it, or remove what is not data."


def enforce(found: int, limit: int, what: str) -> None:
    if found > limit:
        raise Unreadable(over(limit, what))
