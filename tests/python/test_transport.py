"""Transport, bunkers, captured CO2 and the reference approach. Factors are those of IPCC 2006 vol. 2; CO2 is in t/TJ."""

import openpyxl
import pytest
from helpers import PUBLIC_DATA, errors, failed_data_tests, findings, needs_public_data, one, total
from plumebook import api
from plumebook.explanation import explain
from plumebook.recalculation import Side, compare
from pytest import approx

CO2_PER_C = 44 / 12
TABLES = {
    "fuel_use": """
        region,year,sector,fuel,value,unit
        MOVE,2020,cars,petrol,1000,TJ
        MOVE,2020,heavy_trucks,biodiesel,100,TJ
        MOVE,2020,heavy_trucks,biogas,10,TJ
        MOVE,2020,rail,diesel,1000,m3
        MOVE,2020,rail,lignite,10,TJ
        MOVE,2020,domestic_aviation,jet_kerosene,100,TJ
        MOVE,2020,domestic_navigation,natural_gas,100,TJ
        MOVE,2020,pipelines,natural_gas,1,million m3
        MOVE,2020,other_transport,diesel,100,TJ
        MOVE,2020,residential_mobile,petrol,10,TJ
        MOVE,2020,commercial_mobile,petrol,10,TJ
        MOVE,2020,other_mobile,diesel,10,TJ
        MOVE,2020,international_aviation,jet_kerosene,2000,TJ
        MOVE,2020,international_navigation,fuel_oil,3000,TJ
        MOVE,2020,international_navigation,biodiesel,10,TJ
        STANDS,2020,road,diesel,1000,TJ
        PARENT,2020,road,diesel,1000,TJ
        TAKEN,2020,road,diesel,1000,TJ
        WHOLE,2020,commercial,natural_gas,1000,TJ
        WHOLE,2020,commercial_mobile,diesel,10,TJ
        WHOLE,2020,road,diesel,10,TJ
        WHOLE,2020,cars,diesel,10,TJ
        WHOLE,2020,cars,lubricants,1,TJ
        SUPPLY,2020,public_power,natural_gas,900,TJ
        SUPPLY,2020,road,diesel,1000,TJ
        SUPPLY,2020,international_navigation,diesel,200,TJ
        SHORT,2020,public_power,natural_gas,1000,TJ
        SHORT,2020,steelworks,coke,100,TJ
        SHORT,2020,road,diesel,500,TJ
        SHORT,2020,road,petrol,100,TJ
        MIXED,2020,public_power,natural_gas,1000,TJ
        BIO,2020,public_power,biomass,1000,TJ
        BIO,2020,public_power,natural_gas,1000,TJ
        BIO,2021,public_power,biomass,1000,TJ
        BIO,2021,public_power,natural_gas,1000,TJ
        ETS,2020,cement,coal,1000,TJ
        ETS,2021,cement,coal,2000,TJ
        ETS,2022,cement,coal,2000,TJ
        LOST,2020,public_power,natural_gas,1000,TJ
        LOST,2020,paper,natural_gas,1000,TJ
        """,
    "fuel_supply": """
        region,year,fuel,flow,value,unit
        SUPPLY,2020,natural_gas,production,1000,TJ gross
        SUPPLY,2020,crude_oil,imports,30,kt
        SUPPLY,2020,crude_oil,stock_change,-31,TJ
        SUPPLY,2020,diesel,production,1200,TJ
        SUPPLY,2020,naphtha,non_energy,100,TJ
        SUPPLY,2020,biomass,production,500,TJ
        SHORT,2020,natural_gas,imports,500,TJ
        SHORT,2020,coking_coal,imports,50,TJ
        SHORT,2020,diesel,imports,400,TJ
        SHORT,2020,petrol,imports,95,TJ
        ONLY,2020,coal,imports,100,TJ
        ONLY,2020,coal,exports,C,
        ONLY,2020,lignite,imports,100,TJ
        ONLY,2020,liquid_fuels,production,100,TJ
        MIXED,2020,natural_gas,imports,1000,TJ
        MIXED,2020,diesel,imports,1000,TJ
        ETS,2021,coal,imports,2000,TJ
        """,
    "factors": """
        region,parameter,sector,fuel,gas,value,unit
        SUPPLY,excluded_fraction,,naphtha,,25,%
        ONLY,carbon_content,,coal,,27,
        ONLY,carbon_content,,lignite,,29,
        ONLY,reference_carbon_content,,lignite,,30,
        ONLY,oxidised_fraction,,lignite,,0.9,
        LOST,ef_combustion,public_power,gaseous_fuels,CO2,59.2,t/TJ
        """,
    "co2_captured": """
        region,year,sector,fuel,plant,value,unit
        SUPPLY,2020,public_power,,,10,kt
        BIO,2020,public_power,biomass,,100,kt
        ETS,2020,cement,,,50,kt
        ETS,2021,cement,,Kiln,50,kt
        ETS,2022,cement,,,C,
        """,
    "plant_fuel_use": "region,plant,register,sector,fuel,unit,2020,2021\nETS,Kiln,ets,cement,coal,TJ,1000,1000",
    "plant_emissions": "region,plant,register,gas,unit,2020,2021\nETS,Kiln,ets,CO2,kt,95,45",
    "reported_emissions": """
        region,year,category,gas,value,unit
        MOVE,2020,1.A.3.c,NOx,1,kt
        STANDS,2020,1.A.3.b.i,CO2,70,kt
        STANDS,2020,1.D.1.a,CO2,5,kt
        PARENT,2020,1.A.3,CO2,70,kt
        TAKEN,2020,1.A.3,CO2,70,kt
        TAKEN,2020,1.A.3.b.i,NOx,2,kt
        WHOLE,2020,1.A.4.a.i,NOx,9,kt
        WHOLE,2020,1.A.4.a.ii,NOx,3,kt
        MIXED,2020,1.A.3,CO2,74,kt
        """,
    "regions": "region,whole_balance\nWHOLE,yes",
    "coverage": "region,category,taken_from\nTAKEN,1A3,calculated",
}
EUROSTAT = """
    DATAFLOW,nrg_bal,siec,unit,geo,TIME_PERIOD,OBS_VALUE
    ESTAT:NRG_BAL_C(1.0),PPRD,G3000,TJ,MT,2020,100
    ESTAT:NRG_BAL_C(1.0),STK_CHG,G3000,TJ,MT,2020,-10
    ESTAT:NRG_BAL_C(1.0),IMP,C0129,TJ,MT,2020,999
    ESTAT:NRG_BAL_C(1.0),FC_OTH_HH_E,G3000,TJ,MT,2020,90
    ESTAT:NRG_BAL_C(1.0),FC_TRA_ROAD_E,O4630,TJ,IS,2020,100
    ESTAT:NRG_BAL_C(1.0),FC_TRA_ROAD_E,O4671XR5220B,TJ,IS,2020,500
    ESTAT:NRG_D_HHQ(1.0),FC_OTH_HH_E,G3000,TJ,MT,2020,70
    ESTAT:NRG_D_HHQ(1.0),FC_OTH_HH_E,G3000,TJ,CY,2020,70
    ESTAT:NRG_BAL_C(1.0),FC_NE,G3000,TJ,LU,2020,5
    """
