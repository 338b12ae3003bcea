"""A whole energy balance. Factors are those of IPCC 2006 vol. 2, in t CO2/TJ unless a test says otherwise."""

import csv
from itertools import product

import pytest
from helpers import PUBLIC_DATA, failed_data_tests, findings, needs_public_data, one, read, said, total
from plumebook.project import seed
from plumebook.reader.codes import Codes
from pytest import approx

EUROSTAT = """
    nrg_bal,siec,unit,geo,TIME_PERIOD,OBS_VALUE,CONF_STATUS
    TI_EHG_MAPE_E,S2000,TJ,EE,2020,1000,
    NRG_EHG_E,S2000,TJ,EE,2020,10,
    FC_IND_IS_E,C0379,TJ,EE,2020,100,
    FC_IND_IS_E,C0371,TJ,EE,2020,100,
    FC_OTH_AF_E,O4671XR5220B,TJ,EE,2020,100,
    FC_OTH_HH_E,G3000,TJ,EE,2020,100,
    FC_OTH_HH_E,E7000,TJ,EE,2020,50,
    FC_OTH_HH_E,TOTAL,TJ,EE,2020,150,
    FC_TRA_ROAD_E,O4671XR5220B,TJ,EE,2020,999,
    TI_EHG_APE_E,G3000,TJ,AT,2020,1000,
    TI_EHG_APCHP_E,G3000,TJ,AT,2020,,C
    FC_IND_CPC_E,G3000,TJ,BE,2020,100,
    FC_IND_CPC_E,X9999,TJ,BE,2020,7,
    FC_IND_PPP_E,G3000,EUR,BE,2020,7,
    FC_IND_FBT_E,G3000,TJ,BE,2020,-7,
    FC_IND_NFM_E,TOTAL,TJ,BE,2020,7,
    FC_IND_CON_E,O4671XR5220B,TJ,FR,2020,100,
    """
TABLES = {
    "eurostat": EUROSTAT,
    "energy_balance": """
        region,year,Sector,Coal (kt),Charcoal (t),Natural gas (million m3),Petrol (m3),Electricity (TJ),Total (TJ)
        KEN,2020,Cement,10,,2,,5,
        KEN,2020,Households,,1000,,,5,
        KEN,2020,1.A.1.a,,,,100,,
        KEN,2020,Transport,,,,900,,
        """,
    "fuel_use": """
        region,year,sector,fuel,value,unit
        EST,2020,other_steel,blast_furnace_gas,IE,
        NOR,2020,refineries,natural_gas,1000,TJ
        NOR,2020,refineries,opg,1000,TJ
        NOR,2020,fishing,diesel,43,TJ
        NOR,2020,public_power,lignite,1000,TJ
        NOR,2020,residential,fuelwood,1000,TJ
        """,
    "co2_captured": "region,year,sector,value,unit\nNOR,2020,refineries,10,kt",
    "factors": """
        region,parameter,fuel,value,unit
        KEN,calorific_value,natural_gas,35,MJ/m3
        KEN,density,petrol,0.75,kg/l
        KEN,carbon_content,coal,27,t C/TJ
        FRA,mobile_share,,60,%
        """,
    "reported_emissions": """
        region,year,category,gas,value,unit
        EST,2020,1.A,CO2,1000,kt
        EST,2020,1.A.1,CO2,300,kt
        EST,2020,1.A.1.c,CO2,100,kt
        EST,2020,1.A.2,CO2,200,kt
        EST,2020,1.A.4,CO2,100,kt
        EST,2020,2.C.1,CO2,50,kt
        BEL,2020,1.A.2,CO2,200,kt
        """,
}


@pytest.fixture(scope="module")
def warehouse(build):
    return build(**TABLES)


