"""A workbook laid out like the UNFCCC's common reporting tables, for transcription."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from plumebook import views
from plumebook.exports.sheets import Cell, figure, total, workbook
from plumebook.project import seed
from plumebook.warehouse import CAVEATS, Row, Warehouse, condition

ABOUT = [
    "This workbook is for transcription. It is not the import format of the UNFCCC's reporting tool.",
    "Rows and columns follow Table 5.D and Table 1.A(a), with the years one below the other.",
    "A figure that has a part which is NE or C is named in the last column.",
    "CO2 from biomass is a memo item, and is not in the totals of its category.",
]
WASTEWATER = [
    "Year",
    "Category",
    "Total organic product (kt DC/yr)",
    "Sludge removed (kt DC/yr)",
    "N in effluent (kt N/yr)",
    "Implied CH4 factor (kg/kg DC)",
    "Implied N2O factor (kg N2O-N/kg N)",
    "CH4 emissions (kt)",
    "N2O emissions (kt)",
    "CH4 flared (kt)",
    "CH4 for energy recovery (kt)",
    "Incomplete",
]
COMBUSTION = ["Year", "Category", "Fuels", "Consumption (TJ)", "NCV/GCV", "Implied CO2 factor (t/TJ)"]
COMBUSTION += [
    "Implied CH4 factor (kg/TJ)",
    "Implied N2O factor (kg/TJ)",
    "CO2 (kt)",
    "CH4 (kt)",
    "N2O (kt)",
    "Incomplete",
]
OTHERS = ["Year", "Category", "Gas", "Emissions (kt)", "Incomplete"]
GROUPS = {row["code"]: row["label"] for row in seed("codes") if row["vocabulary"] == "ipcc_group"}
KT = 1000


def write(warehouse: Warehouse, out: Path, chosen: Row) -> str:
    names = {row["category"]: f"{row['crt_code']} {row['label']}" for row in warehouse.select("dim_category")}
    where, parameters = condition(chosen)
    choices = warehouse.select("dim_inventory", inventory=chosen["inventory"])[0]
    described = (
        f"{chosen['region']}, inventory {chosen['inventory']}, edition {choices['edition']}, GWPs of {choices['gwp']}."
    )
    gases = warehouse.column("select gas from dim_gas where kind <> 'pollutant'")
    tables = defaultdict(list)
    for row in warehouse.select("fct_emissions", "year, category, gas", **chosen):
        if row["gas"] in gases:
            tables[views.setting("crt_table", row["category"])].append(row)
    wastewater = tables.pop("Table5.D", [])
    tables[""] += [row for row in wastewater if row["gas"] not in ("CH4", "N2O")]  # The table has no column for these.
    tables.pop("Table1.A(a)", None)  # _combustion reads it by fuel.
    others = [row for rows in tables.values() for row in rows]
    with workbook(out) as book:
        book.table("About", "Common reporting tables: " + described, ["Notes"], ([line] for line in ABOUT))
        book.table(
            "Table5.D",
            "Table 5.D: wastewater treatment and discharge",
            WASTEWATER,
            _wastewater(warehouse, chosen, wastewater),
        )
        book.table("Table1.A(a)", "Table 1.A(a): fuel combustion", COMBUSTION, _combustion(warehouse, chosen, names))
        if others:
            lines = (
                [row["year"], names[row["category"]], row["gas"], figure(row, per=KT), _incomplete([row])]
                for row in others
            )
            book.table("Other categories", "Estimates whose table this workbook does not lay out", OTHERS, lines)
        for name, title, query in (
            ("Uncertainty", "Approach 1, as IPCC vol. 1, Table 3.2", UNCERTAINTY),
            ("Key categories", "Key categories", KEY),
        ):
            cursor = warehouse.connection.execute(
                query.format(where=where, caveats=CAVEATS), parameters * query.count("{where}")
            )
            book.table(name, title, [column[0] for column in cursor.description], cursor.fetchall())
    message = f"Wrote {out}. It is for transcription, and is not the import format of the UNFCCC's tool."
    if unplaced := ", ".join(sorted({row["category"] for row in others})):
        message += f' It has no table for {unplaced}: see its sheet "Other categories".'
    return message


def _ratio(top: Cell, bottom: Cell, scale: float = 1) -> Cell:
    if isinstance(top, str) or top is None:
        return top or "NA"
    return top / bottom * scale if isinstance(bottom, float) and bottom else "NA"


def _grouped(rows: list[Row], *keys: str) -> dict[tuple[Any, ...], list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[tuple(row[key] for key in keys)].append(row)
    return groups


def _incomplete(rows: list[Row]) -> str | None:
    gases = {row["gas"] for row in rows if not row["is_complete"]} & {
        row["gas"] for row in rows if row["emissions_t"] is not None
    }
    return ", ".join(sorted(gases)) or None


def _wastewater(warehouse: Warehouse, chosen: Row, rows: list[Row]) -> Iterator[list[Any]]:
    emissions = _grouped(rows, "year", "category")
    loads = _grouped(warehouse.select("fct_wastewater_loads", **chosen), "year", "category")
    recovery = _grouped(warehouse.select("fct_series", input_table="methane_recovery", **chosen), "year")
    for year in sorted({year for year, _ in emissions}):
        for line in seed("crt_wastewater_rows"):
            category = line["category"]
            found = emissions[year, category]
            ch4, n2o = (
                total(figure(row, per=KT) for row in found if row["gas"] == gas) or _nothing(found, gas)
                for gas in ("CH4", "N2O")
            )
            tow, sludge, nitrogen = (
                sum(values) / 1e6
                if (values := [row[name] for row in loads[year, category] if row[name] is not None])
                else "NE"
                for name in ("tow_kg", "sludge_kg", "effluent_n_kg")
            )
            own = [row for row in recovery[year,] if str(bool(row["industry"])).lower() == line["has_industries"]]
            # Recovery whose use is not stated is shown as flared, and as included elsewhere under energy.
            flared = total(figure(row, "value", KT) for row in own if row["item"] != "energy")
            energy = total(figure(row, "value", KT) if row["item"] else "IE" for row in own if row["item"] != "flared")
            implied = [_ratio(ch4, tow), _ratio(n2o, nitrogen, 28 / 44)]
            used = [("NO" if own else "NE") if cell is None else cell for cell in (flared, energy)]
            yield [year, line["label"], tow, sludge, nitrogen, *implied, ch4, n2o, *used, _incomplete(found)]


def _nothing(rows: list[Row], gas: str) -> Cell:
    return 0.0 if any(row["gas"] == gas for row in rows) else "NE"


def _combustion(warehouse: Warehouse, chosen: Row, names: dict[str, str]) -> Iterator[list[Any]]:
    groups = {row["fuel"]: row["ipcc_group"] for row in warehouse.select("dim_fuel")}
    sources = [
        row
        for row in warehouse.select("fct_emissions_by_source", **chosen)
        if views.setting("crt_table", row["category"]) == "Table1.A(a)" and row["gas"][:3] in ("CO2", "CH4", "N2O")
    ]
    emissions = _grouped(sources, "year", "category")
    burning = _grouped(warehouse.select("fct_fuel_splits", **chosen), "year", "category")
    for year, category in sorted(emissions.keys() | burning.keys()):
        fuels = burning[year, category]
        for group, label in [(None, "Total"), *GROUPS.items()]:
            burnt = [row for row in fuels if group in (None, groups[row["fuel"]])]
            if group and not burnt:
                continue
            found = [row for row in emissions[year, category] if group in (None, groups.get(row["fuel"]))]
            energy = total(figure(row | {"notation_key": row["notation_key"] or "NE"}, "fuel_tj") for row in burnt)
            gases = ("CO2_biogenic" if group == "biomass" else "CO2", "CH4", "N2O")
            amounts = [total(figure(row, per=KT) for row in found if row["gas"] == gas) for gas in gases]
            implied = [
                _ratio(amount, energy, scale) if group else None
                for amount, scale in zip(amounts, (1e3, 1e6, 1e6), strict=True)
            ]
            yield [year, names[category], label, energy, "NCV", *implied, *amounts, _incomplete(found)]


UNCERTAINTY = """
select year as "Year", category as "Category", name as "Name", gas as "Gas", base_t / 1000 as "Base year (kt CO2e)",
    amount_t / 1000 as "Year (kt CO2e)", activity_pct as "Activity uncertainty (%)", factor_pct as "Factor uncertainty (%)",
    uncertainty_pct as "Combined uncertainty (%)", null as "Trend (%)", null as "Trend uncertainty (points)"