CHOICES = {
    "inventories": "inventory,petrol_vehicles,baseline\ndefault,,\nclean,low_mileage,default",
    "measures": """
        inventory,table,parameter,sector,gas,first_year,last_year,change
        clean,factors,ef_combustion,international_aviation,N2O,2019,2020,-0.5
        """,
    "reported_emissions_": "inventory,region,year,category,gas,value,unit\nclean,STANDS,2020,1.D.1.a,CO2,6,kt",
    "eurostat": EUROSTAT,
    "energy_balance": """
        region,year,Flow,Coal (TJ),Diesel (TJ)
        GHA,2022,Imports,4000,350
        GHA,2022,Total energy supply,4000,350
        GHA,2022,Electricity plants,-4000,-250
        GHA,2022,Total final consumption,,100
        GHA,2022,Road,,100
        GHA,2022,Cars,,60
        """,
    "fuel_use_": """
        region,year,sector,fuel,value,unit
        ISL,2020,road,diesel,400,TJ
        GHA,2021,public_power,coal,3000,TJ
        GHA,2023,public_power,coal,3000,TJ
        GHA,2022,public_heat,diesel,1,TJ
        GHA,2021,cement,coal,10,TJ
        GHA,2023,cement,coal,10,TJ
        """,
    "factors_": "region,parameter,sector,fuel,gas,value\nGHA,ef_combustion,public_chp,coal,CO2,90000",
    "fuel_supply_": "region,year,fuel,flow,value,unit\nMLT,2020,lignite,imports,1,TJ",
}
DEFAULT = {"inventory": "default"}


