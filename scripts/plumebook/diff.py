"""plumebook diff: prints a recalculation, and writes its causes as CSV."""

import csv
from collections.abc import Callable
from pathlib import Path

from plumebook import display
from plumebook.files import safe_cell, written_whole
from plumebook.recalculation import Recalculation, Side, compare, sides
from plumebook.warehouse import Row

__all__ = ["Recalculation", "Side", "compare", "show", "sides", "write"]

MOST_SHOWN = 60
NOT_COUNTED = "does not count"
COLUMNS = [
    "region",
    "year",
    "category",
    "gas",
    "cause",
    "change_t",
    "inventory",
    "old_t",
    "new_t",
    "change_co2e_t",
    "share_of_total_pct",
    "is_counted",
]


def write(result: Recalculation, out: Path) -> None:
    with written_whole(out) as draft, draft.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(COLUMNS)
        writer.writerows([safe_cell(row[name]) for name in COLUMNS] for row in result.causes + result.new_years)


def show(result: Recalculation) -> None:
    if result.totals or result.causes:
        national = sorted(result.national, key=lambda row: -abs(row["difference_co2e_t"]))
        _table("Total of greenhouse gases, with land use", national, _national)
        _table("Recalculations", result.totals, _change)
        _table("Causes", result.causes, _cause)
        _table("Activity data", result.activities, _activity)
    else:
        in_years = " in the years that both have" if result.new_years else ""
        display.say(f"No emission has changed{in_years}.")
    _table("Changes that leave the amount as it was", result.moves, dict)
    for row in {(row["inventory"], row["region"], row["year"]): row for row in result.new_years}.values():
        year = "{year} of {region} in inventory {inventory}".format(**row)
        amount = f", with a total of {display.number(row['total_t'])} t CO2e" if row["total_t"] else ""
        display.say(f"New year, which is no recalculation: {year}{amount}.")


def note(change: Row) -> str | None:
    """What to say beside a row of Recalculation.totals."""
    notes = {
        "reported": change["is_reported"],
        change["takeover"]: change["takeover"],
        "without the parts that are listed apart": change["is_rest"],
        NOT_COUNTED: not change["is_counted"],
    }
    return "; ".join(text for text, applies in notes.items() if applies) or None


def _table(title: str, rows: list[Row], cells: Callable[[Row], Row]) -> None:
    shown = [cells(row) for row in rows[:MOST_SHOWN]]
    if shown:
        display.say(f"\n{title}")
        display.table(list(shown[0]), [list(row.values()) for row in shown])
    if len(rows) > MOST_SHOWN:
        display.say(f"and {len(rows) - MOST_SHOWN:,} more rows. Narrow them with --region or --year, or use --out.")


def _keys(row: Row, *others: str) -> Row:
    return {name: row[name] for name in ("inventory", "region", "year", *others)}


def _figure(value: float | None, key: str | None = None) -> str | None:
    if value is None:
        return key
    return f"{value:,.0f}" if abs(value) >= 1e7 else f"{value:,.9g}"


def _national(row: Row) -> Row:
    return _keys(row) | {
        "old t CO2e": row["old_co2e_t"],
        "new t CO2e": row["new_co2e_t"],
        "difference t CO2e": row["difference_co2e_t"],
        "%": row["difference_pct"],
        "note": None if row["is_complete"] else "incomplete",
    }


def _change(row: Row) -> Row:
    return _keys(row, "category", "gas") | {
        "old t": _figure(row["old_t"], row["old_key"]),
        "new t": _figure(row["new_t"], row["new_key"]),
        "difference t": row["difference_t"],
        "%": row["difference_pct"],
        "difference t CO2e": row["difference_co2e_t"] or None,
        "% of total": row["share_of_total_pct"],
        "note": note(row),
    }


def _cause(row: Row) -> Row:
    return _keys(row, "category", "gas", "cause") | {
        "change t": row["change_t"],
        "change t CO2e": row["change_co2e_t"],
        "% of total": row["share_of_total_pct"] if row["is_counted"] else NOT_COUNTED,
    }


def _activity(row: Row) -> Row:
    values = {"old": _figure(row["old_value"]), "new": _figure(row["new_value"])}
    return _keys(row, "category", "source", "parameter", "unit") | values
