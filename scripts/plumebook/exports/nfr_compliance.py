"""The NFR's totals for compliance, which follow from its national total by the notes of the template."""

from os.path import commonprefix

from plumebook.exports.sheets import Cell
from plumebook.project import seed

TOTALS = {row["total"]: row for row in seed("nfr_compliance")}
ALIASES = {row["alias"]: name for name, row in TOTALS.items() if row["alias"]}
FUEL_USED = "(fu)"
SOLD_ROWS = {row["nfr_code"].removesuffix(FUEL_USED) for row in seed("nfr_rows") if FUEL_USED in row["nfr_code"]}
SOLD_PARENT = commonprefix(list(SOLD_ROWS))


def compliance_total(name: str, year: int, gas: str, national: Cell, column: dict[str, Cell]) -> Cell:
    """`column` has the gas's cell in each row of the sheet."""
    if national is None or isinstance(national, str):
        return national
    rule = TOTALS[name]
    numbers = {code: cell for code, cell in column.items() if isinstance(cell, float)}
    amount = national + numbers.get(rule["adjustments"], 0)
    # Road transport by fuel used takes the place of the same rows by fuel sold, and of a parent that stands for them.
    replaced = {code for code in SOLD_ROWS if code + FUEL_USED in numbers}
    amount += sum(numbers[code + FUEL_USED] for code in replaced)
    amount -= sum(numbers.get(code, 0) for code in [*replaced, SOLD_PARENT] if replaced)
    if gas in rule["of_gases"].split() and (year >= int(rule["first_year"]) or year == int(rule["base_year"])):
        amount -= sum(cell for code, cell in numbers.items() if code.startswith(tuple(rule["left_out"].split())))
    return amount