@pytest.fixture(scope="module")
def warehouse(build):
    return build(**TABLES, **CHOICES)


@pytest.mark.parametrize(
    ("category", "gas", "tonnes"),
    [
        ("1A3a", "CH4", 100 * 0.5e-3),
        ("1A3b", "CO2", 1000 * 69.3),
        ("1A3b", "CO2_biogenic", 100 * 70.8 + 10 * 54.6),
        ("1A3b", "CH4", (1000 * 33 + 100 * 3.9 + 10 * 92) / 1e3),
        ("1A3c", "N2O", (0.84 * 43 * 28.6 + 10 * 1.5) / 1e3),
        ("1A3d", "CH4", 100 * 7e-3),
        ("1A3e", "CH4", (34.7 * 1 + 100 * 3.9) / 1e3),
        ("1A4aii", "CH4", 10 * 50e-3),
        ("1A4bii", "CH4", 10 * 120e-3),
        ("1A5b", "N2O", 10 * 3.9e-3),
    ],
)
def test_transport(warehouse, category, gas, tonnes):
    row = one(warehouse, "fct_emissions", **DEFAULT, region="MOVE", category=category, gas=gas)
    assert row["emissions_t"] == approx(tonnes) and row["is_complete"]


def test_transport_has_greenhouse_gases_only_and_its_stand_ins_are_on_record(warehouse):
    gases = warehouse.column("select distinct gas from fct_emissions where region = 'MOVE' order by 1")
    assert gases == ["CH4", "CO2", "CO2_biogenic", "N2O"]
    assert total(warehouse, "fct_national_inventory", "amount_t", **DEFAULT, region="MOVE", gas="NOx") == 1000
    assert "assumption: as natural_gas" in str(explain(warehouse, "1A3b", "CH4", region="MOVE"))
    assert failed_data_tests(warehouse) == []


def test_the_vehicles_can_be_chosen_and_a_measure_reaches_bunkers(warehouse):
    assert total(warehouse, inventory="clean", region="MOVE", source="cars", gas="CH4") == approx(3.8)
    assert total(warehouse, "fct_bunkers", inventory="clean", category="1D1a", gas="N2O") == approx(2000 * 1e-3)


@pytest.mark.parametrize(
    ("region", "gas", "cause", "change_t"),
    [("MOVE", "N2O", "bunkers", -2000 * 1e-3), ("STANDS", "CO2", "reported_emissions", 1000)],
)
def test_a_change_of_bunkers_is_shown_and_is_not_in_that_of_the_total(warehouse, region, gas, cause, change_t):
    found = compare(Side(warehouse, "default"), Side(warehouse, "clean"), region)
    (row,) = (row for row in found.totals if row["category"] == "1D1a")
    assert (row["gas"], row["difference_t"], row["is_counted"]) == (gas, approx(change_t), False)
    assert [(row["cause"], row["change_t"]) for row in found.causes if row["category"] == "1D1a"] == [
        (cause, approx(change_t))
    ]
    assert sum(row["difference_co2e_t"] for row in found.totals) == approx(
        sum(row["difference_co2e_t"] for row in found.national)
    )


