"""The lines of a category's totals, each with what a reader has to know of it."""

from collections import defaultdict

from plumebook.exports.workbook.cells import GWP, Line, Sheet, Span
from plumebook.exports.workbook.ledger import Ledger
from plumebook.warehouse import Row
from plumebook.years import spans


def add_totals(sheet: Sheet, ledger: Ledger, terms: dict[str, list[Line]]) -> None:
    """The stored result of each formula is the mart's figure."""
    by_gas = defaultdict(list)
    for row in ledger.totals[sheet.name]:
        by_gas[row["gas"]].append(row)
    for gas, rows in by_gas.items():
        line = Line(sheet, gas, "t", "sum of terms", _caveats(sheet.name, ledger, rows))
        for row in rows:
            _put_total(line, row, Span(terms.get(gas, []), row["year"]))
        sheet.totals.append(line)
    if any(row["co2e_t"] is not None for row in ledger.totals[sheet.name]):
        sheet.totals.append(_co2e(sheet, ledger, by_gas, terms))


def _put_total(line: Line, row: Row, terms: Span) -> None:
    year, kind = row["year"], "total" if row["is_complete"] else "incomplete"
    if row["emissions_t"] is not None:
        line.put(year, row["emissions_t"], kind, "SUM({0})" if terms.lines else "", terms)
    elif any(year in each.cells for each in terms.lines):
        # Its terms are zeros beside a source that is not estimated.
        key = row["notation_key"].replace('"', '""')
        line.put(year, row["notation_key"], kind, f'IF(SUM({{0}})=0,"{key}",SUM({{0}}))', terms)
    else:
        line.put(year, row["notation_key"] or "NE", kind)


def _co2e(sheet: Sheet, ledger: Ledger, by_gas: dict[str, list[Row]], terms: dict[str, list[Line]]) -> Line:
    warming = [line for gas, lines in terms.items() if gas in ledger.greenhouse_gases for line in lines]
    rows = [row for gas, of_gas in by_gas.items() if gas in ledger.greenhouse_gases for row in of_gas]
    line = Line(sheet, "Greenhouse gases", "t CO2e", "terms x GWP", _caveats(sheet.name, ledger, rows))
    for year in {row["year"] for row in rows if row["co2e_t"] is not None}:
        of_year = [row for row in rows if row["year"] == year]
        kind = "total" if all(row["is_complete"] for row in of_year) else "incomplete"
        value = sum(row["co2e_t"] or 0 for row in of_year)
        formula = "SUMPRODUCT({0},{1})" if warming else ""
        line.put(year, value, kind, formula, Span(warming, year), Span(warming, GWP))
    return line


def _caveats(category: str, ledger: Ledger, rows: list[Row]) -> str:
    gases = {row["gas"] for row in rows}
    notes = []
    if rows[0]["is_memo"] or gases & ledger.memo_gases:
        notes.append("A memo item, outside the national total.")
    if years := [row["year"] for row in rows if not row["is_complete"]]:
        lacking = {
            name for row in ledger.unknown[category] if row["gas"] in gases for name in row["missing"].split(", ")
        }
        notes.append(f"Incomplete in {spans(years)}" + (f": lacks {', '.join(sorted(lacking))}." if lacking else "."))
    if years := [row["year"] for row in ledger.set_aside[category] if row["gas"] in gases]:
        which = "" if len(gases) == 1 else "for some gases, "
        notes.append(f"In {spans(years)}, {which}the national total has the reported figure and not this one.")
    if years := [row["year"] for row in rows if row["is_projected"]]:
        notes.append(f"Projected in {spans(years)}.")
    return " ".join(notes)
