"""plumebook diff: prints a recalculation, and writes its causes as CSV."""

import csv
from pathlib import Path

from plumebook import display
from plumebook.causes import KEYS
from plumebook.files import safe_cell, written_whole
from plumebook.recalculation import Recalculation, Side, compare, sides

__all__ = ["Recalculation", "Side", "compare", "show", "sides", "write"]

MOST_SHOWN = 60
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
]


def write(result: Recalculation, out: Path) -> None:
    with written_whole(out) as draft, draft.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(COLUMNS)
        writer.writerows([safe_cell(row[name]) for name in COLUMNS] for row in result.causes + result.new_years)


def _figure(value: float | None, key: str | None = None) -> str | None:
    return key if value is None else f"{value:,.0f}" if abs(value) >= 1e7 else f"{value:,.9g}"


def show(result: Recalculation) -> None:
    _show_recalculations(result)
    for inventory, region, year, total in dict.fromkeys(
        tuple(row[name] for name in ("inventory", "region", "year", "total_t")) for row in result.new_years
    ):
        amount = f", with a total of {display.number(total)} t CO2e" if total else ""
        display.say(f"New year, which is no recalculation: {year} of {region} in inventory {inventory}{amount}.")


def _show_recalculations(result: Recalculation) -> None:
    if not result.totals and not result.causes:
        display.say(
            "No emission has changed in the years that both have." if result.new_years else "No emission has changed."
        )
        return
    keys = KEYS.split(", ")
    sections = {
        "Total of greenhouse gases, with land use": (
            [*keys[:3], "old t CO2e", "new t CO2e", "difference t CO2e", "%", "note"],
            [
                [*list(row.values())[:7], None if row["is_complete"] else "incomplete"]
                for row in sorted(result.national, key=lambda row: -abs(row["difference_co2e_t"]))
            ],
        ),
        "Recalculations": (
            [*keys, "old t", "new t", "difference t", "%", "difference t CO2e", "% of total", "note"],
            [
                [
                    *(row[key] for key in keys),
                    _figure(row["old_t"], row["old_key"]),
                    _figure(row["new_t"], row["new_key"]),
                ]
                + [
                    row["difference_t"],
                    row["difference_pct"],
                    row["difference_co2e_t"] or None,
                    row["share_of_total_pct"],
                    "reported" if row["is_reported"] else None,
                ]
                for row in result.totals
            ],
        ),
        "Causes": (
            [*keys, "cause", "change t", "change t CO2e", "% of total"],
            [
                [row[key] for key in (*keys, "cause", "change_t", "change_co2e_t", "share_of_total_pct")]
                for row in result.causes
            ],
        ),
        "Activity data": (
            [*keys[:4], "source", "parameter", "unit", "old", "new"],
            [
                [*list(row.values())[:7], _figure(row["old_value"]), _figure(row["new_value"])]
                for row in result.activities
            ],
        ),
    }
    for title, (headers, rows) in sections.items():
        if rows:
            display.say(f"\n{title}")
            display.table(headers, rows[:MOST_SHOWN])
        if len(rows) > MOST_SHOWN:
            display.say(f"and {len(rows) - MOST_SHOWN:,} more rows. Narrow them with --region or --year, or use --out.")