def test_bunkers_are_in_no_total_and_explain_themselves(warehouse):
    for mart in ("fct_emissions", "fct_emissions_by_source", "fct_emission_terms", "fct_national_inventory"):
        assert not warehouse.rows(f"from {mart} where category like '1D%'")
    row = one(warehouse, "fct_bunkers", **DEFAULT, region="MOVE", category="1D1b", gas="CO2")
    assert row["emissions_t"] == approx(3000 * 77.4)
    assert row["upper_t"] == approx(3000 * 77.4 * (1 + (0.05**2 + (78.8 / 77.4 - 1) ** 2) ** 0.5))
    (source,) = explain(warehouse, "1D1b", "CO2", region="MOVE")["sources"]
    assert [factor["value"] for factor in source["terms"][0]["factors"]] == [3000, 77400, 1e-3]
    in_co2e = explain(warehouse, "1D1a", "CO2e", region="MOVE")
    assert in_co2e["co2e_t"] == approx(2000 * (71.5 + 0.5e-3 * 28 + 2e-3 * 265)) and len(in_co2e["children"]) == 3


@pytest.mark.parametrize(("region", "tonnes", "row"), [("STANDS", 70e3, "1A3b"), ("PARENT", 70e3, "1A3")])
def test_reported_transport_stands_until_coverage_says_otherwise(warehouse, region, tonnes, row):
    counted = {"mart": "fct_national_inventory", "column": "amount_t", "gas": "CO2", **DEFAULT}
    assert total(warehouse, region=region, **counted) == tonnes
    assert f'"{row}, calculated"' in findings(warehouse, "reported_stands", region=region)[0]
    assert total(warehouse, region="TAKEN", **counted) == approx(74_100)


@pytest.mark.parametrize(("region", "tonnes"), [("TAKEN", 2000), ("WHOLE", 3000 + 74)])
def test_reported_pollutants_stay_when_the_greenhouse_gases_become_ours(warehouse, region, tonnes):
    """The Guidebook gives 74 g of NOx for a GJ of gas in commercial buildings."""
    row = one(warehouse, "fct_national_totals", **DEFAULT, region=region, pool="NOx")
    assert row["total_t"] == approx(tonnes) and row["is_complete"]


def test_road_beside_its_vehicles_and_burnt_lubricants_are_queried(warehouse):
    assert one(warehouse, "fct_finding_details", **DEFAULT, check_name="non_energy_product")["fuel"] == "lubricants"
    assert one(warehouse, "fct_finding_details", **DEFAULT, check_name="sector_beside_parts")["region"] == "WHOLE"


@pytest.mark.parametrize(
    ("region", "fuel", "apparent_tj", "carbon_t"),
    [
        ("SUPPLY", "natural_gas", 900, 900 * 15.3),
        ("SUPPLY", "crude_oil", 1300, 1300 * 20),
        ("SUPPLY", "gas_oil", -200, -200 * 20.2),
        ("SUPPLY", "naphtha", 0, -25 * 20),
        ("ONLY", "coal", 100, 100 * 27),
        ("ONLY", "lignite", 100, 100 * 30 * 0.9),
        ("ONLY", "liquid_fuels", 100, 100 * 20.2),
        ("MLT", "natural_gas", 90, 90 * 15.3),
    ],
)
def test_the_reference_approach(warehouse, region, fuel, apparent_tj, carbon_t):
    row = one(warehouse, "fct_reference_approach", **DEFAULT, region=region, fuel=fuel)
    assert (row["apparent_consumption_tj"], row["co2_t"]) == (approx(apparent_tj), approx(carbon_t * CO2_PER_C))
    assert row["is_complete"] == (fuel != "coal")


def test_the_sectoral_side_is_what_counts_before_capture(warehouse):
    def sectoral(region):
        rows = warehouse.select("fct_approach_comparison", **DEFAULT, region=region)
        return {row["fuel_group"]: row["sectoral_co2_t"] for row in rows}

    assert sectoral("SUPPLY") == {"gaseous": approx(900 * 56.1), "liquid": approx(74_100)}
    assert sectoral("MIXED") == {"gaseous": approx(56_100), "liquid": 0, "unallocated": 74_000}
    assert sectoral("ETS") == {"solid": approx(94_600 + 45_000 + 50_000)}


