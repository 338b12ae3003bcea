"""The reporting tables agree with the national total. The figures are made up; the factors are the IPCC's defaults."""

import csv
import json
import shutil

import duckdb
import openpyxl
import pytest
from helpers import one, together, total
from plumebook.crt_layout import LABELS, is_within
from plumebook.exports import etf, export, nfr_waste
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
# Italy gives each waste on the other basis than its table has. Greece's dry bulk waste has no dry matter. Malta and
# Cyprus leave their landfills reported. Spain's deposits name no site, and Portugal burns municipal waste.
WASTE = {
    "regions": "region,climate\nITA,temperate_dry\nGRC,temperate_dry\nESP,temperate_dry",
    "waste": """
        region,year,route,waste,site,basis,value,unit
        ITA,2020,incineration,sludge,,dry,20,kt
        ITA,2020,incineration,clinical,,wet,5,kt
        ITA,2020,open_burning,garden,,dry,100,kt
        ITA,2020,landfill,wood,managed_anaerobic,dry,17,kt
        ITA,2020,landfill,food,managed_anaerobic,wet,30,kt
        ITA,2020,composting,sludge,,wet,40,kt
        ITA,2020,anaerobic_digestion,food,,wet,10,kt
        GRC,2020,landfill,bulk,managed_anaerobic,dry,7,kt
        GRC,2020,landfill,food,managed_anaerobic,wet,30,kt
        GRC,2020,landfill,bulk,unmanaged_deep,dry,7,kt
        GRC,2020,composting,food,,dry,1,kt
        MLT,2020,landfill,sludge,managed_anaerobic,dry,2,kt
        MLT,2020,landfill,food,managed_anaerobic,wet,30,kt
        CYP,2020,landfill,bulk,managed_anaerobic,dry,2,kt
        CYP,2020,landfill,food,managed_anaerobic,wet,30,kt
        ESP,2019,landfill,bulk,,wet,100,kt
        ESP,2020,landfill,bulk,,wet,100,kt
        PRT,2020,incineration,municipal,,wet,100,kt
        """,
    "factors": """
        region,parameter,waste,basis,value
        ITA,dry_matter,sludge,,0.25
        ITA,dry_matter,food,,0.3
        GRC,doc,bulk,dry,0.3
        """,
    "coverage": "region,category,taken_from\nMLT,5A,reported\nCYP,5A,reported\nESP,5A,calculated",
    "reported_emissions": """
        region,year,category,gas,value,unit
        MLT,2020,5.A.1,CH4,1,kt
        CYP,2020,5.A.1,CH4,1,kt
        ESP,2020,5.A.1.a,CH4,3,kt
        ESP,2020,5.A.1.b,CH4,NO,kt
        ESP,2020,5.A.2,CH4,1,kt
        """,
}
# Latvia recovers CH4 where nothing is treated, and so does Iceland's brewing. Estonia's recovery is confidential, as
# Slovakia's is with an explanation, and Lithuania's is not estimated. Poland names the waste that it digests.
RECOVERY = {
    "waste": """
        region,year,route,waste,value,unit
        LVA,2020,anaerobic_digestion,unspecified,NO,kt
        POL,2020,anaerobic_digestion,food,10,kt
        """,
    "landfill_gas": """
        region,year,route,use,value,unit
        LVA,2020,anaerobic_digestion,flared,2,kt
        LVA,2020,composting,flared,1,kt
        """,
    "factors": """
        region,parameter,route,waste,category,gas,value,unit
        LVA,ef_biological_gross,anaerobic_digestion,,,,20,g/kg
        POL,ef_biological_gross,anaerobic_digestion,unspecified,,,20,g/kg
        POL,ef_biological,anaerobic_digestion,unspecified,,N2O,0.1,g/kg
        LVA,ef_ch4,,,5D2,,0.1,kg/kg
        EST,ef_ch4,,,5D1,,0.1,kg/kg
        SVK,ef_ch4,,,5D1,,0.1,kg/kg
        LTU,ef_ch4,,,5D1,,0.1,kg/kg
        """,
    "wastewater_loads": """
        region,year,category,stage,substance,value,unit
        LVA,2020,5D2,influent,COD,NO,kt
        EST,2020,5D1,influent,BOD,100,kt
        SVK,2020,5D1,influent,BOD,100,kt
        LTU,2020,5D1,influent,BOD,100,kt
        """,
    "production": "region,year,industry,value,unit\nISL,2020,beer_malt,NO,t",
    "industrial_pathways": "region,industry,pathway,2020\nISL,beer_malt,anaerobic_reactor,1",
    "methane_recovery": """
        region,year,category,industry,pathway,use,value,unit
        LVA,2020,5D2,,,flared,5,kt
        ISL,2020,,beer_malt,anaerobic_reactor,flared,3,kt
        EST,2020,5D1,,,energy,C,kt
        SVK,2020,5D1,,,energy,C,kt
        LTU,2020,5D1,,,energy,NE,kt
        """,
    "explanations": "region,category,about,text\nSVK,5.D.1,notation_key,One plant recovers it.",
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
    return build(**together(tables, CONFIDENTIAL, WASTE, RECOVERY))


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


def test_table_8_marks_bunkers_that_lack_aviation(warehouse, tmp_path):
    export(warehouse, "crt", tmp_path / "out.xlsx", region="SWE", year=2020, previous=warehouse)
    rows = openpyxl.load_workbook(tmp_path / "out.xlsx")["Table8"].values
    marks = {row[1].split()[0]: row[11] for row in rows if row[2] == "CO2"}
    assert (marks["1.D.1"], marks["1.D.1.b"]) == ("previous: 1.D.1; latest: 1.D.1", None)


def test_compost_is_reported_dry(warehouse):
    """IPCC 2006 vol. 5, Table 4.1: 4 g of CH4 for a kg of wet waste, or 10 g for a kg of dry."""
    cell = {"region": "AUT", "table_name": "Table5.B", "code": "5.B.1.a"}
    assert one(warehouse, "fct_crt_cells", quantity="activity", **cell)["value"] == approx(4)
    assert one(warehouse, "fct_crt_cells", quantity="implied_factor", gas="CH4", **cell)["value"] == approx(10)


@pytest.mark.parametrize(
    ("region", "code", "kt"),
    [
        # The dry matter of sludge and food is Italy's own. The rest is that of IPCC 2006 vol. 5, ch. 2.
        ("ITA", "5.C.1.a.ii.4", 20 / 0.25),
        ("ITA", "5.C.1", 20 / 0.25 + 5),
        ("ITA", "5.C.2", 100 / 0.4),
        ("ITA", "5.A.1.a", 17 / 0.85 + 30),
        ("ITA", "5.B.1.b", 40 * 0.25),
        ("ITA", "5.B.2.a", 10 * 0.3),
        ("GRC", "5.B.1.a", 1),
        ("MLT", "5.A.1.a", 2 / 0.1 + 30),
    ],
)
def test_a_mass_is_on_the_basis_of_its_table(warehouse, region, code, kt):
    assert figures_of(warehouse, region).cell(2020, code, "activity") == approx(kt)


def test_the_implied_factor_of_dry_waste_is_for_its_wet_mass(warehouse):
    """IPCC 2006 vol. 5, section 5.4.2: open burning gives 6,500 g of CH4 for a tonne of wet waste."""
    row = one(warehouse, "fct_implied_factors", region="ITA", code="5.C.2", gas="CH4")
    assert (row["value"], row["activity"]) == approx((6.5, 250))


def test_the_nfr_adds_no_dry_mass_to_wet(warehouse):
    def activity(region, code):
        (row,) = (row for row in nfr_waste.ROWS if row["nfr_code"] == code)
        return nfr_waste.WasteRows(warehouse, {"inventory": "default", "region": region}).activity(2020, row)

    assert [activity("ITA", "5A"), activity("ITA", "5C2")] == approx([17 / 0.85 + 30, 100])
    assert activity("GRC", "5A") == "NE"


def test_a_dry_matter_that_converts_a_mass_is_used(warehouse):
    assert warehouse.select("fct_finding_details", check_name="factor_unused", cause="dry_matter") == []
    assert {row["fate"] for row in warehouse.select("fct_input_account", input_table="factors", region="ITA")} == {
        "used"
    }


def test_dry_mass_that_cannot_be_converted_is_not_shown_as_wet(warehouse):
    greece = figures_of(warehouse, "GRC")
    assert [greece.cell(2020, code, "activity") for code in ("5.A.1.a", "5.A.2")] == [approx(30), "NE"]
    assert greece.incomplete(2020, "5.A.1.a") == "activity"
    assert figures_of(warehouse, "CYP").cell(2020, "5.A.1.a", "activity") == "NE"
    warned = warehouse.select("fct_finding_details", check_name="factor_basis", cause="no dry_matter for bulk")
    assert {row["region"] for row in warned} == {"GRC", "CYP"}


def test_recovery_where_nothing_is_treated_is_shown_and_warned_of(warehouse):
    """A tonne of CH4 is 28 t of CO2e."""
    warned = warehouse.select("fct_finding_details", check_name="recovery_unused")
    assert {(row["region"], row["cause"]): row["at_stake_co2e_t"] for row in warned} == {
        ("LVA", "no waste for anaerobic_digestion"): approx(2000 * 28),
        ("LVA", "no waste for composting"): approx(1000 * 28),
        ("LVA", "no load in 5D2"): approx(5000 * 28),
        ("ISL", "no load in 5D2"): approx(3000 * 28),
    }
    latvia = figures_of(warehouse, "LVA")
    assert [latvia.cell(2020, code, "flared") for code in ("5.B.2", "5.D.2")] == approx([-2, -5])
    assert latvia.cell(2020, "5.D.2", "implied_factor", "CH4") == "NO"


def test_a_gross_factor_that_is_lost_is_named_by_its_gas(warehouse):
    lost = one(warehouse, "fct_finding_details", region="POL", check_name="factor_lost")
    assert lost["gases"] == "CH4, N2O" and "the default for CH4, N2O in 2020" in lost["message"]


def table_9(warehouse, region, code, folder):
    """The rows for CH4 at or below a code."""
    rows = sheets(warehouse, "crt", region, folder)[0]["Table9"]
    return {(row[0], row[2].split()[0]): row[5] for row in rows if row[1] == "CH4" and row[2].startswith(code)}


def test_table_9_does_not_call_a_confidential_part_not_estimated(warehouse, tmp_path):
    assert table_9(warehouse, "EST", "5.D.1", tmp_path) == table_9(warehouse, "SVK", "5.D.1", tmp_path) == {}
    assert table_9(warehouse, "LTU", "5.D.1", tmp_path) == {
        ("NE", "5.D.1"): "The figure is incomplete, since the inputs lack methane_recovery."
    }


def test_landfills_that_name_no_site_include_the_reported_ones(warehouse, tmp_path):
    spain = figures_of(warehouse, "ESP")
    keys = [spain.cell(2020, code, "emissions", "CH4") for code in ("5.A.1", "5.A.1.a", "5.A.1.b", "5.A.2")]
    assert keys == ["IE", "IE", "NO", "IE"]
    assert set(table_9(warehouse, "ESP", "5.A", tmp_path)) == {("IE", "5.A.1.a"), ("IE", "5.A.2")}


def test_the_biogenic_rows_of_mixed_waste_have_the_rest_elsewhere(warehouse):
    portugal = figures_of(warehouse, "PRT")
    columns = [("activity", ""), ("emissions", "CH4"), ("emissions", "N2O")]
    assert {portugal.cell(2020, code, *each) for code in ("5.C.1.a", "5.C.1.a.i") for each in columns} == {"IE"}
    assert portugal.cell(2020, "5.C.1.b.i", "activity") == approx(100)


@pytest.mark.parametrize("region", ["EST", "SVK"])
def test_table_8_says_which_side_is_incomplete(warehouse, tmp_path, region):
    """The other submission knows the recovery. An explanation does not make the difference a real one."""
    path = shutil.copy(warehouse.path, tmp_path / "other.duckdb")
    with duckdb.connect(path) as connection:
        connection.execute("delete from fct_gaps where code = '5.D.1' and gas = 'CH4'")
    other = open_warehouse(path)
    for latest, previous, mark in ((warehouse, other, "latest: 5.D.1"), (other, warehouse, "previous: 5.D.1")):
        export(latest, "crt", tmp_path / "out.xlsx", region=region, previous=previous)
        rows = openpyxl.load_workbook(tmp_path / "out.xlsx")["Table8"].values
        assert {row[1].split()[0]: row[11] for row in rows if row[2] == "CH4"} == dict.fromkeys(
            ("Sum", "5", "5.D"), mark
        )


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