@pytest.mark.parametrize(
    ("region", "category", "gas", "tonnes"),
    [
        ("EST", "1A1a", "CO2", 1010 * 107),
        ("EST", "1A2a", "CO2", 100 * 182),
        ("EST", "1A4cii", "N2O", 100 * 28.6e-3),
        ("EST", "1A4cii", "NOx", 100 / 43 * 34.457),  # The Guidebook's kg a tonne, at 43 GJ/t
        ("FRA", "1A2gvii", "CO2", 60 * 74.1),
        ("FRA", "1A2gv", "CO2", 40 * 74.1),
        ("KEN", "1A2f", "CO2", 10 * 25.8 * 27 * 44 / 12 + 2 * 35 * 56.1),
        ("KEN", "1A4bi", "CO2_biogenic", 29.5 * 112),
        ("KEN", "1A4bi", "CH4", 29.5 * 0.2),
        ("KEN", "1A1a", "CO2", 0.075 * 44.3 * 69.3),
        ("NOR", "1A1b", "CO2", 1000 * (56.1 + 57.6) - 10_000),
        ("NOR", "1A4ciii", "CH4", 43 * 7e-3),
        ("NOR", "1A1a", "NOx", 247),
        ("NOR", "1A4bi", "PM2.5", 740),
    ],
)
def test_emissions(warehouse, region, category, gas, tonnes):
    row = one(warehouse, "fct_emissions", region=region, category=category, gas=gas)
    assert row["emissions_t"] == approx(tonnes) and row["is_complete"]


def test_what_is_confidential_unknown_or_missing_leaves_its_category_incomplete(warehouse):
    rows = warehouse.select("fct_emissions", "region, category", gas="CO2", is_complete=False)
    assert [(row["region"], row["category"], row["emissions_t"]) for row in rows] == [
        ("AUT", "1A2gviii", approx(56_100)),
        ("BEL", "1A2b", None),
        ("BEL", "1A2c", approx(5610)),
        ("BEL", "1A2d", None),
        ("BEL", "1A2e", None),
    ]
    warned = " ".join(findings(warehouse, "extract", severity="warning") + findings(warehouse, "stated_total"))
    assert all(words in warned for words in ("X9999", "a unit that is not known", "negative", "FC_IND_NFM_E TOTAL"))


def test_every_terajoule_is_accounted_for(warehouse):
    given = sum(float(row["OBS_VALUE"] or 0) for row in csv.DictReader(EUROSTAT.split()))
    assert total(warehouse, "fct_input_account", "amount", input_file="eurostat.csv") == given
    assert total(warehouse, "fct_input_account", "amount", input_file="energy_balance.csv", fate="outside_scope") == 10
    assert failed_data_tests(warehouse) == []


def test_a_whole_balance_replaces_its_parents_and_a_part_of_one_does_not(warehouse):
    """Our road transport does not count: the remainder of the reported 1.A holds it."""
    ours = total(warehouse, "fct_emissions", region="EST", gas="CO2") - 999 * 74.1
    assert total(warehouse, "fct_national_inventory", "amount_t", region="EST", gas="CO2") == approx(
        ours + (400 + 50) * 1e3
    )
    assert total(warehouse, "fct_national_inventory", "amount_t", region="BEL", gas="CO2") == approx(200e3)
    (overlap,) = findings(warehouse, "overlap_with_2c1")
    assert "oxygen_steel_furnace_gas" in overlap and "blast_furnace_gas" not in overlap


@pytest.mark.parametrize(
    ("typed", "advice"),
    [("natural gaz", 'nearest is "natural_gas"'), ("bio coal", "Use one of"), ("woodfuel oil", "Use one of")],
)
def test_only_a_slip_of_the_keyboard_gets_a_suggestion(tmp_path, typed, advice):
    (tmp_path / "fuel_use.csv").write_text(f"region,year,sector,fuel,value,unit\nKEN,2020,cement,{typed},1,TJ")
    assert advice in said(tmp_path, "error")


def test_a_balance_of_ones_own_needs_its_year_and_positive_figures(tmp_path):
    (tmp_path / "energy_balance.csv").write_text(",Coal,Fuel oil\n,kt,TJ\nPower stations,-5,7\nTotal,-5,7")
    assert "no region and no year" in said(tmp_path, "error")
    (tmp_path / "extracts.csv").write_text("region,year\nKEN,2020")
    assert "energy_balance.csv, row 3, column B: this figure is negative" in said(tmp_path, "error")