def test_the_two_warnings(warehouse):
    def warned(check):
        rows = warehouse.select("fct_finding_details", **DEFAULT, check_name=check)
        return {(row["region"], row["fuel"]) for row in rows}

    assert warned("approach_difference") == {("SHORT", None)}
    assert "differs most is gaseous fuels" in findings(warehouse, "approach_difference")[0]
    assert warned("burnt_above_supply") == {("SHORT", "natural_gas"), ("SHORT", "gas_oil"), ("SHORT", None)}
    assert any("100 TJ of coke" in message for message in findings(warehouse, "burnt_above_supply"))
    assert warned("supply_incomplete") == {("ONLY", "coal"), ("MLT", "unspecified")}


def test_the_supply_is_accounted_for(warehouse):
    assert {row["fate"] for row in warehouse.select("fct_input_account", input_file="fuel_supply.csv")} == {"used"}
    assert not findings(warehouse, "region_unused", region="ONLY")
    assert total(warehouse, "fct_input_account", "amount", region="MLT", fate="replaced") == 999 + 70
    assert not warehouse.select("fct_reference_approach", region="LUX")


def test_only_a_stock_change_may_be_negative(build):
    assert "fuel_supply.csv, row 2" in errors(
        build, fuel_supply="region,year,fuel,flow,value,unit\nJAM,2020,coal,exports,-1,TJ"
    )


def test_own_rows_that_drop_eurostats_other_fuels_say_which(warehouse):
    row = one(warehouse, "fct_findings", check_name="balance_fuel_dropped")
    assert "lack its lpg (6.31 kt" in row["message"] and row["at_stake_co2e_t"] == approx(6310)


def test_own_rows_beside_a_balance(warehouse):
    assert total(warehouse, "fct_fuel_splits", "fuel_tj", **DEFAULT, region="GHA", year=2022, fuel="coal") == 4000 + 10
    rows = warehouse.select("fct_finding_details", "severity", **DEFAULT, check_name="beside_balance")
    assert [(row["severity"], row["fuel"]) for row in rows] == [("note", "coal"), ("warning", "gas_oil")]
    assert "public_electricity" in findings(warehouse, "factor_unused", severity="warning", region="GHA")[0]


def test_a_survey_serves_only_without_a_balance(warehouse):
    burnt = [total(warehouse, "fct_fuel_splits", "fuel_tj", **DEFAULT, region=region) for region in ("MLT", "CYP")]
    assert burnt == [90, 70]


@pytest.mark.parametrize(
    ("region", "year", "tonnes"),
    [("BIO", 2020, 56_100 - 100_000), ("ETS", 2020, 95_000 - 50_000), ("ETS", 2021, 94_600 + 45_000)],
)
def test_captured_co2(warehouse, region, year, tonnes):
    keys = {"region": region, "year": year, "gas": "CO2", **DEFAULT}
    assert total(warehouse, "fct_emissions", **keys) == approx(tonnes)
    assert total(warehouse, "fct_national_inventory", "amount_t", **keys) == approx(tonnes)
    assert all(row["lower_t"] < tonnes < row["upper_t"] for row in warehouse.select("fct_uncertainty", **keys))


def test_a_negative_estimate_that_stays_is_no_change(warehouse):
    changes = compare(Side(warehouse, "default"), Side(warehouse, "clean"), "BIO")
    assert not changes.causes


def test_capture_that_is_confidential_or_stops_is_said_and_raises_no_tier(warehouse):
    assert not one(warehouse, "fct_emissions", **DEFAULT, region="ETS", year=2022, gas="CO2")["is_complete"]
    missing = warehouse.select("fct_finding_details", **DEFAULT, check_name="recovery_missing")
    assert [(row["region"], row["year"]) for row in missing] == [("BIO", 2021)]
    assert (
        one(warehouse, "fct_emissions_by_source", **DEFAULT, region="SUPPLY", category="1A1a", gas="CO2")["tier"] == 1
    )


