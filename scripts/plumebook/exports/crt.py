"""A workbook laid out like the UNFCCC's common reporting tables, for transcription."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from plumebook import views
from plumebook.exports import crt_summaries
from plumebook.exports.figures import ADDITIONAL, GASES, KT, Figures, fuel_rows, is_within
from plumebook.exports.sheets import Cell, figure, total, workbook
from plumebook.project import seed
from plumebook.warehouse import CAVEATS, Row, Warehouse, condition

ABOUT = [
    "This workbook is for transcription. It is not the import format of the UNFCCC's reporting tool.",
    "Columns follow the official tables. With --year the rows do too; otherwise the years are one below the other.",
    "A figure that has a part which is NE or C is named in the last column.",
    "CO2 from biomass is a memo item, and is not in the totals of its category.",
    "Recovery and capture are negative, and implied factors are before them.",
    "A parent's emissions are those of the national total. Its activity is blank where a part of it is only reported.",
]
RECOVERY = ["CH4 flared (kt)", "CH4 for energy recovery (kt)"]
MASSES = [f"{gas} (kt)" for gas in GASES]
WASTEWATER = [
    "Year",
    "Category",
    "Total organic product (kt DC/yr)",
    "Sludge removed (kt DC/yr)",
    "N in effluent (kt N/yr)",
]
WASTEWATER += ["Implied CH4 factor (kg/kg DC)", "Implied N2O factor (kg N2O-N/kg N)", "CH4 emissions (kt)"]
WASTEWATER += ["N2O from plants (kt)", "N2O from effluent (kt)", *RECOVERY, "N2O emissions (kt)", "Incomplete"]
COMBUSTION = ["Year", "Category", "Fuels", "Consumption (TJ)", "NCV/GCV", "Implied CO2 factor (t/TJ)"]
COMBUSTION += ["Implied CH4 factor (kg/TJ)", "Implied N2O factor (kg/TJ)", *MASSES, "CO2 captured (kt)", "Incomplete"]
LANDFILLS = [
    "Year",
    "Category",
    "Annual waste at the SWDS (kt)",
    "MCF",
    "Implied CH4 factor (t/t waste)",
    "CH4 emissions (kt)",
    *RECOVERY,
    "Incomplete",
]
BIOLOGICAL = [
    "Year",
    "Category",
    "Annual waste amount treated (kt dm)",
    "Implied CH4 factor (g/kg waste)",
    "Implied N2O factor (g/kg waste)",
]
BIOLOGICAL += ["CH4 emissions (kt)", "N2O emissions (kt)", *RECOVERY, "Incomplete"]
BURNING = [
    "Year",
    "Category",
    "Amount of wastes (kt wet weight)",
    *(f"Implied {gas} factor (kg/t waste)" for gas in GASES),
    *MASSES,
    "Incomplete",
]
SECTORAL = [
    "Year",
    "Category",
    *MASSES,
    "NOx (kt)",
    "CO (kt)",
    "NMVOC (kt)",
    "SOx (kt)",
    "Total (kt CO2e)",
    "Incomplete",
]
OTHERS = ["Year", "Category", "Gas", "Emissions (kt)", "Incomplete"]
Lines = Iterator[list[Any]]


def write(warehouse: Warehouse, out: Path, chosen: Row, previous: Warehouse | None = None) -> str:
    figures = Figures(warehouse, chosen)
    where, parameters = condition(chosen)
    choices = warehouse.select("dim_inventory", inventory=chosen["inventory"])[0]
    described = (
        f"{chosen['region']}, inventory {chosen['inventory']}, edition {choices['edition']}, GWPs of {choices['gwp']}."
    )
    others = [
        row
        for row in warehouse.select("fct_emissions", "year, category, gas", **chosen)
        if row["gas"][:3] in GASES
        and (table := views.setting("crt_table", row["category"])) in ("", "Table5.D")
        and (not table or row["gas"] == "CO2")  # Table 5.D has no column for it.
    ]
    with workbook(out) as book:
        book.table("About", "Common reporting tables: " + described, ["Notes"], ([line] for line in ABOUT))
        for name, title, headers, lines in (
            ("Table5.D", "Table 5.D: wastewater treatment and discharge", WASTEWATER, _wastewater),
            ("Table1.A(a)", "Table 1.A(a): fuel combustion", COMBUSTION, _combustion),
            ("Table5", "Table 5: sectoral report for waste", SECTORAL, _sectoral),
            ("Table5.A", "Table 5.A: solid waste disposal", LANDFILLS, _landfills),
            ("Table5.B", "Table 5.B: biological treatment of solid waste", BIOLOGICAL, _biological),
            ("Table5.C", "Table 5.C: incineration and open burning of waste", BURNING, _burning),
        ):
            book.table(name, title, headers, lines(figures))
        crt_summaries.write(book, figures, previous)
        if others:
            rows = (
                [
                    row["year"],
                    _name(figures, figures.codes[row["category"]]),
                    row["gas"],
                    figure(row, per=KT),
                    None if row["is_complete"] else row["gas"],
                ]
                for row in others
            )
            book.table("Other categories", "Estimates whose table this workbook does not lay out", OTHERS, rows)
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


def _name(figures: Figures, code: str) -> str:
    return f"{code} {figures.labels[code]}"


def _codes(figures: Figures, table: str) -> Iterator[tuple[int, str, str]]:
    """Each year and row. A row that the official table lets a Party collapse is there only where it has a figure."""
    for year in figures.years():
        filled = {
            entry.code
            for measure in ("activity", "emissions")
            for gas in ("", *GASES)
            for entry in figures.entries.get((year, measure, gas), [])
        }
        for row in (row for row in seed("crt_rows") if row["crt_table"] == table):
            code = figures.codes[row["category"]]
            has_figure = any(is_within(each, code) for each in filled) or any(
                (year, code, gas) in figures.reported for gas in GASES
            )
            if "year" in figures.chosen:
                is_shown = has_figure or row["is_optional"] == "false"
            elif table == "Table1.A(a)":
                is_shown = (
                    code in figures.estimated[year] and has_figure or code in filled and not figures.is_ours(year, code)
                )
            else:
                is_shown = any(
                    is_within(each, ".".join(code.split(".")[: 1 if table == "Table5" else 2])) for each in filled
                )
            if is_shown:
                yield year, code, _name(figures, code)


def _ratio(top: Cell, bottom: Cell, scale: float = 1, *recovered: Cell) -> Cell:
    """An implied factor: the emission and what was recovered of it, over the activity."""
    if top is None or bottom is None:
        return None
    if isinstance(top, str) or isinstance(bottom, str):
        return top if isinstance(top, str) else bottom
    return (top + sum(abs(cell) for cell in recovered if isinstance(cell, float))) / bottom * scale if bottom else "NA"


def _recovery(figures: Figures, year: int, code: str) -> list[Cell]:
    return [figures.own(year, code, use) for use in ("flared", "energy")]


def _wastewater(figures: Figures) -> Lines:
    for year, code, name in _codes(figures, "Table5.D"):
        ch4, n2o = (figures.emissions(year, code, gas) for gas in GASES[1:])
        is_reported = not figures.is_ours(year, code) and (ch4, n2o) != (None, None)
        absent = None if is_reported else "NE"
        tow, sludge, nitrogen, plants, effluent = (
            absent if (cell := figures.own(year, code, *column)) is None else cell
            for column in (["activity"], ["sludge"], ["effluent_n"], ["plants", "N2O"], ["effluent", "N2O"])
        )
        if (
            isinstance(n2o, str)
            and not isinstance(plants, float)
            and (is_reported or n2o != figures.own(year, code, "emissions", "N2O"))
        ):
            plants = effluent = n2o
        used = [absent if cell is None else cell for cell in _recovery(figures, year, code)]
        ch4, n2o = (absent if cell is None else cell for cell in (ch4, n2o))
        implied = [_ratio(ch4, tow, 1, *used), _ratio(n2o, nitrogen, 28 / 44)]
        yield [
            year,
            name,
            tow,
            sludge,
            nitrogen,
            *implied,
            ch4,
            plants,
            effluent,
            *used,
            n2o,
            figures.incomplete(year, code),
        ]
    if years := [year for year, code, _ in _codes(figures, "Table5.D") if code == "5.D.1"]:
        yield from ([], [None, "Additional information"])
    for year in years:
        for measure, label in ADDITIONAL.items():
            cells = [entry.value for entry in figures.matching(year, "5.D", measure)]
            yield [year, label, total(cells) if cells else "NE"]


def _combustion(figures: Figures) -> Lines:
    for year, code, name in _codes(figures, "Table1.A(a)"):
        emissions = [figures.emissions(year, code, gas) for gas in GASES]
        energy, captured = figures.own(year, code, "activity"), figures.own(year, code, "captured")
        yield [
            year,
            name,
            "Total",
            energy,
            None,
            None,
            None,
            None,
            *emissions,
            captured,
            figures.incomplete(year, code),
        ]
        for fuel in (row["label"] for row in fuel_rows(code) if code not in ("1.A.5.a", "1.A.5.b") or energy):
            energy, captured = (figures.own(year, code, measure, "", fuel) for measure in ("activity", "captured"))
            emissions = [figures.own(year, code, "emissions", gas, fuel) for gas in GASES]
            implied = [
                _ratio(emissions[0], energy, 1e3, captured),
                *(_ratio(cell, energy, 1e6) for cell in emissions[1:]),
            ]
            basis = "NCV" if isinstance(energy, float) and figures.is_ours(year, code) else None
            if energy is not None or "year" in figures.chosen:
                yield [
                    year,
                    name,
                    fuel,
                    energy,
                    basis,
                    *implied,
                    *emissions,
                    captured,
                    figures.incomplete(year, code, fuel),
                ]


def _sectoral(figures: Figures) -> Lines:
    pollutants = crt_summaries.pollutants(figures)
    for year, code, name in _codes(figures, "Table5"):
        masses = [figures.emissions(year, code, gas) for gas in GASES]
        yield [
            year,
            name,
            *masses,
            *pollutants(year, code),
            figures.co2e(year, code, GASES),
            figures.incomplete(year, code),
        ]


def _landfills(figures: Figures) -> Lines:
    for year, code, name in _codes(figures, "Table5.A"):
        waste, ch4, used = (
            figures.own(year, code, "activity"),
            figures.emissions(year, code, "CH4"),
            _recovery(figures, year, code),
        )
        mcf = figures.mcf(year, code) if code != "5.A.1" else None
        yield [year, name, waste, mcf, _ratio(ch4, waste, 1, *used), ch4, *used, figures.incomplete(year, code)]


def _biological(figures: Figures) -> Lines:
    for year, code, name in _codes(figures, "Table5.B"):
        waste, used = figures.own(year, code, "activity"), _recovery(figures, year, code)
        ch4, n2o = (figures.emissions(year, code, gas) for gas in GASES[1:])
        implied = [_ratio(ch4, waste, 1e3, *used), _ratio(n2o, waste, 1e3)]
        yield [year, name, waste, *implied, ch4, n2o, *used, figures.incomplete(year, code)]


def _burning(figures: Figures) -> Lines:
    for year, code, name in _codes(figures, "Table5.C"):
        waste, masses = figures.own(year, code, "activity"), [figures.emissions(year, code, gas) for gas in GASES]
        yield [
            year,
            name,
            waste,
            *(_ratio(mass, waste, 1e3) for mass in masses),
            *masses,
            figures.incomplete(year, code),
        ]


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