def test_a_balance_may_have_a_column_of_remarks_and_wide_brackets(tmp_path):
    text = "region,year,Sector,Coal（kt）,Remarks\nKEN,2020,Cement,5,from the survey"
    (tmp_path / "energy_balance.csv").write_text(text, encoding="utf-8")
    assert read(tmp_path, "fuel_use", "fuel", "value", "unit") == [("coal", 5, "kt")] and not said(tmp_path, "error")


def test_the_example(example):
    warehouse = example("energy")
    assert one(warehouse, "fct_national_totals", year=2023, pool="CO2e")["is_complete"]
    assert not warehouse.select("fct_national_inventory", category="1A1") and failed_data_tests(warehouse) == []
    # Kilotonnes at the IPCC's TJ/kt and t CO2/TJ: the rows Rail, International aviation, and the supply of crude.
    assert total(warehouse, "fct_emissions", year=2023, category="1A3c", gas="CO2") == approx(80 * 43 * 74.1)
    assert total(warehouse, "fct_bunkers", year=2023, category="1D1a", gas="CO2") == approx(320 * 44.1 * 71.5)
    crude = one(warehouse, "fct_reference_approach", year=2023, fuel="crude_oil")
    assert crude["apparent_consumption_tj"] == approx(6000 * 42.3)


@needs_public_data
def test_every_fuel_of_the_ipcc_is_known_by_its_name():
    with (PUBLIC_DATA.parent / "reference" / "ipcc" / "ipcc-2006-fuels.csv").open(encoding="utf-8") as file:
        published = {Codes().code(("fuel",), row["fuel"]): float(row["co2_kg_per_tj"]) for row in csv.DictReader(file)}
    ours = {row["fuel"]: float(row["value"]) for row in seed("combustion_ghg_factors") if not row["ipcc_table"]}
    assert len(published) == 53 and published.items() <= ours.items()


@needs_public_data
def test_eurostats_balance_alone(build):
    """The totals are those of a separate calculation with the same mapping."""
    warehouse = build(PUBLIC_DATA / "extracts" / "eurostat-nrg_bal_c-2019.csv")
    query = """select region, sum(emissions_t) / 1e6 from fct_emissions
        where gas = 'CO2' and is_complete and left(category, 3) in ('1A1', '1A2', '1A4') group by 1"""
    assert dict(warehouse.connection.sql(query).fetchall()) == {
        "DEU": approx(484.6, abs=0.05),
        "GBR": approx(220.5, abs=0.05),
        "EST": approx(7.45, abs=0.005),
    }
    assert not warehouse.select("fct_input_account", fate="unmapped") and not findings(warehouse, "stated_total")


@needs_public_data
def test_olades_balances_as_they_come(build):
    warehouse = build(PUBLIC_DATA / "extracts" / "olade-sielac-balances.xlsx")
    compared = warehouse.select("fct_approach_comparison")
    assert {(row["region"], row["year"]) for row in compared} == set(product(("GTM", "NIC"), range(2020, 2025)))
    assert all(abs(row["difference_pct"]) < 0.2 for row in compared if row["region"] == "GTM")
    # The file's statistical difference, losses and refinery loss, as kt of CO2 by a separate calculation.
    nicaragua = one(warehouse, "fct_approach_comparison", region="NIC", year=2023)
    assert (nicaragua["reference_co2_t"] - nicaragua["sectoral_co2_t"]) / 1e3 == approx(-1137 + 582 + 142, abs=2)
    # Nicaragua's power stations in 2022, from thousands of barrels of diesel and fuel oil. Its refinery burns no crude.
    tonnes = 158.987 * (227 * 0.84 * 0.043 * 74.1 + 1988.5 * 0.945 * 0.0404 * 77.4)
    of_2022 = {"region": "NIC", "year": 2022, "gas": "CO2"}
    assert total(warehouse, "fct_emissions", category="1A1a", **of_2022) == approx(tonnes, rel=1e-4)
    assert not warehouse.select("fct_emissions", category="1A1b") and not findings(warehouse, "stated_total")
    assert not warehouse.select("fct_input_account", fate="unmapped")