def test_naming_a_fuel_in_place_of_its_group_is_warned_of(warehouse):
    row = one(warehouse, "fct_finding_details", **DEFAULT, check_name="factor_lost")
    assert (row["source"], row["fuel"], row["gases"]) == ("public_power", "natural_gas", "CO2")


@pytest.mark.parametrize(
    ("region", "code", "fuel", "quantity", "gas", "value"),
    [
        ("MOVE", "1.A.3.b.i", "Gasoline", "implied_factor", "CH4", 33),
        ("MOVE", "1.A.3.b", None, "activity", None, 1110),
        ("MOVE", "1.D.1.b", None, "emissions", "CO2", 3 * 77.4),
        ("MOVE", "1.D.1.b", "Biomass", "implied_factor", "CO2", 70.8),
        ("STANDS", "1.D.1.a", None, "emissions", "CO2", 5),
        ("SUPPLY", "1.AB", "Crude oil", "stock_change", None, -31),
        ("SUPPLY", "1.AB", None, "emissions", "CO2", (13.77 + 26 - 4.04 - 0.5) * CO2_PER_C),
        ("SUPPLY", "1.AC", "Liquid fuels", "co2_difference", None, 100 * (21.46 * CO2_PER_C / 74.1 - 1)),
        ("SUPPLY", "1.AD", "Naphtha", "excluded_factor", None, 5),
        ("BIO", "1.A.1.a", "Biomass", "implied_factor", "CO2", 112),
    ],
)
def test_the_reporting_tables(warehouse, region, code, fuel, quantity, gas, value):
    rows = warehouse.select("fct_crt_cells", **DEFAULT, region=region, year=2020, code=code, quantity=quantity)
    rows = [row for row in rows if row["table_name"] != "Table1"]
    assert [row["value"] for row in rows if (row["fuel"], row["gas"]) == (fuel, gas)] == [approx(value)]


def test_the_workbook_and_the_report(warehouse, tmp_path):
    with api.open(warehouse.path) as opened:
        opened.export("crt", tmp_path / "crt.xlsx", region="SUPPLY", **DEFAULT)
        opened.report(tmp_path / "report.html", region="SUPPLY", **DEFAULT)
    book = openpyxl.load_workbook(tmp_path / "crt.xlsx")
    for sheet, label in [
        ("A(b)", "Crude oil"),
        ("A(c)", "Gaseous fuels"),
        ("A(d)", "Naphtha"),
        ("D", "Gas/diesel oil"),
    ]:
        assert label in [row[2] for row in book[f"Table1.{sheet}"].values]
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "The difference, +3.68 %, is within 5 %." in page and "1D1b International navigation" in page


@needs_public_data
def test_eurostats_whole_balances(build):
    """In Mt of CO2, from a separate calculation with the same mapping."""
    warehouse = build(PUBLIC_DATA / "extracts" / "eurostat-nrg_bal_c-2019-whole.csv")
    query = """
        select region, sum(emissions_t) filter (left(category, 3) in ('1A1', '1A2', '1A4')) / 1e6,
            sum(emissions_t) filter (category like '1A3%') / 1e6, any_value(reference), any_value(sectoral)
        from fct_emissions
        inner join (
            select region, sum(reference_co2_t) / 1e6 as reference, sum(sectoral_co2_t) / 1e6 as sectoral
            from fct_approach_comparison where is_complete group by region
        ) using (region)
        where gas = 'CO2' and is_complete group by region
        """
    found = {region: figures for region, *figures in warehouse.connection.sql(query).fetchall()}
    assert {region: figures[1:] for region, figures in found.items()} == {
        "DEU": approx([158.79, 671.73, 643.55], abs=0.005),
        "GBR": approx([119.42, 348.07, 343.03], abs=0.005),
        "EST": approx([2.40, 13.89, 9.86], abs=0.005),
    }
    assert [found[region][0] for region in ("DEU", "GBR", "EST")] == approx([484.6, 220.5, 7.45], abs=0.05)
    assert not warehouse.select("fct_input_account", fate="unmapped") and not findings(warehouse, "stated_total")
    assert [row["region"] for row in warehouse.select("fct_findings", check_name="approach_difference")] == ["EST"]
