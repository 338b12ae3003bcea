"""The CLRTAP Annex I workbook, in the cells of the NFR 2019-1 template."""

from collections import defaultdict
from datetime import date
from itertools import product
from pathlib import Path
from typing import Any

from plumebook.crt_layout import FUEL_OF, is_within
from plumebook.errors import UserError, counted
from plumebook.exports import nfr_compliance, nfr_waste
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
TOTAL = "NATIONAL TOTAL"
KEYS = ("C", "NE", "IE", "NO", "NA", "NR")
# The rows that make the national total, by their codes in the tree
ROWS = {category_code(row["nfr_code"]): row["nfr_code"] for row in seed("nfr_rows") if row["is_in_total"] == "true"}
ROW_OF_SOURCE = {(row["category"], row["kind"]): row["nfr_code"] for row in seed("waste_rows")}
Cells = dict[str, dict[int, Cell]]
# A year, a row and a gas
Place = tuple[int, str, str]


def write(warehouse: Warehouse, out: Path, chosen: Row) -> str:
    gases = {row["gas"]: row for row in warehouse.rows("from dim_gas where nfr_column is not null")}
    tonnes = {row["unit"]: float(row["to_base"]) for row in seed("units") if row["base_unit"] == "t"}
    categories = {row["category"]: row for row in warehouse.select("dim_category") if row["crt_code"]}
    row_of = {category: row["nfr_code"] or category for category, row in categories.items()}
    estimates: dict[Place, list[Row]] = defaultdict(list)
    for row in (row for row in warehouse.select("fct_emissions_by_source", **chosen) if row["gas"] in gases):
        code = ROW_OF_SOURCE.get((row["category"], row["source"])) or row_of[row["category"]]
        estimates[row["year"], code, row["gas"]].append(row)
    counted_t, ours = _counted(warehouse, chosen, estimates, row_of)
    years: dict[int, Cells] = defaultdict(lambda: defaultdict(dict))
    for (year, code, gas), cell in (_uncounted(warehouse, chosen, estimates, counted_t) | counted_t).items():
        if gas in gases:
            per = tonnes[gases[gas]["nfr_unit"]]
            years[year][code][gases[gas]["nfr_column"] - 1] = cell / per if isinstance(cell, float) else cell
    if not years:
        raise UserError(
            "There are no air pollutants to export. They come from fuel_use, waste, wastewater_volumes and cremations;"
            " those of landfills need ef_landfill or ef_landfill_gas in factors."
        )
    incomplete: dict[int, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for (year, code, gas), rows in estimates.items():
        is_shown = (year, code, gas) in ours or (year, TOTAL, gas) not in counted_t
        if (
            is_shown
            and any(row["emissions_t"] is not None for row in rows)
            and not all(row["is_complete"] for row in rows)
        ):
            incomplete[year][code].append(gas)
    known = {row["nfr_code"] for row in seed("nfr_rows")}
    others = sorted({code for (_, code, gas), amount in counted_t.items() if amount and gas in gases} - known)
    labels = {code: categories[code]["label"] if code in categories else "" for code in others}
    _add_activity(warehouse, chosen, years, row_of)
    _fill_waste_rows(nfr_waste.WasteRows(warehouse, chosen), years, gases, {place[:2] for place in ours})
    for year, cells in years.items():
        _add_totals(year, cells, gases)
        _follow_fuels(cells)
    region = warehouse.select("dim_region", region=chosen["region"])[0]
    country = region["alpha_2"] if region["region"] == region["country"] else region["region"]
    with workbook(out) as book:
        for year in sorted(years):
            sheet = book.book.add_worksheet(str(year))
            _write_headers(book, sheet, country, year, gases)
            _write_rows(book, sheet, years[year], incomplete[year], gases, labels)
    message = f"Wrote {counted(len(years), 'sheet')} to {out}."
    message += " Categories that are neither estimated nor reported are blank, or NE in a waste sector that is begun."
    if others:
        message += f" The template has no row for {', '.join(others)}: they are listed below it, and are in its total."
    return message


def _counted(
    warehouse: Warehouse, chosen: Row, estimates: dict[Place, list[Row]], row_of: dict[str, str]
) -> tuple[dict[Place, Cell], set[Place]]:
    """The tonnes of fct_category_totals in each row, or in their own category if it fits none; and which are ours."""
    lines = warehouse.select("fct_national_inventory", is_ours=True, **chosen)
    calculated = {(line["year"], line["category"], line["gas"]) for line in lines}
    ours = {
        place
        for place, rows in estimates.items()
        if any((place[0], row["category"], place[2]) in calculated for row in rows)
    }
    amounts: dict[Place, list[Cell]] = defaultdict(list)
    # Where the template divides one of our categories, its sources say how.
    divided = {category for category, _ in ROW_OF_SOURCE if row_of.get(category) not in ROWS.values()}
    for place in ours:
        amounts[place] += [row["emissions_t"] for row in estimates[place] if row["category"] in divided]
    for node in warehouse.select("fct_category_totals", **chosen):
        year, category, gas = node["year"], node["category"], node["gas"]
        if category == "total":
            amounts[year, TOTAL, gas].append(node["emissions_t"])
        elif node["own_t"] is not None and not (category in divided and (year, category, gas) in calculated):
            above = (row for code, row in ROWS.items() if is_within(node["code"], code))
            named = row_of.get(category) if row_of.get(category) in ROWS.values() else category
            amounts[year, next(above, named or category), gas].append(node["own_t"])
    return {place: amount for place, parts in amounts.items() if (amount := total(parts)) is not None}, ours


def _uncounted(
    warehouse: Warehouse, chosen: Row, estimates: dict[Place, list[Row]], counted_t: dict[Place, Cell]
) -> dict[Place, Cell]:
    """Notation keys, memo items, and the years that make no total. A figure that does not count has a key, or IE."""
    reported: dict[Place, list[Row]] = defaultdict(list)
    for row in warehouse.select("fct_reported_emissions", scheme="crt", **chosen):
        reported[row["year"], ROWS.get(row["code"]) or row["code"].removeprefix("memo "), row["gas"]].append(row)
    wholes = {place: [row for row in rows if row["name"] is None] or rows for place, rows in reported.items()}
    keys = {
        (node["year"], ROWS.get(node["code"]), node["gas"]): node["notation_key"]
        for node in warehouse.select("fct_category_totals", **chosen)
    }
    has_owner = {(row["year"], row["gas"]) for row in warehouse.select("fct_coverage", **chosen) if row["reason"]}
    cells = {place: total(map(figure, rows)) for place, rows in (estimates | wholes).items()}
    for (year, code, gas), cell in cells.items():
        if not cell or isinstance(cell, str) or code not in ROWS.values():
            continue
        if (year, TOTAL, gas) in counted_t:
            cells[year, code, gas] = keys.get((year, code, gas)) or "IE"
        elif (year, gas) in has_owner:
            cells[year, code, gas] = keys.get((year, code, gas)) or "NE"
    return {place: cell for place, cell in cells.items() if place[1] != TOTAL}


def _add_activity(warehouse: Warehouse, chosen: Row, years: dict[int, Cells], row_of: dict[str, str]) -> None:
    """Ours, or else what the submission had."""
    groups = {row["fuel"]: row["ipcc_group"] for row in warehouse.select("dim_fuel")}
    for row in warehouse.select("fct_fuel_splits", **chosen):
        if row["year"] in years:
            cells, column = years[row["year"]][row_of[row["category"]]], FUEL_COLUMNS[groups[row["fuel"]]]
            cells[column] = total(
                [cells.get(column), figure(row | {"notation_key": row["notation_key"] or "NE"}, "fuel_tj")]
            )
    # A confidential fuel that is in a remainder, or in a reported category, has no row of fuel_use.
    for row in warehouse.select("fct_crt_cells", quantity="activity", notation_key="C", **chosen):
        if row["fuel"] and row["code"] in ROWS and row["year"] in years:
            cells, column = years[row["year"]][ROWS[row["code"]]], FUEL_COLUMNS[groups[FUEL_OF[row["fuel"]]]]
            cells[column] = total([cells.get(column), "C"])
    for activity in (row for row in ACTIVITIES if row["kind"] == "input_table"):
        for row in warehouse.select("fct_series", input_table=activity["code"], **chosen):
            cells = years[row["year"]][row["category"]]
            cells[VOLUME], cells[VOLUME + 1] = total([cells.get(VOLUME), figure(row, "value")]), activity["unit"]
    columns = {row["header"].lower(): int(row["nfr_column"]) - 1 for row in ACTIVITIES if row["kind"] == "ipcc_group"}
    place = {name: value for name, value in chosen.items() if name != "inventory"}
    for row in warehouse.select("fct_reported_activity", **place):
        code = nfr_compliance.ALIASES.get(row["nfr_code"]) or row["nfr_code"]
        cells, column = years[row["year"]][code], columns.get((row["activity"] or "").lower(), VOLUME)
        if column == VOLUME and VOLUME not in cells:
            cells[VOLUME + 1] = row["activity"]
        cells.setdefault(column, figure(row, "value"))


def _fill_waste_rows(
    waste: nfr_waste.WasteRows, years: dict[int, Cells], gases: dict[str, Row], ours: set[tuple[int, str]]
) -> None:
    """In the years in which we estimate any waste. A row that is only reported keeps the activity that came with it."""
    for year, row in product(waste.years & years.keys(), nfr_waste.ROWS):
        cells, activity = years[year][row["nfr_code"]], waste.activity(year, row)
        for gas, described in gases.items():
            if cells.get(described["nfr_column"] - 1) is None:
                cells[described["nfr_column"] - 1] = waste.key(year, row, gas)
        if cells.get(VOLUME) is None or (activity is not None and (year, row["nfr_code"]) in ours):
            cells[VOLUME], cells[VOLUME + 1] = "NE" if activity is None else activity, row["activity"] or None
        for column in FUEL_COLUMNS.values():
            cells.setdefault(column, "NA")


def _add_totals(year: int, cells: Cells, gases: dict[str, Row]) -> None:
    for gas, described in gases.items():
        column = described["nfr_column"] - 1
        of_gas = {code: row.get(column) for code, row in cells.items()}
        national = cells[TOTAL].setdefault(column, total(of_gas.get(code) for code in ROWS.values()))
        for name in nfr_compliance.TOTALS:
            cells[name][column] = nfr_compliance.compliance_total(name, year, gas, national, of_gas)


def _has_confidential(cells: Cells, column: int) -> bool:
    return any(_one_key(cells.get(code, {}).get(column)) == "C" for code in ROWS.values())


def _follow_fuels(cells: Cells) -> None:
    """A submitted total of fuel becomes the sum of its rows, and the compliance totals move with it."""
    for column in FUEL_COLUMNS.values():
        submitted = cells[TOTAL].get(column)
        summed = total(cells.get(code, {}).get(column) for code in ROWS.values())
        if isinstance(submitted, float) and summed is not None and not _has_confidential(cells, column):
            cells[TOTAL][column] = summed
            for row in (cells[name] for name in nfr_compliance.TOTALS):
                if isinstance(own := row.get(column), float):
                    row[column] = own - submitted + summed if isinstance(summed, float) else summed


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


def _write_rows(
    book: Book,
    sheet: Any,
    cells: Cells,
    incomplete: dict[str, list[str]],
    gases: dict[str, Row],
    others: dict[str, str],
) -> None:
    """`others` has the label of each category that is in the total and in no row of the template."""
    rows = [(int(row["sheet_row"]) - 1, row["gnfr"], row["nfr_code"], row["label"]) for row in seed("nfr_rows")]
    listed = [code for code in others if code in cells]
    rows += [(index, "", code, others[code]) for index, code in enumerate(listed, rows[-1][0] + 2)]
    for index, gnfr, code, label in rows:
        own = dict(cells.get(code, {}))
        note = f"Incomplete: {', '.join(incomplete[code])}" if code in incomplete else None
        if code == TOTAL:
            note = "The sum of the rows that are filled" + (", some of them incomplete" if incomplete else "")
            if any(isinstance(own.get(at), float) and _has_confidential(cells, at) for at in FUEL_COLUMNS.values()):
                note += ". A fuel that is confidential in any row has its total as submitted"
        own[PAH_TOTAL] = total(own.get(column) for column in PAHS)
        if code in nfr_compliance.TOTALS:
            note = "Worked out from the national total, by the notes of the template"
        if code in others:
            note = "In the total, but in no row of the template"
        put_row(sheet, index, 0, [gnfr or None, code, label, note])
        marked = {gases[gas]["nfr_column"] - 1 for gas in incomplete.get(code, [])}
        for column, cell in own.items():
            put_row(sheet, index, column, [_one_key(cell)], book.incomplete if column in marked else None)
