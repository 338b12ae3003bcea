"""The CLRTAP Annex I workbook, in the cells of the NFR 2019-1 template."""

from collections import defaultdict
from datetime import date
from pathlib import Path
from typing import Any

from plumebook.errors import UserError, counted
from plumebook.exports.sheets import Book, Cell, figure, put_row, total, workbook
from plumebook.project import seed
from plumebook.reader.spellings import category_code
from plumebook.warehouse import Row, Warehouse

ACTIVITIES = seed("nfr_activities")
FUEL_COLUMNS = {row["code"]: int(row["nfr_column"]) - 1 for row in ACTIVITIES if row["kind"] == "ipcc_group"}
GROUP_HEADERS = {
    4: "Main Pollutants",
    8: "Particulate Matter",
    12: "Other",
    13: "Priority Heavy Metals",
    16: "Additional Heavy Metals",
    22: "POPs",
    31: "Activity Data",
}
PAHS, PAH_TOTAL, VOLUME = range(23, 27), 27, 36
KEYS = ("C", "NE", "IE", "NO", "NA", "NR")
Cells = dict[str, dict[int, Cell]]


def write(warehouse: Warehouse, out: Path, chosen: Row) -> str:
    gases = {row["gas"]: row for row in warehouse.rows("from dim_gas where nfr_column is not null")}
    tonnes = {row["unit"]: float(row["to_base"]) for row in seed("units") if row["base_unit"] == "t"}
    row_of = {
        row["category"]: row["nfr_code"] or row["category"]
        for row in warehouse.select("dim_category")
        if row["crt_code"]
    }
    by_source = {(row["category"], row["kind"]): row["nfr_code"] for row in seed("waste_rows")}
    spelt = {
        category_code(row["nfr_code"]): row["nfr_code"] for row in seed("nfr_rows") if row["is_in_total"] == "true"
    }
    reported: dict[tuple[int, str, str], list[Row]] = defaultdict(list)
    for row in warehouse.select("fct_reported_emissions", scheme="crt", **chosen):
        reported[row["year"], spelt.get(row["code"]) or row["code"].removeprefix("memo "), row["gas"]].append(row)
    lines = warehouse.select("fct_national_inventory", **chosen)
    in_total = {(line["year"], line["category"], line["gas"]) for line in lines if line["is_ours"]}
    standing = {(line["year"], line["category"], line["gas"]) for line in lines if not line["is_ours"]}
    ours: dict[tuple[int, str, str], list[Row]] = defaultdict(list)
    for row in warehouse.select("fct_emissions_by_source", **chosen):
        place = row["year"], by_source.get((row["category"], row["source"])) or row_of[row["category"]], row["gas"]
        # As in the national total, a reported figure stands where ours is a key, partial, incomplete or rough.
        if (row["year"], row["category"], row["gas"]) in in_total or place not in reported:
            ours[place].append(row)
    years: dict[int, Cells] = defaultdict(lambda: defaultdict(dict))
    incomplete: dict[tuple[int, str], list[str]] = defaultdict(list)
    for year, code, gas in (place for place in {**reported, **ours} if place[2] in gases):
        rows = ours.get((year, code, gas)) or reported[year, code, gas]
        wholes = [row for row in rows if not row.get("name")] or rows
        cell = total(figure(row, per=tonnes[gases[gas]["nfr_unit"]]) for row in wholes)
        is_replaced = (
            rows[0].get("is_countable")
            and cell
            and not isinstance(cell, str)
            and _is_replaced(rows[0], in_total, standing)
        )
        years[year][code][gases[gas]["nfr_column"] - 1] = "IE" if is_replaced else cell
        if isinstance(cell, float) and not all(row.get("is_complete", True) for row in rows):
            incomplete[year, code].append(gas)
    if not years:
        raise UserError("There are no air pollutants to export. They come from fuel_use, waste and wastewater_volumes.")
    _add_activity(warehouse, chosen, years, row_of)
    region = warehouse.select("dim_region", region=chosen["region"])[0]
    country = region["alpha_2"] if region["region"] == region["country"] else region["region"]
    with workbook(out) as book:
        for year in sorted(years):
            sheet = book.book.add_worksheet(str(year))
            _write_headers(book, sheet, country, year, gases)
            _write_rows(
                book, sheet, years[year], {code: names for (y, code), names in incomplete.items() if y == year}, gases
            )
    message = (
        f"Wrote {counted(len(years), 'sheet')} to {out}. Categories that are neither estimated nor reported are blank."
    )
    if unplaced := {code for _, code, gas in ours if gas in gases} - set(spelt.values()):
        message += f" The template has no row for {', '.join(sorted(unplaced))}, which its total leaves out."
    return message


def _is_replaced(row: Row, in_total: set[tuple[Any, ...]], standing: set[tuple[Any, ...]]) -> bool:
    """Whether the national total has dropped this reported figure for an estimate of ours that other rows hold."""
    year, category, gas = row["year"], row["category"], row["gas"]
    return (year, category, gas) not in standing and any(
        (year, own["category"], gas) in in_total for own in seed("categories") if own["category"][:3] == category[:3]
    )


