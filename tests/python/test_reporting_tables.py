"""The reporting tables agree with the national total. The figures are made up; the factors are the IPCC's defaults."""

import csv
import json
import shutil

import duckdb
import openpyxl
import pytest
from helpers import one, together, total
from plumebook.crt_layout import LABELS, is_within
from plumebook.exports import etf, export
from plumebook.exports.figures import Figures
from plumebook.project import seed
from plumebook.report import write_report
from plumebook.warehouse import open_warehouse
from pytest import approx

GAS_KT_PER_TJ = 56.1e-3
# Folders with confidential fuels, as an import leaves them. Finland's food industry has 3 kt of reported CO2 from 50 TJ of
# gas, and its biomass, which is ours, as a value too. Norway has revised that CO2, and set its marine fuel oil to NO.
# Sweden has a coke oven's coal and the LPG of cars, and its aviation bunkers end in 2019.
FOOD = """
    {0},1.A.2.e,,emissions,CO2,,3,
    {0},1.A.2.e,,activity,,,50,
    {0},1.A.2.e,Gaseous fuels,activity,,C,,
    {0},1.A.2.e,Biomass,activity,,,0,
    {0},1.A.2.e,Biomass,emissions,CO2,,11.2,
    {0},1.A.2,,emissions,CO2,,3,
    {0},1.A.2,Biomass,emissions,CO2,,11.2,
    {0},1.D.1.b,,activity,,,90,10
    {0},1.D.1.b,Residual fuel oil,activity,,C,,"""
CONFIDENTIAL = {
    "fuel_use": """
        region,year,sector,fuel,value,unit
        FIN,2020,food_drink,wood,100,TJ
        FIN,2020,international_navigation,gas_oil,10,TJ
        FIN,2020,international_navigation,fuel_oil,C,TJ
        NOR,2020,food_drink,wood,100,TJ
        NOR,2020,international_navigation,gas_oil,10,TJ
        NOR,2020,international_navigation,fuel_oil,NO,TJ
        SWE,2020,public_power,coal,100,TJ
        SWE,2020,1A1c,coal,C,TJ
        SWE,2020,cars,petrol,100,TJ
        SWE,2019,international_navigation,gas_oil,10,TJ
        SWE,2020,international_navigation,gas_oil,10,TJ
        """,
    "carried_emissions": """
        region,year,category,source,stage,gas,value,unit
        SWE,2020,1A3b,remainder,combustion,CO2,2,kt
        """,
    "coverage": "region,category,gas,taken_from\nFIN,1A2e,CO2,reported\nNOR,1A2e,CO2,reported",
    "reported_emissions": """
        region,year,category,gas,value,unit
        FIN,2020,1.A.2.e,CO2,3,kt
        NOR,2020,1.A.2.e,CO2,4,kt
        SWE,2019,1.A.1.a,CO2,9,kt
        SWE,2019,1.D.1.a,CO2,5,kt
        """,
    "reported_cells": "region,category,fuel,quantity,gas,text,value,whole"
    + FOOD.format("FIN")
    + FOOD.format("NOR")
    + "\n    SWE,1.A.3.b.i,Liquefied petroleum gases (LPG),emissions,CO2,C,,",
}