from (from fct_national_inventory where {where} and pool = 'CO2e') as lines
left join (select inventory, region, year, base_year from fct_trend_uncertainty where approach = 1) using (inventory, region, year)
left join (select inventory, region, year as base_year, category, name, gas, is_land_use, amount_t as base_t from fct_national_inventory)
    using (inventory, region, base_year, category, name, gas, is_land_use)
union all
select year, 'Total', concat_ws('; ', 'Approach ' || approach, {caveats}), gas, estimate_t / 1000 / nullif(1 + trend_pct / 100, 0), estimate_t / 1000,
    activity_pct, factor_pct, levels.uncertainty_pct, trend_pct, trends.uncertainty_pct
from (from fct_uncertainty where {where} and category = 'total' and gas = 'CO2e') as levels
inner join (from fct_national_totals where pool = 'CO2e') as totals using (inventory, region, year)
left join fct_trend_uncertainty as trends using (inventory, region, year, approach)
order by 1 desc, 2, 3, 4
"""

KEY = """
select year as "Year", assessment as "Assessment", approach as "Approach",
    case when land_use then 'included' else 'excluded' end as "Land use", rank as "Rank", category as "Category",
    name as "Name", gas as "Gas", amount_t / 1000 as "Estimate (kt CO2e)", share as "Share", cumulative_share as "Cumulative share"
from fct_key_categories where {where} and pool = 'CO2e' and aggregation = 'detailed' and is_key
order by 1 desc, 2, 3, 4, 5
"""