def _add_activity(warehouse: Warehouse, chosen: Row, years: dict[int, Cells], row_of: dict[str, str]) -> None:
    """Ours, or else what the submission had."""
    groups = {row["fuel"]: row["ipcc_group"] for row in warehouse.select("dim_fuel")}
    for row in warehouse.select("fct_fuel_splits", **chosen):
        if row["year"] in years:
            cells, column = years[row["year"]][row_of[row["category"]]], FUEL_COLUMNS[groups[row["fuel"]]]
            cells[column] = total(
                [cells.get(column), figure(row | {"notation_key": row["notation_key"] or "NE"}, "fuel_tj")]
            )
    for activity in (row for row in ACTIVITIES if row["kind"] == "input_table"):
        for row in warehouse.select("fct_series", input_table=activity["code"], **chosen):
            cells = years[row["year"]][row["category"]]
            cells[VOLUME], cells[VOLUME + 1] = total([cells.get(VOLUME), figure(row, "value")]), activity["unit"]
    columns = {row["header"].lower(): int(row["nfr_column"]) - 1 for row in ACTIVITIES if row["kind"] == "ipcc_group"}
    place = {name: value for name, value in chosen.items() if name != "inventory"}
    for row in (
        warehouse.select("fct_reported_activity", **place) if "fct_reported_activity" in warehouse.marts() else ()
    ):
        cells, column = years[row["year"]][row["nfr_code"]], columns.get((row["activity"] or "").lower(), VOLUME)
        if column == VOLUME and VOLUME not in cells:
            cells[VOLUME + 1] = row["activity"]
        cells.setdefault(column, figure(row, "value"))


def _one_key(cell: Cell) -> Cell:
    """The template has no combined keys, so the one that says most is missing stands for them."""
    keys = cell.split(",") if isinstance(cell, str) else []
    return next((key for key in KEYS if key in keys and set(keys) <= set(KEYS)), cell)


def _write_headers(book: Book, sheet: Any, country: str, year: int, gases: dict[str, Row]) -> None:
    put_row(sheet, 0, 0, ["ANNEX 1: National sector emissions"], book.title)
    put_row(sheet, 1, 0, ["NFR 2019-1"])
    for row, cells in enumerate(
        [("country:", country), ("reporting:", f"{date.today():%d.%m.%Y}"), ("year:", year), ("version:", "v1.0")], 3
    ):
        put_row(sheet, row, 0, cells)
    for column, text in ({1: "NFR sectors to be reported"} | GROUP_HEADERS).items():
        put_row(sheet, 9, column, [text], book.title)
    put_row(sheet, 10, PAHS[0], ["PAHs"], book.title)
    put_row(
        sheet, 12, 0, ["NFR Aggregation for Gridding and LPS (GNFR)", "NFR Code", "Long name", "Notes"], book.heading
    )
    columns = {gas["nfr_column"] - 1: (gas["label"], gas["nfr_unit"]) for gas in gases.values()} | {
        PAH_TOTAL: ("Total 1-4", "t")
    }
    columns |= {int(row["nfr_column"]) - 1: (row["header"], row["unit"]) for row in ACTIVITIES}
    columns |= {VOLUME: ("Other activity (specified)", None), VOLUME + 1: ("Other Activity Units", None)}
    for column, (name, unit) in columns.items():
        put_row(sheet, 11, column, [name], book.heading)
        put_row(sheet, 12, column, [unit], book.heading)
    sheet.set_column(0, 1, 20)
    sheet.set_column(2, 2, 60)
    sheet.set_column(3, VOLUME + 1, 12)
    sheet.freeze_panes(13, 2)


def _write_rows(book: Book, sheet: Any, cells: Cells, incomplete: dict[str, list[str]], gases: dict[str, Row]) -> None:
    in_total: dict[int, list[Cell]] = defaultdict(list)
    for row in seed("nfr_rows"):
        index, code = int(row["sheet_row"]) - 1, row["nfr_code"]
        own = dict(cells.get(code, {}))
        own[PAH_TOTAL] = total(own.get(column) for column in PAHS)
        note = f"Incomplete: {', '.join(incomplete[code])}" if code in incomplete else None
        if code.startswith("COMPLIANCE") and own[PAH_TOTAL] is not None:
            note = "As it was reported"
        if code == "NATIONAL TOTAL":
            own |= {column: total(values) for column, values in in_total.items() if column < min(FUEL_COLUMNS.values())}
            note = "The sum of the rows that are filled" + (", some of them incomplete" if incomplete else "")
        put_row(sheet, index, 0, [row["gnfr"] or None, code, row["label"], note])
        marked = {gases[gas]["nfr_column"] - 1 for gas in incomplete.get(code, [])}
        for column, cell in own.items():
            put_row(sheet, index, column, [_one_key(cell)], book.incomplete if column in marked else None)
            in_total[column] += [cell] * (row["is_in_total"] == "true")