@pytest.fixture(scope="module")
def warehouse(build):
    """Austria has only compost. Belgium's chemicals are ours, and Czechia's reported. Denmark reports a parent."""
    tables = {
        "waste": "region,year,route,waste,value,unit\nAUT,2020,composting,food,10,kt",
        "fuel_use": """
            region,year,sector,fuel,value,unit
            BEL,2020,chemicals,natural_gas,1000,TJ
            CZE,2020,chemicals,natural_gas,1000,TJ
            DNK,2020,chemicals,natural_gas,1000,TJ
            """,
        "factors": "parameter,sector,fuel,gas,value,unit\nef_combustion,chemicals,natural_gas,NOx,100,g/GJ",
        "coverage": "region,category,taken_from\nCZE,1A2c,reported",
        "explanations": """
            category,about,text,region
            3A,notation_key,No herd has been counted.,
            1.A.3.b,method,=COPERT <b>5</b>,BEL
            1.A.2.c,recalculation,"@fuel, revised",BEL
            2,improvement,A survey of {kilns},BEL
            """,
        "reported_emissions_": "region,year,category,name,gas,value,unit\nBEL,2020,,Indirect CO2,CO2,4,kt",
        "reported_emissions": """
            region,year,category,gas,value,unit
            BEL,2020,1.A.2.c,CO2,70,kt
            BEL,2020,1.A.3.b,CO2,30,kt
            BEL,2020,2.A.1,CO2,5,kt
            BEL,2020,3.A,CH4,NE,kt
            BEL,2020,3.G,CO2,2,kt
            BEL,2020,5.C.1,CO2,1,kt
            BEL,2020,1.A.3.b,NOx,8,kt
            BEL,2020,1.A.3.b.i,NOx,5,kt
            CZE,2020,1.A.2.c,CO2,70,kt
            CZE,2020,1.A.2.c,NOx,3,kt
            DNK,2020,1.A.2,NOx,4,kt
            """,
    }
    return build(**together(tables, CONFIDENTIAL))


def sheets(warehouse, kind, region, folder):
    message = export(warehouse, kind, folder / "out.xlsx", region=region, year=2020)
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(folder / "out.xlsx")}, message


def test_the_seeds_name_one_another():
    tables = {row["table_name"] for row in seed("crt_tables")}
    assert {row["table_name"] for row in seed("crt_rows")} == tables
    assert {row["table_name"] for row in seed("crt_columns")} == tables
    assert {row["code"] for row in seed("crt_rows")} - set(LABELS) == {"total", "1.AB", "1.AC", "1.AD"}
    implied = {row["unit"] for row in seed("crt_columns") if row["quantity"] == "implied_factor"}
    assert implied <= {row["unit"] for row in seed("crt_factor_units")}
    rows = {row["code"] for row in seed("crt_rows") if row["table_name"] != "Summary2"}
    rows.add("5.C.1.b.v")  # Cremation emits no greenhouse gas, and has a row in the NFR alone.
    assert {row["crt_code"] for row in seed("categories") + seed("waste_rows") + seed("waste_sites")} <= rows
    for row in seed("waste_rows"):
        assert is_within(row["crt_code"], ".".join(row["category"]))


def test_each_cell_is_there_once(warehouse):
    keys = "inventory, region, year, table_name, code, fuel, quantity, gas"
    assert warehouse.rows(f"select {keys} from fct_crt_cells group by all having count(*) > 1") == []
    assert warehouse.rows("from fct_crt_cells where (value is null) = (notation_key is null)") == []


def test_a_fuels_row_and_its_parents(warehouse):
    figures = Figures(warehouse, {"inventory": "default", "region": "BEL"})
    assert figures.cell(2020, "1.A.2.c", "implied_factor", "CO2", "Gaseous fuels") == approx(56.1)
    assert figures.own(2020, "1.A.2", "activity") == approx(1000)
    assert figures.emissions(2020, "1.A", "CO2") == approx(1000 * GAS_KT_PER_TJ + 30)
    assert figures.own(2020, "1.A", "activity") is None
    assert figures.emissions(2020, "1.A.3.b", "CO2") == figures.co2e(2020, "1.A.3", ["CO2"]) == approx(30)
    assert figures.is_all_ours(2020, "1.A.2") and not figures.is_all_ours(2020, "1.A")
    assert not figures.is_untouched(2020, "1.A.2.c", "CO2")


def figures_of(warehouse, region):
    return Figures(warehouse, {"inventory": "default", "region": region})


def test_biomass_beside_reported_co2_counts_once(warehouse):
    """Wood gives 112 t of CO2 for a TJ."""
    figures = figures_of(warehouse, "FIN")
    assert [figures.cell(2020, code, "emissions", "CO2", "Biomass") for code in ("1.A.2.e", "1.A.2")] == approx(
        [11.2] * 2
    )
    assert figures.cell(2020, "1.A.2.e", "activity") == approx(100 + 50)


def test_a_fuel_stays_confidential_when_its_category_is_revised(warehouse):
    figures = figures_of(warehouse, "NOR")
    assert figures.cell(2020, "1.A.2.e", "activity", fuel="Gaseous fuels") == "C"
    assert figures.cell(2020, "1.A.2.e", "activity") == approx(100)
    assert figures.incomplete(2020, "1.A.2.e") == "CH4, N2O, activity"


def test_bunkers_lose_the_amount_of_a_fuel_that_is_no_longer_confidential(warehouse, tmp_path):
    assert [figures_of(warehouse, region).cell(2020, "1.D.1.b", "activity") for region in ("FIN", "NOR")] == [100, 10]
    assert "1.D.1.b in 2020" in sheets(warehouse, "crt", "NOR", tmp_path)[1]


def test_a_sum_that_lacks_a_confidential_fuel_is_marked_and_has_no_implied_factor(warehouse):
    """Petrol gives 69.3 t of CO2 for a TJ."""
    figures = figures_of(warehouse, "SWE")
    for code, fuel in (("1.A.3.b.i", ""), ("1.A.3", "Liquid fuels")):
        assert figures.cell(2020, code, "emissions", "CO2", fuel) == approx(6.93)
        assert figures.incomplete(2020, code, fuel) == "CO2"
    assert [figures.incomplete(2020, "1.A.3.b", fuel) for fuel in ("", "Gasoline")] == [None, None]
    for code, fuel in (("1.A.1", "Solid fuels"), ("1.A.3", "Liquid fuels")):
        assert figures.cell(2020, code, "implied_factor", "CO2", fuel) == "C"
    assert figures.cell(2020, "1.A.3.b", "implied_factor", "CO2", "Gasoline") == approx(69.3)


def test_bunkers_that_lack_aviation_in_one_year_are_marked_and_have_no_trend(warehouse, tmp_path):
    """Gas oil gives 74.1 t of CO2 for a TJ."""
    book, _ = sheets(warehouse, "crt", "SWE", tmp_path)
    for name in ("Table1", "Summary2"):
        assert next(row[-1] for row in book[name] if str(row[1]).startswith("1.D.1 ")) == "CO2"
    trend = next(row for row in book["Table10s2"] if str(row[0]).startswith("1.D.1 "))
    assert trend[-4:] == (approx(5.741), approx(0.741), None, "2020")


def test_table_8_names_the_gwps_for_bunkers(warehouse, tmp_path):
    """The earlier submission weighs CH4 by 25, not 28."""
    earlier = shutil.copy(warehouse.path, tmp_path / "earlier.duckdb")
    with duckdb.connect(earlier) as connection:
        connection.execute("update fct_crt_cells set value = value * 25 / 28 where quantity = 'co2e' and gas = 'CH4'")
    export(warehouse, "crt", tmp_path / "out.xlsx", region="NOR", previous=open_warehouse(earlier))
    rows = openpyxl.load_workbook(tmp_path / "out.xlsx")["Table8"].values
    assert {row[2]: row[9] for row in rows if str(row[1]).startswith("1.D.1.b") and row[9]} == {"CH4": "1D1b: gwp"}


def test_compost_is_reported_dry(warehouse):
    """IPCC 2006 vol. 5, Table 4.1: 4 g of CH4 for a kg of wet waste, or 10 g for a kg of dry."""
    cell = {"region": "AUT", "table_name": "Table5.B", "code": "5.B.1.a"}
    assert one(warehouse, "fct_crt_cells", quantity="activity", **cell)["value"] == approx(4)
    assert one(warehouse, "fct_crt_cells", quantity="implied_factor", gas="CH4", **cell)["value"] == approx(10)


def test_an_estimate_that_does_not_count_is_in_no_cell(warehouse, tmp_path):
    cells = warehouse.select("fct_crt_cells", region="CZE", table_name="Table1.A(a)", code="1.A.2.c")
    assert [(row["quantity"], row["gas"], row["fuel"], row["value"]) for row in cells if row["value"]] == [
        ("emissions", "CO2", None, approx(70))
    ]
    with etf.VARIABLES.open(encoding="utf-8") as file:
        values = [{"variable_uid": uid} for uid, code, *_ in csv.reader(file) if code == "1.A.2.c"]
    (tmp_path / "in.json").write_text(
        json.dumps({"version": {}, "data": {"values": [{"inventory_year": 2020, "values": values}]}})
    )
    assert "with 0 values" in export(warehouse, "etf", tmp_path / "out", region="CZE", template=tmp_path / "in.json")
    export(warehouse, "primap2", tmp_path / "out.csv", region="CZE")
    with (tmp_path / "out.csv").open(encoding="utf-8") as file:
        tonnes = {row["entity"]: float(row["2020"]) for row in csv.DictReader(file) if row["2020"]}
    assert tonnes == approx({"CO2": 70_000, "NOx": 3000})


def test_only_a_national_total_is_called_one(warehouse, tmp_path):
    book, _ = sheets(warehouse, "crt", "AUT", tmp_path)
    assert not any(str(row[1]).startswith("Total") for row in book["Summary2"])
    book, _ = sheets(warehouse, "crt", "BEL", tmp_path)
    assert book["Summary2"][3][1:3] == ("Total (net emissions)", approx(1000 * GAS_KT_PER_TJ + 30 + 5 + 2 + 1))
    indirect, _, whole, _, both = (row[-2] for row in book["Summary2"][-5:])
    assert (indirect, both) == approx((4, whole + 4))
    assert [row[5] for row in book["Table9"] if str(row[2]).startswith("3.A")] == ["No herd has been counted."]


def test_explanations_reach_table_8_and_the_report_as_text(warehouse, tmp_path):
    earlier = shutil.copyfile(warehouse.path, tmp_path / "earlier.duckdb")
    with duckdb.connect(earlier) as connection:
        connection.execute(
            "update fct_crt_cells set value = value / 2 where code in ('1.A.2', '2') and quantity = 'co2e'"
        )
        connection.execute("update fct_category_totals set co2e_t = co2e_t / 2 where code = '1.A.2.c'")
    previous = open_warehouse(earlier)
    export(warehouse, "crt", tmp_path / "out.xlsx", region="BEL", previous=previous)
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    explained = {row[1].split()[0]: row[10] for row in list(book["Table8"].values)[3:] if row[10]}
    assert explained == dict.fromkeys(("1", "1.A", "1.A.2"), "1.A.2.c: @fuel, revised")
    texts = [(cell.value, cell.data_type) for cell in book["Explanations"]["E"][3:]]
    assert texts == [("=COPERT <b>5</b>", "s"), ("@fuel, revised", "s"), ("A survey of {kilns}", "s")]
    write_report(warehouse, tmp_path / "report.html", region="BEL", previous=previous)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert all(text in page for text in ("=COPERT &lt;b&gt;5", "@fuel, revised", "A survey of {kilns}", "No herd"))


@pytest.mark.parametrize(
    ("region", "rows"),
    [
        ("BEL", {"1A2c": 0.1, "1A3bi": 5, "NATIONAL TOTAL": 8.1, "1A3b": 3}),
        ("CZE", {"1A2c": 3, "NATIONAL TOTAL": 3}),
        ("DNK", {"1A2c": "IE", "NATIONAL TOTAL": 4, "1A2": 4}),
    ],
)
def test_the_nfrs_total_is_the_marts(warehouse, tmp_path, region, rows):
    book, message = sheets(warehouse, "nfr", region, tmp_path)
    compliance = {f"COMPLIANCE TOTAL ({name})": rows["NATIONAL TOTAL"] for name in ("CLRTAP", "NECD")}
    assert {row[1]: row[4] for row in book["2020"][13:] if row[4] is not None} == approx(rows | compliance)
    assert total(warehouse, "fct_national_totals", "total_t", region=region, pool="NOx") == approx(
        1000 * rows["NATIONAL TOTAL"]
    )
    assert ("no row for" in message) == (region != "CZE")


def test_the_nfr_has_no_estimate_where_the_reported_figure_is_chosen_and_lacking(warehouse, tmp_path):
    book, _ = sheets(warehouse, "nfr", "CZE", tmp_path)
    assert [row[5] for row in book["2020"] if row[1] in ("1A2c", "NATIONAL TOTAL")] == ["NE", "NE"]
